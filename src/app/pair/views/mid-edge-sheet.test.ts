import { expect, it } from 'vitest';
import { prepareDisk } from '../../../pair/prepare.ts';
import { midEdgeStages } from '../../../disk/stages.ts';
import { syntheticMolar } from '../../../examples/molars.ts';
import { interpolate, positionOf } from '../../../mesh/mesh.ts';
import { distance } from '../../../numeric/vec3.ts';
import { faceOnFrame, inFrame } from '../../scene/frame.ts';
import { midEdgeSheet } from './mid-edge-sheet.ts';

it('takes a picked point of the mid-edge mesh, or of a gap in it, to the same place on the surface and back', async () => {
  const surface = await prepareDisk(syntheticMolar(0, { faces: 2500 }).mesh);
  const frame = faceOnFrame(surface.mesh);
  const { shape, source, place } = midEdgeSheet(surface, frame, midEdgeStages(surface), false);
  for (let face = 0; 3 * face < shape.faces.length; face += 97) {
    const picked = { face, weights: [0.2, 0.3, 0.5] };
    const seen = interpolate(shape.faces, shape.positions, 3, picked);
    expect(distance(inFrame(frame, positionOf(surface.mesh, source(picked))), seen)).toBeLessThan(1e-5);
    expect(distance(place(source(picked)), seen)).toBeLessThan(1e-5);
  }
});
