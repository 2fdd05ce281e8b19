import * as z from 'zod/mini';
import type { Landmark, Markup } from '../../mesh/mesh.ts';
import { cutOff, damaged, quoted } from '../faults.ts';
import type { ParsedLandmarks } from '../landmark-file.ts';
import { markupsOf } from '../markups.ts';
import { convertSpace, type Space } from '../space.ts';
import { statedUnits } from '../units.ts';

const SCHEMA =
  'https://raw.githubusercontent.com/slicer/slicer/master/Modules/Loadable/Markups/Resources/Schema/markups-schema-v1.0.3.json#';

/** Planes and boxes are more than their points, so they cannot be carried. */
const TYPES: Markup['type'][] = ['Fiducial', 'Curve', 'ClosedCurve', 'Line', 'Angle'];

const word = z.pipe(
  z.string(),
  z.transform((text) => text.trim().toUpperCase()),
);

const controlPoint = z.object({
  label: z.nullish(z.union([z.string(), z.number()])),
  description: z.nullish(z.union([z.string(), z.number()])),
  // Slicer writes an empty string for a point that has no position.
  position: z.nullish(z.union([z.tuple([z.number(), z.number(), z.number()]), z.literal('')])),
  positionStatus: z.nullish(z.pipe(word, z.enum(['DEFINED', 'PREVIEW', 'UNDEFINED', 'MISSING']))),
});

const markupsFile = z.object({
  markups: z.array(
    z.object({
      type: z.nullish(z.string()),
      name: z.nullish(z.string()),
      // A code, or DICOM's triple that starts with it.
      coordinateUnits: z.nullish(z.union([z.string(), z.array(z.string())])),
      coordinateSystem: z.nullish(z.pipe(word, z.enum(['LPS', 'RAS']))),
      controlPoints: z.nullish(z.array(controlPoint)),
    }),
  ),
});

type StoredMarkup = z.infer<typeof markupsFile>['markups'][number];

/** 3D Slicer's markups. All its point lists, curves, lines and angles make one specimen, in the file's order. */
export function readMarkups(text: string): ParsedLandmarks {
  const parsed = markupsFile.safeParse(parseJson(text));
  if (!parsed.success) {
    const path = z.core.toDotPath(parsed.error.issues[0].path);
    throw damaged(`The entry ${path} is missing, or is not what Slicer’s markups format allows.`);
  }
  const { markups } = parsed.data;
  const known = markups.filter((markup) => typeOf(markup));
  const lists = known.length > 0 ? known : markups;
  const space = lists.at(0)?.coordinateSystem ?? 'LPS';
  const landmarks = lists.flatMap((list, index) =>
    convertSpace(pointsOf(list, index), list.coordinateSystem ?? 'LPS', space),
  );
  const warnings = markups
    .filter((markup) => !lists.includes(markup))
    .map(
      ({ type }) =>
        `A markup of the type ${quoted(type ?? '')} was left out: only points, curves, lines and angles are carried.`,
    );
  return { specimens: [{ name: '', landmarks }], space, warnings };
}

const typeOf = ({ type }: StoredMarkup): Markup['type'] | undefined =>
  TYPES.find((known) => known.toLowerCase() === (type ?? 'Fiducial').trim().toLowerCase());

function pointsOf(list: StoredMarkup, index: number): Landmark[] {
  const { name, coordinateUnits, controlPoints } = list;
  const type = typeOf(list) ?? 'Fiducial';
  const units = statedUnits([coordinateUnits].flat()[0]);
  const isPlain = index === 0 && type === 'Fiducial' && !name && !units.units;
  const shared = {
    ...units,
    ...(isPlain ? {} : { markup: { index, type, ...(name ? { name } : {}) } }),
  };
  return (controlPoints ?? []).map(({ label, description, position, positionStatus }) => {
    const placed = position && positionStatus !== 'UNDEFINED' && positionStatus !== 'MISSING';
    return {
      label: String(label ?? ''),
      position: placed ? position : null,
      ...(description ? { description: String(description) } : {}),
      ...shared,
    };
  });
}

export function parseJson(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch (error) {
    const lineAt = (offset: number): number => text.slice(0, offset).split('\n').length;
    const end = text.trimEnd().length;
    const offset = faultOffset(text, String(error));
    if (offset >= end) throw cutOff('it ends before its last closing brace', { line: lineAt(end) });
    throw damaged('The JSON is not valid.', offset >= 0 ? { line: lineAt(offset) } : {});
  }
}

/** V8 states where the fault is, or the ten characters on each side of it, and Firefox its line. −1 if none does. */
function faultOffset(text: string, message: string): number {
  if (/end of (JSON|data)|EOF/.test(message)) return text.length;
  const position = /position (\d+)/.exec(message)?.[1];
  if (position) return Number(position);
  const line = / at line (\d+) column \d+ of the JSON/.exec(message)?.[1];
  if (line) return text.split('\n', Number(line)).join('\n').length - 1;
  const excerpt = /\.\.\."(.*)"(\.\.\.)? is not valid/s.exec(message)?.[1];
  return excerpt && text.includes(excerpt) ? text.indexOf(excerpt) + 10 : -1;
}

/** SlicerMorph's GPA needs every point to have a description and a position, even if they are empty. */
export function writeMarkups(landmarks: readonly Landmark[], coordinateSystem: Space): string {
  const markups = markupsOf(landmarks).map(({ type, name, points }) => ({
    type,
    name,
    coordinateSystem,
    // Slicer refuses a unit other than its scene's, so only one that came from Slicer goes back.
    coordinateUnits: landmarks[points[0]].markup && landmarks[points[0]].units,
    controlPoints: points.map((point, index) => {
      const { label, description = '', position } = landmarks[point];
      const positionStatus = position ? 'defined' : 'missing';
      return { id: `${index + 1}`, label, description, position: position ?? '', positionStatus };
    }),
  }));
  return `${JSON.stringify({ '@schema': SCHEMA, markups }, null, 2)}\n`;
}
