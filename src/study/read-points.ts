// The questions about points that need a mesh, and so a worker.
import { chooseEntries, readEntries } from '../collection/landmarks/read-templates.ts';
import type { LandmarkFile } from '../formats/landmark-file.ts';
import { landmarksForMesh } from '../formats/landmark-space.ts';
import { putOnSurface } from '../formats/on-surface.ts';
import { readLandmarks } from '../formats/read-landmarks.ts';
import { readMesh, type MeshFile } from '../formats/read-mesh.ts';
import { InputError } from '../mesh/input-error.ts';
import { Locator } from '../mesh/locator.ts';
import { sizeOf } from '../mesh/measures.ts';
import { positionOf } from '../mesh/mesh.ts';
import { distance, type Vec3 } from '../numeric/vec3.ts';
import { bytesOf } from './bytes-of.ts';
import type { GivenSet } from './given.ts';
import { nameOf } from './members.ts';
import type { Attachment, Specimen } from './study.ts';

/** As a share of the root of the scan's area. A point that was placed on a decimated mesh stays within it. */
const TOUCHING = 0.003;

const meshOf = async ({ file }: Attachment): Promise<MeshFile> => readMesh(await bytesOf(file), file.name);

async function gapsTo(surface: Attachment, positions: Vec3[]): Promise<{ gaps: number[]; size: number }> {
  const { mesh } = await meshOf(surface);
  const locator = new Locator(mesh);
  const gaps = positions.map((position) => distance(position, positionOf(mesh, locator.nearest(position))));
  return { gaps, size: sizeOf(mesh) };
}

/** Of places on a scan, those that are not on its kept part. */
export async function positionsBeyond(
  scan: Attachment,
  kept: Attachment,
  positions: Vec3[],
): Promise<Vec3[]> {
  if (positions.length === 0) return [];
  const [whole, part] = [await gapsTo(scan, positions), await gapsTo(kept, positions)];
  return positions.filter((_, k) => part.gaps[k] > whole.gaps[k] + TOUCHING * whole.size);
}

/** Whether a scan passes through all these places. Fewer than three may do so by chance. */
export async function passesThrough(scan: Attachment, positions: Vec3[]): Promise<boolean> {
  if (positions.length < 3) return false;
  const { gaps, size } = await gapsTo(scan, positions);
  return gaps.every((gap) => gap < TOUCHING * size);
}

/** A file's landmarks, put on a specimen's scan. `all` are the specimens that may be cuts of the same scan. */
async function setOn(
  specimen: Specimen,
  all: Specimen[],
  { hash, file: { name: fileName } }: Attachment,
  content: LandmarkFile,
  title: string,
): Promise<GivenSet> {
  const { scan } = specimen;
  const { mesh, space } = await meshOf(scan);
  const { landmarks, warnings } = putOnSurface(
    landmarksForMesh(content, fileName, { name: scan.file.name, space }),
    mesh,
  );
  const positions = landmarks.flatMap(({ position }) => (position ? [position] : []));
  const beyond: GivenSet['beyond'] = {};
  for (const { scan: own, cut } of all)
    if (cut && own.hash === scan.hash)
      beyond[cut.kept.hash] = await positionsBeyond(scan, cut.kept, positions);
  const source = { fileName, hash, format: content.format, space: content.space };
  return {
    scan: scan.hash,
    title,
    landmarks,
    beyond,
    source: { ...source, warnings: warnings.map((warning) => `${title}: ${warning}`) },
  };
}

/** For a file that the user has aimed at one specimen. Throws an InputError if it cannot be read. */
export async function readSet(file: Attachment, specimen: Specimen, all: Specimen[]): Promise<GivenSet> {
  const { name } = file.file;
  const content = readLandmarks(await bytesOf(file.file), name);
  const set = await setOn(specimen, all, file, content, name);
  const warnings = [...content.warnings.map((warning) => `${name}: ${warning}`), ...set.source.warnings];
  return { ...set, source: { ...set.source, warnings } };
}

/** The sets that files have for the `wanted` of a collection's specimens, by name. Two for one specimen are an InputError. */
export async function readSets(
  files: Attachment[],
  specimens: Specimen[],
  wanted: (specimen: Specimen) => boolean,
  warn: (message: string) => void,
): Promise<GivenSet[]> {
  const names = specimens.map(nameOf);
  const byName = new Map(files.map((own) => [own.file.name, own]));
  const sources = [...byName.values()].map(({ file }) => ({
    fileName: file.name,
    read: () => bytesOf(file),
  }));
  const entries = (await readEntries(sources, names, warn)).filter(
    ({ specimen }) => specimen === undefined || wanted(specimens[specimen]),
  );
  const sets: GivenSet[] = [];
  for (const { specimen, fileName, file, title } of chooseEntries(entries, names, warn).sort(
    (p, q) => p.specimen - q.specimen,
  )) {
    try {
      sets.push(await setOn(specimens[specimen], specimens, byName.get(fileName) as Attachment, file, title));
    } catch (error) {
      // A scan that cannot be read is left out of the run, which says why.
      if (!(error instanceof InputError)) throw error;
    }
  }
  return sets;
}
