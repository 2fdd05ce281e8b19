import { describe, expect, test } from 'vitest';
import { bumpySheet, gridMesh, ringMesh } from '../../test/support/shapes.ts';
import { vertexCount } from '../mesh/mesh.ts';
import {
  argument,
  complex,
  complexAt,
  minus,
  modulus,
  over,
  plus,
  polar,
  scaled,
  times,
} from '../numeric/complex.ts';
import { distance, vec3At } from '../numeric/vec3.ts';
import { euclideanDensityAt } from './density.ts';
import { prepareDisk } from '../pair/prepare.ts';
import { midEdgeStages } from './stages.ts';

const range = (count) => [...Array(count).keys()];

describe('the mid-edge flattening', async () => {
  const surface = await prepareDisk(gridMesh(44, 36, 1, bumpySheet(1, { height: 0.2 })));
  const stages = midEdgeStages(surface);

  test('puts the rim on one horizontal slit from −2 to 2', () => {
    const rim = range(stages.onRim.length)
      .filter((vertex) => stages.onRim[vertex])
      .map((vertex) => complexAt(stages.slit, vertex));
    expect(rim).toHaveLength(surface.mesh.rim.length);
    expect(Math.max(...rim.map(({ im }) => Math.abs(im)))).toBeLessThan(1e-10);
    expect(Math.max(...rim.map(({ re }) => re))).toBeCloseTo(2, 2);
    expect(Math.min(...rim.map(({ re }) => re))).toBeCloseTo(-2, 2);
  });

  test('maps each face by a similarity that keeps its orientation', () => {
    for (let corner = 0; corner < stages.faces.length; corner += 3) {
      const vertices = [...stages.faces.subarray(corner, corner + 3)];
      const [a, b, c] = vertices.map((vertex) => complexAt(stages.slit, vertex));
      const [p, q, r] = vertices.map((vertex) => vec3At(stages.positions, vertex));
      const factor = modulus(minus(b, a)) / distance(p, q);
      expect(modulus(minus(c, b)) / distance(q, r) / factor).toBeCloseTo(1, 5);
      expect(modulus(minus(a, c)) / distance(r, p) / factor).toBeCloseTo(1, 5);
      expect(over(minus(c, a), minus(b, a)).im).toBeGreaterThan(0);
    }
  });

  test('lands in the disk where the map of the vertices does', () => {
    const gaps = range(stages.onRim.length).map((vertex) => {
      const ends = plus(
        complexAt(surface.disk, stages.edges[2 * vertex]),
        complexAt(surface.disk, stages.edges[2 * vertex + 1]),
      );
      return modulus(minus(complexAt(stages.disk, vertex), scaled(ends, 0.5)));
    });
    expect(gaps.reduce((p, q) => p + q) / gaps.length).toBeLessThan(0.004);
  });
});

describe('a spherical cap', () => {
  // Inverse stereographic projection of a disk of radius 1.2, which reaches past the equator.
  const radius = 1.2;
  const onSphere = (x, y) => {
    const squared = radius ** 2 * (x * x + y * y);
    return [2 * radius * x, 2 * radius * y, 1 - squared].map((value) => value / (1 + squared));
  };

  async function errors(rings) {
    const { disk, mesh } = await prepareDisk(ringMesh(rings, onSphere));
    const exact = range(vertexCount(mesh)).map((vertex) => {
      const [x, y, z] = vec3At(mesh.positions, vertex);
      return scaled(complex(x, y), 1 / (radius * (1 + z)));
    });
    const turn = exact.reduce(
      (total, z, vertex) => plus(total, times(complexAt(disk, vertex), complex(z.re, -z.im))),
      complex(0),
    );
    return exact.map((z, vertex) =>
      modulus(minus(complexAt(disk, vertex), times(z, polar(1, argument(turn))))),
    );
  }

  test('matches its stereographic projection, better as the mesh is refined', async () => {
    const [coarse, fine] = [await errors(20), await errors(60)];
    const mean = (values) => values.reduce((p, q) => p + q) / values.length;
    expect(Math.max(...coarse, ...fine)).toBeLessThan(0.01);
    // Second order would give a ninth.
    expect(mean(fine)).toBeLessThan(mean(coarse) / 7);
  });

  test('has the density of the round metric', async () => {
    const { density } = await prepareDisk(ringMesh(40, onSphere));
    for (const r of [0, 0.3, 0.6, 0.85]) {
      const exact = (1 + radius ** 2) / (Math.PI * (1 + (radius * r) ** 2) ** 2);
      expect(euclideanDensityAt(density, r * 0.6, r * 0.8) / exact).toBeCloseTo(1, 1);
    }
  });
});
