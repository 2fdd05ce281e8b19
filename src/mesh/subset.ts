import { gather } from '../numeric/arrays.ts';
import { faceCount, vertexCount, type Mesh } from './mesh.ts';
import { compiled } from '../numeric/compiled.ts';
import { countCorners, lookUpAll } from './subset.loops.ts';

/** The mesh with the faces that pass, in order. It is the same object if all do. */
export function keepFaces(mesh: Mesh, passes: (face: number) => boolean): Mesh {
  const { positions, faces } = mesh;
  const count = faceCount(mesh);
  let first = 0;
  while (first < count && passes(first)) first++;
  if (first === count) return mesh;
  const kept = faces.slice();
  let end = 3 * first;
  for (let face = first + 1; face < count; face++) {
    if (passes(face)) for (let corner = 0; corner < 3; corner++) kept[end++] = faces[3 * face + corner];
  }
  return { positions, faces: kept.slice(0, end) };
}

/** The number of faces at each vertex. */
export function valences(mesh: Mesh): Uint32Array {
  const counts = new Uint32Array(vertexCount(mesh));
  compiled({ countCorners })(mesh.faces, counts);
  return counts;
}

/** The mesh without its unused vertices, the rest in order. It is the same object if all are used. */
export function compact(mesh: Mesh): Mesh {
  const newIndex = valences(mesh);
  if (!newIndex.includes(0)) return mesh;
  const used = new Uint32Array(newIndex.length);
  let count = 0;
  for (let vertex = 0; vertex < used.length; vertex++) {
    if (newIndex[vertex] === 0) continue;
    used[count] = vertex;
    newIndex[vertex] = count++;
  }
  return {
    positions: gather(mesh.positions, 3, used.subarray(0, count)),
    faces: renumber(mesh.faces, newIndex),
  };
}

export function renumber(faces: Uint32Array, newIndex: Uint32Array): Uint32Array {
  const renumbered = faces.slice();
  compiled({ lookUpAll })(renumbered, newIndex);
  return renumbered;
}

/** The mesh with more vertices, given as xyz, and more faces. */
export function extended(mesh: Mesh, morePositions: number[], moreFaces: number[]): Mesh {
  const positions = new Float64Array(mesh.positions.length + morePositions.length);
  positions.set(mesh.positions);
  positions.set(morePositions, mesh.positions.length);
  const faces = new Uint32Array(mesh.faces.length + moreFaces.length);
  faces.set(mesh.faces);
  faces.set(moreFaces, mesh.faces.length);
  return { positions, faces };
}
