import { extent } from 'd3-array';
import type { Space } from '../../formats/space.ts';
import { writeObj, writeOff, writePly, writeStl } from '../../formats/write-mesh.ts';
import { cutByPlane, type Plane } from '../../mesh/cut.ts';
import { InputError } from '../../mesh/input-error.ts';
import { faceCount, type Mesh } from '../../mesh/mesh.ts';
import { largePieces } from '../../mesh/pieces.ts';
import { counted } from '../../mesh/repair/log.ts';
import { suggestPlane } from '../../mesh/suggest-plane.ts';
import { dot, scale, vec3At } from '../../numeric/vec3.ts';
import { writeResults } from '../files.ts';
import { meshReport, meshRows } from '../inspect/mesh-report.ts';
import { loadMesh } from '../load-mesh.ts';
import { print, printJson, warnAbout } from '../terminal.ts';
import { twoColumns } from '../text.ts';
import type { CutOptions } from './command.ts';

type Writer = (mesh: Mesh, options: { space: Space }) => Uint8Array;

const writers: Record<CutOptions['out']['extension'], Writer> = {
  '.ply': writePly,
  '.obj': writeObj,
  '.off': writeOff,
  '.stl': writeStl,
};

export async function runCut(
  file: string,
  { out, plane: given, keep, piece, json }: CutOptions,
): Promise<void> {
  const { mesh, space } = await loadMesh(file);
  if (faceCount(mesh) === 0) {
    throw new InputError('It holds points and no surface.', 'Make a mesh of them first.', { file });
  }
  const plane = given ?? (piece === undefined ? await suggestPlane(mesh) : null);
  const side = plane ? keptSide(mesh, plane, keep, file) : mesh;
  const kept = piece === undefined ? side : pieceOf(side, piece, file);
  writeResults([{ name: out.path, make: () => writers[out.extension](kept, { space }) }], [file]);
  if (out.extension === '.off' && space === 'RAS') {
    warnAbout(out.path, ['OFF cannot record that its coordinates are RAS. PLY can.']);
  }

  const report = meshReport(kept);
  const coefficients = plane && [...plane.normal, plane.offset];
  if (json) return printJson({ ...report, plane: coefficients });
  const cut = coefficients ? `--plane ${coefficients.join(',')} --keep ${keep}` : 'none';
  print(twoColumns([['Saved', out.path], ['Cut', cut], ...meshRows(report)]));
}

function keptSide(mesh: Mesh, { normal, offset }: Plane, keep: CutOptions['keep'], file: string): Mesh {
  const sign = keep === 'above' ? 1 : -1;
  const kept = cutByPlane(mesh, { normal: scale(normal, sign), offset: sign * offset });
  if (faceCount(kept) > 0) return kept;
  const [low, high] = extent(mesh.faces, (vertex) => dot(normal, vec3At(mesh.positions, vertex)));
  throw new InputError(
    `Nothing lies ${keep} the plane at ${offset}.`,
    `Put it between ${low?.toPrecision(6)} and ${high?.toPrecision(6)}.`,
    { file },
  );
}

function pieceOf(mesh: Mesh, number: number, file: string): Mesh {
  const pieces = largePieces(mesh);
  if (number <= pieces.length) return pieces[number - 1];
  throw new InputError(
    `There is no piece ${number}: it has ${counted(pieces.length, 'large piece')}.`,
    'Choose a lower --piece.',
    { file },
  );
}
