// AssemblyScript, built by scripts/build-kernels.js. Arrays are byte addresses; ../arena.ts is the caller's side.
export { choleskySolve } from './cholesky';
export { multiply, nearestBothWays } from './matrix';
export { bestOverlaps } from './overlap';
export { sinkhorn } from './sinkhorn';
