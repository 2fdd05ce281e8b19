import { DOCUMENT_NAME, STUDY_EXTENSION } from '../../study/work.ts';
import { useWork } from '../document/store.ts';
import { overtaking, restore } from './workspace.ts';
import { runTask, tell } from './task.ts';
import { packer } from './worker.ts';

/** Where a zip archive has the name of its first entry. */
const FIRST_NAME_AT = 30;

/** Nothing is replaced until the whole file has been read and checked. */
export async function openStudy(file: File): Promise<void> {
  const overtaken = overtaking();
  const work = await runTask(`Opening ${file.name}…`, file.name, () =>
    packer.call((api) => api.unpack(file)),
  );
  if (!work || overtaken(work.study.kind)) return;
  const restored = restore(work);
  useWork.setState({ tab: work.study.kind });
  await restored;
}

/** Takes care of the files if there is a study among them, and tells whether it did. */
export async function openIfStudy(files: File[]): Promise<boolean> {
  const study = files[(await Promise.all(files.map(isStudy))).indexOf(true)];
  if (!study) return false;
  if (files.length === 1) await openStudy(study);
  else
    tell({
      topic: 'file',
      tone: 'error',
      text: `${study.name} is a whole study. Open it on its own, without other files.`,
    });
  return true;
}

async function isStudy(file: File): Promise<boolean> {
  if (file.name.toLowerCase().endsWith(STUDY_EXTENSION)) return true;
  const firstName = file.slice(FIRST_NAME_AT, FIRST_NAME_AT + DOCUMENT_NAME.length);
  return (await firstName.text().catch(() => '')) === DOCUMENT_NAME;
}
