import { create } from 'zustand';
import { specimenName } from '../../../formats/file-name.ts';
import { pictureOf, type Panel, type PictureOptions } from '../../scene/picture.ts';
import { printables } from '../../scene/printable.ts';
import { changePlots } from '../change/exports.ts';
import { shownSelection, useExploring } from '../exploring.ts';
import { letter, sideNames, viewNames, type SideName } from '../sides.ts';
import { usePair } from '../store.ts';
import { useLayout } from '../views/layout.ts';
import { curvePanel } from './curve.ts';

export interface FigureOptions extends Required<
  Pick<PictureOptions, 'width' | 'typeSize' | 'withKey' | 'withScaleBars'>
> {
  lettered: boolean;
  transparent: boolean;
  /** What the user has changed of each panel, by its name. */
  changes: Record<string, Partial<Pick<FigurePanel, 'included' | 'title'>>>;
}

export interface FigurePanel {
  name: string;
  kind: 'surface' | 'disk' | 'curve';
  side?: SideName;
  view: Panel['view'];
  included: boolean;
  title: string;
}

export const useFigure = create<FigureOptions>(() => ({
  width: 170,
  typeSize: 8,
  withKey: true,
  withScaleBars: true,
  lettered: true,
  transparent: false,
  changes: {},
}));

usePair.subscribe((now, before) => {
  if (sideNames.some((side) => now.sides[side]?.file !== before.sides[side]?.file))
    useFigure.setState({ changes: {} });
});

const flattenings = { midEdge: 'mid-edge mesh', slit: 'slit plane', disk: 'flattened' };

/** All that a figure can hold. At first it holds what is in sight. */
export function figurePanels({ changes }: FigureOptions): FigurePanel[] {
  const { maximized } = useLayout.getState();
  const exploring = useExploring.getState();
  const selection = shownSelection(exploring);
  const surfaceTitle = (side: SideName): string =>
    changes[`Surface ${letter[side]}`]?.title ??
    specimenName(usePair.getState().sides[side]?.file.name ?? '');
  const flattening = selection?.neighbourhood ? 'round the point' : flattenings[exploring.diskStage];
  const panels = (['surface', 'disk'] as const).flatMap((kind) =>
    sideNames.flatMap((side): FigurePanel[] => {
      const view = viewNames[kind][side];
      const title =
        kind === 'surface' ? surfaceTitle(side) : `${surfaceTitle(side) || letter[side]}, ${flattening}`;
      const name = view.replace(/ view$/, '');
      return printables.has(view)
        ? [{ name, kind, side, view, title, included: (maximized ?? view) === view }]
        : [];
    }),
  );
  if (selection)
    panels.push({
      name: 'Curve',
      kind: 'curve',
      view: curvePanel(selection),
      title: 'σ-error curve',
      included: !maximized,
    });
  for (const { name, title, view } of changePlots())
    panels.push({ name, kind: 'curve', view, title, included: !maximized });
  return panels.map((panel) => ({ ...panel, ...changes[panel.name] }));
}

/** The surfaces stand over their disks, or one surface beside its own. At least one panel must be included. */
export function figureOf(options: FigureOptions, dotsPerInch?: number): Promise<Blob> {
  const all = figurePanels(options);
  const included = all.filter((panel) => panel.included);
  const views = included.filter(({ kind }) => kind !== 'curve');
  const rows = [
    ...(views.length <= 2
      ? [views]
      : ['surface', 'disk'].map((row) => views.filter(({ kind }) => kind === row))),
    included.filter(({ kind }) => kind === 'curve'),
  ].filter((row) => row.length > 0);
  const letterOf = (panel: FigurePanel): string | undefined =>
    options.lettered && included.length > 1 ? 'abcde'[included.indexOf(panel)] : undefined;
  // A reader knows the specimens by their titles, and not as A and B.
  const reword = (words: string): string =>
    words.replace(/\b[AB]\b/g, (side) => all.find(({ name }) => name === `Surface ${side}`)?.title || side);
  return pictureOf(
    rows.map((row) =>
      row.map((panel) => ({ view: panel.view, title: panel.title || undefined, letter: letterOf(panel) })),
    ),
    { ...options, dotsPerInch, reword, background: options.transparent ? undefined : '#fff' },
  );
}
