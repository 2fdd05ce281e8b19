import { InputError } from '../mesh/input-error.ts';
import { latin1 } from './bytes.ts';

/** The older binary kind, and the newer ones, which are zip archives. */
const OFFICE_FILE =
  /^(\xd0\xcf.\xe0|PK.{28}(\[Content_Types\]\.xml|_rels\/|docProps\/|xl\/|mimetypeapplication))/s;

export const isOfficeFile = (bytes: Uint8Array): boolean => OFFICE_FILE.test(latin1(bytes, 0, 64));

export const SIGNATURE_BYTES = 1024;

const viaProgram = (program: string): string => `Open it in ${program}, and export the surface as PLY.`;
const SEGMENT =
  'In 3D Slicer, open it as a segmentation if it is one, or else segment it. Then export the surface as STL or OBJ.';

type KnownFormat = [start: RegExp, kind: string, nextStep: string];

/** Formats of shapes that are known but not read. */
const SHAPES: KnownFormat[] = [
  [/^PK.*3D\/[^/]*\.model/s, 'a 3MF model', viaProgram('MeshLab or Blender')],
  [/^(PXR-USDC|#usda |PK.{28}[ -~]*\.usd[ac])/s, 'a USD scene', viaProgram('Blender')],
  [
    /^NRRD0.*\n(Segment\d+_|Segmentation_)/s,
    'a 3D Slicer segmentation',
    'In Slicer’s Segmentations module, choose "Export to files", as STL or OBJ.',
  ],
  [
    /^#\s*(AmiraMesh|Avizo)\s.*define\s+Lattice.*(Materials|Labels)/s,
    'an Amira or Avizo label field',
    'Apply Generate Surface to it there, and save the surface as .surf or PLY.',
  ],
  [/^(NRRD0|.{128}DICM|.{344}n[+i]1\0|ObjectType = Image)/s, 'a volume: an image or a label map', SEGMENT],
  [/^#\s*(AmiraMesh|Avizo)\s.*define\s+Lattice/s, 'an Amira or Avizo volume', SEGMENT],
  [
    /^#\s*(AmiraMesh|Avizo)\s[^\n]*BINARY.*Markers/s,
    'a binary Amira or Avizo landmark set',
    'Save it again as ASCII.',
  ],
  [
    /^#\s*(AmiraMesh|Avizo|Amira)\s(?![^]*Markers)/,
    'an Amira or Avizo file that is neither a surface (.surf) nor a landmark set',
    'Export the surface from there as PLY.',
  ],
  [/^P(\s+[\d.]+){5}\s+\d+\s*\n/, 'an MNI OBJ surface, which is not Wavefront OBJ', viaProgram('Surf Ice')],
  [/^\xff\xff\xfecreated by/, 'a FreeSurfer surface', 'Convert it to VTK or STL with mris_convert.'],
  [/^\s*<.*<GIFTI/s, 'a GIFTI surface', 'Convert it to VTK or STL with FreeSurfer’s mris_convert.'],
  [/^(Kaydara FBX|; FBX )/, 'an FBX scene', viaProgram('Blender')],
  [/^BLENDER[-_\d]/, 'a Blender scene', viaProgram('Blender')],
  [/^MM.{4}\cB\0/s, 'a 3DS scene', viaProgram('MeshLab')],
  [/^\s*<.*<COLLADA/s, 'a COLLADA scene', viaProgram('MeshLab')],
  [/^(#X3D |\s*<(.*<)?X3D)/s, 'an X3D scene', viaProgram('MeshLab')],
  [/^#Inventor V/, 'an Open Inventor scene', viaProgram('Amira or Avizo')],
  [/^DRACO/, 'a bare Draco mesh', 'Convert it to PLY with draco_decoder.'],
  [
    /^(ISO-10303-21|[^\n]{72}S[ 0]{6}1\s)/,
    'a STEP or IGES model, which has no triangles',
    viaProgram('FreeCAD'),
  ],
  [/^\s*0\s+SECTION\s+2\s/, 'a DXF drawing', viaProgram('FreeCAD')],
  [/^\$MeshFormat/, 'a Gmsh mesh', 'Export its surface from Gmsh as STL.'],
  [/^\s*<.*MeshLab(Document|Project)/s, 'a MeshLab project', 'Choose the mesh files that it lists.'],
  [/^\s*<(.*<)?MRML/s, 'a 3D Slicer scene', 'Choose the model and markups files that were saved with it.'],
  [
    /^(RD[XA][23]\n|X\n\0\0\0)/,
    'saved R data',
    'In R, save meshes with Rvcg’s vcgPlyWrite, and landmarks with geomorph’s writeland.tps.',
  ],
  [
    /^MATLAB \d/,
    'saved MATLAB data',
    'In MATLAB, save meshes with stlwrite, and landmarks with writematrix.',
  ],
];

/** With those, the files that are often opened by mistake. The first match counts. */
const UNSUPPORTED: KnownFormat[] = [
  ...SHAPES,
  [
    /^version https:\/\/git-lfs/,
    'a Git LFS pointer, not the data',
    'Fetch the real file with "git lfs pull".',
  ],
  [
    /^\s*<(!doctype html|html)/i,
    'a web page, as a failed download leaves one',
    'Download the file itself again.',
  ],
  [/^(\xff\xfe\0\0|\0\0\xfe\xff)/, 'text in UTF-32', 'Save it as UTF-8.'],
  [OFFICE_FILE, 'a workbook or document', 'Save the sheet as CSV.'],
  [
    /^(PK\p{Cc}{2}|Rar!|7z\xbc\xaf|BZh\d|\xfd7zXZ|.{257}ustar)/su,
    'an archive',
    'Unpack it and open the files in it.',
  ],
  [/^(\x89PNG|\xff\xd8\xff|%PDF-|II\*\0|MM\0\*)/, 'a picture or document', 'Choose another file.'],
];

/** The refusal for bytes of a well-known kind that is not read, or null. */
export function unsupportedFormatOf(bytes: Uint8Array, kinds = UNSUPPORTED): InputError | null {
  const head = latin1(bytes, 0, SIGNATURE_BYTES);
  const found = kinds.find(([start]) => start.test(head));
  return found ? new InputError(`The file is ${found[1]}.`, found[2]) : null;
}

export function refuseUnsupported(bytes: Uint8Array): void {
  const refusal = unsupportedFormatOf(bytes);
  if (refusal) throw refusal;
}

/** The same for a file that holds a shape, and so is more than a folder's clutter. */
export const unreadShapeOf = (bytes: Uint8Array): InputError | null => unsupportedFormatOf(bytes, SHAPES);
