// A pair at true size: A is laid on B by a rigid motion, and what differs is measured on the full scans.
import { changeBetween } from '../change/deviation.ts';
import { changeFigures } from '../change/figures.ts';
import { checkReference, coveredAreas } from '../change/reference.ts';
import { facingAlike, refine, Search, type Registration } from '../change/registration.ts';
import { fullMesh, scanOf } from '../change/scan.ts';
import { InputError } from '../mesh/input-error.ts';
import type { Mesh } from '../mesh/mesh.ts';
import { applyMatrix4, applyRigid, invertRigid, rotate, type Rigid } from '../numeric/rigid.ts';
import { distance, scale, subtract, vec3At } from '../numeric/vec3.ts';
import { rootArea, type Surface } from '../surface/surface.ts';
import type { Comparison } from './compare.ts';
import { asShapes, scaleOf } from './kept-size.ts';
import type { SideName } from './side.ts';
import type { PairFit } from './verdict.ts';

export interface Sources {
  /** The files' own meshes. They are asked for only if size is kept. */
  files(): Promise<Record<SideName, Mesh>> | Record<SideName, Mesh>;
  /** A patch of A that did not change. It makes size count, whatever the settings say. */
  reference?: Mesh;
}

/** Two scans of one specimen need no more scaling than this, and their relief agrees so well, however worn or cropped. */
const ONE_SPECIMEN = { scale: 1.15, score: 0.6, ifLoose: 0.6 };
/** Beyond this ratio of sizes, the files cannot share a unit. */
const OTHER_UNITS = 5;

const IN_PLACE: Rigid = { rotation: [1, 0, 0, 0, 1, 0, 0, 0, 1], shift: [0, 0, 0] };

/** The comparison with size kept, if its settings ask for that or leave it to two scans of one specimen. Else it is the same. */
export async function atTrueSize(
  a: Surface,
  b: Surface,
  given: Comparison,
  { files, reference }: Sources,
): Promise<Comparison> {
  const shapes = asShapes(given);
  const size = reference ? 'keep' : shapes.settings.size;
  if (size === 'ignore' || (size === 'auto' && !looksAlike(shapes))) return shapes;
  checkUnits(shapes);
  if (reference) checkReference(reference, scanOf(fullMesh((await files()).a)));

  const starts = roughMotions(a, b, shapes);
  const second = scanOf(b.mesh);
  const first = shapes.turnedOver ? facingAlike(a.mesh, second, starts[0]) : scanOf(a.mesh);
  // The area would flatter a skull, and the radius a long bone.
  const length = Math.min(rootArea(a), rootArea(b), a.scale, b.scale);
  const search = new Search(first, second, starts, length, reference && coveredAreas(reference, first));
  if (size === 'auto' && !search.mayBeOneSpecimen()) return shapes;
  const found = search.registration();
  if (size === 'auto' && !isOneSpecimen(found)) return shapes;

  const meshes = await files();
  const scanB = scanOf(fullMesh(meshes.b));
  const scanA = facingAlike(fullMesh(meshes.a), scanB, found.placement);
  const { motion, noise } = refine(scanA, scanB, found, reference && coveredAreas(reference, scanA));
  const change = changeBetween(scanA, scanB, motion, noise);
  const figures = changeFigures(change);
  const { pose, gap, fit, mirrorAmbiguous } = shapes;
  return {
    ...shapes,
    settings: { ...shapes.settings, size },
    pose: [...motion.shift.flatMap((shift, row) => [...vec3At(motion.rotation, row), shift]), 0, 0, 0, 1],
    gap: figures.rms,
    fit: fitOf(found, shapes, !!reference),
    mirrorAmbiguous: mirrorAmbiguous && found.agreeing === 0,
    kept: { change, figures, shapes: { pose, gap, fit, mirrorAmbiguous } },
  };
}

/** No scanner mirrors a specimen, unless the user says that one has. */
function looksAlike(comparison: Comparison): boolean {
  const { mirrored, settings, fit } = comparison;
  return (
    (!mirrored || settings.mirror === 'always') &&
    settings.map !== 'conformal' &&
    !(fit.score < ONE_SPECIMEN.score) &&
    Math.abs(Math.log(scaleOf(comparison))) < Math.log(ONE_SPECIMEN.scale)
  );
}

/** Two specimens may stand on one flat base or round mount, which fixes no pose. */
const isOneSpecimen = ({ agreeing, doubt }: Registration): boolean =>
  agreeing > (doubt === 'loose' ? ONE_SPECIMEN.ifLoose : 0);

function checkUnits(comparison: Comparison): void {
  const factor = scaleOf(comparison);
  if (Math.max(factor, 1 / factor) < OTHER_UNITS) return;
  throw new InputError(
    `Size cannot be kept: B is ${Number(factor.toPrecision(3))} times as large as A, so the files seem to have different units.`,
    'Save both in one unit, or compare them without size.',
  );
}

/** The pose without its scale, about the centre of what both have. Scans that may be in register are tried as they lie, too. */
function roughMotions(a: Surface, b: Surface, comparison: Comparison): Rigid[] {
  const { pose, partial, mirrored } = comparison;
  const factor = scaleOf(comparison);
  const rotation = [0, 1, 2].flatMap((row) => scale(vec3At(pose.slice(4 * row), 0), 1 / factor));
  const back = invertRigid({ rotation, shift: [pose[3], pose[7], pose[11]] });
  const centre = partial === 'b' ? scale(applyRigid(back, b.centre), 1 / factor) : a.centre;
  const found = { rotation, shift: subtract(applyMatrix4(pose, centre), rotate(rotation, centre)) };
  const isNear = !mirrored && distance(a.centre, b.centre) < Math.max(a.scale, b.scale);
  return isNear ? [found, IN_PLACE] : [found];
}

function fitOf(
  { agreeing, doubt, overall }: Registration,
  { fit, mirrored }: Comparison,
  hasReference: boolean,
): PairFit {
  const told = (verdict: PairFit['verdict'], reason: PairFit['reason']): PairFit => ({
    score: fit.score,
    verdict,
    reason,
    rivalPart: null,
  });
  if (doubt === 'loose') return told('doubtful', 'could-slide');
  if (agreeing === 0) {
    // Of a left and a right, nothing is expected to be the same.
    if (fit.verdict === 'poor' || (mirrored && fit.verdict !== 'good')) return fit;
    if (mirrored) return told('good', hasReference ? 'on-reference' : 'best-fit');
    return told('doubtful', hasReference ? 'reference-differs' : 'nothing-unchanged');
  }
  if (hasReference) return doubt ? told('doubtful', 'reference-differs') : told('good', 'on-reference');
  if (doubt) return told('doubtful', doubt === 'rival' ? 'parts-moved' : 'little-unchanged');
  return told('good', overall ? 'changed-all-over' : 'one-specimen');
}
