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
    wanted: number,
  ): void;
  cholesky(matrix: Address, size: number, rows: number, panel: Address): void;
  backSubstitute(lower: Address, size: number, sides: Address, count: number): void;
  forwardSubstitute(lower: Address, size: number, sides: Address, count: number): void;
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
  transpose(
    matrix: Address,
    rows: number,
    columns: number,
    weights: Address,
    plain: Address,
    weighted: Address,
  ): void;
  splineTerms(
    points: Address,
    count: number,
    knots: number,
    offset: number,
    linear: number,
    terms: Address,
  ): void;
  unlikeness(
    samples: Address,
    vertices: Address,
    sources: Address,
    targets: Address,
    count: number,
    weights: Address,
    result: Address,
  ): void;
  addPairTerms(
    samples: Address,
    vertices: Address,
    sources: Address,
    targets: Address,
    count: number,
    weights: Address,
    gradients: Address,
    trust: Address,
    featureTrust: Address,
    along: number,
    cells: Address,
    quadrics: Address,
  ): void;
  displace(spline: Address, knots: number, points: Address, count: number, moves: Address): void;
  sortIntoBlocks(
    order: Address,
    count: number,
    rows: Address,
    dimension: number,
    block: number,
    group: number,
    keys: Address,
  ): void;
  buildIndex(index: Address, rows: Address, count: number, keys: Address): void;
  neighbours(
    index: Address,
    query: Address,
    share: number,
    most: number,
    work: Address,
    found: Address,
    distances: Address,
  ): number;
  nearestOfEach(
    index: Address,
    queries: Address,
    count: number,
    work: Address,
    found: Address,
    distances: Address,
  ): void;
  nearestRanks(points: Address, count: number, ranks: number, work: Address, found: Address): void;
  land(
    index: Address,
    mesh: Address,
    query: Address,
    share: number,
    most: number,
    work: Address,
    found: Address,
    distances: Address,
    walked: Address,
    weights: Address,
  ): number;
  placePoints(set: Address, size: number, rows: Address, width: number): void;
  sinkhorn(
    rows: Address,
    columns: Address,
    size: number,
    blur: number,
    reach: number,
    rowExponent: number,
    columnExponent: number,
    iterations: number,
    table: Address,
    plan: Address,
  ): void;
  exchangeFields(
    rows: Address,
    columns: Address,
    size: number,
    plan: Address,
    rowField: Address,
    columnField: Address,
    rowSums: Address,
    columnSums: Address,
  ): void;
}
