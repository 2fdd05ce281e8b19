import { expect, it } from 'vitest';
import { syntheticBone } from '../../examples/bones.ts';
import { allInFrame, faceOnFrame, inFrame } from './frame.ts';
import { Orbit } from './orbit.ts';
import { Projection } from './projection.ts';
import { reveal } from './reveal.ts';

it.each([false, true])(
  'brings every landmark of a bone into sight, in the middle, and turns about it (mirrored: %s)',
  (mirrored) => {
    const { mesh, landmarks } = syntheticBone(0, { faces: 3000 });
    const frame = faceOnFrame(mesh);
    const shape = { positions: allInFrame(frame, mesh.positions), faces: mesh.faces };
    const orbit = new Orbit();
    orbit.magnify(3);
    const view = () => new Projection(orbit.matrix(mirrored), 400, 300);
    const places = landmarks.map(({ position }) => inFrame(frame, position));
    expect(places.some((place) => view().hides(shape, place))).toBe(true);
    for (const place of places) {
      reveal(orbit, shape, place, mirrored);
      expect(view().hides(shape, place)).toBe(false);
      orbit.turn(0.4, -0.2);
      expect(view().pixelOf(place)).toMatchObject({ x: expect.closeTo(200), y: expect.closeTo(150) });
    }
  },
);
