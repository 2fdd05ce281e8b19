import { InputError } from '../../mesh/input-error.ts';
import type { Landmark } from '../../mesh/mesh.ts';
import { cutOff, quoted } from '../faults.ts';
import type { ParsedLandmarks } from '../landmark-file.ts';
import { textLines } from '../text.ts';
import { statedUnits } from '../units.ts';
import { CoordinateReader } from './coordinates.ts';

/** A number, a kind, M if it is missing, flags, the position, the normal and the name. */
const POINT = /^\d+:\s+\S+\s+([A-Z])\s+0x[\dA-F]+\s+(\S+)\s+(\S+)\s+(\S+)\s[^"]*"(.*)"/i;
const EXPORT = 'Export the landmarks from Checkpoint as .pts, NTS or CSV.';

/** Stratovan Checkpoint's own file. Its format is not published, so a line of any other form is refused. */
export function readCheckpoint(text: string): ParsedLandmarks {
  const all = textLines(text);
  const start = all.findIndex(({ text }) => /^\[Landmarks\]$/i.test(text));
  const end = all.findIndex(({ text }, k) => k > start && text.startsWith('['));
  if (start < 0 || end < 0) throw cutOff('it ends before its landmarks do', { line: all.at(-1)?.line });
  const section = all.slice(start + 1, end);
  const setting = (name: string): string | undefined =>
    section.find(({ text }) => text.toLowerCase().startsWith(`${name}:`))?.text.slice(name.length + 1);
  const units = statedUnits(setting('units'));
  const coordinates = new CoordinateReader();
  const landmarks = section
    .filter(({ text }) => /^\d/.test(text))
    .map(({ text, line }): Landmark => {
      const [, status, x, y, z, label] = POINT.exec(text) ?? [];
      if (!status) throw new InputError(`${quoted(text)} is no landmark in a known form.`, EXPORT, { line });
      return { label, position: /m/i.test(status) ? null : coordinates.position([x, y, z], line), ...units };
    });
  if (landmarks.length !== Number(setting('numberofpoints'))) {
    throw new InputError(
      `The file has ${landmarks.length} landmarks, which is not the number that it counts.`,
      EXPORT,
      {
        line: all[start].line,
      },
    );
  }
  const warning = `Of its curves and patches only the control points were read. ${EXPORT}`;
  return {
    specimens: [{ name: '', landmarks }],
    warnings: /^NumberOf(Curves|Patches):\s*[1-9]/im.test(text) ? [warning] : [],
  };
}
