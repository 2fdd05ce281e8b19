import { useMemo, type ReactNode } from 'react';
import { create } from 'zustand';
import { indices } from '../../../numeric/arrays.ts';
import type { Axis } from '../../../shape/ordination.ts';
import { planeOf, type PlotAxes } from '../../../exports/collection/scatter-layout.ts';
import { Choice } from '../../ui/choice.tsx';

/** The axis that runs across, and the one that runs up. */
export type Plane = [number, number];

interface PlaneChoiceProps {
  count: number;
  plane: Plane;
  onChange(plane: Plane): void;
}

export function PlaneChoice({ count, plane: [across, up], onChange }: PlaneChoiceProps): ReactNode {
  if (count < 2) return null;
  const options = indices(count).map((k): [number, string] => [k, String(k + 1)]);
  return (
    <>
      <Choice
        label="Across"
        value={across}
        options={options}
        onChange={(k) => onChange([k, k === up ? across : up])}
      />
      <Choice
        label="Up"
        value={up}
        options={options}
        onChange={(k) => onChange([k === across ? up : across, k])}
      />
    </>
  );
}

const FIRST_PLANE: Plane = [0, 1];

/** The exported plots show the same. */
export const usePlanes = create(() => ({ MDS: FIRST_PLANE, PC: FIRST_PLANE }));

/** The chosen plane, for as long as there are that many axes. */
export function usePlane(prefix: 'MDS' | 'PC', axes: Axis[]): [Plane, (plane: Plane) => void, PlotAxes] {
  const chosen = usePlanes((planes) => planes[prefix]);
  const setPlane = (plane: Plane): void => usePlanes.setState({ [prefix]: plane });
  const plane = Math.max(...chosen) < axes.length ? chosen : FIRST_PLANE;
  return [plane, setPlane, useMemo(() => planeOf(prefix, axes, plane), [prefix, axes, plane])];
}
