import { poseMesh } from '../../collection/pose.ts';
import { landmarkExtension } from '../../formats/write-landmarks.ts';
import { writeObj, writePly } from '../../formats/write-mesh.ts';
import { lazy } from '../../numeric/memo.ts';
import type { NamedFile } from '../named-file.ts';
import { diskColours } from './colours.ts';
import { carriedLandmarkText, otherSide, type Pair, type SideName } from './pair.ts';
import { findings } from './findings.ts';
import { pairSummary } from './summary.ts';
import { correspondenceTable, costTable, poseText, sampleTable, vertexTable } from './tables.ts';
import { vertexMap } from './vertex-map.ts';

/** Every result of a comparison as a named file. The files of one list share their work. */
export function pairFiles(pair: Pair): NamedFile[] {
  const { comparison } = pair;
  return [
    {
      name: 'result.json',
      description: 'The distances, the side and the matches, with settings and version',
      make: () => `${JSON.stringify(pairSummary(pair), null, 2)}\n`,
    },
    ...landmarkFile(pair, 'a'),
    ...landmarkFile(pair, 'b'),
    {
      name: 'correspondences.csv',
      description: 'The matched sample points, the most consistent first',
      make: () => correspondenceTable(comparison),
    },
    {
      name: 'pose.txt',
      description: 'The 4 × 4 matrix that lays A over B',
      make: () => poseText(findings(comparison)),
    },
    {
      name: 'a-aligned.ply',
      description: 'A, moved and scaled to lie over B',
      make: () =>
        writePly(poseMesh(comparison.pose, comparison.mirrored, pair.a.mesh), { space: pair.b.space }),
    },
    ...vertexFiles(pair, 'a'),
    ...vertexFiles(pair, 'b'),
    {
      name: 'costs.csv',
      description: 'The cost of matching each sample of A (rows) with each of B (columns)',
      make: () => costTable(comparison),
    },
    {
      name: 'samples.csv',
      description: 'Where the samples of the cost matrix lie',
      make: () => sampleTable(pair),
    },
  ];
}

function landmarkFile(pair: Pair, side: SideName): NamedFile[] {
  const given = pair[side].landmarks;
  if (!given?.points.length) return [];
  const other = otherSide(side);
  return [
    {
      name: `landmarks-on-${other}.${landmarkExtension(given.format)}`,
      description: `The landmarks of ${side.toUpperCase()}, carried to ${other.toUpperCase()}`,
      make: () => carriedLandmarkText(pair, side, given),
    },
  ];
}

function vertexFiles(pair: Pair, side: SideName): NamedFile[] {
  const { mesh, space } = pair[side];
  const other = otherSide(side);
  const letter = side.toUpperCase();
  const mapped = lazy(() => vertexMap(pair, side));
  return [
    {
      name: `map-${side}-to-${other}.csv`,
      description: `Where each vertex of ${letter} goes on ${other.toUpperCase()}, in its file’s order`,
      make: () => vertexTable(pair, side, mapped().images),
    },
    {
      name: `${side}-coloured.ply`,
      description: `${letter} with the matched colours`,
      make: () =>
        writePly(mesh, { space, colours: diskColours(side === 'a' ? mapped().disk : mapped().imageDisk) }),
    },
    {
      name: `${side}-disk.obj`,
      description: `${letter} with its disk as texture coordinates`,
      make: () => writeObj(mesh, { space, uvs: mapped().disk.map(textureCoordinate) }),
    },
  ];
}

/** From [−1, 1] to [0, 1], with the digits that viewers keep. */
function textureCoordinate(value: number): number {
  return Math.round(0.5e7 * (value + 1)) / 1e7;
}
