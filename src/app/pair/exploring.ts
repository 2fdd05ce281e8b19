import { create } from 'zustand';
import type { SurfacePoint } from '../../mesh/mesh.ts';
import type { SigmaCurve } from '../../transport/probe.ts';
import type { Probed } from '../../workers/pair/inspecting.ts';
import { latestOnly } from '../ui/latest-only.ts';
import { opposite, type SideName } from './sides.ts';
import { tellError, usePair } from './store.ts';
import { inspector } from './workers.ts';

export const paints = {
  plain: 'Plain',
  colours: 'Matched colours',
  checker: 'Checkerboard',
  residual: 'Residual',
  overlay: 'Overlay',
};
export const diskStages = { midEdge: 'Mid-edge', slit: 'Slit', disk: 'Disk' };
export const panels = { matches: 'Matches', landmarks: 'Landmarks' };

export interface Selection extends Probed {
  side: SideName;
  point: SurfacePoint;
  partner?: { point: SurfacePoint; curve: SigmaCurve };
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
  /** The next pick on the other surface chooses a partner, as a shift-click does. */
  choosingPartner: boolean;
  landmarksNamed: boolean;
  repairsShown: SideName | null;
}

export const FIRST_MATCHES = 120;

const nothingChosen = {
  litMatch: null,
  litLandmark: null,
  echo: null,
  selection: null,
  choosingPartner: false,
};

export const useExploring = create<Exploring>(() => ({
  paint: 'plain',
  diskStage: 'disk',
  panel: 'matches',
  quarterTurns: 0,
  morph: 0,
  shown: { first: 0, count: FIRST_MATCHES, grouped: false },
  landmarksNamed: true,
  repairsShown: null,
  ...nothingChosen,
}));

/** The landmarks and the overlay put the chosen point out of sight, without forgetting it. */
export const shownSelection = ({ panel, paint, selection }: Exploring): Selection | null =>
  panel === 'matches' && paint !== 'overlay' ? selection : null;

usePair.subscribe((now, before) => {
  // Beside a new A, a click should explore as it does at first, and not place a landmark.
  if (now.sides.a?.file !== before.sides.a?.file)
    useExploring.setState({ panel: 'matches', quarterTurns: 0 });
  if (now.result === before.result) return;
  useExploring.setState(({ shown, paint }) => ({
    ...nothingChosen,
    shown: { ...shown, first: 0 },
    paint: now.result ? paint : 'plain',
  }));
});

/** Applies each answer, unless the result changed while it was being worked out. */
function questions(): (ask: () => Promise<Partial<Exploring>>) => void {
  const queue = latestOnly(tellError);
  return (ask) => {
    const { result } = usePair.getState();
    const stillShown = (): boolean => result !== null && usePair.getState().result === result;
    queue(async () => {
      const answer = stillShown() && (await ask());
      if (answer && stillShown()) useExploring.setState(answer);
    });
  };
}

const [askOfClick, askOfHover] = [questions(), questions()];

export function hover(side: SideName, point: SurfacePoint | null): void {
  askOfHover(async () => ({
    echo: point && { side: opposite[side], point: await inspector.call((api) => api.map(side, point)) },
  }));
}

export function select(side: SideName, point: SurfacePoint): void {
  askOfClick(async () => ({
    selection: { side, point, ...(await inspector.call((api) => api.probe(side, point))) },
    choosingPartner: false,
    echo: null,
    paint: 'plain',
  }));
}

/** `point` lies on the other surface. */
export function choosePartner(selection: Selection, point: SurfacePoint): void {
  askOfClick(async () => {
    const curve = await inspector.call((api) => api.curve(selection.side, selection.point, point));
    return { selection: { ...selection, partner: { point, curve } }, choosingPartner: false };
  });
}

export const clearSelection = (): void => useExploring.setState(nothingChosen);
