import { countChecked, nameOf } from '../../study/members.ts';
import type { Study } from '../../study/study.ts';
import { STUDY_EXTENSION, type Work } from '../../study/work.ts';
import { download } from '../ui/download.ts';
import type { Kind } from '../document/store.ts';
import { runTask } from './task.ts';
import { packer } from './worker.ts';
import { withVertexMaps, workIn } from './workspace.ts';

export async function saveWorkspace(tab: Kind): Promise<void> {
  const work = workIn(tab);
  if (work) await saveStudy(work, withVertexMaps);
}

/** `complete` adds what takes time to work out. */
export async function saveStudy(work: Work, complete = async (own: Work) => own): Promise<void> {
  const name = `${titleOf(work.study)}${STUDY_EXTENSION}`;
  const packed = await runTask(`Saving ${name}…`, 'The study could not be saved', async () => {
    const whole = await complete(work);
    return packer.call((api) => api.pack(whole));
  });
  if (packed) download(name, packed);
}

/** Its specimens, and how much is checked, so that a folder of studies tells them apart. */
function titleOf(study: Study): string {
  const names = study.specimens.map(nameOf);
  const specimens =
    names.length > 2 ? `${names.length}-specimens-${names[0]}-to-${names.at(-1)}` : names.join('-');
  const checked = countChecked(study);
  return [specimens || 'collection', checked > 0 && `${checked}-checked`, study.region && 'region']
    .filter(Boolean)
    .join('-');
}
