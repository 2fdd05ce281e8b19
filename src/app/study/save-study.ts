import { STUDY_EXTENSION, type Study } from '../../study/study.ts';
import { pairName } from '../pair/sides.ts';
import { withVertexMaps } from './pair-snapshot.ts';
import { download } from '../ui/download.ts';
import { snapshot, type Kind } from './workspace.ts';
import { runTask } from './task.ts';
import { packer } from './worker.ts';

export async function saveWorkspace(kind: Kind): Promise<void> {
  const study = snapshot(kind);
  if (study) await saveStudy(study, study.kind === 'pair' ? () => withVertexMaps(study) : undefined);
}

/** `complete` adds what takes time to work out. */
export async function saveStudy(study: Study<File>, complete = async () => study): Promise<void> {
  const name = `${titleOf(study)}${STUDY_EXTENSION}`;
  const packed = await runTask(`Saving ${name}…`, 'The study could not be saved', async () => {
    const whole = await complete();
    return packer.call((api) => api.pack(whole));
  });
  if (packed) download(name, packed);
}

function titleOf(study: Study<File>): string {
  if (study.kind === 'collection') return `collection-of-${study.meshes.length}`;
  return pairName(study.sides.a?.mesh, study.sides.b?.mesh);
}
