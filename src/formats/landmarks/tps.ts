import type { Landmark, Markup } from '../../mesh/mesh.ts';
import { scale } from '../../numeric/vec3.ts';
import { cutOff, damaged, quoted } from '../faults.ts';
import { specimenName } from '../file-name.ts';
import type { ParsedLandmarks, Specimen } from '../landmark-file.ts';
import { curvesOf, isCurve } from '../markups.ts';
import { movedLandmarks } from '../space.ts';
import { onOneLine, textLines, type TextLine } from '../text.ts';
import { readBlock, writeBlock } from './blocks.ts';
import { CoordinateReader, coordinateWords } from './coordinates.ts';

/** A `KEY=value` line, and the lines of numbers under it. */
interface Field {
  key: string;
  value: string;
  line: number;
  lines: TextLine[];
}

/** The keys that count a specimen's curves, each of which is then a block under POINTS. */
const CURVE_KEYS = [
  ['CURVES', 'Curve'],
  ['OUTLINES', 'ClosedCurve'],
] as const;

const isStart = ({ key }: Field): boolean => key === 'LM' || key === 'LM3';
const fieldOf = (record: readonly Field[], key: string): Field | undefined =>
  record.find((field) => field.key === key);

/** Rohlf's TPS. Coordinates are multiplied by their specimen's SCALE. The points of curves and outlines follow the landmarks. */
export function readTps(text: string): ParsedLandmarks {
  const records = recordsOf(text);

  const firstPoint = records
    .flat()
    .find((field) => (isStart(field) || field.key === 'POINTS') && field.lines.length > 0)?.lines[0];
  // Some programs write three coordinates under LM=.
  const dimensions =
    records.some(([start]) => start.key === 'LM3') || coordinateWords(firstPoint?.text ?? '').length === 3
      ? 3
      : 2;
  const coordinates = new CoordinateReader();
  const blocks = records.map((record, index) => {
    const read = (field: Field): Landmark[] => {
      checkCount(field, index === records.length - 1 && field === record.at(-1));
      return readBlock(field.lines, dimensions, coordinates);
    };
    return [...read(record[0]), ...curvePoints(record, read)];
  });
  checkLastRecord(records);
  const marked = markMissing(blocks.flat());
  const specimens = records.map((record, index): Specimen => {
    const factor = scaleOf(record);
    const landmarks = movedLandmarks(blocks[index], (position) => scale(position, factor));
    return { name: nameOf(record), landmarks };
  });
  const scaled = records.filter((record) => fieldOf(record, 'SCALE')?.value).length;
  const emptyScale = records.flat().find(({ key, value }) => key === 'SCALE' && value === '');
  const warnings = [
    marked > 0 && `Points at −1 on every axis were taken as missing, as tpsDig marks them: ${marked} in all.`,
    scaled > 0 &&
      scaled < records.length &&
      `Only ${scaled} of ${records.length} specimens have a SCALE. The rest are as stored.`,
    emptyScale !== undefined &&
      `The SCALE in line ${emptyScale.line} is empty, so those coordinates are as stored.`,
    records.some((record) => fieldOf(record, 'CHAIN') ?? fieldOf(record, 'RADII')) &&
      'Outlines that are given as chain codes or radii were left out.',
  ];
  return { specimens, dimensions, warnings: warnings.filter((warning) => warning !== false) };
}

function recordsOf(text: string): Field[][] {
  const records: Field[][] = [];
  for (const { text: content, line } of textLines(text)) {
    const [, key, value] = /^([a-z]\w*)\s*=\s*(.*)/is.exec(content) ?? [];
    const field = key ? { key: key.toUpperCase(), value, line, lines: [] } : null;
    if (field && isStart(field)) records.push([field]);
    else if (field) records.at(-1)?.push(field);
    else if (!content.startsWith('#')) records.at(-1)?.at(-1)?.lines.push({ text: content, line });
  }
  for (const { key, lines } of records.flat()) {
    if (lines.length > 0 && ['ID', 'IMAGE', 'SCALE'].includes(key)) {
      throw damaged(`Found ${quoted(lines[0].text)} where "LM3=" should start a specimen.`, {
        line: lines[0].line,
      });
    }
  }
  return records;
}

function curvePoints(record: readonly Field[], read: (field: Field) => Landmark[]): Landmark[] {
  let type: Markup['type'] = 'Curve';
  let index = 0;
  return record.flatMap((field) => {
    type = CURVE_KEYS.find(([key]) => key === field.key)?.[1] ?? type;
    if (field.key !== 'POINTS') return [];
    const markup = { index: ++index, type };
    return read(field).map((point) => ({ ...point, markup }));
  });
}

function checkCount({ key, value, line, lines }: Field, endsFile: boolean): void {
  const count = Number(/^\d+(?!\S)/.exec(value)?.[0]);
  if (Number.isNaN(count)) throw damaged(`${quoted(value)} is no number of landmarks.`, { line });
  if (lines.length === count) return;
  const [whole, parts] = key === 'POINTS' ? ['curve', 'points'] : ['specimen', 'landmarks'];
  if (lines.length < count && endsFile)
    throw cutOff(`its last ${whole} has ${lines.length} of ${count} ${parts}`, { line });
  throw damaged(`This ${whole} counts ${count} ${parts}, but ${lines.length} lines follow.`, { line });
}

/** The name comes after the points, so a cut may take only that and the scale. */
function checkLastRecord(records: readonly Field[][]): void {
  const unnamed = records.findIndex((record) => !fieldOf(record, 'ID'));
  if (unnamed > 0 && unnamed === records.length - 1) {
    throw cutOff('its last specimen lacks the ID that all the others have', {
      line: records[unnamed][0].line,
    });
  }
}

/** tpsDig has no negative coordinates but the −1 of a missing point. Changes those, and counts them. */
function markMissing(landmarks: readonly Landmark[]): number {
  const negative = landmarks.filter(({ position }) => position?.some((value) => value < 0));
  const allMarks = negative.every(
    ({ position }) => position?.[0] === -1 && position[1] === -1 && [-1, 0].includes(position[2]),
  );
  if (!allMarks) return 0;
  for (const landmark of negative) landmark.position = null;
  return negative.length;
}

function scaleOf(record: readonly Field[]): number {
  const field = fieldOf(record, 'SCALE');
  if (!field?.value) return 1;
  const factor = Number(field.value.replace(',', '.'));
  if (factor > 0 && factor < 1e100) return factor;
  throw damaged(`The scale ${quoted(field.value)} is not a positive number.`, { line: field.line });
}

/** tpsDig only numbers its specimens under ID, and the picture's name says more. */
function nameOf(record: readonly Field[]): string {
  const id = fieldOf(record, 'ID')?.value ?? '';
  if (!/^\d*$/.test(id)) return id;
  return specimenName(fieldOf(record, 'IMAGE')?.value ?? '') || record[0].value.replace(/^\d+\s*/, '') || id;
}

export function writeTps(specimens: readonly Specimen[]): string {
  return specimens
    .flatMap(({ name, landmarks }) => [...pointLines(landmarks), `ID=${onOneLine(name)}`, ''])
    .join('\n');
}

/** TPS has landmarks first, then curves, then outlines. Points in any other order all become landmarks, and so keep it. */
function pointLines(landmarks: readonly Landmark[]): string[] {
  const fixed = [...landmarks.keys()].filter((k) => !isCurve(landmarks[k].markup));
  const sections = CURVE_KEYS.map(([key, type]) => ({
    key,
    curves: curvesOf(landmarks).filter((curve) => curve.type === type),
  })).filter(({ curves }) => curves.length > 0);
  const order = [...fixed, ...sections.flatMap(({ curves }) => curves.flatMap(({ points }) => points))];
  const block = (key: string, points: readonly number[]): string[] => [
    `${key}=${points.length}`,
    ...writeBlock(points.map((k) => landmarks[k])),
  ];
  // geomorph refuses a specimen that has curves but no landmarks.
  if (fixed.length === 0 || order.some((place, k) => place !== k)) return block('LM3', [...landmarks.keys()]);
  return [
    ...block('LM3', fixed),
    ...sections.flatMap(({ key, curves }) => [
      `${key}=${curves.length}`,
      ...curves.flatMap(({ points }) => block('POINTS', points)),
    ]),
  ];
}
