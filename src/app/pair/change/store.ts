// How the user is looking at a change, and what they have painted on it.
import { create } from 'zustand';
import type { Dab } from '../../../change/painting.ts';
import { changeReach } from '../../../change/reach.ts';
import type { KeptSize } from '../../../pair/kept-size.ts';
import type { ChangeView } from '../../../study/pair-view.ts';
import { paintOn, unpainted } from '../../../study/pair.ts';
import { setUnit } from '../../../study/specimens.ts';
import type { Painted } from '../../../study/study.ts';
import { act, useWork, type WorkState } from '../../document/store.ts';
import type { Unit } from '../../scene/display.ts';
import { useExploring } from '../exploring.ts';
import { sideNames } from '../sides.ts';
import { usePair } from '../store.ts';
import { pairKind, pairStudy, specimenOn } from '../subject.ts';

export const tools = { section: 'Section', patch: 'Paint a patch', reference: 'Paint the reference' };

interface ChangeState extends ChangeView {
  tool: keyof typeof tools;
  /** Its radius, as a share of the root of A's area. */
  brush: number;
  erases: boolean;
  /** The dabs of a stroke, until it ends and enters the study. */
  stroke: Dab[];
}

export const unviewed: ChangeView = { reach: null, section: null };

export const useChange = create<ChangeState>(() => ({
  ...unviewed,
  tool: 'section',
  brush: 0.06,
  erases: false,
  stroke: [],
}));

usePair.subscribe(({ sides }, before) => {
  if (sides.a?.file !== before.sides.a?.file)
    useChange.setState({ ...unviewed, tool: 'section', erases: false });
});

/** The change takes the place of the matches. The landmarks keep their own views. */
export function useShownChange(): KeptSize | undefined {
  const kept = usePair(({ result }) => result?.comparison.kept);
  return useExploring(({ panel }) => (panel === 'matches' ? kept : undefined));
}

export const shownChange = (): KeptSize | undefined =>
  useExploring.getState().panel === 'matches' ? usePair.getState().result?.comparison.kept : undefined;

export const reachOf = ({ figures }: KeptSize, { reach }: ChangeView = useChange.getState()): number =>
  reach ?? changeReach(figures);

export function paintedIn(state: WorkState = useWork.getState()): Painted {
  const mesh = usePair.getState().sides.a?.member.mesh.hash;
  return (mesh && pairStudy(state)?.painted?.[mesh]) || unpainted;
}

/** One step that can be undone. */
export function repaint(what: keyof Painted, dabs: Dab[]): void {
  const mesh = usePair.getState().sides.a?.member.mesh.hash;
  const words = `The ${what} was ${dabs.length > 0 ? 'painted' : 'cleared'}.`;
  if (mesh) act(pairKind(), words, (study) => paintOn(study, mesh, { [what]: dabs }));
}

export const unitIn = (state: WorkState = useWork.getState()): string | null =>
  specimenOn('b', state)?.unit ?? specimenOn('a', state)?.unit ?? null;

/** At true size the two files have one. */
export function useSharedUnit(): Unit {
  return {
    name: useWork(unitIn),
    label: 'Unit',
    choose(unit) {
      const scans = sideNames.flatMap((side) => usePair.getState().sides[side]?.member.scan ?? []);
      act(pairKind(), 'The unit was named.', (study) => setUnit(study, scans, unit));
    },
  };
}

/** Of a length, an area or a volume. */
export const unitWords = (unit: string | null, power = 1): string =>
  `${unit ?? 'units'}${['', '²', '³'][power - 1]}`;
