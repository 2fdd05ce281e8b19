// The real bones and fragments, each in a random pose, for the tests and the benchmarks.
import { readdirSync, readFileSync } from 'node:fs';
import { basename } from 'node:path';
import type { Landmark, Mesh } from '../../src/mesh/mesh.ts';
import { prepare } from '../../src/pair/prepare.ts';
import { landmarksIn, loadMesh, type Marked } from './accuracy.ts';
import { dataPath } from './data.ts';
import { movedCopy } from './shapes.ts';

export const boneSets = ['femora', 'hips', 'calcanei', 'skulls'];

/** A moved and renumbered copy, prepared. Its points are all its landmarks: a lost one is null. */
export async function posedSpecimen(
  specimen: { mesh: Mesh; landmarks: Landmark[] },
  seed: number,
  options = {},
): Promise<Marked> {
  const { mesh, move } = movedCopy(specimen.mesh, seed, options);
  return {
    surface: await prepare(mesh),
    mesh,
    points: specimen.landmarks.map(({ position }) => position && move(position)),
  };
}

const specimenAt = async (mesh: string, landmarks: string, seed: number, factor = 1) =>
  posedSpecimen({ mesh: await loadMesh(mesh), landmarks: landmarksIn(landmarks) }, seed, { factor });

export const boneNames = (set: string) =>
  readdirSync(dataPath('bones', set, 'meshes'))
    .sort()
    .map((file) => basename(file, '.ply'));

export const boneFiles = (set: string, name: string) =>
  [
    dataPath('bones', set, 'meshes', `${name}.ply`),
    dataPath('bones', set, 'landmarks', `${name}.csv`),
  ] as const;

export const realBone = (set: string, name: string, seed: number, factor = 1) =>
  specimenAt(...boneFiles(set, name), seed, factor);

/** Each with the next but one, round the end. */
export const pairsOf = <T>(set: T[]) => set.map((first, k) => [first, set[(k + 2) % set.length]]);

/** Fragments, each with the whole of another individual. `unbroken` names the landmarks that the fragment had before. */
export function brokenCases(folder = 'broken') {
  const [, ...rows] = readFileSync(dataPath(folder, 'cases.csv'), 'utf8').trim().split(/\r?\n/);
  return rows.map((line, seed) => {
    const [group, fragment, , , whole, landmarks] = line.split(',');
    const name = basename(fragment, '.ply');
    return {
      group,
      name,
      unbroken: dataPath(folder, landmarks, '..', `${name.replace(/^\d+-/, '')}.csv`),
      /** The fragment's file is multiplied by `factor`. */
      load: async (factor = 1) => [
        await specimenAt(dataPath(folder, fragment), dataPath(folder, `${name}.csv`), seed, factor),
        await specimenAt(dataPath(folder, whole), dataPath(folder, landmarks), seed + 1000),
      ],
    };
  });
}
