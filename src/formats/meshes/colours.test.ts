import { Document, WebIO } from '@gltf-transform/core';
import { expect, test } from 'vitest';
import { readMesh } from '../read-mesh.ts';
import { VertexColours } from './colours.ts';

const COLOURS = [255, 0, 0, 0, 51, 0, 0, 0, 204];
const POINTS = ['0 0 0', '1 0 0', '0 1 0'];
const [bytes, shares] = [['255 0 0', '0 51 0', '0 0 204'], ['1 0 0', '0 0.2 0', '0 0 0.8']]; // prettier-ignore

const lines = (colours: string[], form: (point: string, colour: string) => string) =>
  POINTS.map((point, k) => `${form(point, colours[k])}\n`).join('');

const ply = (type: string, names: string, colours: string[]) =>
  `ply\nformat ascii 1.0\nelement vertex 3\n${[...'xyz'].map((axis) => `property float ${axis}\n`).join('')}` +
  `${names.replace(/\S+ ?/g, (name) => `property ${type} ${name}\n`)}element face 1\n` +
  `property list uchar int vertex_indices\nend_header\n${lines(colours, (p, c) => `${p} ${c}`)}3 0 1 2\n`;

const vtk = (data: string) =>
  `# vtk DataFile Version 3.0\n\nASCII\nDATASET POLYDATA\nPOINTS 3 float\n${POINTS.join('\n')}\nPOLYGONS 1 4\n3 0 1 2\n${data}\n`;

const vtp = (name: string, type: string) =>
  `<VTKFile type="PolyData"><PolyData><Piece NumberOfPoints="3" NumberOfPolys="1">
  <PointData><DataArray Name="${name}" type="${type}" NumberOfComponents="3">${bytes.join(' ')}</DataArray></PointData>
  <Points><DataArray type="Float32" NumberOfComponents="3">${POINTS.join(' ')}</DataArray></Points>
  <Polys><DataArray Name="connectivity" type="Int32">0 1 2</DataArray><DataArray Name="offsets" type="Int32">3</DataArray></Polys>
  </Piece></PolyData></VTKFile>`;

const vrml = (fields: string) =>
  `#VRML V2.0 utf8\nShape { geometry IndexedFaceSet { coord Coordinate { point [${POINTS}] } coordIndex [0 1 2 -1] ${fields} } }`;

async function coloursOf(file: string | Uint8Array) {
  const content = typeof file === 'string' ? new TextEncoder().encode(file) : file;
  const colours = new VertexColours();
  const { mesh } = await readMesh(content, 'scan', colours);
  expect(mesh).toEqual((await readMesh(content, 'scan')).mesh);
  const read = colours.bytes(3);
  return read && [...read];
}

test.each(
  Object.entries({
    'PLY in bytes': ply('uchar', 'red green blue', bytes),
    'PLY in floats': ply('float', 'diffuse_red diffuse_green diffuse_blue', shares),
    'PLY in 16 bits, blue first': ply('ushort', 'blue green red', ['0 0 65535', '0 13107 0', '52428 0 0']),
    OBJ: `${lines(shares, (p, c) => `v ${p} ${c}`)}f 1 2 3\n`,
    COFF: `COFF\n3 1 0\n${lines(bytes, (p, c) => `${p} ${c} 255`)}3 0 1 2\n`,
    CNOFF: `CNOFF\n3 1 0\n${lines(shares, (p, c) => `${p} 0 0 1 ${c} 1`)}3 0 1 2\n`,
    'VTK colour scalars': vtk(`POINT_DATA 3\nCOLOR_SCALARS c 3\n${shares.join('\n')}`),
    'a VTK field': vtk(`POINT_DATA 3\nFIELD f 1\nRGBA 4 3 unsigned_char\n${bytes.join(' 9\n')} 9`),
    VTP: vtp('RGB', 'UInt8'),
    VRML: vrml(`color Color { color [${shares}] }`),
    'VRML with indices': vrml(`color Color { color [${shares.toReversed()}] } colorIndex [2 1 0 -1]`),
    'VRML 1': `#VRML V1.0 ascii\nSeparator { Material { diffuseColor [${shares}] } Coordinate3 { point [${POINTS}] } IndexedFaceSet { coordIndex [0 1 2 -1] } }`,
  }),
)('the vertex colours of %s are read', async (_, file) => {
  expect(await coloursOf(file)).toEqual(COLOURS);
});

test('glTF’s linear colours become sRGB', async () => {
  const document = new Document();
  const buffer = document.createBuffer();
  const triples = (values: number[]) =>
    document.createAccessor().setType('VEC3').setArray(new Float32Array(values)).setBuffer(buffer);
  const primitive = document
    .createPrimitive()
    .setAttribute('POSITION', triples([0, 0, 0, 1, 0, 0, 0, 1, 0]))
    .setAttribute('COLOR_0', triples([1, 0, 0, 0, 0.0331, 0, 0, 0, 0.6038]));
  document.createMesh().addPrimitive(primitive);
  expect(await coloursOf(await new WebIO().writeBinary(document))).toEqual(COLOURS);
});

test.each(
  Object.entries({
    'one colour for all': ply('uchar', 'red green blue', ['9 8 7', '9 8 7', '9 8 7']),
    'OBJ’s weights': `${lines(['1', '0.5', '1'], (p, c) => `v ${p} ${c}`)}f 1 2 3\n`,
    'OFF’s normals': `NOFF\n3 1 0\n${lines(shares, (p, c) => `${p} ${c}`)}3 0 1 2\n`,
    'the colours of VTK’s cells': vtk('CELL_DATA 1\nCOLOR_SCALARS c 3\n1 0 0'),
    'VTP’s normals': vtp('Normals', 'Float32'),
    'the colours of VRML’s faces': vrml(`color Color { color [${shares}] } colorPerVertex FALSE`),
  }),
)('%s: not taken for vertex colours', async (_, file) => {
  expect(await coloursOf(file)).toBeNull();
});
