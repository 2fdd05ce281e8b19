import { describe, expect, it } from 'vitest';
import { faceCount, faceNormal, vertexCount } from '../mesh/mesh.ts';
import { applyRigid, centroid, fitRigid } from '../numeric/rigid.ts';
import { add, distance, dot, normalize, subtract, vec3At } from '../numeric/vec3.ts';
import { molarSpec, syntheticMolar, syntheticMolars, trueMap } from './molars.ts';

const molars = syntheticMolars.map((spec) => syntheticMolar(spec));
const triangles = ({ faces }) => Array.from({ length: faces.length / 3 }, (_, face) => vec3At(faces, face));
const landmark = (molar, name) => molar.landmarks.find(({ label }) => label === name).position;

/** The RMS residual of the best rigid fit, after both sets are scaled to unit RMS size. */
function misfit(from, to, mirrored) {
  const [p, q] = [from, to].map((flat) => {
    const centre = centroid(flat);
    const centred = flat.map((value, k) => value - centre[k % 3]);
    const size = Math.sqrt(centred.reduce((total, value) => total + value * value, 0));
    return centred.map((value) => value / size);
  });
  const motion = fitRigid(p, q, { mirrored });
  let total = 0;
  for (let k = 0; 3 * k < p.length; k++)
    total += distance(applyRigid(motion, vec3At(p, k)), vec3At(q, k)) ** 2;
  return Math.sqrt(total);
}

describe.each([...molars, syntheticMolar(999, { faces: 1500 })])('$name', (molar) => {
  const { mesh } = molar;

  it('is a consistently wound disk', () => {
    const edges = triangles(mesh).flatMap(([a, b, c]) => [`${a} ${b}`, `${b} ${c}`, `${c} ${a}`]);
    const known = new Set(edges);
    const rimEdges = edges.filter((edge) => !known.has(edge.split(' ').reverse().join(' '))).length;
    expect(known.size).toBe(edges.length);
    expect(vertexCount(mesh) - (edges.length + rimEdges) / 2 + faceCount(mesh)).toBe(1);
  });

  it('has no angle under 12°', () => {
    const cosines = triangles(mesh).flatMap((face) => {
      const p = face.map((vertex) => vec3At(mesh.positions, vertex));
      const towards = (from, step) => normalize(subtract(p[(from + step) % 3], p[from]));
      return [0, 1, 2].map((corner) => dot(towards(corner, 1), towards(corner, 2)));
    });
    expect(Math.max(...cosines)).toBeLessThan(Math.cos((12 * Math.PI) / 180));
  });

  it('faces outwards, with the trigonid above the talonid', () => {
    const up = triangles(mesh).reduce((total, _, face) => add(total, faceNormal(mesh, face)), [0, 0, 0]);
    const height = (name) => dot(landmark(molar, name), up);
    expect(height('protoconid')).toBeGreaterThan(height('hypoconid'));
    expect(height('hypoconid')).toBeGreaterThan(height('talonid basin'));
    expect(height('trigonid basin')).toBeGreaterThan(height('talonid basin'));
  });
});

it('is handed, and closest to its own species under the true map', () => {
  molars.forEach((from, i) => {
    const fits = molars.map((to) => {
      const images = trueMap(from, to);
      const mirrored = from.mirrored !== to.mirrored;
      const fit = misfit(from.mesh.positions, images, mirrored);
      expect(misfit(from.mesh.positions, images, !mirrored)).toBeGreaterThan(2 * fit);
      return to === from ? Infinity : fit;
    });
    expect(fits.indexOf(Math.min(...fits))).toBe(i ^ 1);
  });
});

it('repeats itself, and keeps its shape at another resolution', () => {
  const coarse = syntheticMolar(3, { faces: 2000 });
  expect(syntheticMolar(3, { faces: 2000 })).toEqual(coarse);
  expect(Math.abs(faceCount(coarse.mesh) - 2000)).toBeLessThan(3);
  expect(trueMap(coarse, molars[3])).toEqual(coarse.mesh.positions);
});

it('names a thousand specimens apart, each as synthetic', () => {
  const names = Array.from({ length: 1000 }, (_, index) => molarSpec(index).name);
  expect(new Set(names).size).toBe(1000);
  expect(names.filter((name) => !name.startsWith('synthetic-'))).toEqual([]);
});
