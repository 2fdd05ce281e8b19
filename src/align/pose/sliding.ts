import { EigenvalueDecomposition, Matrix } from 'ml-matrix';
import { memoize } from '../../numeric/memo.ts';
import { cross, dot, vec3At } from '../../numeric/vec3.ts';
import { ownAxes } from '../../surface/axes.ts';
import { Feature, FEATURE_COUNT } from '../../surface/features.ts';
import type { Nodes } from '../../surface/nodes.ts';

/**
 * How well a surface fixes its own pose. Of the rigid motion that it resists least, this is the share of the squared
 * movement that is along the normal: 0 for a plane, a tube or an egg. After Gelfand and Guibas, "Shape segmentation
 * using local slippage analysis", 2004.
 */
export const firmnessOf = memoize((nodes: Nodes): number => {
  const { points, features, masses } = nodes;
  const axes = ownAxes(nodes);
  const sweeps = Array.from(masses, (_, node) => axes.map((axis) => cross(axis, vec3At(points, node))));
  // About the principal axes, the three shifts and the three turns are independent.
  const arms = axes.map((_, k) =>
    Math.sqrt(sweeps.reduce((moment, sweep, node) => moment + masses[node] * dot(sweep[k], sweep[k]), 1e-12)),
  );
  const rows = new Matrix(
    sweeps.map((sweep, node) => {
      const normal = vec3At(features.subarray(FEATURE_COUNT * node + Feature.normal), 0);
      return [...normal, ...sweep.map((move, k) => dot(move, normal) / arms[k])].map(
        (entry) => entry * Math.sqrt(masses[node]),
      );
    }),
  );
  const { realEigenvalues } = new EigenvalueDecomposition(rows.transpose().mmul(rows), {
    assumeSymmetric: true,
  });
  return Math.min(...realEigenvalues);
});
