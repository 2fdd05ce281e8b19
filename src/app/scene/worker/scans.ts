// A file's own mesh, which the views draw in place of the working mesh for its detail or its colours.
import { VertexColours } from '../../../formats/meshes/colours.ts';
import { readMesh } from '../../../formats/read-mesh.ts';
import { Locator } from '../../../mesh/locator.ts';
import { faceCount, faceNormal, vertexCount, type Mesh } from '../../../mesh/mesh.ts';
import { tidied } from '../../../mesh/repair/tidy.ts';
import { compact } from '../../../mesh/subset.ts';
import { applyMatrix4 } from '../../../numeric/rigid.ts';
import { dot, vec3At } from '../../../numeric/vec3.ts';
import { bytesOf } from '../../../study/bytes-of.ts';
import type { Shape } from '../layer.ts';
import { vertexNormals } from './geometry.ts';

export interface ScanFacts {
  faces: number;
  coloured: boolean;
}

export interface Scan {
  shape: Shape;
  normals: Float32Array;
  colours: Uint8Array | null;
}

/** For each vertex of a scan, the three corners of the nearest face of the working mesh, and their weights. */
export interface Sources {
  corners: Uint32Array;
  weights: Float32Array;
}

/** So many vertices vote on whether the file is inside out. */
const VOTERS = 300;

/** Colours that cannot be read are no reason to lose the shape. */
async function read(file: File): Promise<{ mesh: Mesh; colours: Uint8Array | null }> {
  const [bytes, colours] = [await bytesOf(file), new VertexColours()];
  const coloured = await readMesh(bytes, file.name, colours).catch(() => null);
  const { mesh } = coloured ?? (await readMesh(bytes, file.name));
  return { mesh, colours: coloured && colours.bytes(vertexCount(mesh)) };
}

export async function describeScan(file: File): Promise<ScanFacts> {
  const { mesh, colours } = await read(file);
  return { faces: faceCount(mesh), coloured: colours !== null };
}

/** `toModel` is 4 × 4, row-major. The scan gets the working mesh's idea of which side is the outside. */
export async function loadScan(file: File, toModel: number[], working: Shape): Promise<Scan> {
  const { mesh: stored, colours } = await read(file);
  // Unwelded, an STL would be shaded face by face. Colours need their file's vertices.
  const mesh = colours ? stored : compact(tidied(stored).mesh);
  for (let vertex = 0; vertex < vertexCount(mesh); vertex++)
    mesh.positions.set(applyMatrix4(toModel, vec3At(mesh.positions, vertex)), 3 * vertex);
  if (opposes(mesh, meshOf(working))) mesh.faces.reverse();
  const shape = { positions: Float32Array.from(mesh.positions), faces: mesh.faces };
  return { shape, normals: vertexNormals(shape), colours };
}

const meshOf = ({ positions, faces }: Shape): Mesh => ({ positions: Float64Array.from(positions), faces });

function opposes(scan: Mesh, working: Mesh): boolean {
  const locator = new Locator(working);
  let votes = 0;
  for (let face = 0; face < faceCount(scan); face += Math.ceil(faceCount(scan) / VOTERS)) {
    const nearest = locator.nearest(vec3At(scan.positions, scan.faces[3 * face]));
    votes += Math.sign(dot(faceNormal(scan, face), faceNormal(working, nearest.face)));
  }
  return votes < 0;
}

export function sourcesOn(working: Shape, positions: Float32Array): Sources {
  const locator = new Locator(meshOf(working));
  const [corners, weights] = [new Uint32Array(positions.length), new Float32Array(positions.length)];
  for (let vertex = 0; 3 * vertex < positions.length; vertex++) {
    const nearest = locator.nearest(vec3At(positions, vertex));
    corners.set(vec3At(working.faces, nearest.face), 3 * vertex);
    weights.set(nearest.weights, 3 * vertex);
  }
  return { corners, weights };
}

/** Carries a field with `width` numbers a vertex from the working mesh to the scan. */
export function spread(
  { corners, weights }: Sources,
  field: Float32Array | Uint8Array,
  width: number,
): Float32Array | Uint8Array {
  const length = (width * corners.length) / 3;
  const [onScan, rounding] =
    field instanceof Uint8Array ? [new Uint8Array(length), 0.5] : [new Float32Array(length), 0];
  for (let at = 0, k = 0; at < corners.length; at += 3) {
    for (let part = 0; part < width; part++) {
      let value = rounding;
      for (let corner = at; corner < at + 3; corner++)
        value += weights[corner] * field[width * corners[corner] + part];
      onScan[k++] = value;
    }
  }
  return onScan;
}
