import { basename, dirname } from 'node:path';
import { isDisk } from '../../disk/chart.ts';
import type { Space } from '../../formats/space.ts';
import { writeObj, writeOff, writePly, writeStl } from '../../formats/write-mesh.ts';
import { cutByPlane, reversed, type Plane } from '../../mesh/cut.ts';
import { InputError } from '../../mesh/input-error.ts';
import { extentAlong } from '../../mesh/measures.ts';
import { faceCount, surfaceArea, type Mesh } from '../../mesh/mesh.ts';
import { outsideOf } from '../../mesh/outside.ts';
import { piecesOf } from '../../mesh/pieces.ts';
import type { Shape } from '../../mesh/repair.ts';
import { counted } from '../../mesh/wording.ts';
import { compact } from '../../mesh/subset.ts';
import { suggestPlane } from '../../mesh/suggest-plane.ts';
import { prepare } from '../../pair/prepare.ts';
import { surfaceWarnings } from '../../pair/warnings.ts';
import { meshReport, meshRows } from '../inspect/mesh-report.ts';
import { loadMesh } from '../load-mesh.ts';
import { writeResults } from '../results/write.ts';
import { print, printJson, warnAbout } from '../terminal.ts';
import { twoColumns } from '../text.ts';
import type { CutOptions } from './command.ts';

type Writer = (mesh: Mesh, options: { space: Space }) => Uint8Array;

/** A cut that keeps less of the area than this has only grazed the surface. */
const LEAST_SHARE = 0.01;

const writers: Record<CutOptions['out']['extension'], Writer> = {
  '.ply': writePly,
  '.obj': writeObj,
  '.off': writeOff,
  '.stl': writeStl,
};

export async function runCut(
  file: string,
  { out, plane: given, keep, piece, outside, json }: CutOptions,
): Promise<void> {
  const { mesh, space } = await loadMesh(file);
  if (faceCount(mesh) === 0) {
    throw new InputError('It holds points and no surface.', 'Make a mesh of them first.', { file });
  }
  const plane = given ?? (piece === undefined && !outside ? await suggestPlane(mesh) : null);
  const shell = outside ? outsideOf(mesh) : mesh;
  const side = plane ? keptSide(shell, plane, keep, file) : shell;
  const kept = piece === undefined ? side : pieceOf(side, piece, file);
  const result = { name: basename(out.path), make: () => writers[out.extension](kept, { space }) };
  await writeResults(dirname(out.path), [result], { inputs: [file] });

  const report = meshReport(kept);
  const warnings = plane || piece ? await warningsOf(kept, mesh, report, plane) : [];
  if (out.extension === '.off' && space === 'RAS')
    warnings.push('OFF cannot record that its coordinates are RAS. PLY can.');
  warnAbout(out.path, warnings);
  const coefficients = plane && [...plane.normal, plane.offset];
  if (json) return printJson({ ...report, plane: coefficients, warnings });
  const steps = [outside && '--outside', coefficients && `--plane ${coefficients.join(',')} --keep ${keep}`];
  const cut = steps.filter(Boolean).join(' ') || 'none';
  print(twoColumns([['Saved', out.path], ['Cut', cut], ...meshRows(report)]));
}

/** A cut may be no disk, or be one and still be of no use. */
async function warningsOf(
  kept: Mesh,
  uncut: Mesh,
  { usable, shape }: { usable: boolean; shape: Shape },
  plane: Plane | null,
): Promise<string[]> {
  if (!usable)
    return [`It was saved, but is no disk, so it gets no transport distance. ${remedyFor(shape, plane)}`];
  const instead = 'Try another --plane, or compare the surface uncut, which needs no disk.';
  if (surfaceArea(kept) < LEAST_SHARE * surfaceArea(uncut))
    return [`It has less than ${100 * LEAST_SHARE}% of the surface. ${instead}`];
  const surface = await prepare(kept);
  if (!isDisk(surface)) return [`It cannot be flattened. ${instead}`];
  return surfaceWarnings(surface).map((warning) => `${warning} ${instead}`);
}

function remedyFor(shape: Shape, plane: Plane | null): string {
  if (shape === 'pieces')
    return 'It is in pieces: run `conformatch cut` on it with --piece 1 for the largest.';
  return plane
    ? 'Try another --plane.'
    : 'Run `conformatch cut` on it without --piece, to cut it by a plane.';
}

function keptSide(mesh: Mesh, plane: Plane, keep: CutOptions['keep'], file: string): Mesh {
  const kept = cutByPlane(mesh, keep === 'above' ? plane : reversed(plane));
  if (faceCount(kept) > 0) return kept;
  const [low, high] = extentAlong(compact(mesh).positions, plane.normal);
  throw new InputError(
    `Nothing lies ${keep} the plane at ${plane.offset}.`,
    `Put it between ${low.toPrecision(6)} and ${high.toPrecision(6)}.`,
    { file },
  );
}

function pieceOf(mesh: Mesh, number: number, file: string): Mesh {
  const pieces = piecesOf(mesh).large;
  if (number <= pieces.length) return pieces[number - 1];
  throw new InputError(
    `There is no piece ${number}: it has ${counted(pieces.length, 'large piece')}.`,
    'Choose a lower --piece.',
    { file },
  );
}
