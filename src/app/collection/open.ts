// Files come into the collection.
import { someOf } from '../../mesh/wording.ts';
import { add, type Addition } from '../../study/addition.ts';
import { nameOf } from '../../study/members.ts';
import { rivalOf } from '../../study/specimens.ts';
import { emptyStudy, type Attachment, type Study } from '../../study/study.ts';
import type { ExampleKind } from '../../workers/collection/page/example.ts';
import type { Arrival, Sorted } from '../../workers/collection/page/intake.ts';
import { intents } from '../intents.ts';
import { actOfGiving } from '../document/giving.ts';
import { close, LAST_STEP, open, studyOf, useWork } from '../document/store.ts';
import { dismiss, dismissAll, tell, tellError } from './messages.ts';
import { useRun } from './run.ts';
import { grownOptions, usualOptions } from './usual-options.ts';
import { helper } from './workers.ts';

export const arrivalOf = (file: File): Arrival => ({ path: file.webkitRelativePath || file.name, file });

export const addToCollection = (files: File[]): Promise<void> => receive(files.map(arrivalOf), addSorted);

/** Opens a study, or hands on the files once they are sorted. If any is refused, nothing changes. */
export function receive(
  arrivals: Arrival[] | Promise<Arrival[]>,
  use: (sorted: Sorted) => Promise<void>,
): Promise<void> {
  return whileReading(async () => {
    const list = await arrivals;
    if (await intents.openIfStudy(list.filter(({ path }) => !path.includes('/')).map(({ file }) => file)))
      return;
    await use(await helper.call((api) => api.sort(list)));
  });
}

/** Adds meshes, landmarks and labels to the open collection. It asks before another scan takes a specimen's place. */
export async function addSorted(sorted: Sorted, mayReplace = false): Promise<void> {
  const held = studyOf('collection');
  if (!held || (held.example && sorted.meshes.length >= 2)) return openNew(sorted);
  const { states } = useRun.getState();
  const replaced = sorted.meshes.flatMap((scan) => {
    const rival = rivalOf(held, { scan });
    return rival && rival.scan.hash !== scan.hash ? nameOf(rival) : [];
  });
  const clashes = replaced.filter((name) => states.get(name)?.status !== 'failed');
  if (clashes.length > 0 && !mayReplace)
    return tell({
      tone: 'error',
      text: `The collection has another file for ${someOf(clashes)} already, so nothing was added. Rename the new one, or let it replace the old.`,
      actions: [{ label: 'Replace', apply: () => void whileReading(() => addSorted(sorted, true)) }],
    });

  const addition = await helper.call((api) => api.read(held, sorted));
  // The files were read against these specimens.
  if (studyOf('collection')?.specimens !== held.specimens) return addSorted(sorted, mayReplace);
  dismissAll();
  const replaces = [...clashes, ...replacedFiles(held, addition)];
  actOfGiving(
    'collection',
    replaces.length > 0 ? `The new files replace ${someOf(replaces)}.` : 'Files were added.',
    (study, wishes) => {
      const giving = add(study, addition, wishes);
      const [before, after] = [study, giving.study].map(({ specimens }) => specimens.length);
      const grown = { ...giving.study, example: false, options: grownOptions(study.options, before, after) };
      return after > before ? { ...giving, study: grown } : giving;
    },
    { aloud: replaces.length > 0 },
  );
}

function replacedFiles({ sources, labels }: Study, addition: Addition): string[] {
  const landmarks = addition.sets.flatMap(({ scan, source }) =>
    sources[scan] && sources[scan].hash !== source.hash ? `the landmarks of ${sources[scan].fileName}` : [],
  );
  const relabels = labels && addition.labels && labels.hash !== addition.labels.hash;
  return [...new Set(landmarks), ...(relabels ? [`the labels of ${labels.file.name}`] : [])];
}

/** Only an example comes with a scan `toIdentify`. */
async function openNew(sorted: Sorted, toIdentify?: Attachment[]): Promise<void> {
  const example = !!toIdentify;
  const options = usualOptions(useWork.getState().settings, sorted.meshes.length);
  const empty = { ...emptyStudy('collection', options), example, ...(toIdentify && { toIdentify }) };
  const { study, notes } = add(empty, await helper.call((api) => api.read(empty, sorted)));
  const held = studyOf('collection');
  // Another drop has been quicker.
  if (held && !held.example && !example) return addSorted(sorted);
  dismissAll();
  if (held?.example) open({ study });
  else leave('The example has replaced your collection.', () => open({ study }));
  if (notes.length > 0) tell({ tone: 'warning', text: notes.join(' ') });
}

export const openCollectionExample = (kind: ExampleKind = 'molars'): Promise<void> =>
  whileReading(async () => {
    const files = await helper.call((api) => api.exampleFiles(kind));
    const broken = await helper.call((api) => api.brokenExample(kind));
    await openNew(await helper.call((api) => api.sort(files.map(arrivalOf))), [broken]);
  });

export const closeCollection = (): void => leave('The collection was closed.', () => close('collection'));

function leave(words: string, change: () => void): void {
  const { collection } = useWork.getState();
  dismissAll();
  change();
  if (!collection) return;
  tell({
    tone: 'info',
    topic: LAST_STEP,
    text: `${words} It is kept among the recent work.`,
    actions: [{ label: 'Open it again', apply: () => useWork.setState({ collection, link: null }) }],
  });
}

async function whileReading(read: () => Promise<void>): Promise<void> {
  useWork.setState({ tab: 'collection' });
  dismissAll();
  tell({ tone: 'info', topic: 'reading', passing: true, text: 'Reading the files…' });
  await read().catch(tellError);
  dismiss('reading');
}
