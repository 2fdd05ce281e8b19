import type { Landmark } from '../mesh/mesh.ts';

/** Each unit of length in millimetres, under its UCUM code. */
export const MILLIMETRES = new Map(Object.entries({ mm: 1, um: 1e-3, cm: 10, m: 1e3, nm: 1e-6 }));

/** The field for a unit that a file states. The millimetre is 3D Slicer's default, and needs none. */
export function statedUnits(stated: string | null | undefined): Pick<Landmark, 'units'> {
  const units = stated
    ?.trim()
    .toLowerCase()
    .replace(/^[µμ]m$|^microns?$/, 'um');
  return units && units !== 'mm' ? { units } : {};
}
