import { InputError } from '../../mesh/input-error.ts';
import type { Arrival } from '../../workers/collection/page/intake.ts';

/** Every file of a drop, at any depth of its folders. Call it during the event: the browser empties the transfer after. */
export async function droppedFiles({ items }: DataTransfer): Promise<Arrival[]> {
  const lists = [...items].map((item) => {
    const [entry, file] = [item.webkitGetAsEntry(), item.getAsFile()];
    if (entry?.isDirectory) return filesUnder(entry);
    return file ? [{ path: file.name, file }] : [];
  });
  return (await Promise.all(lists)).flat();
}

async function filesUnder(entry: FileSystemEntry): Promise<Arrival[]> {
  const path = entry.fullPath.slice(1);
  const read = <T>(start: (resolve: (value: T) => void, reject: () => void) => void): Promise<T> =>
    new Promise((resolve, reject) =>
      start(resolve, () =>
        reject(
          new InputError('It cannot be read.', 'Check that you may open it, and drop it again.', {
            file: path,
          }),
        ),
      ),
    );
  if (entry.name.startsWith('.')) return [];
  if (entry.isFile)
    return [{ path, file: await read<File>((...ends) => (entry as FileSystemFileEntry).file(...ends)) }];

  // A reader gives a hundred entries at a time, and then none.
  const reader = (entry as FileSystemDirectoryEntry).createReader();
  const found: Arrival[] = [];
  for (;;) {
    const batch = await read<FileSystemEntry[]>((...ends) => reader.readEntries(...ends));
    if (batch.length === 0) return found;
    found.push(...(await Promise.all(batch.map(filesUnder))).flat());
  }
}
