import type { Landmark } from '../../mesh/mesh.ts';
import { damaged } from '../faults.ts';
import type { ParsedLandmarks, Specimen } from '../landmark-file.ts';
import { encode } from '../text.ts';
import { childrenNamed, escapeXml, readXml } from '../xml.ts';
import { CoordinateReader } from './coordinates.ts';

/** MeshLab's picked points. One that is not active is missing, whatever its coordinates. */
export function readPickedPoints(text: string): ParsedLandmarks {
  const bytes = encode(text);
  const coordinates = new CoordinateReader();
  let line = 1;
  let counted = 0;
  const landmarks = childrenNamed(readXml(bytes), 'point').map(({ attributes, start }): Landmark => {
    for (; counted < start; counted++) if (bytes[counted] === 10) line++;
    const label = attributes.get('name') ?? '';
    if (/^\s*(0|false)\s*$/i.test(attributes.get('active') ?? '')) return { label, position: null };
    const cells = ['x', 'y', 'z'].map((axis) => {
      const cell = attributes.get(axis);
      if (cell === undefined) throw damaged(`A point has no ${axis}.`, { line });
      return cell.trim();
    });
    return { label, position: coordinates.position(cells, line) };
  });
  return { specimens: [{ name: '', landmarks }] };
}

export function writePickedPoints({ name, landmarks }: Specimen): string {
  const points = landmarks.map(({ label, position }) => {
    const [x, y, z] = (position ?? [0, 0, 0]).map(withCapitalExponent);
    return ` <point x="${x}" y="${y}" z="${z}" active="${position ? 1 : 0}" name="${escapeXml(label)}"/>`;
  });
  return [
    '<!DOCTYPE PickedPoints>',
    '<PickedPoints>',
    ' <DocumentData>',
    `  <DataFileName name="${escapeXml(name)}"/>`,
    ' </DocumentData>',
    ...points,
    '</PickedPoints>\n',
  ].join('\n');
}

/** Morpho's reader strips small letters from an attribute, which would ruin 1e-7. */
const withCapitalExponent = (value: number): string => String(value).toUpperCase();
