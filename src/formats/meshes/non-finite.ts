import { counted } from '../../mesh/wording.ts';
import type { ParsedMesh } from './builder.ts';

/**
 * Leaves out the faces at vertices that are no number, as smoothing sometimes leaves a few. Those vertices keep
 * their places in the numbering, at the position of the first sound one.
 */
export function withoutNonFinite<Parsed extends Pick<ParsedMesh, 'mesh' | 'warnings'>>(
  parsed: Parsed,
): Parsed {
  const { positions, faces } = parsed.mesh;
  const lost = new Set<number>();
  for (let k = 0; k < positions.length; k += 3) {
    if (!Number.isFinite(positions[k] + positions[k + 1] + positions[k + 2])) lost.add(k / 3);
  }
  if (lost.size === 0) return parsed;
  let sound = 0;
  while (lost.has(sound)) sound++;
  for (const vertex of lost) positions.copyWithin(3 * vertex, 3 * sound, 3 * sound + 3);
  const kept = faces.filter((_, corner) => {
    const first = corner - (corner % 3);
    return !lost.has(faces[first]) && !lost.has(faces[first + 1]) && !lost.has(faces[first + 2]);
  });
  const dropped = counted((faces.length - kept.length) / 3, 'face');
  const warning = `${counted(lost.size, 'vertex has', 'vertices have')} a coordinate that is not a number (NaN), so the mesh is read without ${dropped}.`;
  return { ...parsed, mesh: { positions, faces: kept }, warnings: [...parsed.warnings, warning] };
}
