import { deflateSync, gzipSync } from 'node:zlib';

// Encoders written from each format's specification, which share no code with src/formats. Each takes
// `points` as [x, y, z] and `polygons` as lists of indices.

const WRITERS = {
  u8: ['writeUInt8', 1],
  i16: ['writeInt16', 2],
  u16: ['writeUInt16', 2],
  i32: ['writeInt32', 4],
  u32: ['writeUInt32', 4],
  i64: ['writeBigInt64', 8],
  f32: ['writeFloat', 4],
  f64: ['writeDouble', 8],
};

export function pack(type, values, order = 'LE') {
  const [method, size] = WRITERS[type];
  const bytes = Buffer.alloc(size * values.length);
  values.forEach((value, k) =>
    bytes[size > 1 ? method + order : method](type === 'i64' ? BigInt(value) : value, k * size),
  );
  return bytes;
}

const join = (...parts) => Buffer.concat(parts.flat().map((part) => Buffer.from(part)));
const lines = (rows) => rows.map((row) => `${row.join(' ')}\n`).join('');
const counted = (polygons) => polygons.map((corners) => [corners.length, ...corners]);
const endsOf = (polygons) => polygons.map((_, k) => polygons.slice(0, k + 1).flat().length);

const off = ({ points, polygons }) =>
  `OFF\n${points.length} ${polygons.length} 0\n${lines(points)}${lines(counted(polygons))}`;

const binaryOff = ({ points, polygons }) =>
  join(
    'OFF BINARY\n',
    pack('i32', [points.length, polygons.length, 0], 'BE'),
    pack('f32', points.flat(), 'BE'),
    counted(polygons).map((face) => pack('i32', [...face, 0], 'BE')),
  );

const obj = ({ points, polygons }) =>
  lines(points.map((point) => ['v', ...point])) +
  lines(polygons.map((corners) => ['f', ...corners.map((k) => k + 1)]));

/** The properties are out of order and of mixed types, and an element stands between vertices and faces. */
const ply =
  (order) =>
  ({ points, polygons }) => {
    const header = `ply
format ${{ LE: 'binary_little_endian', BE: 'binary_big_endian' }[order] ?? 'ascii'} 1.0
element vertex ${points.length}
property double z
property list uchar short tags
property float32 x
property float y
element edge 1
property int from
element face ${polygons.length}
property uchar flag
property list int ushort vertex_index
end_header
`;
    const records = [
      ...points.map(([x, y, z]) => [
        ['f64', z],
        ['u8', 2],
        ['i16', -1, 10],
        ['f32', x, y],
      ]),
      [['i32', 7]],
      ...polygons.map((corners) => [
        ['u8', 10],
        ['i32', corners.length],
        ['u16', ...corners],
      ]),
    ];
    return order
      ? join(
          header,
          records.flat().map(([type, ...values]) => pack(type, values, order)),
        )
      : header + lines(records.map((record) => record.flatMap((field) => field.slice(1))));
  };

const vtk =
  ({ binary = false, version = '3.0', grid = false }) =>
  ({ points, polygons }) => {
    const block = (type, values) => (binary ? join(pack(type, values, 'BE'), '\n') : `${values.join(' ')}\n`);
    const section = grid ? 'CELLS' : 'POLYGONS';
    const cells =
      version === '5.1'
        ? [
            `${section} ${polygons.length + 1} ${polygons.flat().length}\nOFFSETS vtktypeint64\n`,
            block('i64', [0, ...endsOf(polygons)]),
            'CONNECTIVITY vtktypeint64\n',
            block('i64', polygons.flat()),
          ]
        : [
            `${section} ${polygons.length} ${counted(polygons).flat().length}\n`,
            block('i32', counted(polygons).flat()),
          ];
    return join(
      `# vtk DataFile Version ${version}\n\n${binary ? 'BINARY' : 'ASCII'}\n`,
      `DATASET ${grid ? 'UNSTRUCTURED_GRID' : 'POLYDATA'}\nFIELD FieldData 2\nTime 1 1 double\n`,
      block('f64', [0.5]),
      'Note 1 1 string\n',
      binary ? Buffer.from([0xc2, 104, 105, 10]) : 'hi\n',
      `POINTS ${points.length} float\n`,
      block('f32', points.flat()),
      cells,
      grid
        ? [
            `CELL_TYPES ${polygons.length}\n`,
            block(
              'i32',
              polygons.map(() => 7),
            ),
          ]
        : [],
    );
  };

/** `format` is ascii, binary (base64), or appended with an `encoding`. */
const vtp =
  ({ format, encoding = 'base64', zlib = false, header = 'u32', order = 'LE', grid = false }) =>
  ({ points, polygons }) => {
    const appended = [];
    const stored = (data) => {
      if (!zlib) return [join(pack(header, [data.length], order), data)];
      const blocks = [];
      for (let at = 0; at < data.length; at += 48) blocks.push(deflateSync(data.subarray(at, at + 48)));
      const sizes = [blocks.length, 48, data.length % 48, ...blocks.map((block) => block.length)];
      return [pack(header, sizes, order), join(blocks)];
    };
    const array = (name, type, values) => {
      const typeName = { f64: 'Float64', i32: 'Int32', i64: 'Int64', u8: 'UInt8' }[type];
      const tag = `<DataArray type="${typeName}" Name="${name}" format="${format}"`;
      if (format === 'ascii') return `${tag}>\n${values.join(' ')}\n</DataArray>`;
      const parts = stored(pack(type, values, order));
      const data = join(encoding === 'raw' ? parts : parts.map((part) => part.toString('base64')));
      if (format === 'binary') return `${tag}>\n${data}\n</DataArray>`;
      const offset = join(appended).length;
      appended.push(data);
      return `${tag} offset="${offset}"/>`;
    };
    const [dataset, cells] = grid ? ['UnstructuredGrid', 'Cells'] : ['PolyData', 'Polys'];
    const xml = `<?xml version="1.0"?>
<VTKFile type="${dataset}" byte_order="${order === 'LE' ? 'Little' : 'Big'}Endian" header_type="UInt${header === 'u32' ? 32 : 64}"${zlib ? ' compressor="vtkZLibDataCompressor"' : ''}>
<!-- a > in a comment -->
<${dataset}><Piece NumberOfPoints="${points.length}" NumberOf${cells}="${polygons.length}">
<Points>${array('Points', 'f64', points.flat())}</Points>
<${cells}>${array('connectivity', 'i64', polygons.flat())}${array('offsets', 'i32', endsOf(polygons))}
${
  grid
    ? array(
        'types',
        'u8',
        polygons.map(() => 7),
      )
    : ''
}</${cells}>
</Piece></${dataset}>\n`;
    const tail =
      format === 'appended'
        ? [`<AppendedData encoding="${encoding}">\n _`, ...appended, '\n</AppendedData>\n']
        : [];
    return join(xml, tail, '</VTKFile>\n');
  };

const fans = (polygons) =>
  polygons.flatMap((corners) => corners.slice(2).map((last, k) => [corners[0], corners[k + 1], last]));

/** `change` may edit the JSON. */
export function glb({ points, polygons }, change = (json) => json) {
  const [positions, indices] = [pack('f32', points.flat()), pack('u32', fans(polygons).flat())];
  const json = change({
    asset: { version: '2.0' },
    scenes: [{ nodes: [0] }],
    nodes: [{ mesh: 0 }],
    meshes: [{ primitives: [{ attributes: { POSITION: 0 }, indices: 1 }] }],
    accessors: [
      { bufferView: 0, componentType: 5126, count: points.length, type: 'VEC3' },
      { bufferView: 1, componentType: 5125, count: indices.length / 4, type: 'SCALAR' },
    ],
    bufferViews: [
      { buffer: 0, byteLength: positions.length },
      { buffer: 0, byteOffset: positions.length, byteLength: indices.length },
    ],
    buffers: [{ byteLength: positions.length + indices.length }],
  });
  const text = JSON.stringify(json);
  const chunk = (kind, data) => join(pack('u32', [data.length]), kind, data);
  const body = join(
    chunk('JSON', text.padEnd(4 * Math.ceil(text.length / 4))),
    chunk('BIN\0', join(positions, indices)),
  );
  return join('glTF', pack('u32', [2, 12 + body.length]), body);
}

const textStl = ({ points, polygons }) => {
  const facet = (corners) =>
    `facet normal nan nan nan\nouter loop\n${lines(corners.map((k) => ['vertex', ...points[k]]))}endloop\nendfacet\n`;
  return `solid a tooth\n${fans(polygons).map(facet).join('')}endsolid\n`;
};

const binaryStl = ({ points, polygons }) =>
  join(
    'solid, though binary'.padEnd(80),
    pack('u32', [fans(polygons).length]),
    fans(polygons).map((corners) =>
      join(pack('f32', [0, 0, 0, ...corners.flatMap((k) => points[k])]), '\0\0'),
    ),
  );

const vrml = ({ points, polygons }) =>
  `#VRML V2.0 utf8\nShape { appearance Appearance { texture ImageTexture { url "a } #.png" } }\ngeometry IndexedFaceSet { solid FALSE # both sides\ncoord Coordinate { point [\n${points.map((point) => point.join(' ')).join(',\n')}]}\ncoordIndex [${polygons.map((corners) => [...corners, -1])}] } }\n`;

/** In two patches, the first with a branching point. */
const hyperSurface =
  (binary) =>
  ({ points, polygons }) => {
    const block = (keyword, type, rows) =>
      join(`${keyword} ${rows.length}\n`, binary ? pack(type, rows.flat(), 'BE') : lines(rows), '\n');
    const triangles = fans(polygons).map((corners) => corners.map((k) => k + 1));
    const part = (branching, own) =>
      join(
        '{\nInnerRegion Bone\n',
        block('BranchingPoints', 'i32', branching),
        block('Triangles', 'i32', own),
        '}\n',
      );
    return join(
      `# HyperSurface 0.1 ${binary ? 'BINARY' : 'ASCII'}\nParameters {\nFilename "a}.surf"\n}\n`,
      block('Vertices', 'f32', points),
      'NBranchingPoints 1\nBoundaryCurves 0\nPatches 2\n',
      part([[1]], triangles.slice(0, 3)),
      part([], triangles.slice(3)),
    );
  };

export const textDialects = {
  OFF: off,
  OBJ: obj,
  'text PLY': ply(null),
  'text STL': textStl,
  'text VTK': vtk({}),
  'text VTK 5.1 grid': vtk({ version: '5.1', grid: true }),
  'text VTP': vtp({ format: 'ascii' }),
};

export const dialects = {
  ...textDialects,
  'binary OFF': binaryOff,
  'little-endian PLY': ply('LE'),
  'big-endian PLY': ply('BE'),
  'gzipped PLY': (shape) => gzipSync(ply('LE')(shape)),
  'binary STL': binaryStl,
  'binary VTK grid': vtk({ binary: true, grid: true }),
  'binary VTK 5.1': vtk({ binary: true, version: '5.1' }),
  'base64 VTP': vtp({ format: 'binary', order: 'BE' }),
  'base64 zlib VTP': vtp({ format: 'binary', zlib: true }),
  'appended base64 zlib VTP': vtp({ format: 'appended', zlib: true, header: 'i64', order: 'BE' }),
  'appended raw VTU': vtp({ format: 'appended', encoding: 'raw', header: 'i64', grid: true }),
  'appended raw zlib VTP': vtp({ format: 'appended', encoding: 'raw', zlib: true }),
  GLB: glb,
  VRML: vrml,
  'text Amira': hyperSurface(false),
  'binary Amira': hyperSurface(true),
};

/** A gently bent grid of quads and triangles, whose coordinates floats hold exactly. */
export function patch(side = 5) {
  const points = [];
  const polygons = [];
  for (let row = 0; row < side; row++) {
    for (let column = 0; column < side; column++) {
      const k = points.push([column - 1.5, row * 1.25, (row * column) / 64]) - 1;
      if (row === 0 || column === 0) continue;
      const [a, b, c] = [k - side - 1, k - side, k - 1];
      polygons.push(
        ...(row === 1
          ? [[a, b, k, c]]
          : [
              [a, b, k],
              [a, k, c],
            ]),
      );
    }
  }
  return { points, polygons, triangles: fans(polygons) };
}
