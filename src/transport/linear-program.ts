import type { GLPK as InWorker } from 'glpk.js';
import type { GLPK as InThread, LP } from 'glpk.js/node';
import { lazy } from '../numeric/memo.ts';

/** Move `total` mass at the least cost, taking no more from a row, and giving no more to a column, than its mass. */
export interface TransportProblem {
  /** Square, row-major. */
  costs: Float32Array;
  /** Each sums to 1. */
  rowMasses: Float64Array;
  columnMasses: Float64Array;
  /** The paper's Q. */
  total: number;
}

export interface Flow {
  row: number;
  column: number;
  mass: number;
}

/** Duals. A cell's reduced cost is its cost less its row's and its column's price. */
export interface Prices {
  rowPrices: Float64Array;
  columnPrices: Float64Array;
}

type GLPK = InThread | InWorker;

/** Called early, it compiles GLPK while other work goes on. */
export const loadSolver = lazy(async (): Promise<GLPK> => {
  try {
    return await (await import('glpk.js/node')).default();
  } catch (error) {
    // That build reads its WebAssembly synchronously, which a page's main thread may not. This one has its own worker.
    if ('document' in globalThis) return (await import('glpk.js')).default();
    throw error;
  }
});

/** Solves the paper's linear program (§4.4) by GLPK's simplex, with mass allowed only on `cells` of the matrix. */
export async function solveOnCells(
  problem: TransportProblem,
  cells: number[],
): Promise<Prices & { flows: Flow[] }> {
  const glpk = await loadSolver();
  const size = problem.rowMasses.length;
  // GLPK's tolerances are absolute, so costs and masses are brought to about 1.
  const costUnit = cells.reduce((total, cell) => total + problem.costs[cell], 0) / cells.length || 1;
  const { result } = await glpk.solve(formulate(glpk, problem, cells, costUnit), {
    msglev: glpk.GLP_MSG_OFF,
    presol: false,
  });
  if (result.status !== glpk.GLP_OPT)
    throw new Error(`The linear program ended with status ${result.status}.`);

  const price = (constraint: string): number => (result.dual?.[constraint] ?? 0) * costUnit;
  return {
    flows: cells
      .filter((cell) => result.vars[`x${cell}`] > 1e-9)
      .map((cell) => ({
        row: Math.floor(cell / size),
        column: cell % size,
        mass: result.vars[`x${cell}`] / size,
      })),
    rowPrices: problem.rowMasses.map((_, row) => price(`row${row}`) + price('total')),
    columnPrices: problem.columnMasses.map((_, column) => price(`column${column}`)),
  };
}

function formulate(glpk: GLPK, problem: TransportProblem, cells: number[], costUnit: number): LP {
  const { rowMasses, columnMasses, total } = problem;
  const size = rowMasses.length;
  const constraint = (name: string, type: number, mass: number): LP['subjectTo'][number] => ({
    name,
    vars: [],
    bnds: { type, lb: mass * size, ub: mass * size },
  });
  const marginal = total < 1 ? glpk.GLP_UP : glpk.GLP_FX;
  const rows = Array.from(rowMasses, (mass, row) => constraint(`row${row}`, marginal, mass));
  const columns = Array.from(columnMasses, (mass, column) => constraint(`column${column}`, marginal, mass));
  const whole = constraint('total', glpk.GLP_FX, total);
  for (const cell of cells) {
    const term = { name: `x${cell}`, coef: 1 };
    for (const { vars } of [rows[Math.floor(cell / size)], columns[cell % size], whole]) vars.push(term);
  }
  const vars = cells.map((cell) => ({ name: `x${cell}`, coef: problem.costs[cell] / costUnit }));
  return {
    name: 'transport',
    objective: { direction: glpk.GLP_MIN, name: 'cost', vars },
    subjectTo: total < 1 ? [...rows, ...columns, whole] : [...rows, ...columns],
  };
}
