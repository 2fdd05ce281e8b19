import { faceCount, faceNormal, vertexCount, type Mesh } from '../mesh/mesh.ts';
import { column, sum } from '../numeric/arrays.ts';
import { normalize, vec3At } from '../numeric/vec3.ts';
import { concatenate, viewOf } from './bytes.ts';
import { STL_FACET_BYTES, STL_HEADER_BYTES, STL_TITLE_BYTES } from './meshes/stl-layout.ts';
import type { Space } from './space.ts';
import { encode, encodeLines } from './text.ts';

type Property = Uint8Array | Float32Array;

interface PlyOptions {
  /** Red, green and blue of each vertex, from 0 to 255. */
  colours?: ArrayLike<number>;
  /** Further properties of each vertex, by name. */
  fields?: Record<string, Property>;
  space?: Space;
  /** Text with `float` properties, the only PLY that geomorph reads. */
  ascii?: boolean;
}

const triple = (flat: ArrayLike<number>, index: number): string => vec3At(flat, index).join(' ');

/** Loses no precision: binary coordinates are doubles unless floats hold them exactly. */
export function writePly(
  mesh: Mesh,
  { colours, fields, space, ascii }: PlyOptions = {},
): Uint8Array<ArrayBuffer> {
  const channels = colours ? ['red', 'green', 'blue'] : [];
  const properties: [string, Property][] = [
    ...channels.map((name, k): [string, Property] => [name, Uint8Array.from(column(colours ?? [], 3, k))]),
    ...Object.entries(fields ?? {}),
  ];
  const single = ascii || mesh.positions.every((value) => Math.fround(value) === value);
  const header = [
    'ply',
    `format ${ascii ? 'ascii' : 'binary_little_endian'} 1.0`,
    ...(space ? [`comment SPACE=${space}`] : []),
    ...(mesh.outward ? ['comment FACES=OUTWARD'] : []),
    `element vertex ${vertexCount(mesh)}`,
    ...['x', 'y', 'z'].map((axis) => `property ${single ? 'float' : 'double'} ${axis}`),
    ...properties.map(
      ([name, values]) => `property ${values instanceof Uint8Array ? 'uchar' : 'float'} ${name}`,
    ),
    `element face ${faceCount(mesh)}`,
    'property list uchar int vertex_indices',
    'end_header\n',
  ].join('\n');
  const values = properties.map(([, own]) => own);
  return concatenate([encode(header), ascii ? textBody(mesh, values) : binaryBody(mesh, single, values)]);
}

/** The vertices and faces as both OFF and PLY write them. */
function textBody(mesh: Mesh, properties: Property[] = []): Uint8Array {
  const rest = (vertex: number): string => properties.map((values) => ` ${values[vertex]}`).join('');
  return concatenate([
    encodeLines(vertexCount(mesh), (vertex) => triple(mesh.positions, vertex) + rest(vertex)),
    encodeLines(faceCount(mesh), (face) => `3 ${triple(mesh.faces, face)}`),
  ]);
}

function binaryBody(mesh: Mesh, single: boolean, properties: Property[]): Uint8Array {
  const width = single ? 4 : 8;
  const bytes = new Uint8Array(
    vertexCount(mesh) * (3 * width + sum(properties.map((values) => values.BYTES_PER_ELEMENT))) +
      faceCount(mesh) * 13,
  );
  const view = viewOf(bytes);
  let at = 0;
  for (let start = 0; start < mesh.positions.length; start += 3) {
    for (let k = start; k < start + 3; k++, at += width) {
      if (single) view.setFloat32(at, mesh.positions[k], true);
      else view.setFloat64(at, mesh.positions[k], true);
    }
    for (const values of properties) {
      if (values instanceof Uint8Array) bytes[at] = values[start / 3];
      else view.setFloat32(at, values[start / 3], true);
      at += values.BYTES_PER_ELEMENT;
    }
  }
  for (let corner = 0; corner < mesh.faces.length; corner++, at += 4) {
    if (corner % 3 === 0) bytes[at++] = 3;
    view.setInt32(at, mesh.faces[corner], true);
  }
  return bytes;
}

/** `uvs` are the u and v of each vertex. */
export function writeObj(
  mesh: Mesh,
  { uvs, space }: { uvs?: ArrayLike<number>; space?: Space } = {},
): Uint8Array<ArrayBuffer> {
  const corner = (vertex: number): string => (uvs ? `${vertex + 1}/${vertex + 1}` : `${vertex + 1}`);
  return concatenate([
    encode(space ? `# SPACE=${space}\n` : ''),
    encodeLines(vertexCount(mesh), (vertex) => `v ${triple(mesh.positions, vertex)}`),
    uvs
      ? encodeLines(vertexCount(mesh), (vertex) => `vt ${uvs[2 * vertex]} ${uvs[2 * vertex + 1]}`)
      : encode(''),
    encodeLines(faceCount(mesh), (face) => `f ${vec3At(mesh.faces, face).map(corner).join(' ')}`),
  ]);
}

export function writeOff(mesh: Mesh): Uint8Array<ArrayBuffer> {
  return concatenate([encode(`OFF\n${vertexCount(mesh)} ${faceCount(mesh)} 0\n`), textBody(mesh)]);
}

/** Binary STL, which rounds to floats and keeps no vertex numbers. */
export function writeStl(mesh: Mesh, { space }: { space?: Space } = {}): Uint8Array<ArrayBuffer> {
  const bytes = new Uint8Array(STL_HEADER_BYTES + STL_FACET_BYTES * faceCount(mesh));
  const view = viewOf(bytes);
  bytes.set(encode(`Conformatch${space ? ` SPACE=${space}` : ''}`.padEnd(STL_TITLE_BYTES)));
  view.setUint32(STL_TITLE_BYTES, faceCount(mesh), true);
  for (let face = 0; face < faceCount(mesh); face++) {
    const corners = vec3At(mesh.faces, face).flatMap((vertex) => vec3At(mesh.positions, vertex));
    [...normalize(faceNormal(mesh, face)), ...corners].forEach((value, k) => {
      view.setFloat32(STL_HEADER_BYTES + STL_FACET_BYTES * face + 4 * k, value, true);
    });
  }
  return bytes;
}
