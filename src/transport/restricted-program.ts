import { sum } from '../numeric/arrays.ts';
import { solveAssignment, type Assignment } from '../numeric/assignment.ts';
import { solveOnCells, type Flow, type Prices, type TransportProblem } from './linear-program.ts';

/** How many cells each row and each column offers at a time. */
const OFFERED = 6;

/**
 * The optimum of the whole linear program, from a few per cent of its variables: those that look cheapest by
 * the duals of an assignment, then those of negative reduced cost until there are none.
 */
export async function solveRestricted(problem: TransportProblem): Promise<Flow[]> {
  const assignment = solveAssignment(problem.costs, problem.rowMasses.length);
  if (
    problem.total === 1 &&
    [problem.rowMasses, problem.columnMasses].every((masses) => masses.every((mass) => mass === masses[0]))
  )
    return (await solveOnCells(problem, tightCells(problem, assignment))).flows;
  const cells = new Set([
    ...feasibleCells(problem, assignment.columnOf),
    ...cheapestCells(problem, assignment, Infinity),
  ]);
  const tolerance = (1e-7 * sum(problem.costs)) / problem.costs.length;
  for (;;) {
    const solution = await solveOnCells(problem, [...cells]);
    const missing = cheapestCells(problem, solution, -tolerance).filter((cell) => !cells.has(cell));
    if (missing.length === 0) return solution.flows;
    for (const cell of missing) cells.add(cell);
  }
}

/** With equal masses and Q = 1 the assignment's duals bound the whole program, so only cells of no reduced cost can carry mass. */
function tightCells(
  { costs }: TransportProblem,
  { columnOf, rowPrices, columnPrices }: Assignment,
): number[] {
  const size = columnOf.length;
  const cells: number[] = [];
  for (let row = 0; row < size; row++) {
    // Featureless surfaces tie nearly everywhere.
    for (let column = 0, taken = 0; column < size && taken < OFFERED; column++) {
      const reduced = costs[row * size + column] - rowPrices[row] - columnPrices[column];
      if (column === columnOf[row] || reduced > 1e-12) continue;
      cells.push(row * size + column);
      taken++;
    }
    cells.push(row * size + columnOf[row]);
  }
  return cells;
}

/** A staircase along the assignment that can carry all the mass: the north-west corner rule. */
function feasibleCells({ rowMasses, columnMasses }: TransportProblem, columnOf: Int32Array): number[] {
  const size = rowMasses.length;
  const cells = [columnOf[0]];
  let surplus = rowMasses[0] - columnMasses[columnOf[0]];
  for (let row = 0, step = 0; row < size - 1 || step < size - 1;) {
    if (step === size - 1 || (row < size - 1 && surplus <= 0)) surplus += rowMasses[++row];
    else surplus -= columnMasses[columnOf[++step]];
    cells.push(row * size + columnOf[step]);
  }
  return cells;
}

/** The few cells of least reduced cost in each row and each column, if that is below `limit`. */
function cheapestCells(
  { costs }: TransportProblem,
  { rowPrices, columnPrices }: Prices,
  limit: number,
): number[] {
  const size = rowPrices.length;
  const offers = Array.from({ length: 2 * size }, () => [] as { cell: number; reduced: number }[]);
  const offer = (line: number, cell: number, reduced: number): void => {
    const best = offers[line];
    if (reduced >= (best.length < OFFERED ? limit : best[OFFERED - 1].reduced)) return;
    best[Math.min(best.length, OFFERED - 1)] = { cell, reduced };
    best.sort((first, second) => first.reduced - second.reduced);
  };
  for (let row = 0, cell = 0; row < size; row++) {
    for (let column = 0; column < size; column++, cell++) {
      const reduced = costs[cell] - rowPrices[row] - columnPrices[column];
      offer(row, cell, reduced);
      offer(size + column, cell, reduced);
    }
  }
  return offers.flat().map(({ cell }) => cell);
}
