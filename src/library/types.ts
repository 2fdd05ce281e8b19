// The library's types. They are written out here, apart from the inner ones, so that they change only on purpose.
import type { CarriedLandmark, Landmark } from '../mesh/mesh.ts';
import type { Vec3 } from '../numeric/vec3.ts';

/** A triangle mesh, as plain or typed arrays. */
export interface Mesh {
  /** x, y, z of each vertex. */
  positions: ArrayLike<number>;
  /** Three vertex indices a triangle, counted from 0. */
  faces: ArrayLike<number>;
  /** What errors call it. */
  name?: string;
}

/** A mesh with its file's own vertices, in their order. */
export interface MeshFile extends Mesh {
  positions: Float64Array;
  faces: Uint32Array;
  name: string;
  /** 3D Slicer's coordinate system: LPS unless the file says otherwise. */
  space: 'LPS' | 'RAS';
  warnings: string[];
}

export interface SurfaceSettings {
  /** N, the number of sample points that transport matches. */
  samples: number;
  /** R, the hyperbolic radius of a neighbourhood. */
  radius: number;
  /** L, the number of rotations tried between two neighbourhoods. */
  angles: number;
  /** The number of rings in a neighbourhood's quadrature. */
  rings: number;
  /** `auto` flattens a disk, `disk` refuses any other surface, and `any` flattens nothing. */
  topology: 'auto' | 'disk' | 'any';
}

export interface CompareSettings {
  /** Q, the share of the mass that must be transported. */
  mass: number;
  /** Whether the samples weigh the same, or by the area round them. */
  masses: 'equal' | 'area';
  /** Whether B may be a mirror image of A. */
  mirror: 'auto' | 'never' | 'always';
  /** `conformal` is for disks that bend without stretching. */
  map: 'refined' | 'conformal';
  /**
   * A pair: `keep` lays A on B at true size and measures the change, and `auto` does so for two scans of one specimen.
   * A collection: `keep` analyses size and shape together.
   */
  size: 'auto' | 'keep' | 'ignore';
}

export interface CompareOptions extends Partial<CompareSettings> {
  /** How points are carried. `fine` is the default. */
  detail?: 'fine' | 'coarse';
  /** Points that the map must join. Three of them also fix the pose and the side. */
  pins?: readonly { a: Readonly<Vec3>; b: Readonly<Vec3>; label?: string }[];
  /** Which surface is a part of the other. */
  partial?: 'auto' | 'never' | 'a' | 'b';
  /** A patch of A, in its coordinates, that did not change. Size is then kept, and A is fitted on it. */
  reference?: Mesh;
}

declare const prepared: unique symbol;

/** What `prepare` makes: a surface that can be compared with any number of others, in the thread that made it. */
export interface Surface {
  readonly [prepared]: true;
  /** What was repaired, such as "filled 1 hole". */
  readonly repairs: readonly string[];
  /** Reasons to distrust some of its results. */
  readonly warnings: readonly string[];
}

/** A sample of A and one of B that the optimal transport joins. */
export interface Correspondence {
  a: Vec3;
  b: Vec3;
  /** The share of the surface that moves between them. */
  mass: number;
  /** How much their neighbourhoods differ. */
  cost: number;
  /** The turn, in radians, that fits one neighbourhood best to the other. */
  sigma: number;
  /** How far it disagrees with the other pairs. Lower is more consistent. */
  consistency: number;
}

/** What A has and B lacks, or the other way round. The area is on A. */
export interface Amount {
  area: number;
  volume: number;
  /** The greatest. */
  depth: number;
}

/** How two surfaces differ at true size, in their units, over the area that both have scanned. */
export interface Change {
  /** The spread of the distances where nothing has changed. */
  noise: number;
  /** The share of the area that is neither lost nor gained. */
  unchanged: number;
  /** Of the distances, which are positive where A stands outside B. `p95` is of their sizes. */
  mean: number;
  rms: number;
  p95: number;
  lost: Amount;
  gained: Amount;
}

/** All positions are in their own mesh's coordinates. The distances do not depend on size, pose or order. */
export interface Comparison {
  /** Whether the map can be trusted. The score is 1 for a copy, and about 0 by chance. */
  fit: { score: number; verdict: 'good' | 'doubtful' | 'poor'; reason: string; nextStep: string };
  /** Reasons to distrust the result. */
  warnings: string[];
  /** Which surface is a part of the other. */
  partial: 'a' | 'b' | null;
  /** The share of each that has a counterpart. */
  overlap: { a: number; b: number };
  /** The cost of the optimal transport, summed over the mass Q that it moves. Null unless both are disks. */
  transportDistance: number | null;
  /** The RMS distance between mapped points after the best rigid motion, at unit area and over the overlap. */
  procrustesDistance: number;
  /** That distance in the units of B. Where size is kept, it is the change's `rms`. */
  gap: number;
  mirrored: boolean;
  /** The other side fits almost as well. */
  mirrorAmbiguous: boolean;
  /** A surface is its own mirror image, so the two were taken as they are. */
  symmetric: boolean;
  /** The rows of the 4 × 4 matrix that lays A over B. */
  pose: number[][];
  /** The factor in `pose`, which brings A to B's size. It is 1 where size is kept. */
  scale: number;
  /** Null unless size is kept. */
  change: Change | null;
  /** How far A stands outside B at each vertex of one mesh, or NaN where the other was not scanned. Null unless size is kept. */
  signedDistances(side?: 'a' | 'b'): Float32Array | null;
  /** The most consistent first. Empty unless both are disks. */
  correspondences: Correspondence[];
  /** The point of B that goes with the point of A nearest to `position`. Null if it has no counterpart. */
  carry(position: Readonly<Vec3>): Vec3 | null;
  /** Carries landmarks from A to B, with labels and order. One that is missing or has no counterpart gets no position. */
  carryLandmarks(landmarks: readonly Landmark[]): CarriedLandmark[];
}

/** A member of a collection. It is known by its name, less any folder and file extension. */
export interface Specimen extends Mesh {
  name: string;
  /** They are placed on the specimens that lack them. */
  landmarks?: readonly Landmark[];
}

export interface Watching {
  /** `done` runs from 0 to 1 in each phase. */
  onProgress?(progress: { phase: string; done: number }): void;
  /** Aborting it rejects the call with the signal's reason. */
  signal?: AbortSignal;
}

export interface CollectionOptions extends Partial<SurfaceSettings & CompareSettings>, Watching {
  /** With `nearest`, each specimen is compared with about 16 others. `all` is the default. */
  pairs?: 'all' | 'nearest';
  /** How many points are spread over every specimen: 256 by default, or 0 for no atlas and no PCA. */
  pseudolandmarks?: number;
  /** The vertices of the mesh that is fitted to every specimen: 3,000 by default. */
  atlas?: number;
  /** Whether disks get the transport distance too, which takes most of the time. By default they do, unless `pairs` is `nearest`. */
  transport?: boolean;
  /** The names of specimens that count in the mean and the PCA, though a check would set them aside. */
  include?: readonly string[];
  /** Whether shafts that end at different places are cut to what all of them have. */
  trim?: boolean;
  detail?: 'fine' | 'coarse';
  /** Whether fragments are looked for. */
  partial?: 'auto' | 'never';
}

/** What a collection finds for one of its specimens, or for a new scan. Positions are in its own mesh's coordinates. */
export interface Placing {
  name: string;
  /** It is a mirror image of most specimens. */
  mirrored: boolean;
  /** The share of a whole specimen that it has. Null if it is whole. */
  fragment: number | null;
  /** `doubt` is the expected error of a carried landmark, over the root of the area. Null for any other. */
  landmarks: (Landmark & { doubt: number | null })[] | null;
  /** x, y, z of each; NaN where a fragment has lost one. */
  pseudolandmarks: Float64Array | null;
  /** Its score on each principal component. */
  pca: number[] | null;
}

/** One mesh on every specimen, so that vertex k is the same place on all, and the shape model that rests on it. */
export interface Atlas {
  /** The shape with these `pca` scores, at the mean size. With none it is the mean. */
  instance(scores?: readonly number[]): Mesh;
  /**
   * The mesh on a specimen, in that one's coordinates; NaN where a fragment has lost a vertex. `distance` is the
   * mean from the scan, over the root of its area, and `turned` the share of faces that are turned over.
   */
  fit(name: string): Mesh & { distance: number; turned: number };
  /** By the number of modes: their share of the variance, and two mean distances to the scans, over the root of the area. */
  quality: { modes: number; compactness: number; generalization: number; specificity: number }[];
}

/** A value for each specimen's name. A specimen that has none is left out. */
export type ByName<Value> = Readonly<Record<string, Value | null | undefined>>;

/** A Procrustes ANOVA, and where on the surface it finds a difference. `p` is null if there are too few individuals. */
export interface ShapeTest {
  /** The value differs within individuals, so each was compared only with itself. */
  paired: boolean;
  rSquared: number | null;
  f: number | null;
  z: number | null;
  p: number | null;
  /**
   * At each vertex of the atlas. `difference` is along the normal, in the meshes' units: from the first group by name to the
   * second, from the least measure to the greatest, or the range of several groups. `p` is corrected over the whole surface.
   */
  vertices: { difference: Float64Array; p: Float64Array | null } | null;
  /** Who was left out, and any reason for doubt. */
  notes: string[];
}

/** The test is of the directional part, from left to right, or from a specimen's mirror image to itself. */
export interface Asymmetry extends ShapeTest {
  /** The Procrustes distance between each one's sides, the same without the directional part, and their RMS gap in the meshes' units. */
  individuals: { name: string; total: number; fluctuating: number; gap: number }[];
}

export interface Collection {
  /** In the order given, less those left out. */
  specimens: (Placing & {
    /** The check that keeps it out of the mean and the PCA, in which it is only placed. */
    setAside: string | null;
    /** Of its own mesh, in its units. `volume` is null unless it is closed; `length` is along its first principal axis. */
    measurements: { area: number; volume: number | null; length: number } | null;
    nearest: string;
    mds: number[];
  })[];
  /** Null for a pair that was not compared, or that has no such distance. */
  distance(a: string, b: string, kind?: 'procrustes' | 'transport'): number | null;
  /** Null without pseudolandmarks. */
  atlas: Atlas | null;
  /** Tests shape against groups, which are strings, or a measure, which is numbers. An individual's specimens count once. */
  test(
    values: ByName<string> | ByName<number>,
    options?: { individuals?: ByName<string | number> },
  ): ShapeTest;
  /** Of each individual's left and right bones, or else of symmetric specimens. Null if there are neither. */
  asymmetry(options?: { individuals?: ByName<string | number>; sides?: ByName<string> }): Asymmetry | null;
  /** The share of the variance along each axis. */
  explained: { pca: number[]; mds: number[] };
  /** The neighbour-joining tree, in Newick. With `nearest`, it and the MDS go by the pseudolandmarks. */
  tree: string;
  /** What is worth a look, such as an `outlier`, a `duplicate` or a `fragment`. */
  checks: { specimen: string; check: string; message: string }[];
  leftOut: { name: string; problem: string }[];
  warnings: string[];
}

export interface Identification extends Placing {
  /** `remote` is farther from all than the specimens are from each other. With `none` it gets no points and no scores. */
  likeness: 'close' | 'remote' | 'none';
  /** The answer in whole sentences. */
  summary: string;
  /** Up to 5, the nearest first. */
  nearest: {
    name: string;
    procrustesDistance: number;
    fit: Pick<Comparison['fit'], 'score' | 'verdict'>;
  }[];
  warnings: string[];
}

/** With its 95% interval. */
export interface Estimate {
  value: number;
  low: number;
  high: number;
}

export interface RestoredMesh extends Mesh {
  /** For each vertex: 1 unless it was scanned, and its RMS distance from the true surface. */
  inferred: Uint8Array;
  uncertainty: Float32Array;
}

/** A fragment made whole, in its own coordinates and units. */
export interface Restoration {
  /** With the atlas's vertices and triangles. */
  whole: RestoredMesh;
  /** The scan, less its fracture faces, and its lost part as one surface. */
  joined: RestoredMesh;
  /** Up to 4 other likely wholes. */
  others: Mesh[];
  /** All three are null if no break was found, and the volume also unless the specimens are closed. */
  length: Estimate | null;
  area: Estimate | null;
  volume: Estimate | null;
  /** The share of the area that is inferred. */
  inferred: number;
  /** Those that are broken off, each with its RMS error. */
  landmarks: { label: string; status: 'estimated'; position: Vec3; uncertainty: number }[];
  /** How many whole specimens it was learnt from, and the one among them that fits like its own other side. */
  learntFrom: number;
  otherSide: string | null;
  warnings: string[];
}
