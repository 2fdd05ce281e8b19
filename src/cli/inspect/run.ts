import { readLabels } from '../../formats/labels.ts';
import { sourceTitle } from '../../formats/landmark-file.ts';
import { markupsOf } from '../../formats/markups.ts';
import { readLandmarks } from '../../formats/read-landmarks.ts';
import { readMesh } from '../../formats/read-mesh.ts';
import { fileKind } from '../../formats/sniff.ts';
import { isWorkbook } from '../../formats/workbook.ts';
import { counted, someOf } from '../../mesh/wording.ts';
import { readInput } from '../files.ts';
import { print, printJson, warnAbout } from '../terminal.ts';
import { twoColumns } from '../text.ts';
import { meshReport, meshRows } from './mesh-report.ts';

interface Inspection {
  json: object;
  rows: [string, string][];
  warnings: string[];
}

const MOST_NAMES = 20;

export async function runInspect(path: string, asJson: boolean): Promise<void> {
  const bytes = readInput(path);
  const kind = fileKind(bytes, path);
  // The mesh reader is the one that says what an unknown file is.
  const inspect = kind === 'landmarks' ? inspectLandmarks : kind === 'table' ? inspectTable : inspectMesh;
  const { json, rows, warnings } = await inspect(bytes, path);
  warnAbout(path, warnings);
  if (asJson) printJson({ ...json, warnings });
  else print(twoColumns([['File', path], ...rows]));
}

async function inspectMesh(bytes: Uint8Array, path: string): Promise<Inspection> {
  const { mesh, format, space, warnings } = await readMesh(bytes, path);
  const report = meshReport(mesh);
  return {
    json: { ...report, format, space },
    rows: [['Format', `${format}, ${space}`], ...meshRows(report)],
    warnings,
  };
}

/** Without a known heading the table may have been meant as landmarks, and then their reader says what is wrong. */
async function inspectTable(bytes: Uint8Array, path: string): Promise<Inspection> {
  const table = await readLabels(bytes, path).catch((error: unknown) => {
    if (isWorkbook(bytes)) throw error;
    return null;
  });
  if (!table || !(table.hasKnownHeading || isWorkbook(bytes))) return inspectLandmarks(bytes, path);
  const { columns, warnings } = table;
  const names = table.rows.map(({ name }) => name);
  const rows: [string, string][] = [
    ['Format', 'A table of labels'],
    ['Columns', someOf(columns, MOST_NAMES)],
    ['Specimens', `${names.length}: ${someOf(names, MOST_NAMES)}`],
  ];
  return { json: { format: 'labels', columns, specimens: names }, rows, warnings };
}

function inspectLandmarks(bytes: Uint8Array, path: string): Inspection {
  const { source: format, space, dimensions, specimens, warnings } = readLandmarks(bytes, path);
  const { landmarks } = specimens[0];
  const missing = landmarks.filter(({ position }) => !position).length;
  const names = specimens.map(({ name }) => name);
  const points = `${counted(landmarks.length, 'point')} in ${dimensions}D${missing ? `, ${missing} of them missing` : ''}`;
  const rows: [string, string][] = [
    ['Format', [sourceTitle(format), space ?? []].flat().join(', ')],
    ['Landmarks', names.length > 1 ? `${points}, in the first specimen` : points],
    [
      'Labels',
      someOf(
        landmarks.map(({ label }) => label),
        MOST_NAMES,
      ),
    ],
  ];
  const markups = markupsOf(landmarks).map(({ type, points }) => `${type} of ${points.length}`);
  if (landmarks.some(({ markup }) => markup)) rows.push(['Markups', someOf(markups, MOST_NAMES)]);
  if (landmarks[0]?.units) rows.push(['Units', landmarks[0].units]);
  if (names.length > 1) rows.push(['Specimens', `${names.length}: ${someOf(names, MOST_NAMES)}`]);
  return {
    json: { points: landmarks.length, missing, dimensions, format, space, specimens: names, landmarks },
    rows,
    warnings,
  };
}
