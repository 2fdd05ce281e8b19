// The open studies. Nothing else in the app holds what a user has given or decided.
import { defaultSettings, type Settings } from '../../pair/settings.ts';
import { amended, historyOf, lossesOf, redone, stepped, undone, type History } from '../../study/history.ts';
import type { Action, Study } from '../../study/study.ts';
import { noResults, type Results, type View, type Work } from '../../study/work.ts';
import { keptInTab } from '../ui/kept-in-tab.ts';
import { messenger, type Action as Offer } from '../ui/messages.ts';

export type Kind = Study['kind'];

export const kinds: Kind[] = ['pair', 'collection'];

export const tabs: Record<Kind, string> = { pair: 'Pair', collection: 'Collection' };

export interface OpenWork extends History {
  /** Its entry among the recent work. */
  id: string;
  /** The same from its opening to its closing. */
  opening: object;
  view: View;
  results: Results;
  /** The last change was an Undo or a Redo. */
  travelled: boolean;
}

/** Two specimens of the open collection, by name. */
export interface Link {
  a: string;
  b: string;
  byRegion: boolean;
}

export interface WorkState extends Record<Kind, OpenWork | null> {
  tab: Kind;
  /** What the Pair view shows in place of a study of its own. */
  link: Link | null;
  /** For new work. */
  settings: Settings;
}

export const useWork = keptInTab<WorkState>('settings', ['settings'], {
  tab: 'pair',
  pair: null,
  collection: null,
  link: null,
  settings: defaultSettings,
});

/** The work that a view shows. */
export const kindIn = (tab: Kind, { link } = useWork.getState()): Kind => (link ? 'collection' : tab);

export const studyOf = (kind: Kind): Study | null => useWork.getState()[kind]?.present.study ?? null;

export const randomId = (): string => crypto.getRandomValues(new Uint32Array(4)).join('-');

/** A message on this topic is about the last step, and goes with the next. */
export const LAST_STEP = 'last step';

function put(kind: Kind, work: OpenWork | null, more: Partial<WorkState> = {}): void {
  for (const place of kinds) messenger(place).dismiss(LAST_STEP);
  useWork.setState({ [kind]: work, ...more });
}

/** Starts a history. What was there stays among the recent work. */
export function open(
  { study, view = {}, results = noResults }: Partial<Work> & { study: Study },
  id = randomId(),
): void {
  put(study.kind, { ...historyOf(study), id, opening: {}, view, results, travelled: false }, { link: null });
}

export const close = (kind: Kind): void => put(kind, null, { link: null });

export const openLink = (link: Link): void => put('pair', null, { link, tab: 'pair' });

/** A pair that loses a scan goes on as another entry, so that the last keeps that scan and its points. */
function moved(work: OpenWork, history: History, travelled = false): OpenWork {
  const [before, after] = [work, history].map(({ present }) => present.study);
  const stays = (scan: string): boolean => after.specimens.some((own) => own.scan.hash === scan);
  const isAnother = after.kind === 'pair' && !before.specimens.every(({ scan }) => stays(scan.hash));
  const { past, present, future } = history;
  return { ...work, past, present, future, travelled, id: isAnother ? randomId() : work.id };
}

interface Telling {
  /** Says `words` even if no work was put out of use. */
  aloud?: boolean;
  notes?: string[];
  /** Beside Undo. */
  offers?: Offer[];
}

/** One step that can be undone, named by a sentence. If it puts work out of use, a message says so. */
export function act(
  kind: Kind,
  words: string,
  action: Action,
  { aloud, notes = [], offers = [] }: Telling = {},
): void {
  const work = useWork.getState()[kind];
  if (!work) return;
  const history = stepped(work, words, action);
  const { tell } = messenger(useWork.getState().tab);
  if (history === work)
    return notes.length > 0 ? tell({ tone: 'warning', text: notes.join(' ') }) : undefined;
  put(kind, moved(work, history));
  const losses = lossesOf(work.present.study, history.present.study);
  const isAnother = useWork.getState()[kind]?.id !== work.id && losses.length > 0;
  const news = [
    ...(isAnother ? ['The last pair and its landmarks are kept among the recent work.'] : losses),
    ...notes,
  ];
  if (!aloud && news.length === 0) return;
  tell({
    tone: news.length > 0 && !isAnother ? 'warning' : 'info',
    topic: LAST_STEP,
    text: [words, ...news].join(' '),
    actions: [...offers, { label: 'Undo this', apply: () => undo(kind) }],
  });
}

function change(kind: Kind, changes: (work: OpenWork) => Partial<OpenWork>): void {
  const work = useWork.getState()[kind];
  if (work) useWork.setState({ [kind]: { ...work, ...changes(work) } });
}

/** Part of the last step. */
export const amend = (kind: Kind, action: Action): void =>
  change(kind, (work) => moved(work, amended(work, action)));

function travel(kind: Kind, way: (history: History) => History): void {
  const work = useWork.getState()[kind];
  if (work && way(work) !== work) put(kind, moved(work, way(work), true));
}

export const undo = (kind: Kind): void => travel(kind, undone);
export const redo = (kind: Kind): void => travel(kind, redone);

export const setView = (kind: Kind, view: View): void =>
  change(kind, (work) => ({ view: { ...work.view, ...view } }));

export const setResults = (kind: Kind, results: (held: Results) => Partial<Results>): void =>
  change(kind, (work) => ({ results: { ...work.results, ...results(work.results) } }));
