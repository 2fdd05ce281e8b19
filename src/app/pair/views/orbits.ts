import { displayOf, plainDisplay } from '../../scene/display.ts';
import { Orbit } from '../../scene/orbit.ts';
import { useExploring } from '../exploring.ts';
import { bySide, sideNames } from '../sides.ts';
import { usePair } from '../store.ts';
import { useLayout } from './layout.ts';

/** Both surfaces share one, and so move together. They outlast the views, which another tab takes away. */
export const orbits = { surfaces: new Orbit(), flat: bySide(() => new Orbit()) };

export function resetViews(): void {
  for (const orbit of [orbits.surfaces, orbits.flat.a, orbits.flat.b]) orbit.reset();
}

export function turnViews(): void {
  orbits.surfaces.followQuarterTurn();
  for (const side of sideNames) orbits.flat[side].reset();
  displayOf(orbits.surfaces).setState({ clip: null });
  useExploring.setState(({ quarterTurns }) => ({ quarterTurns: (quarterTurns + 1) % 4 }));
}

// B is shown as A is, so a new B leaves the surfaces turned as they were.
usePair.subscribe(({ sides }, before) => {
  if (sides.a?.file !== before.sides.a?.file) {
    resetViews();
    useLayout.setState({ maximized: null });
    displayOf(orbits.surfaces).setState(({ scaleBar }) => ({ ...plainDisplay, scaleBar, measuring: false }));
  } else if (sides.b?.file !== before.sides.b?.file) orbits.flat.b.reset();
});

useExploring.subscribe(({ diskStage }, before) => {
  if (diskStage !== before.diskStage) for (const side of sideNames) orbits.flat[side].reset();
});
