import type { Mesh } from '../mesh/mesh.ts';
import { compact, keepFaces } from '../mesh/subset.ts';
import { vec3At } from '../numeric/vec3.ts';
import { guessedVertices, SCHEDULES, type Guess } from './fit.ts';
import { lostPartOf } from './join.ts';
import { trainingOf } from './prior.ts';
import { likeliestWhole } from './whole.ts';

/**
 * What a fragment lacks, in its coordinates, restored from one whole specimen. Both meshes are clean, and the guess is
 * the map from that specimen's vertices.
 */
export function ghostOf(other: Mesh, fragment: Mesh, guess: Guess): Mesh {
  if (guessedVertices(guess).length < 3) return { positions: new Float64Array(), faces: new Uint32Array() };
  const training = trainingOf([{ vertices: other.positions, mirrored: false }], other.faces);
  const { whole, intact } = likeliestWhole(training, fragment, guess, SCHEDULES.quick);
  const ghost = lostPartOf(whole, intact);
  if (ghost.faces.length > 0) return ghost;
  // A break that has worn smooth leaves no rim to meet.
  const isLost = (vertex: number): boolean => Number.isNaN(guess.vertices[3 * vertex]);
  return compact(keepFaces(whole, (face) => vec3At(whole.faces, face).some(isLost)));
}
