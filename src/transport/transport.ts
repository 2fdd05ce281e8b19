import { packedMaps } from '../disk/mobius.ts';
import type { DiskSurface } from '../disk/chart.ts';
import { sum } from '../numeric/arrays.ts';
import { solveAssignment } from '../numeric/assignment.ts';
import type { Flow } from './linear-program.ts';
import { minimizingMap, type LocalCosts } from './local-costs.ts';
import { solveRestricted } from './restricted-program.ts';
import { compiled } from '../numeric/compiled.ts';
import { sumMapDistances } from '../disk/disk.loops.ts';

export interface Plan {
  /** Σ mass × cost: a sum over the mass Q, and so a mean only where Q is 1. */
  distance: number;
  flows: Flow[];
}

/** A flow between two samples, with the Möbius map that attains its cost. */
export interface Match extends Flow {
  cost: number;
  sigma: number;
  /** E_V: low where the map agrees with those of the other matches. */
  consistency: number;
}

/** The optimal transport between two surfaces' samples at the given local costs (Lipman & Daubechies, §4.4). */
export async function optimalPlan(
  a: DiskSurface,
  b: DiskSurface,
  local: LocalCosts,
  { mass, masses }: { mass: number; masses: 'equal' | 'area' },
): Promise<Plan> {
  const equal = new Float64Array(local.size).fill(1 / local.size);
  const [rowMasses, columnMasses] = masses === 'area' ? [a.masses, b.masses] : [equal, equal];
  return planOf(local, await solveRestricted({ costs: local.costs, rowMasses, columnMasses, total: mass }));
}

/** The same optimum for equal masses and Q = 1, where it is a permutation. It is quicker than GLPK. */
export function permutationPlan(local: LocalCosts): Plan {
  const { columnOf } = solveAssignment(local.costs, local.size);
  return planOf(
    local,
    Array.from(columnOf, (column, row) => ({ row, column, mass: 1 / local.size })),
  );
}

function planOf({ costs, size }: LocalCosts, flows: Flow[]): Plan {
  return {
    flows,
    // In units of one sample's mass the sum is exact, so all plans that tie give the same last digit.
    distance: sum(flows.map(({ row, column, mass }) => mass * size * costs[row * size + column])) / size,
  };
}

/** The plan's pairs, the most consistent first (§4.5). */
export function rankMatches(a: DiskSurface, b: DiskSurface, local: LocalCosts, { flows }: Plan): Match[] {
  const minimizers = flows.map(({ row, column }) => minimizingMap(a, b, local, row, column));
  const consistencies = new Float64Array(flows.length);
  compiled({ sumMapDistances })(packedMaps(minimizers.map(({ map }) => map)), consistencies);
  return flows
    .map((flow, index) => ({
      ...flow,
      cost: local.costs[flow.row * local.size + flow.column],
      sigma: minimizers[index].sigma,
      consistency: consistencies[index],
    }))
    .sort((first, second) => first.consistency - second.consistency);
}
