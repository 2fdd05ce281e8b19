import { clear, createStore, get, promisifyRequest, set } from 'idb-keyval';
import { deserialize, serialize, type Parts } from '../../study/parts.ts';
import type { Study } from '../../study/study.ts';
import { memoize } from '../../numeric/memo.ts';
import type { Kind } from './workspace.ts';

// Under a kind's name lie its study's parts, whose document has the same version as in a file. Each of its
// files lies apart, under [kind, id], so that moving a landmark does not write the meshes again.
const records = createStore('conformatch-work-1', 'records');

const idOf = memoize<File, { id: string }>(() => ({
  id: crypto.getRandomValues(new Uint32Array(4)).join('-'),
}));

/** One transaction, so that the store holds a whole study whatever happens, and whatever other tabs do. */
export async function writeAutosave(kind: Kind, study: Study<File> | null): Promise<void> {
  const parts = study && serialize(study);
  const files = [...(parts?.files ?? [])];
  const wanted = new Map(files.map(([, file]) => [idOf(file).id, file]));
  await records('readwrite', async (store) => {
    const keys = await promisifyRequest(store.getAllKeys(IDBKeyRange.bound([kind], [kind, []])));
    const held = new Set((keys as [Kind, string][]).map(([, id]) => id));
    for (const [id, file] of wanted) if (!held.has(id)) store.put(file, [kind, id]);
    const ids = new Map(files.map(([path, file]) => [path, idOf(file).id]));
    if (parts) store.put({ ...parts, files: ids }, kind);
    else store.delete(kind);
    // Last, since a write that throws does not undo the steps before it.
    for (const id of held) if (!wanted.has(id)) store.delete([kind, id]);
    return promisifyRequest(store.transaction);
  });
}

/** Null if nothing is kept. Throws as reading a study's file does. */
export async function readAutosave(kind: Kind): Promise<Study<File> | null> {
  return records('readonly', async (store) => {
    const parts = await promisifyRequest<Parts<string> | undefined>(store.get(kind));
    if (!parts) return null;
    const files = new Map<string, File>();
    await Promise.all(
      Array.from(parts.files, async ([path, id]) => {
        const file = await promisifyRequest<File | undefined>(store.get([kind, id]));
        if (!file) return;
        idOf(file).id = id;
        files.set(path, file);
      }),
    );
    return deserialize({ ...parts, files }, (file) => file);
  });
}

export const writeLastTab = async (kind: Kind): Promise<void> => set('tab', kind, records);
export const readLastTab = async (): Promise<unknown> => get('tab', records);
export const clearAutosave = (): Promise<void> => clear(records);

/** False where the browser allows the site no storage at all. */
export async function autosaveOpens(): Promise<boolean> {
  try {
    return await records('readonly', () => true);
  } catch {
    return false;
  }
}
