import { pictureOf } from '../../scene/picture.ts';
import type { ExportFile } from '../../ui/export-dialog.tsx';
import { changePlotItems } from '../change/exports.ts';
import { useExploring } from '../exploring.ts';
import { letter } from '../sides.ts';
import { curveCsv, curveSvg } from './curve.ts';
import { figureOf, figurePanels, useFigure } from './figure.ts';

/** The views and the curve as they are shown. */
export const figureItems = (): ExportFile[] => [...pictureItems(), ...curveItems(), ...changePlotItems()];

function pictureItems(): ExportFile[] {
  const options = useFigure.getState();
  const panels = figurePanels(options);
  const singles = panels.flatMap(({ kind, side, view }): ExportFile[] => {
    if (!side) return [];
    const make = (): Promise<Blob> => pictureOf([[{ view }]], { withScaleBars: options.withScaleBars });
    return [
      { name: `${kind}-${side}.png`, description: `The ${kind} of ${letter[side]}, transparent`, make },
    ];
  });
  if (!panels.some(({ included }) => included)) return singles;
  return [
    { name: 'figure.png', description: 'The figure, with titles and a key', make: () => figureOf(options) },
    ...singles,
  ];
}

function curveItems(): ExportFile[] {
  const { selection } = useExploring.getState();
  if (!selection) return [];
  return [
    {
      name: 'sigma-curve.svg',
      description: 'The chosen point’s σ-error curve',
      make: async () => curveSvg(selection),
    },
    {
      name: 'sigma-curve.csv',
      description: 'The numbers behind that curve',
      make: async () => curveCsv(selection),
    },
  ];
}
