import { specimenName } from '../../formats/file-name.ts';
import type { Space } from '../../formats/space.ts';
import { writePly } from '../../formats/write-mesh.ts';
import { cutByPlane, reversed, type Plane } from '../../mesh/cut.ts';
import { namingFile } from '../../mesh/input-error.ts';
import { sizeOf } from '../../mesh/measures.ts';
import { faceCount, type Mesh } from '../../mesh/mesh.ts';
import { outsideOf } from '../../mesh/outside.ts';
import { piecesOf } from '../../mesh/pieces.ts';
import { diagnose, type Diagnosis } from '../../mesh/repair.ts';
import { sketchOf } from '../../mesh/repair/decimate.ts';
import { refusals } from '../../mesh/repair/refusals.ts';
import { suggestPlane } from '../../mesh/suggest-plane.ts';
import { sum } from '../../numeric/arrays.ts';
import type { Vec3 } from '../../numeric/vec3.ts';
import { attachBytes } from '../../study/attach.ts';
import type { Attachment, CutChoice } from '../../study/study.ts';
import { meshOf } from '../pair/mesh-of.ts';
import { isPierced, partsOf, type Cut } from './parts.ts';

/** A piece or a part, as it is drawn and listed. */
export interface Portion {
  sketch: Mesh;
  area: number;
}

export interface Piece extends Portion {
  /** Of the scan, which may have many more than the sketch. */
  faces: number;
}

/** A cut, as tried on the sketch. */
export interface Trial {
  parts: Portion[];
  chosen: number;
  /** The other side of the plane, and specks. */
  dropped: Mesh[];
  diagnosis: Diagnosis;
  pierced: boolean;
}

/** Few enough to cut and check between two moves of the pointer. */
const SKETCH_FACES = 24_000;
/** However many pieces share the view, each keeps its shape. */
const FEWEST_FACES = 1500;

// The app uses two workers, so that the plane stays live on the sketch while a large scan is being checked.
let scan: { name: string; space: Space; pieces: Mesh[] };
let latest: { key: string; kept: Mesh } | null = null;
let sketch: Mesh;

export const cutting = {
  /** Holds a file for the next three calls, and gives its large pieces, or those of its `outside`. */
  async openScan(file: File, outside = false): Promise<Piece[]> {
    const { mesh, space } = await meshOf(file);
    scan = { name: specimenName(file.name), space, pieces: piecesOf(outside ? outsideOf(mesh) : mesh).large };
    latest = null;
    if (scan.pieces.length === 0) throw namingFile(file.name, refusals.noArea());
    const share = SKETCH_FACES / sum(scan.pieces.map(faceCount));
    return Promise.all(
      scan.pieces.map(async (piece) => ({
        sketch: await sketchOf(piece, Math.max(FEWEST_FACES, Math.round(share * faceCount(piece)))),
        area: sizeOf(piece) ** 2,
        faces: faceCount(piece),
      })),
    );
  },

  sketchPiece: (piece: number): Promise<Mesh> => sketchOf(scan.pieces[piece], SKETCH_FACES),

  checkChoice: (choice: CutChoice): Diagnosis => diagnose(keptBy(choice)),

  fileOfChoice(choice: CutChoice): Attachment {
    const piece = scan.pieces.length > 1 ? `-piece-${choice.piece + 1}` : '';
    const bytes = writePly(keptBy(choice), { space: scan.space });
    return attachBytes(
      bytes,
      `${scan.name}${choice.outside ? '-outside' : ''}${piece}${choice.cut ? '-cut' : ''}.ply`,
    );
  },

  /** Holds a sketch for the next two calls. */
  holdSketch(mesh: Mesh): void {
    sketch = mesh;
  },

  suggestCut: (towards?: Vec3): Promise<Plane> => suggestPlane(sketch, towards),

  tryCut(cut: Cut): Trial {
    const { large, rest, chosen, kept } = partsOf(sketch, cut);
    return {
      parts: large.map((part) => ({ sketch: part, area: sizeOf(part) ** 2 })),
      chosen,
      dropped: [rest, cutByPlane(sketch, reversed(cut.plane))],
      diagnosis: diagnose(kept),
      pierced: isPierced(kept, cut.plane),
    };
  },
};

/** The last answer is remembered, since a choice is checked first and saved after. */
function keptBy({ piece, cut }: CutChoice): Mesh {
  if (!cut) return scan.pieces[piece];
  const key = JSON.stringify([piece, cut]);
  if (latest?.key !== key) latest = { key, kept: partsOf(scan.pieces[piece], cut).kept };
  return latest.kept;
}
