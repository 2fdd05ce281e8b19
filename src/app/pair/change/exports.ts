// What only the page has of a change: its plots, and what is painted.
import { changeFigures } from '../../../change/figures.ts';
import { paintedPatch } from '../../../change/painting.ts';
import { changeTable } from '../../../exports/pair/change-files.ts';
import { writePly } from '../../../formats/write-mesh.ts';
import type { Printable } from '../../scene/printable.ts';
import type { ExportFile } from '../../ui/export-dialog.tsx';
import { useExploring } from '../exploring.ts';
import { plotPanel } from '../export/curve.ts';
import { plotSvg, type CurvePlot } from '../panel/curve-plot.ts';
import { letter, sideNames } from '../sides.ts';
import { usePair } from '../store.ts';
import { viewFrames } from '../views/frames.ts';
import { fieldOf, sectionIn } from './derived.ts';
import { histogramOf, histogramPlot, sectionColours, sectionPlot } from './plots.ts';
import { framingNow } from './section-view.tsx';
import { paintedIn, reachOf, shownChange, unitIn, useChange } from './store.ts';

interface ChangePlot {
  name: 'Section' | 'Histogram';
  title: string;
  view: Printable;
  plot(width: number, height: number): CurvePlot;
}

/** Of a panel: its height over its width. */
const ASPECT = 0.55;
const [WIDTH, HEIGHT] = [560, 320];

/** As they are shown. None unless the change is. */
export function changePlots(): ChangePlot[] {
  const [kept, { sides, result }] = [shownChange(), usePair.getState()];
  const frame = viewFrames(sides, result?.comparison, useExploring.getState().quarterTurns).a;
  if (!kept || !result || !frame) return [];
  const [unit, reach, patch] = [unitIn(), reachOf(kept), fieldOf(kept, paintedIn().patch)];
  const section: ChangePlot['plot'] = (width, height) =>
    sectionPlot(
      sectionIn(result.comparison, frame, useChange.getState().section),
      unit,
      width,
      height,
      framingNow(),
    );
  const histogram: ChangePlot['plot'] = (width, height) =>
    histogramPlot(histogramOf(kept.change, reach, patch), reach, unit, width, height);
  const key = sideNames.map((side) => ({
    meaning: `Section of ${letter[side]}`,
    colours: [sectionColours[side]],
  }));
  return [
    {
      name: 'Section',
      title: 'Section along the line',
      plot: section,
      view: plotPanel(section, ASPECT, key),
    },
    {
      name: 'Histogram',
      title: `Share of the ${patch ? 'patch’s ' : ''}area`,
      plot: histogram,
      view: plotPanel(histogram, ASPECT, []),
    },
  ];
}

export const changePlotItems = (): ExportFile[] =>
  changePlots().map(({ name, plot }) => ({
    name: `${name.toLowerCase()}.svg`,
    description:
      name === 'Section'
        ? 'The section through A, in orange, and B, in blue'
        : 'The share of the area at each distance',
    make: async () => plotSvg(plot(WIDTH, HEIGHT), WIDTH, HEIGHT),
  }));

export function paintedItems(): ExportFile[] {
  const { sides, result, recipe } = usePair.getState();
  const kept = result?.comparison.kept;
  if (!kept) return [];
  const [patch, reference] = [paintedIn().patch, recipe.reference].map((dabs) => fieldOf(kept, dabs));
  const items: ExportFile[] = [];
  if (patch) {
    const make = async (): Promise<string> =>
      changeTable({ whole: kept.figures, patch: changeFigures(kept.change, patch) }, unitIn());
    items.push({
      name: 'change-in-patch.csv',
      description: 'The figures of the painted patch, beside the whole’s',
      make,
    });
  }
  if (reference) {
    const make = async (): Promise<Uint8Array> =>
      writePly(paintedPatch(kept.change.a.mesh, reference), { space: sides.a?.space });
    items.push({ name: 'reference.ply', description: 'What A was fitted on, for --reference', make });
  }
  return items;
}
