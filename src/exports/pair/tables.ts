import type { DiskComparison } from '../../pipeline/compare.ts';
import { encodeLines } from '../../formats/text.ts';
import { vec3At } from '../../numeric/vec3.ts';
import type { Pair, SideName } from './pair.ts';
import { residuals } from './residuals.ts';
import type { Findings } from './findings.ts';

export const poseText = ({ pose }: Findings): string => pose.map((row) => `${row.join(' ')}\n`).join('');

export function correspondenceTable({ correspondences }: Pick<Findings, 'correspondences'>): Uint8Array {
  return numberTable('a_x,a_y,a_z,b_x,b_y,b_z,mass,cost,sigma,consistency', correspondences.length, (row) => {
    const { a, b, mass, cost, sigma, consistency } = correspondences[row];
    return [...a, ...b, mass, cost, sigma, consistency];
  });
}

/** `images` are those of the vertices of one side's file. The residual is in B's units, both ways. */
export function vertexTable(pair: Pair, side: SideName, images: Float64Array): Uint8Array {
  const { positions } = pair[side].mesh;
  const [onA, onB] = side === 'a' ? [positions, images] : [images, positions];
  const residual = residuals(onA, onB, pair.comparison.pose);
  return numberTable('vertex,x,y,z,residual', residual.length, (row) => [
    row,
    ...vec3At(images, row),
    residual[row],
  ]);
}

/** The same without the residuals, which need the meshes. */
export const imageTable = (images: Float64Array): Uint8Array =>
  numberTable('vertex,x,y,z', images.length / 3, (row) => [row, ...vec3At(images, row)]);

export function costTable({ costs, settings: { samples } }: DiskComparison): Uint8Array {
  const header = ['sample', ...Array.from({ length: samples }, (_, column) => column)].join(',');
  // The costs have single precision, and more digits would be noise.
  const rounded = (cost: number): number => Number(cost.toPrecision(7));
  return numberTable(header, samples, (row) => [
    row,
    ...Array.from(costs.subarray(row * samples, (row + 1) * samples), rounded),
  ]);
}

export function sampleTable({ a, b, comparison }: Pair): Uint8Array {
  return numberTable('sample,a_x,a_y,a_z,b_x,b_y,b_z', comparison.settings.samples, (row) => [
    row,
    ...[a, b].flatMap(({ surface }) => vec3At(surface.mesh.positions, surface.samples[row])),
  ]);
}

/** CSV of numbers, which need no quoting. */
function numberTable(header: string, rows: number, rowAt: (row: number) => number[]): Uint8Array {
  return encodeLines(rows + 1, (line) => (line === 0 ? header : rowAt(line - 1).join(',')));
}
