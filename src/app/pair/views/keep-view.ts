// Keeps the plain record of the view, which studies save and restore, in step with the cameras and the display.
import { shallow } from 'zustand/shallow';
import type { PairView } from '../../../study/pair-view.ts';
import { displayOf } from '../../scene/display.ts';
import { useExploring } from '../exploring.ts';
import { useKeptView } from '../kept-view.ts';
import { useLayout } from './layout.ts';
import { orbits } from './orbits.ts';

const cameras = { surfaces: orbits.surfaces, diskA: orbits.flat.a, diskB: orbits.flat.b };
const display = displayOf(orbits.surfaces);
let noted: PairView | undefined;

function note(): void {
  const { style, opacity, clip, ownColours, fullScan, scaleBar, unit } = display.getState();
  const { quarterTurns, paint, diskStage } = useExploring.getState();
  noted = {
    cameras: { surfaces: cameras.surfaces.camera, diskA: cameras.diskA.camera, diskB: cameras.diskB.camera },
    display: { style, opacity, clip, ownColours, fullScan, scaleBar, unit },
    ...{ quarterTurns, diskStage },
    colouring: paint,
    folded: useLayout.getState().folded,
  };
  useKeptView.setState({ view: noted });
}

function follow({ view }: { view?: PairView }): void {
  if (!view || view === noted) return;
  // The stage first, since a change of it resets the disks' cameras.
  useExploring.setState({
    quarterTurns: view.quarterTurns,
    paint: view.colouring,
    diskStage: view.diskStage,
  });
  useLayout.setState({ folded: view.folded });
  display.setState(view.display);
  for (const name of ['surfaces', 'diskA', 'diskB'] as const) cameras[name].camera = view.cameras[name];
}

follow(useKeptView.getState());
useKeptView.subscribe(follow);
for (const orbit of Object.values(cameras)) orbit.subscribe(note);
display.subscribe((now, before) => now.models !== before.models || note());
useLayout.subscribe(note);
useExploring.subscribe((now, before) => {
  const [kept, keptBefore] = [now, before].map(({ quarterTurns, paint, diskStage }) => [
    quarterTurns,
    paint,
    diskStage,
  ]);
  if (!shallow(kept, keptBefore)) note();
});
