import { gzipSync } from 'node:zlib';
import { describe, expect, it } from 'vitest';
import { dialects, glb, patch } from '../../../test/support/formats-dialects.ts';
import { bytesOf, refusal } from '../../../test/support/formats.ts';
import { compressedGlb } from '../../../test/support/packed-files.ts';
import { surfaceArea } from '../../mesh/mesh.ts';
import { readMesh } from '../read-mesh.ts';

const shape = patch();
const read = (content) => readMesh(bytesOf(content), 'file');
const rounded = ({ mesh }) => [...mesh.positions].map((value) => Number(value.toFixed(9)) + 0);

describe('VRML', () => {
  const POINTS = 'point [1 0 0, 0 1 0, 0 0 1]';

  it('composes transforms, repeats what is used again, and turns mirrored faces over', async () => {
    const file = await read(`#VRML V2.0 utf8
      Transform { translation 0 0 5 center 1 0 0 rotation 0 0 1 ${Math.PI / 2}
        children DEF tooth Shape { geometry IndexedFaceSet { coord Coordinate { ${POINTS} } coordIndex [0,1,2] } } }
      Transform { scale -2 1 1 children [ USE tooth ] }
      Switch { choice USE tooth }`);
    expect(rounded(file)).toEqual([1, 0, 5, 0, -1, 5, 1, -1, 6, -2, 0, 0, 0, 1, 0, 0, 0, 1]);
    expect([...file.mesh.faces]).toEqual([0, 1, 2, 5, 4, 3]);
  });

  it('keeps a transform of version 1 until its separator ends', async () => {
    const faces = 'IndexedFaceSet { coordIndex [0, 1, 2, -1] }';
    const file = await read(`#VRML V1.0 ascii
      Separator { Coordinate3 { ${POINTS} } Separator { Scale { scaleFactor 2 2 2 } ${faces} } ${faces} }`);
    expect(rounded(file)).toEqual([2, 0, 0, 0, 2, 0, 0, 0, 2, 1, 0, 0, 0, 1, 0, 0, 0, 1]);
  });
});

describe('glTF', () => {
  it.each(['Draco', 'meshopt'])('unpacks %s', async (compression) => {
    const [{ mesh }, plain] = [await read(await compressedGlb(shape, compression)), await read(glb(shape))];
    expect(mesh.faces).toHaveLength(plain.mesh.faces.length);
    expect(surfaceArea(mesh)).toBeCloseTo(surfaceArea(plain.mesh), 2);
  });

  it('adds morph targets by the node’s weights, or else the mesh’s', async () => {
    const morphed = (node) =>
      glb(shape, (json) => ({
        ...json,
        nodes: [{ mesh: 0, ...node }],
        meshes: [
          { primitives: [{ ...json.meshes[0].primitives[0], targets: [{ POSITION: 0 }] }], weights: [1] },
        ],
      }));
    expect(rounded(await read(morphed({})))).toEqual(shape.points.flat().map((value) => 2 * value));
    expect(rounded(await read(morphed({ weights: [2] })))).toEqual(
      shape.points.flat().map((value) => 3 * value),
    );
  });
});

it.each([0, 1, 2, 3, 4, 9, 512])('reads a gzip that %d zeros follow', async (count) => {
  const { mesh } = await read(dialects.OFF(shape));
  for (const members of [[dialects.OFF(shape)], [dialects.OFF(shape), '']]) {
    const padded = Buffer.concat([...members.map((member) => gzipSync(member)), Buffer.alloc(count)]);
    expect((await read(padded)).mesh).toEqual(mesh);
  }
});

it.each(['OBJ', 'text PLY', 'little-endian PLY'])('leaves out the faces at a few NaN of %s', async (name) => {
  const { points, polygons, triangles } = patch(11);
  const { mesh, warnings } = await read(dialects[name]({ points: points.with(60, [NaN, 1, NaN]), polygons }));
  expect([...mesh.positions]).toEqual(points.with(60, points[0]).flat());
  expect([...mesh.faces]).toEqual(triangles.filter((corners) => !corners.includes(60)).flat());
  expect(warnings).toEqual([expect.stringMatching(/1 vertex .* 6 faces/)]);
});

it.each([
  ['P 0.3 0.3 0.4 10 1 3\n 0 0 0\n', /MNI OBJ/],
  ['Kaydara FBX Binary  \0', /FBX.*Blender/],
  ['<?xml version="1.0"?>\n<COLLADA>', /COLLADA/],
  ['# AmiraMesh BINARY-LITTLE-ENDIAN 2.1\ndefine Lattice 2 2 2\n', /Amira or Avizo volume/],
  ['#VRML V2.0 utf8\nInline { url "tooth.wrl" }\n', /VRML.*inline.*MeshLab/],
])('names the format of %j, and the way out', async (content, cause) => {
  expect((await refusal(readMesh, content, 'tooth.obj')).message).toMatch(cause);
});
