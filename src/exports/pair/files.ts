import { poseMesh } from '../../shape/pose.ts';
import { isDisk } from '../../disk/chart.ts';
import { landmarkExtension } from '../../formats/write-landmarks.ts';
import { writeObj, writePly } from '../../formats/write-mesh.ts';
import { lazy } from '../../numeric/memo.ts';
import type { NamedFile } from '../named-file.ts';
import { changeFiles } from './change-files.ts';
import { matchedColours } from './colours.ts';
import { findings } from './findings.ts';
import { lostPart } from './lost-part.ts';
import { carriedLandmarkText } from './landmark-text.ts';
import type { Pair } from '../../pair/pair.ts';
import { otherSide, type SideName } from '../../pair/side.ts';
import { pairSummary } from './summary.ts';
import {
  correspondenceTable,
  costTable,
  poseText,
  sampleTable,
  signedDistanceTable,
  statusTable,
  vertexTable,
} from './tables.ts';
import { vertexMap } from './vertex-map.ts';

/** The names that one comparison has and another may lack. */
export const OPTIONAL_NAME =
  /^(landmarks-on-.*|(change|landmark-status|correspondences|costs|samples)\.csv|[ab]-disk\.obj|[ab]-(lost-part|change)\.ply)$/;

/** Every result of a comparison as a named file. The files of one list share their work. */
export function pairFiles(pair: Pair): NamedFile[] {
  const { comparison } = pair;
  return [
    {
      name: 'result.json',
      description: 'The fit, the distances and the side, with settings and version',
      make: () => `${JSON.stringify(pairSummary(pair), null, 2)}\n`,
    },
    ...landmarkFiles(pair),
    {
      name: 'pose.txt',
      description: 'The 4 × 4 matrix that lays A over B',
      make: () => poseText(findings(comparison)),
    },
    {
      name: 'a-aligned.ply',
      description: `A, moved ${comparison.kept ? '' : 'and scaled '}to lie over B`,
      make: () =>
        writePly(poseMesh(comparison.pose, comparison.mirrored, pair.a.mesh), { space: pair.b.space }),
    },
    ...(comparison.kept ? changeFiles(pair, comparison.kept) : []),
    ...vertexFiles(pair, 'a'),
    ...vertexFiles(pair, 'b'),
    ...transportFiles(pair),
  ];
}

function landmarkFiles(pair: Pair): NamedFile[] {
  const carried = (['a', 'b'] as const).flatMap((side): NamedFile[] => {
    const [given, other] = [pair[side].landmarks, otherSide(side)];
    if (!given?.points.length) return [];
    const name = `landmarks-on-${other}.${landmarkExtension(given.format)}`;
    const description = `The landmarks of ${side.toUpperCase()}, carried to ${other.toUpperCase()}`;
    return [{ name, description, make: () => carriedLandmarkText(pair, side, given) }];
  });
  if (carried.length === 0) return [];
  const description = 'Whether each landmark was given, carried, checked or missing';
  return [...carried, { name: 'landmark-status.csv', description, make: () => statusTable(pair) }];
}

function vertexFiles(pair: Pair, side: SideName): NamedFile[] {
  const { mesh, space, surface } = pair[side];
  const other = otherSide(side);
  const [letter, otherLetter] = [side.toUpperCase(), other.toUpperCase()];
  const mapped = lazy(() => vertexMap(pair, side));
  const colours = (): Float64Array => {
    const { colours, imageColours, images } = mapped();
    return side === 'b' ? imageColours : colours.map((value, k) => (Number.isNaN(images[k]) ? NaN : value));
  };
  const files: NamedFile[] = [
    {
      name: `map-${side}-to-${other}.csv`,
      description: `Where each vertex of ${letter} goes on ${otherLetter}, in its file’s order`,
      make: () => vertexTable(pair, side, mapped()),
    },
    {
      name: `${side}-signed-distance.csv`,
      description: `How far A stands outside B, at each vertex of ${letter}`,
      make: () => signedDistanceTable(pair, side, mapped),
    },
    {
      name: `${side}-coloured.ply`,
      description: `${letter} with the matched colours`,
      make: () => writePly(mesh, { space, colours: matchedColours(colours()) }),
    },
  ];
  if (isDisk(surface)) {
    files.push({
      name: `${side}-disk.obj`,
      description: `${letter} with its disk as texture coordinates`,
      make: () =>
        writeObj(mesh, {
          space,
          uvs: mapped()
            .colours.filter((_, k) => k % 3 < 2)
            .map(textureCoordinate),
        }),
    });
  }
  if (pair.comparison.partial === other) {
    files.push({
      name: `${other}-lost-part.ply`,
      description: `The part of ${letter} that ${otherLetter} has lost, bent to meet the break`,
      make: () => writePly(lostPart(pair, side), { space: pair[other].space }),
    });
  }
  return files;
}

function transportFiles({ a: { surface: a }, b: { surface: b }, comparison }: Pair): NamedFile[] {
  const { costs, settings } = comparison;
  if (!costs || !isDisk(a) || !isDisk(b)) return [];
  return [
    {
      name: 'correspondences.csv',
      description: 'The matched sample points, the most consistent first',
      make: () => correspondenceTable(comparison),
    },
    {
      name: 'costs.csv',
      description: 'The cost of matching each sample of A (rows) with each of B (columns)',
      make: () => costTable(costs, settings.samples),
    },
    {
      name: 'samples.csv',
      description: 'Where the samples of the cost matrix lie',
      make: () => sampleTable([a, b], settings.samples),
    },
  ];
}

/** From [−1, 1] to [0, 1], with the digits that viewers keep. */
function textureCoordinate(value: number): number {
  return Math.round(0.5e7 * (value + 1)) / 1e7;
}
