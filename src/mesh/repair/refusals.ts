import { InputError } from '../input-error.ts';
import { counted } from '../wording.ts';

export type Shape = 'disk' | 'closed' | 'handles' | 'pieces' | 'points' | 'other';

/** Why a mesh is no disk. */
export class ShapeError extends InputError {
  constructor(
    readonly shape: Exclude<Shape, 'disk'>,
    problem: string,
    nextStep: string,
  ) {
    super(problem, nextStep);
  }
}

const CUT = 'with the cutting plane in the app, or with the command “conformatch cut”';
const REMESH = 'Rebuild the surface in a mesh editor such as MeshLab, and try again.';

/** Every way in which a mesh can fail to be a disk, in its user's words. */
export const refusals = {
  malformed: (fault: string) =>
    new ShapeError('other', `The mesh ${fault}.`, 'Check how it was made, or export it again.'),
  points: (vertices: number) =>
    new ShapeError(
      'points',
      vertices > 0
        ? `This is a point cloud: it has ${counted(vertices, 'point')} and no faces.`
        : 'The mesh is empty: it has no points and no faces.',
      'Make a surface from the scan first, for example by Poisson reconstruction in MeshLab.',
    ),
  noArea: () =>
    new ShapeError(
      'other',
      'The surface has no area: the corners of each face lie on one line.',
      'Check it in a mesh viewer, and export it again with more decimal places.',
    ),
  pieces: (count: number) =>
    new ShapeError(
      'pieces',
      `The mesh is in ${counted(count, 'large piece')}, and only one can be compared.`,
      'Pick a piece in the app, or with the command “conformatch cut --piece 1”, which takes the largest.',
    ),
  closed: (pinholes: number) =>
    new ShapeError(
      'closed',
      `The surface is closed${pinholes > 0 ? ` but for ${counted(pinholes, 'pinhole')}` : ''}, like a whole tooth or bone, and the method needs an open patch with a rim.`,
      `Cut out the part to compare, such as the crown, ${CUT}.`,
    ),
  handles: (count: number, closed: boolean) =>
    new ShapeError(
      'handles',
      `The surface ${closed ? 'is closed and ' : ''}has ${counted(count, 'handle')} (a tunnel or bridge, as on a mug), so it cannot be flattened.`,
      `Cut out a part that has none ${CUT}, or remove ${count === 1 ? 'it' : 'them'} in a mesh editor.`,
    ),
  openings: (count: number) =>
    new ShapeError(
      'other',
      `The surface has ${counted(count, 'opening')} of similar size, like a tube, so none of them is clearly its rim.`,
      `Cut out a part with one rim ${CUT}, or close the other openings in a mesh editor.`,
    ),
  oneSided: () =>
    new ShapeError(
      'other',
      'The surface is one-sided, like a Möbius band, so it has no outside and cannot be flattened.',
      `Cut out a part without the twist ${CUT}.`,
    ),
  tangled: () =>
    new ShapeError('other', 'The faces are too tangled or too thin to be mended into one patch.', REMESH),
};
