// Keeps the plain record of the view, which studies save and restore, in step with the cameras and the display.
import { shallow } from 'zustand/shallow';
import type { PairView } from '../../../study/pair-view.ts';
import { displayOf } from '../../scene/display.ts';
import { setView, useWork } from '../../document/store.ts';
import { unviewed, useChange } from '../change/store.ts';
import { useExploring } from '../exploring.ts';
import { pairKind } from '../subject.ts';
import { useLayout } from './layout.ts';
import { orbits } from './orbits.ts';

const cameras = { surfaces: orbits.surfaces, diskA: orbits.flat.a, diskB: orbits.flat.b };
const display = displayOf(orbits.surfaces);
let noted: PairView | undefined;

let following = false;

function note(): void {
  if (following) return;
  const { style, opacity, clip, ownColours, fullScan, scaleBar } = display.getState();
  const { quarterTurns, paint, diskStage } = useExploring.getState();
  const { reach, section } = useChange.getState();
  noted = {
    cameras: { surfaces: cameras.surfaces.camera, diskA: cameras.diskA.camera, diskB: cameras.diskB.camera },
    display: { style, opacity, clip, ownColours, fullScan, scaleBar },
    ...{ quarterTurns, diskStage },
    colouring: paint,
    folded: useLayout.getState().folded,
    ...((reach ?? section) && { change: { reach, section } }),
  };
  setView(pairKind(), { pair: noted });
}

function follow(): void {
  const view = useWork.getState()[pairKind()]?.view.pair;
  if (!view || view === noted || following) return;
  following = true;
  // The stage first, since a change of it resets the disks' cameras.
  useExploring.setState({
    quarterTurns: view.quarterTurns,
    paint: view.colouring,
    diskStage: view.diskStage,
  });
  useLayout.setState({ folded: view.folded });
  useChange.setState(view.change ?? unviewed);
  display.setState(view.display);
  for (const name of ['surfaces', 'diskA', 'diskB'] as const) cameras[name].camera = view.cameras[name];
  following = false;
  noted = view;
}

follow();
useWork.subscribe(follow);
for (const orbit of Object.values(cameras)) orbit.subscribe(note);
display.subscribe((now, before) => now.models !== before.models || note());
useLayout.subscribe(note);
useChange.subscribe(
  (now, before) => (now.reach === before.reach && now.section === before.section) || note(),
);
useExploring.subscribe((now, before) => {
  const [kept, keptBefore] = [now, before].map(({ quarterTurns, paint, diskStage }) => [
    quarterTurns,
    paint,
    diskStage,
  ]);
  if (!shallow(kept, keptBefore)) note();
});
