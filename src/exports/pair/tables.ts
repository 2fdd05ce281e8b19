import type { DiskSurface } from '../../disk/chart.ts';
import { specimenName } from '../../formats/file-name.ts';
import { writeCsv } from '../../formats/table.ts';
import { encodeLines } from '../../formats/text.ts';
import type { CarriedLandmark } from '../../mesh/mesh.ts';
import { vec3At } from '../../numeric/vec3.ts';
import { onFile } from './change-files.ts';
import type { Findings } from './findings.ts';
import { carriedLandmarks, landmarkStatus, type Pair } from '../../pair/pair.ts';
import { otherSide, type SideName } from '../../pair/side.ts';
import { residuals, signedDistances } from './residuals.ts';
import type { VertexMap } from './vertex-map.ts';

export const poseText = ({ pose }: Pick<Findings, 'pose'>): string =>
  pose.map((row) => `${row.join(' ')}\n`).join('');

export function correspondenceTable({ correspondences }: Pick<Findings, 'correspondences'>): Uint8Array {
  return numberTable('a_x,a_y,a_z,b_x,b_y,b_z,mass,cost,sigma,consistency', correspondences.length, (row) => {
    const { a, b, mass, cost, sigma, consistency } = correspondences[row];
    return [...a, ...b, mass, cost, sigma, consistency];
  });
}

/** The vertices of one side's file and their images, with A's first. */
function partners(pair: Pair, side: SideName, images: Float64Array): [Float64Array, Float64Array] {
  const { positions } = pair[side].mesh;
  return side === 'a' ? [positions, images] : [images, positions];
}

/** The residual is in B's units, both ways. A vertex without a counterpart has NaN throughout. */
export function vertexTable(pair: Pair, side: SideName, { images }: VertexMap): Uint8Array {
  const residual = residuals(...partners(pair, side, images), pair.comparison.pose);
  return numberTable('vertex,x,y,z,residual', residual.length, (row) => [
    row,
    ...vec3At(images, row),
    residual[row],
  ]);
}

/** To the nearest point where size is kept, and else to the partner. */
export function signedDistanceTable(pair: Pair, side: SideName, mapped: () => VertexMap): Uint8Array {
  const { kept, pose } = pair.comparison;
  const signed = kept
    ? onFile(pair[side].mesh, kept.change[side]).distances
    : signedDistances(...partners(pair, side, mapped().images), mapped().normalsOfB, pose);
  return numberTable('vertex,signed_distance', signed.length, (row) => [row, signed[row]]);
}

/** Each side's landmarks as they were given, then as they lie on the other, in the meshes' coordinates. */
export function statusTable(pair: Pair): string {
  const row = (
    side: SideName,
    { label, position, uncertain }: CarriedLandmark,
    status: string,
  ): (string | number | null)[] => [
    side,
    specimenName(pair[side].fileName),
    label,
    position ? status : 'missing',
    ...(position ?? [null, null, null]),
    status === 'no-counterpart' ? 'no counterpart' : uncertain ? 'may be lost' : '',
  ];
  const rows = (['a', 'b'] as const).flatMap((side) => {
    const given = pair[side].landmarks?.points ?? [];
    const carried = carriedLandmarks(pair, side);
    return [
      ...given.map((landmark) => row(side, landmark, 'given')),
      ...carried.map((landmark, k) => row(otherSide(side), landmark, landmarkStatus(given[k], landmark))),
    ];
  });
  return writeCsv([['surface', 'specimen', 'label', 'status', 'x', 'y', 'z', 'note'], ...rows]);
}

/** The images alone, for when the meshes are not at hand. */
export const imageTable = (images: Float64Array): Uint8Array =>
  numberTable('vertex,x,y,z', images.length / 3, (row) => [row, ...vec3At(images, row)]);

export function costTable(costs: Float32Array, samples: number): Uint8Array {
  const header = ['sample', ...Array.from({ length: samples }, (_, column) => column)].join(',');
  // The costs have single precision, and more digits would be noise.
  const rounded = (cost: number): number => {
    const unit = 10 ** (6 - Math.floor(Math.log10(cost)));
    return cost > 0 ? Math.round(cost * unit) / unit : cost;
  };
  return numberTable(header, samples, (row) => {
    const cells = [row];
    for (let at = row * samples; at < (row + 1) * samples; at++) cells.push(rounded(costs[at]));
    return cells;
  });
}

export function sampleTable(surfaces: DiskSurface[], samples: number): Uint8Array {
  return numberTable('sample,a_x,a_y,a_z,b_x,b_y,b_z', samples, (row) => [
    row,
    ...surfaces.flatMap((surface) => vec3At(surface.mesh.positions, surface.samples[row])),
  ]);
}

/** CSV of numbers, which need no quoting. */
function numberTable(header: string, rows: number, rowAt: (row: number) => number[]): Uint8Array {
  return encodeLines(rows + 1, (line) => (line === 0 ? header : rowAt(line - 1).join(',')));
}
