import type { LandmarkId } from '../../study/study.ts';
import { keptInTab } from '../ui/kept-in-tab.ts';
import type { SurfacePoint } from '../../mesh/mesh.ts';
import type { Partner, Probed } from '../../workers/pair/probing.ts';
import { latestOnly } from '../ui/latest-only.ts';
import { opposite, type SideName } from './sides.ts';
import { tellError, usePair } from './store.ts';
import { inspector, prober } from './workers.ts';

export const paints = {
  plain: 'Plain',
  colours: 'Matched colours',
  checker: 'Checkerboard',
  residual: 'Residual',
  signed: 'Signed distance',
  overlay: 'Overlay',
};
export const diskStages = { midEdge: 'Mid-edge', slit: 'Slit', disk: 'Disk' };
export const panels = { matches: 'Matches', landmarks: 'Landmarks' };

export interface Selection extends Probed {
  side: SideName;
  point: SurfacePoint;
  /** Where the dense map sends it. Null if it has no counterpart. */
  mapped: SurfacePoint | null;
  /** One that the user has chosen. */
  partner?: Partner;
}

interface Marked {
  side: SideName;
  id: LandmarkId;
}

/** How the user is looking at the pair. */
export interface Exploring {
  paint: keyof typeof paints;
  diskStage: keyof typeof diskStages;
  panel: keyof typeof panels;
  /** How often the views were turned clockwise by a quarter, to stand the surfaces upright. */
  quarterTurns: number;
  /** In the overlay, from A's shape at 0 to B's at 1. */
  morph: number;
  /** The ranks of the matches that are drawn: `count` of them from `first`. */
  shown: { first: number; count: number; grouped: boolean };
  /** What is pointed at, and stands out in every view. */
  litMatch: number | null;
  litLandmark: { side: SideName; index: number } | null;
  /** Where the point under the pointer goes. */
  echo: { side: SideName; point: SurfacePoint } | null;
  selection: Selection | null;
  /** A click has waited noticeably for its answer. */
  probing: boolean;
  /** The next pick on the other surface chooses a partner, as a shift-click does. */
  choosingPartner: boolean;
  landmarksNamed: boolean;
  /** See `LandmarkState`. */
  chosen: Marked | null;
  moving: Marked | null;
  /** The last landmark that the views were asked to bring into sight. */
  sought: { side: SideName; index: number } | null;
  repairsShown: SideName | null;
}

export const FIRST_MATCHES = 120;

const nothingChosen = {
  litMatch: null,
  litLandmark: null,
  echo: null,
  selection: null,
  probing: false,
  choosingPartner: false,
};

export const useExploring = keptInTab<Exploring>('exploring', ['panel', 'chosen'], {
  paint: 'plain',
  diskStage: 'disk',
  panel: 'matches',
  quarterTurns: 0,
  morph: 0,
  shown: { first: 0, count: FIRST_MATCHES, grouped: false },
  landmarksNamed: true,
  chosen: null,
  moving: null,
  sought: null,
  repairsShown: null,
  ...nothingChosen,
});

/** The landmarks and the overlay put the chosen point out of sight, without forgetting it. */
export const shownSelection = ({ panel, paint, selection }: Exploring): Selection | null =>
  panel === 'matches' && paint !== 'overlay' ? selection : null;

usePair.subscribe((now, before) => {
  // Beside a new A, a click should explore as it does at first, and not place a landmark.
  // The first of a page may be back from a reload, and keeps its place.
  if (before.sides.a && now.sides.a?.member.scan !== before.sides.a.member.scan)
    useExploring.setState({
      panel: 'matches',
      quarterTurns: 0,
      chosen: null,
      moving: null,
    });
  if (now.result === before.result) return;
  useExploring.setState(({ shown, paint }) => ({
    ...nothingChosen,
    shown: { ...shown, first: 0 },
    paint: now.result ? paint : 'plain',
  }));
});

/** Applies each answer, unless the result changed while it was being worked out. */
function questions(): (ask: () => Promise<Partial<Exploring>>) => void {
  const queue = latestOnly((error) => {
    useExploring.setState({ probing: false });
    tellError(error);
  });
  return (ask) => {
    const { result } = usePair.getState();
    const stillShown = (): boolean => result !== null && usePair.getState().result === result;
    queue(async () => {
      const answer = stillShown() && (await ask());
      if (answer && stillShown()) useExploring.setState(answer);
    });
  };
}

const [askOfClick, askOfHover, askAhead] = [questions(), questions(), questions()];

export function hover(side: SideName, point: SurfacePoint | null): void {
  askOfHover(async () => {
    const image = point && (await inspector.call((api) => api.map(side, point)));
    return { echo: image && { side: opposite[side], point: image } };
  });
}

/** A hand comes to rest for longer than this before it clicks. */
const RESTING_MS = 60;
let resting: number | undefined;

/** A pointer over a surface foretells a click, so the work behind it is begun. Where it rests, the answer is made ready. */
export function expectClick(side: SideName, point: SurfacePoint): void {
  const ahead = (ask: () => Promise<unknown>): void => askAhead(() => ask().then(() => ({})));
  ahead(() => prober.call((api) => api.prepareProbe(side)));
  const { result } = usePair.getState();
  clearTimeout(resting);
  resting = window.setTimeout(
    () => usePair.getState().result === result && ahead(() => probe(side, point)),
    RESTING_MS,
  );
}

/** To say sooner that an answer is on its way would only flicker, and delay it. */
const NOTICED_MS = 150;

async function probe(
  side: SideName,
  point: SurfacePoint,
): Promise<{ mapped: SurfacePoint | null; probed: Probed }> {
  const mapped = await inspector.call((api) => api.map(side, point));
  return { mapped, probed: await prober.call((api) => api.probe(side, point, mapped)) };
}

export function select(side: SideName, point: SurfacePoint): void {
  askOfClick(async () => {
    const { result } = usePair.getState();
    const waiting = setTimeout(
      () => useExploring.setState({ probing: usePair.getState().result === result }),
      NOTICED_MS,
    );
    const { mapped, probed } = await probe(side, point).finally(() => clearTimeout(waiting));
    return {
      ...nothingChosen,
      litMatch: useExploring.getState().litMatch,
      selection: { side, point, mapped, ...probed },
      paint: 'plain',
    };
  });
}

/** `point` lies on the other surface. */
export function choosePartner(selection: Selection, point: SurfacePoint): void {
  askOfClick(async () => {
    const partner = await prober.call((api) => api.partner(selection.side, selection.point, point));
    return { selection: { ...selection, partner }, choosingPartner: false };
  });
}

export const clearSelection = (): void => useExploring.setState(nothingChosen);
