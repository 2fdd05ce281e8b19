import { beforeAll, describe, expect, it } from 'vitest';
import { localHost, memoryStore } from '../../../test/support/collection-host.ts';
import { fragmentOf } from '../../../test/support/fragments.ts';
import { foundMeshes, headOf, meshFile, mesialHalfOf, overlapOf } from '../../../test/support/regions.ts';
import { syntheticBone, trueBoneMap } from '../../examples/bones.ts';
import { syntheticMolar } from '../../examples/molars.ts';
import { gridMesh } from '../../../test/support/shapes.ts';
import { readMesh } from '../../formats/read-mesh.ts';
import { writePly } from '../../formats/write-mesh.ts';
import { turnOver } from '../../mesh/repair/winding.ts';
import { distancesFrom } from './field.ts';
import { cutAtZero } from '../../mesh/cut.ts';
import { extentAlong, sizeOf } from '../../mesh/measures.ts';
import { interpolate, surfaceArea } from '../../mesh/mesh.ts';
import { Locator } from '../../mesh/locator.ts';
import { diagnose } from '../../mesh/repair.ts';
import { distance, vec3At } from '../../numeric/vec3.ts';
import { indices } from '../../numeric/arrays.ts';
import { startCollection } from '../run/run.ts';
import { resolveOptions } from '../options.ts';
import { fieldOfPatch, specimenUnder } from './patch.ts';
import { cutByGuides, guidesOf } from './guide-points.ts';

const options = { ...resolveOptions(), distances: ['procrustes'], pseudolandmarks: 0 };
const bones = [0, 1, 2, 3].map((index) => syntheticBone(index, { faces: 3000 }));
const head = headOf(bones[0]);

describe('on one surface', () => {
  const again = (mesh, patch) => {
    const guides = guidesOf(mesh, patch, 32);
    return cutByGuides(
      mesh,
      guides,
      guides.points.map(({ position }) => position),
    );
  };

  it('guide points give back their patch, also where it reaches the rim', () => {
    const molar = syntheticMolar(0, { faces: 2500 });
    expect(overlapOf(again(molar.mesh, mesialHalfOf(molar)), mesialHalfOf(molar))).toBeGreaterThan(0.98);
    expect(overlapOf(again(bones[0].mesh, head), head)).toBeGreaterThan(0.98);
  });

  it('a ring stays on its own face of a thin wall, and keeps its hole', () => {
    const { mesh } = bones[0];
    const crown = syntheticMolar(0, { faces: 4000 });
    // A crown's chart, wrapped nearly all the way round a very flat lens.
    const positions = Float64Array.from(
      indices(crown.chart.length / 2).flatMap((v) => {
        const [u, w] = [crown.chart[2 * v], crown.chart[2 * v + 1]];
        const radius = Math.hypot(u, w) || 1e-9;
        return [
          (u / radius) * Math.sin(3 * radius),
          (w / radius) * Math.sin(3 * radius),
          0.005 * Math.cos(3 * radius),
        ];
      }),
    );
    const lens = { positions, faces: crown.mesh.faces };
    const depth = (v) => 0.2 - Math.abs(Math.hypot(positions[3 * v], positions[3 * v + 1]) - 0.55);
    const field = Float64Array.from(indices(positions.length / 3), (v) =>
      positions[3 * v + 2] > 0 ? depth(v) : -1,
    );
    const found = again(lens, cutAtZero(lens, field, sizeOf(lens)));
    expect(surfaceArea(found) / (Math.PI * (0.75 ** 2 - 0.35 ** 2))).toBeCloseTo(1, 1);
    expect(Math.min(...found.positions.filter((_, k) => k % 3 === 2))).toBeGreaterThan(0);
    expect(() => guidesOf(mesh, mesh, 32)).toThrow('the whole specimen');
  });

  it('two dabs that are smaller than the faces come back on a mesh that has no vertex in them', () => {
    const [fine, coarse] = [61, 5].map((side) => gridMesh(side, side, 1, (x, y) => [x, y, 0]));
    const [low, high] = extentAlong(fine.positions, [1, 0, 0]);
    const at = (share) => low + share * (high - low);
    const centres = [[at(0.37), at(0.37), 0], [at(0.63), at(0.62), 0]]; // prettier-ignore
    const field = distancesFrom(fine, centres).map((length) => 0.06 * (high - low) - length);
    const dabs = cutAtZero(fine, field, sizeOf(fine));
    const found = again(coarse, dabs);
    expect(overlapOf(found, dabs)).toBeGreaterThan(0.85);
  });

  it('a socket that is known to face outwards is not turned', async () => {
    const socket = turnOver(head);
    const repairsOf = async (mesh) =>
      diagnose((await readMesh(writePly(mesh), 'socket.ply')).mesh).repairs.join();
    expect(await repairsOf(socket)).toMatch(/right side out/);
    expect(await repairsOf({ ...socket, outward: true })).not.toMatch(/right side out/);
  });

  it('a patch of a coarser copy lies where it should', () => {
    const fine = syntheticBone(0, { faces: 9000 });
    const patch = cutAtZero(fine.mesh, fieldOfPatch(fine.mesh, head), sizeOf(fine.mesh));
    expect(overlapOf(patch, headOf(fine))).toBeGreaterThan(0.95);
  });

  it('a patch tells its specimen, whatever its name', async () => {
    const files = bones.map(({ name, mesh }) => meshFile(name, mesh));
    expect(await specimenUnder(headOf(bones[2]), `${bones[0].name}.ply`, files)).toBe(bones[2].name);
    const moved = { ...head, positions: head.positions.map((x) => x + 1) };
    await expect(specimenUnder(moved, 'moved.ply', files)).rejects.toThrow(
      /moved.ply.*none of the specimens/,
    );
  });
});

describe('in a collection', () => {
  const lowerPart = (closed) =>
    fragmentOf(syntheticBone(closed ? 5 : 6, { faces: 3000 }), {
      kept: 'lateral lip',
      lost: 'top of head',
      closed,
    }).mesh;
  const pieces = {
    upper: fragmentOf(syntheticBone(4, { faces: 3000 })).mesh,
    lower: lowerPart(false),
    closed: lowerPart(true),
  };
  const meshes = [
    ...bones.map(({ name, mesh }) => meshFile(name, mesh)),
    ...Object.entries(pieces).map(([name, mesh]) => meshFile(name, mesh)),
  ];
  const host = localHost(memoryStore());
  let result, patches;
  const patchOf = (wanted) => patches.find(({ name }) => name === wanted);
  beforeAll(async () => {
    result = await startCollection({ meshes, landmarks: [] }, options, host).finished;
    patches = await foundMeshes(result, meshes, bones[0].name, head, host);
  }, 240_000);

  it('the head is found on every bone, as a disk whose points follow the true map', () => {
    const locator = new Locator(bones[0].mesh);
    const own = patchOf(bones[0].name).pseudolandmarks;
    const chart = Float64Array.from(
      indices(own.length / 3).flatMap((k) =>
        interpolate(bones[0].mesh.faces, bones[0].chart, 3, locator.nearest(vec3At(own, k))),
      ),
    );
    for (const bone of bones) {
      const { mesh, pseudolandmarks } = patchOf(bone.name);
      const truth = trueBoneMap({ chart }, bone);
      const errors = indices(own.length / 3).map((k) =>
        distance(vec3At(truth, k), vec3At(pseudolandmarks, k)),
      );
      expect(overlapOf(mesh, headOf(bone))).toBeGreaterThan(0.93);
      expect(diagnose(mesh).shape).toBe('disk');
      expect(Math.max(...errors)).toBeLessThan(0.05 * sizeOf(mesh));
    }
  });

  it('a fragment has it, or is said to lack it', () => {
    expect(overlapOf(patchOf('upper').mesh, headOf(syntheticBone(4, { faces: 3000 })))).toBeGreaterThan(0.9);
    expect(patchOf('lower').file === null).toBe(true);
    expect(patchOf('lower').note).toBe('This fragment lacks the region.');
  });

  it('a headless piece that a fracture face closes gets a note, and no whole bone does', () => {
    expect(patchOf('closed').note).toMatch(/lacks? the region/);
    expect(bones.map(({ name }) => patchOf(name).note)).toEqual([null, null, null, null]);
  });

  it('it cannot be outlined on a fragment', async () => {
    await expect(foundMeshes(result, meshes, 'upper', head, host)).rejects.toThrow(
      'upper, which is a fragment',
    );
  });
});
