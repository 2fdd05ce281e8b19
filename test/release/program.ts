// The public types of release 0.1.0, and what a program may have done with them. This must always compile.
import * as today from 'conformatch';

type Vec3 = [number, number, number];
type Bytes = Uint8Array | ArrayBuffer;
type Landmark = { label: string; position: Vec3 | null };
type SurfaceSettings = Record<'samples' | 'radius' | 'angles' | 'rings', number>;
type CompareSettings = {
  mass: number;
  masses: 'equal' | 'area';
  mirror: 'auto' | 'never' | 'always';
  map: 'refined' | 'conformal';
};
type Mesh = { positions: ArrayLike<number>; faces: ArrayLike<number>; name?: string };
type MeshFile = {
  positions: Float64Array;
  faces: Uint32Array;
  name: string;
  space: 'LPS' | 'RAS';
  warnings: string[];
};
type Correspondence = Record<'a' | 'b', Vec3> & Record<'mass' | 'cost' | 'sigma' | 'consistency', number>;
type Comparison = {
  transportDistance: number;
  procrustesDistance: number;
  mirrored: boolean;
  mirrorAmbiguous: boolean;
  pose: number[][];
  correspondences: Correspondence[];
  carry: (position: Readonly<Vec3>) => Vec3;
  carryLandmarks: (landmarks: readonly Landmark[]) => Landmark[];
};
type Surface = today.Surface;

/** Compiles only if today's type can stand where the old one stood. A broken import would make it `any`. */
declare function fits<Old>(): <New extends Old>(...typed: 0 extends 1 & New ? [never] : []) => void;

// What a program may build as well as receive must fit both ways.
fits<Vec3>()<today.Vec3>();
fits<today.Vec3>()<Vec3>();
fits<Landmark>()<today.Landmark>();
fits<today.Landmark>()<Landmark>();
fits<Mesh>()<today.Mesh>();
fits<today.Mesh>()<Mesh>();
fits<MeshFile>()<today.MeshFile>();
fits<today.MeshFile>()<MeshFile>();
fits<SurfaceSettings>()<today.SurfaceSettings>();
fits<today.SurfaceSettings>()<SurfaceSettings>();
fits<CompareSettings>()<today.CompareSettings>();
fits<today.CompareSettings>()<CompareSettings>();
fits<Correspondence>()<today.Correspondence>();
fits<today.Correspondence>()<Correspondence>();

fits<Comparison>()<today.Comparison>();
fits<Comparison>()<Awaited<ReturnType<typeof today.compare>>>();
fits<Surface>()<Awaited<ReturnType<typeof today.prepare>>>();
fits<Readonly<Record<'repairs' | 'warnings', readonly string[]>>>()<Surface>();
type Place = { file?: string; line?: number };
fits<
  new (
    problem: string,
    nextStep: string,
    place?: Place,
  ) => Error & { problem: string; nextStep: string; place: Place }
>()<typeof today.InputError>();

export const functions: {
  readMesh: (bytes: Bytes, name?: string) => Promise<MeshFile>;
  readLandmarks: (
    bytes: Bytes,
    mesh: MeshFile,
    name?: string,
  ) => Promise<{ landmarks: Landmark[]; warnings: string[] }>;
  prepare: (mesh: Mesh, settings?: Partial<SurfaceSettings>) => Promise<Surface>;
  compare: (a: Surface, b: Surface, settings?: Partial<CompareSettings>) => Promise<Comparison>;
} = today;

export async function inferred(
  mesh: Mesh,
  settings: Partial<today.SurfaceSettings & today.CompareSettings>,
): Promise<number> {
  const [a, b] = [await today.prepare(mesh), await today.prepare(mesh, settings)];
  const [plain, set] = [await today.compare(a, b), await today.compare(a, b, settings)];
  return (
    plain.transportDistance + set.transportDistance + plain.carry([0, 0, 0])[0] + set.carry([0, 0, 0])[0]
  );
}

/** Only a program that asks meets a null. */
export async function asking(mesh: Mesh): Promise<unknown> {
  const [disk, any] = [await today.prepare(mesh), await today.prepare(mesh, { topology: 'auto' })];
  const [ofAny, ofPart] = [await today.compare(disk, any), await today.compare(disk, disk, { partial: 'a' })];
  const coarse = await today.compare(disk, disk, { detail: 'coarse' });
  fits<typeof ofAny.transportDistance>()<null>();
  fits<ReturnType<typeof ofPart.carry>>()<null>();
  fits<Comparison>()<typeof coarse>();
  return [ofAny, ofPart, coarse];
}
