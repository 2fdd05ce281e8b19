import { gzipSync } from 'node:zlib';
import { describe, expect, it } from 'vitest';
import { dialects, glb, pack, patch, textDialects } from '../../test/support/formats-dialects.ts';
import { bytesOf, expectComplete, mutated, refusal } from '../../test/support/formats.ts';
import { seededRandom } from '../numeric/random.ts';
import { readMesh } from './read-mesh.ts';
import { fileKind } from './sniff.ts';

const shape = patch();
const read = (content, name = 'file') => readMesh(bytesOf(content), name);
const facesOf = async (content) => [...(await read(content)).mesh.faces];
const corners = ({ positions, faces }) => [...faces].map((k) => [...positions.subarray(3 * k, 3 * k + 3)]);
const TRIANGLE = '0 0 0\n1 0 0\n0 1 0\n';
const plyHeader = (vertices, faces, format = 'ascii') =>
  `ply\nformat ${format} 1.0\nelement vertex ${vertices}\nproperty float x\nproperty float y\nproperty float z\n` +
  `element face ${faces}\nproperty list uchar int vertex_indices\nend_header\n`;
const vtkHeader = (title = 'title') => `# vtk DataFile Version 3.0\n${title}\nASCII\nDATASET POLYDATA\n`;

describe.each(Object.entries(dialects))('%s', (name, encode) => {
  const bytes = bytesOf(encode(shape));

  it('gives the stored vertices and faces, whatever the file is called', async () => {
    const { mesh, warnings } = await read(bytes, 'dent é.v2.csv');
    expect(corners(mesh)).toEqual(shape.triangles.flat().map((k) => shape.points[k]));
    if (!name.includes('STL')) expect([...mesh.positions]).toEqual(shape.points.flat());
    expect(warnings).toEqual([]);
    expect(fileKind(bytes)).toBe('mesh');
  });

  it('gives a valid mesh or an InputError when mutated', async () => {
    const random = seededRandom(1);
    for (let trial = 0; trial < 300; trial++) {
      const file = await read(mutated(bytes, random)).catch((error) => expectComplete(error, 'file'));
      if (!file) continue;
      const { positions, faces } = file.mesh;
      expect(positions.every(Number.isFinite) && faces.every((k) => 3 * k < positions.length)).toBe(true);
    }
  });
});

it.each(Object.keys(dialects).filter((name) => name !== 'OBJ'))(
  '%s is never cut off unnoticed',
  async (name) => {
    const bytes = bytesOf(dialects[name](shape));
    const whole = await read(bytes);
    for (let length = 0; length < bytes.length; length++) {
      const cut = await read(bytes.subarray(0, length)).catch((error) => expectComplete(error, 'file'));
      // A legacy VTK file that ends after its points is a valid point cloud.
      if (cut && !(name.includes('VTK') && cut.mesh.faces.length === 0)) expect(cut.mesh).toEqual(whole.mesh);
    }
  },
);

describe.each(Object.entries(textDialects))('%s as other programs save it', (_, encode) => {
  const text = String(encode(shape));
  it.each(
    Object.entries({
      'a byte-order mark': `\ufeff${text}`,
      'UTF-16': Buffer.from(`\ufeff${text}`, 'utf16le'),
      'big-endian UTF-16 without a mark': Buffer.from(text, 'utf16le').swap16(),
      'CR LF': text.replaceAll('\n', '\r\n'),
      CR: text.replaceAll('\n', '\r'),
      capitals: text.toUpperCase(),
      'small letters': text.toLowerCase(),
      'stray blanks': ` \n${text.replaceAll(' ', ' \t').replaceAll('\n', ' \n  ')}\n\n`,
      'no last line end': text.trimEnd(),
      'two gzip members': Buffer.concat([gzipSync(text.slice(0, 100)), gzipSync(text.slice(100))]),
    }),
  )('%s', async (_, content) => {
    expect((await read(content)).mesh).toEqual((await read(text)).mesh);
  });
});

it.each([
  'COFF3 1 0\n0 0 0 9 9 9\n1 0 0 9 9 9\n0 1 0 9 9 9\n3 0 1 2 1 0 0\n',
  'OFF\n3\n1\n3\n0 0 0 1 0\n0 0 1 0\n3 0\n1 2\n',
])('reads the OFF %j', async (text) => {
  expect(corners((await read(text)).mesh)).toEqual([
    [0, 0, 0],
    [1, 0, 0],
    [0, 1, 0],
  ]);
});

describe('OBJ', () => {
  const vertices = 'v 0 0 0\nv 1 0 0\nv 0 1 0\n';

  it.each(['1 2 3', '1/3 2/1 3/2', '1//9 2//9 3//9', '1/1/1 2/1/1 3/1/1', '-3 -2 -1', '1 2\\\n 3 # note'])(
    'takes the face "%s"',
    async (face) => expect(await facesOf(`${vertices}g a\nf ${face}\nv 5 5 5\n`)).toEqual([0, 1, 2]),
  );

  it('takes a face before its vertices', async () => {
    expect(await facesOf(`f 1 2 3\n${vertices}`)).toEqual([0, 1, 2]);
  });

  it('refuses or warns of every cut that is not at a line end', async () => {
    const bytes = bytesOf(dialects.OBJ(shape));
    for (let length = 1; length < bytes.length; length++) {
      if (bytes[length - 1] === 10) continue;
      const cut = await read(bytes.subarray(0, length)).catch((error) => expectComplete(error, 'file'));
      if (cut) expect(cut.warnings.join()).toMatch(/cut off/);
    }
  });

  it('refuses a cut at a line end where MeshLab has counted', async () => {
    const { message } = await refusal(readMesh, `# Vertices: 3\n# Faces: 2\n${vertices}f 1 2 3\n`);
    expect(message).toMatch(/cut off/);
  });
});

describe('strips alternate their winding', () => {
  const square = `${TRIANGLE}1 1 0\n`;
  it.each([
    ['VTK', `${vtkHeader()}POINTS 4 float\n${square}TRIANGLE_STRIPS 1 5\n4 0 1 2 3\n`],
    ['PLY', `${plyHeader(4, 1).replace('face', 'tristrips')}${square}5 0 1 2 3 -1\n`],
  ])('%s', async (_, content) => expect(await facesOf(content)).toEqual([0, 1, 2, 2, 1, 3]));
});

describe('glTF', () => {
  const triangle = {
    points: [
      [1, 0, 0],
      [0, 1, 0],
      [0, 0, 1],
    ],
    polygons: [[0, 1, 2]],
  };
  const withNodes = (nodes) => glb(triangle, (json) => ({ ...json, nodes }));

  it('composes transforms, and turns faces over under a mirroring one', async () => {
    const { mesh } = await read(
      withNodes([
        { translation: [0, 0, 5], children: [1] },
        { scale: [-2, 1, 1], mesh: 0 },
      ]),
    );
    expect([...mesh.positions]).toEqual([-2, 0, 5, 0, 1, 5, 0, 0, 6]);
    expect([...mesh.faces]).toEqual([0, 2, 1]);
  });

  it('applies a matrix, and repeats a mesh for each node that shows it', async () => {
    const quarterTurn = [0, 1, 0, 0, -1, 0, 0, 0, 0, 0, 1, 0, 10, 0, 0, 1];
    const { mesh } = await read(
      withNodes([
        { mesh: 0, children: [1] },
        { matrix: quarterTurn, mesh: 0 },
      ]),
    );
    [10, 1, 0, 9, 0, 0, 10, 0, 1].forEach((value, k) => expect(mesh.positions[9 + k]).toBeCloseTo(value, 12));
    expect([...mesh.faces]).toEqual([0, 1, 2, 3, 4, 5]);
  });

  it.each([
    [{ extensionsRequired: ['EXT_mesh_gpu_instancing'] }, /requires.*"EXT_mesh_gpu_instancing"/],
    [{ buffers: [{ uri: 'tooth.bin' }] }, /another file, "tooth.bin"/],
    [{ nodes: [{ children: [1] }, { children: [0] }] }, /nesting/],
    [{ accessors: [{ componentType: 5126, count: 2e9, type: 'VEC3' }] }, /limit/],
    [{ accessors: [{ bufferView: 0, componentType: 5126, count: 4, type: 'VEC3' }] }, /beyond its data/],
  ])('refuses %j', async (change, cause) => {
    const file = glb(triangle, (json) => ({ ...json, ...change }));
    expect((await refusal(readMesh, file)).message).toMatch(cause);
  });
});

it.each([
  ['PLY', `${plyHeader(3, 1).replace('element', 'comment SPACE=RAS\nelement')}${TRIANGLE}3 0 1 2\n`],
  ['OBJ', '# 3D Slicer output. SPACE=RAS\nv 0 0 0\nv 1 0 0\nv 0 1 0\nf 1 2 3\n'],
  ['STL', dialects['text STL'](shape).replace('a tooth', '3D Slicer output. SPACE=RAS')],
  ['VTK', `${vtkHeader('3D Slicer output. SPACE=RAS')}POINTS 3 float\n${TRIANGLE}`],
])('finds the coordinate system of %s', async (_, text) => {
  expect((await read(text)).space).toBe('RAS');
  expect((await read(text.replace('RAS', 'LPS'))).space).toBe('LPS');
  expect((await read(text.replace('SPACE=RAS', 'none'))).space).toBe('LPS');
});

describe('errors', () => {
  const binaryPly = (faces, data) =>
    Buffer.concat([
      Buffer.from(plyHeader(3, faces, 'binary_little_endian')),
      pack('f32', [0, 0, 0, 1, 0, 0, 0, 1, 0]),
      data,
    ]);
  const face = Buffer.concat([pack('u8', [3]), pack('i32', [0, 1, 2])]);
  const flippedBit = gzipSync(dialects.OFF(shape), { level: 0 });
  flippedBit[40] ^= 1;

  it.each([
    ['an empty file', ' \n', /empty/, undefined],
    ['NaN', 'OFF\n3 1 0\n0 0 0\n1 nan 0\n0 1 0\n3 0 1 2\n', /Vertex 2 is at \(1, NaN, 0\)/, 4],
    ['a lost coordinate', 'OFF\n3 1 0\n0 0 0\n1 0\n0 1 0\n3 2 1 0\n', /fewer than three/, 4],
    ['an overflow', 'v 0 0 0\r\nv 1e999 0 0\r\nv 0 1 0\r\n', /not a finite/, 2],
    ['an index too large', `OFF\n3 1 0\n${TRIANGLE}3 0 1 3\n`, /index 3, which is out of range/, 6],
    ['an OBJ index too large', 'v 0 0 0\nv 1 0 0\nv 0 1 0\nf 1 2 4\nf 1 2 3\n', /index 4/, 4],
    ['an OBJ index of 0', 'v 0 0 0\nv 1 0 0\nv 0 1 0\nf 0 1 2\n', /numbered from 1/, 4],
    ['a missing coordinate', `${plyHeader(3, 1)}0 0 0\n1 0\n0 1 0\n3 0 1 2\n`, /more or fewer values/, 11],
    ['faces beyond the count', `OFF\n3 1 0\n${TRIANGLE}3 0 1 2\n3 2 1 0\n`, /count is wrong/, 7],
    ['binary faces beyond the count', binaryPly(1, Buffer.concat([face, face])), /count is wrong/, undefined],
    ['zeros for faces', binaryPly(2, Buffer.concat([face, Buffer.alloc(13)])), /0 corners/, undefined],
    ['no endsolid', dialects['text STL'](patch(2)).replace('endsolid\n', ''), /cut off.*endsolid/, 15],
    [
      'a cut in the attributes',
      `${vtkHeader()}POINTS 3 float\n${TRIANGLE}POINT_DATA 3\nNORMALS n float\n0 0 1\n`,
      /cut off/,
      11,
    ],
    ['a wrong gzip checksum', flippedBit, /checksum/, undefined],
    [
      '2 GB in a small gzip',
      Buffer.concat(Array(2000).fill(gzipSync(Buffer.alloc(1e6)))),
      /about 1.9 GiB/,
      undefined,
    ],
    ['too many vertices', plyHeader(4e9, 1), /limit is 60,000,000/, undefined],
    ['too many faces', 'OFF\n3 2000000000 0\n', /limit is 20,000,000/, 2],
    ['too deep nesting', `<VTKFile>${'<a>'.repeat(1000)}`, /nesting/, undefined],
    [
      'a volume',
      vtkHeader().replace('POLYDATA', 'STRUCTURED_POINTS\nDIMENSIONS 1 1 1'),
      /Extract its surface/,
      undefined,
    ],
    [
      'solid cells',
      String(dialects['text VTK 5.1 grid'](patch(2))).replace(/7\n$/, '10\n'),
      /type 10/,
      undefined,
    ],
    ['a web page', '<!DOCTYPE html><html>404</html>', /web page/, undefined],
    ['a Git LFS pointer', 'version https://git-lfs.github.com/spec/v1\n', /git lfs pull/, undefined],
    ['landmarks', 'label,x,y,z\na,1,2,3\n', /holds landmarks/, undefined],
  ])('%s', async (_, content, cause, line) => {
    const error = await refusal(readMesh, content, 'tooth.ply');
    expect(error.message).toMatch(cause);
    expect(error.place.line).toBe(line);
  });
});
