// AssemblyScript, built by scripts/build-kernels.js. Arrays are byte addresses; ../arena.ts is the caller's side.
export { backSubstitute, cholesky, forwardSubstitute } from './cholesky';
export { fieldGradients } from './gradients';
export { multiply, nearestBothWays } from './matrix';
export { bestOverlaps } from './overlap';
export { sinkhorn, sumColumns, sumRows } from './sinkhorn';
export { explainedInOrders } from './shuffles';
export { neighbours } from './neighbours';
export { subtractBending, thinPlateSum } from './thin-plate';
export { closestPointSteps } from './closest-points';
export { farthestPoints } from './farthest';
export { smoothFields } from './smoothing';
export { factorSupernodes, solveSupernodes } from './supernodal';
export { solveDense } from './elimination';
export { greatestAmong, spreadFromSite } from './geodesics';
export { nestedDissection } from './dissection';
export { augmentFrom, columnMinima } from './assignment';
export { rationalRow } from './rational';
