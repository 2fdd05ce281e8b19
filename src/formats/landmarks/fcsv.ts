import Papa from 'papaparse';
import { InputError } from '../../mesh/input-error.ts';
import type { Landmark } from '../../mesh/mesh.ts';
import { damaged, quoted, seemsCutOff } from '../faults.ts';
import type { ParsedLandmarks } from '../landmark-file.ts';
import type { Space } from '../space.ts';
import { splitRows } from '../table.ts';
import { onOneLine } from '../text.ts';
import { CoordinateReader } from './coordinates.ts';

const COLUMNS = 'id,x,y,z,ow,ox,oy,oz,vis,sel,lock,label,desc,associatedNodeID';
const SLICER_3_COLUMNS = 'label,x,y,z,sel,vis';

/** Slicer 5 adds two columns that the header does not name: a point's status, and whether it made the point. */
const STATUS_COLUMN = 14;
const STATUS = { undefined: '0', defined: '2', missing: '3' };

/** geomorph takes each line with a # for a header line, and so drops landmarks. This sign looks the same. */
const WIDE_HASH = '＃';

/** 3D Slicer's fiducial list. */
export function readFcsv(text: string): ParsedLandmarks {
  const setting = (name: string): string | undefined =>
    new RegExp(`^[ \\t"]*#[ \\t]*${name}[ \\t]*=(.*)`, 'im').exec(text)?.[1];
  const heading = setting('columns') ?? (/# *Fiducial List/i.test(text) ? SLICER_3_COLUMNS : COLUMNS);
  const columns = Array.from(heading.toLowerCase().match(/\w+/g) ?? []);
  const [label, desc, ...axes] = ['label', 'desc', 'x', 'y', 'z'].map((name) => columns.indexOf(name));
  if (axes.includes(-1)) throw damaged('The "columns" line lacks x, y or z.');

  const rows = splitRows(text.replace(/^[ \t"]*#.*/gm, '')).filter(({ cells }) => cells[axes[0]] !== 'x');
  const last = rows.at(-1);
  if (last && !text.endsWith('\n') && last.cells.length < (rows.at(-2)?.cells.length ?? columns.length)) {
    throw seemsCutOff('it lacks some columns', { line: last.line });
  }
  const coordinates = new CoordinateReader();
  const landmarks = rows.map(({ cells, line }): Landmark => {
    if (cells.length <= Math.max(...axes))
      throw damaged('The row ends before its last coordinate.', { line });
    const position = coordinates.position(
      axes.map((column) => cells[column]),
      line,
    );
    const status = cells.length === STATUS_COLUMN + 2 ? cells[STATUS_COLUMN] : STATUS.defined;
    return {
      label: (cells[label] ?? '').replaceAll(WIDE_HASH, '#'),
      position: status === STATUS.undefined || status === STATUS.missing ? null : position,
      ...(cells[desc] ? { description: cells[desc].replaceAll(WIDE_HASH, '#') } : {}),
    };
  });
  return { specimens: [{ name: '', landmarks }], space: spaceOf(setting('CoordinateSystem') ?? 'RAS') };
}

function spaceOf(setting: string): Space {
  const name = setting.replace(/[\s,;|"]/g, '').toUpperCase();
  if (name === 'RAS' || name === '0') return 'RAS';
  if (name === 'LPS' || name === '1') return 'LPS';
  throw new InputError(
    `The coordinate system ${quoted(name)} is neither RAS nor LPS.`,
    'Save the points again from 3D Slicer, in one of those.',
  );
}

/** A missing landmark has empty coordinates, which R reads as NA, and Slicer 5's status. */
export function writeFcsv(landmarks: readonly Landmark[], space: Space): string {
  const anyMissing = landmarks.some(({ position }) => !position);
  const rows = landmarks.map(({ label, description = '', position }, index) => [
    `vtkMRMLMarkupsFiducialNode_${index}`,
    ...(position ?? ['', '', '']),
    ...[0, 0, 0, 1, 1, 1, 0],
    ...[label, description, ''].map((text) => onOneLine(text).replaceAll('#', WIDE_HASH)),
    ...(anyMissing ? [position ? STATUS.defined : STATUS.missing, 0] : []),
  ]);
  return [
    '# Markups fiducial file version = 4.11',
    `# CoordinateSystem = ${space}`,
    `# columns = ${COLUMNS}`,
    `${Papa.unparse(rows, { newline: '\n' })}\n`,
  ].join('\n');
}
