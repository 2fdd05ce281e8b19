import * as z from 'zod/mini';
import type { Landmark } from '../../mesh/mesh.ts';
import { cutOff, damaged } from '../faults.ts';
import type { ParsedLandmarks } from '../landmark-file.ts';
import { convertSpace, type Space } from '../space.ts';

const SCHEMA =
  'https://raw.githubusercontent.com/slicer/slicer/master/Modules/Loadable/Markups/Resources/Schema/markups-schema-v1.0.3.json#';

const word = z.pipe(
  z.string(),
  z.transform((text) => text.trim().toUpperCase()),
);

const controlPoint = z.object({
  label: z.nullish(z.union([z.string(), z.number()])),
  // Slicer writes an empty string for a point that has no position.
  position: z.nullish(z.union([z.tuple([z.number(), z.number(), z.number()]), z.literal('')])),
  positionStatus: z.nullish(z.pipe(word, z.enum(['DEFINED', 'PREVIEW', 'UNDEFINED', 'MISSING']))),
});

const markupsFile = z.object({
  markups: z.array(
    z.object({
      type: z.nullish(word),
      coordinateSystem: z.nullish(z.pipe(word, z.enum(['LPS', 'RAS']))),
      controlPoints: z.nullish(z.array(controlPoint)),
    }),
  ),
});

/** 3D Slicer's markups. All point lists make one specimen; curves and the like count only if there is none. */
export function readMarkups(text: string): ParsedLandmarks {
  const parsed = markupsFile.safeParse(parseJson(text));
  if (!parsed.success) {
    const path = z.core.toDotPath(parsed.error.issues[0].path);
    throw damaged(`The entry ${path} is missing, or is not what Slicer’s markups format allows.`);
  }
  const { markups } = parsed.data;
  const pointLists = markups.filter(({ type }) => type === 'FIDUCIAL');
  const lists = pointLists.length > 0 ? pointLists : markups;
  const space = lists.at(0)?.coordinateSystem ?? 'LPS';
  const landmarks = lists.flatMap(({ controlPoints, coordinateSystem }) =>
    convertSpace((controlPoints ?? []).map(landmarkOf), coordinateSystem ?? 'LPS', space),
  );
  const warnings =
    markups.length > 1
      ? [`The file has ${markups.length} markups. The points of ${lists.length} were read, in order.`]
      : [];
  return { specimens: [{ name: '', landmarks }], space, warnings };
}

function landmarkOf({ label, position, positionStatus }: z.infer<typeof controlPoint>): Landmark {
  const placed = position && positionStatus !== 'UNDEFINED' && positionStatus !== 'MISSING';
  return { label: String(label ?? ''), position: placed ? position : null };
}

function parseJson(text: string): unknown {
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

export function writeMarkups(landmarks: readonly Landmark[], coordinateSystem: Space): string {
  const controlPoints = landmarks.map(({ label, position }, index) => ({
    id: `${index + 1}`,
    label,
    ...(position ? { position, positionStatus: 'defined' } : { positionStatus: 'missing' }),
  }));
  const markups = [{ type: 'Fiducial', coordinateSystem, controlPoints }];
  return `${JSON.stringify({ '@schema': SCHEMA, markups }, null, 2)}\n`;
}
