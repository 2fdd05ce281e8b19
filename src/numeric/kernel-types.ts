/** A byte address in an arena: the `byteOffset` of one of its arrays. */
type Address = number;

/** The functions of kernels/, where their contracts are. */
export interface Kernels {
  memory: WebAssembly.Memory;
  bestOverlaps(
    patch: Address,
    targets: Address,
    blocks: number,
    rings: number,
    angles: number,
    overlaps: Address,
    shifts: Address,
  ): void;
  multiply(
    left: Address,
    right: Address,
    product: Address,
    rows: number,
    inner: number,
    columns: number,
  ): void;
  nearestBothWays(distances: Address, size: number, ofRows: Address, ofColumns: Address): void;
  cholesky(matrix: Address, size: number, rows: number): void;
  backSubstitute(lower: Address, size: number, sides: Address, count: number): void;
  forwardSubstitute(lower: Address, size: number, sides: Address, count: number): void;
  subtractBending(points: Address, count: number, knots: Address, knotCount: number, sums: Address): void;
  farthestPoints(
    points: Address,
    blocks: number,
    given: number,
    count: number,
    nearest: Address,
    sites: Address,
    cells: Address,
  ): void;
  smoothFields(
    rowStart: Address,
    columns: Address,
    weights: Address,
    areas: Address,
    count: number,
    field: Address,
    work: Address,
    tolerance: number,
    mostSteps: number,
  ): void;
  fieldGradients(
    faces: Address,
    faceCount: number,
    points: Address,
    fields: Address,
    vertexCount: number,
    gradients: Address,
    areas: Address,
  ): void;
  closestPointSteps(
    a: Address,
    countA: number,
    b: Address,
    blocks: Address,
    countB: number,
    poses: Address,
    poseCount: number,
    steps: number,
    backward: number,
    cutoff: number,
    misfits: Address,
    work: Address,
  ): void;
  explainedInOrders(
    rows: Address,
    count: number,
    orders: Address,
    orderCount: number,
    starts: Address,
    places: Address,
    weights: Address,
    columns: number,
    sums: Address,
    greatest: Address,
  ): void;
  sumRows(matrix: Address, size: number, weights: Address, sums: Address): void;
  sumColumns(matrix: Address, size: number, weights: Address, sums: Address): void;
  neighbours(
    query: Address,
    dimension: number,
    points: Address,
    boxes: Address,
    groups: number,
    share: number,
    most: number,
    work: Address,
    places: Address,
    distances: Address,
  ): number;
  factorSupernodes(shapes: Address, count: number, rows: Address, lower: Address, work: Address): void;
  solveSupernodes(shapes: Address, count: number, rows: Address, lower: Address, x: Address): void;
  nestedDissection(rowStart: Address, columns: Address, count: number, order: Address, work: Address): void;
  augmentFrom(costs: Address, size: number, prices: Address, links: Address, root: number): number;
  columnMinima(costs: Address, size: number, minima: Address): void;
  solveDense(rows: Address, size: number, width: number): void;
  spreadFromSite(
    rowStart: Address,
    columns: Address,
    lengths: Address,
    count: number,
    step: number,
    distances: Address,
    cells: Address,
    front: Address,
    onFront: Address,
    site: number,
    cell: number,
  ): void;
  greatestAmong(values: Address, candidates: Address, count: number): number;
  rationalRow(
    x: number,
    y: number,
    z: number,
    sites: Address,
    count: number,
    terms: Address,
    termCount: number,
    row: Address,
  ): void;
  thinPlateSum(x: number, y: number, centres: Address, count: number): number;
  sinkhorn(
    cost: Address,
    size: number,
    rowMasses: Address,
    columnMasses: Address,
    blur: number,
    rowExponent: number,
    columnExponent: number,
    iterations: number,
    plan: Address,
    work: Address,
  ): void;
}
