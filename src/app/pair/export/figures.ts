import { specimenName } from '../../../formats/file-name.ts';
import { pictureOf, printables, type Panel, type PictureOptions } from '../../scene/picture.ts';
import type { ExportFile } from '../../ui/export-dialog.tsx';
import { useExploring } from '../exploring.ts';
import { curveCsv, curveSvg } from '../panel/curve-plot.ts';
import { letter, sideNames, viewNames } from '../sides.ts';
import { usePair } from '../store.ts';

/** The views and the curve as they are shown. `unit` names the files' unit on the scale bars. */
export const figureItems = (unit: string | undefined): ExportFile[] => [
  ...pictureItems(unit),
  ...curveItems(),
];

function pictureItems(unit: string | undefined): ExportFile[] {
  if (!printables.has(viewNames.surface.a)) return [];
  const item = (
    name: string,
    description: string,
    columns: Panel[][],
    options?: PictureOptions,
  ): ExportFile => ({
    name,
    description,
    make: () => pictureOf(columns, { unit, ...options }),
  });
  const { sides } = usePair.getState();
  const flat = printables.has(viewNames.disk.a);
  const columns = sideNames.map((side) => [
    {
      view: viewNames.surface[side],
      title: `${letter[side]}   ${specimenName(sides[side]?.file.name ?? '')}`,
    },
    ...(flat ? [{ view: viewNames.disk[side] }] : []),
  ]);
  const singles = (['surface', 'disk'] as const)
    .slice(0, flat ? 2 : 1)
    .flatMap((kind) =>
      sideNames.map((side) =>
        item(`${kind}-${side}.png`, `The ${kind} of ${letter[side]}, transparent`, [
          [{ view: viewNames[kind][side] }],
        ]),
      ),
    );
  return [item('figure.png', 'All the views, on white', columns, { background: '#fff' }), ...singles];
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
