import { describe, expect, it } from 'vitest';
import { analysisOf } from '../../test/support/atlas.ts';
import { faceNormal, positionOf } from '../mesh/mesh.ts';
import { distance, vec3At } from '../numeric/vec3.ts';
import { indices } from '../numeric/arrays.ts';
import { poseMesh, posePoints } from './pose.ts';
import { spreadPoints } from './spread-points.ts';

const SIDE = 9;

/** A 2 × 1 sheet with a lopsided bump of this height. */
function sheet(height) {
  const positions = indices(SIDE * SIDE).flatMap((k) => {
    const [u, v] = [(k % SIDE) / (SIDE - 1), Math.floor(k / SIDE) / (SIDE - 1)];
    return [2 * u, v, height * Math.exp(-12 * ((u - 0.3) ** 2 + (v - 0.6) ** 2))];
  });
  const corners = indices(SIDE * (SIDE - 1)).filter((k) => k % SIDE < SIDE - 1);
  const faces = corners.flatMap((k) => [k, k + 1, k + SIDE + 1, k, k + SIDE + 1, k + SIDE]);
  const rim = indices(SIDE * SIDE).filter(
    (k) => k % SIDE === 0 || k % SIDE === SIDE - 1 || k < SIDE || k >= SIDE * (SIDE - 1),
  );
  return {
    positions: Float64Array.from(positions),
    faces: Uint32Array.from(faces),
    rim: Uint32Array.from(rim),
  };
}

describe('analyseAtlas', () => {
  const heights = [0.3, 0.34, 0.38, 0.42, 0.46];
  const mirrored = heights.map((_, i) => i % 2 === 1);
  const meshes = heights.map((height, i) => {
    const [c, s, z] = [(i + 1) * Math.cos(i), (i + 1) * Math.sin(i), mirrored[i] ? -(i + 1) : i + 1];
    return poseMesh([c, 0, -s, 100 * i, 0, z, 0, 5, s, 0, c, -i, 0, 0, 0, 1], mirrored[i], sheet(height));
  });
  const shape = analysisOf(
    meshes.map(({ positions }) => positions),
    meshes[0].faces,
    { mirrored },
  );
  const gap = (a, b) => Math.hypot(...a.map((x, k) => x - b[k]));

  it('lays every specimen face up on the mean, whatever its pose, size and side', () => {
    meshes.forEach((mesh, i) => {
      const posed = poseMesh(shape.poses[i], mirrored[i], mesh);
      expect(
        gap(
          posed.positions.map((x) => x / shape.sizes[i]),
          shape.mean,
        ),
      ).toBeLessThan(0.04);
      expect(faceNormal(posed, 0)[2]).toBeGreaterThan(0);
      expect(shape.sizes[i] / shape.sizes[0] / (i + 1)).toBeCloseTo(1, 1);
    });
  });

  it('finds the one way in which they vary', () => {
    const [{ explained, scores }] = shape.components;
    expect(explained).toBeGreaterThan(0.999);
    scores.forEach((score, i) => expect(score / scores[4]).toBeCloseTo((i - 2) / 2, 1));
  });

  it('deforms the mean mesh into each specimen by its score', () => {
    const [{ scores, displacement }] = shape.components;
    const deformed = shape.meanMesh.positions.map((x, k) => x + scores[4] * displacement[k]);
    expect(
      gap(
        deformed,
        posePoints(shape.poses[4], meshes[4].positions).map((x) => x / shape.sizes[4]),
      ),
    ).toBeLessThan(0.002);
  });

  it('copes with flat, identical specimens', () => {
    const flat = sheet(0);
    const { meanMesh } = analysisOf([flat.positions, flat.positions], flat.faces);
    expect(indices(SIDE * SIDE).every((k) => Math.abs(vec3At(meanMesh.positions, k)[2]) < 1e-6)).toBe(true);
  });
});

it('spreads more points than there are vertices, evenly', () => {
  const mesh = sheet(0);
  const points = spreadPoints(mesh, 500).map((point) => positionOf(mesh, point));
  const gaps = points.map((p) => Math.min(...points.filter((q) => q !== p).map((q) => distance(p, q))));
  // A hexagonal packing of this area would have gaps of 0.068.
  expect(Math.min(...gaps)).toBeGreaterThan(0.04);
  expect(Math.max(...gaps)).toBeLessThan(0.09);
});
