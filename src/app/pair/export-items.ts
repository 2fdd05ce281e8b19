import { specimenName } from '../../formats/file-name.ts';
import { landmarkExtension, writeLandmarks } from '../../formats/write-landmarks.ts';
import { convertSpace } from '../../formats/space.ts';
import { pictureOf } from '../scene/picture.ts';
import { packSavedResult, savedResultName } from '../study/worker.ts';
import { useExploring } from './exploring.ts';
import { useLandmarks } from './landmarks/store.ts';
import { curveCsv, curveSvg } from './panel/curve-plot.ts';
import { letter, pairName, sideNames } from './sides.ts';
import { usePair } from './store.ts';
import { inspector } from './workers.ts';

export interface ExportItem {
  name: string;
  description: string;
  make(): Promise<Uint8Array | string>;
}

/** The same files as the command line writes. */
export async function resultItems(): Promise<ExportItem[]> {
  const { sets } = useLandmarks.getState();
  const listed = await inspector.call((api) => api.listFiles(sets));
  return listed.map((file) => ({
    ...file,
    make: () => inspector.call((api) => api.makeFile(sets, file.name)),
  }));
}

/** What only the page has: its pictures, its curve and the landmarks as edited. */
export async function pageItems(): Promise<ExportItem[]> {
  return [...(await pictureItems()), ...curveItems(), ...ownLandmarkItems(), ...savedResultItems()];
}

export async function zipItem(extraItems: ExportItem[]): Promise<Uint8Array> {
  const extras = await Promise.all(
    extraItems.map(async ({ name, make }) => ({ name, content: await make() })),
  );
  return inspector.call((api) => api.makeZip(useLandmarks.getState().sets, extras));
}

export function zipName(): string {
  const { sides } = usePair.getState();
  return `${pairName(sides.a?.file, sides.b?.file)}.zip`;
}

async function pictureItems(): Promise<ExportItem[]> {
  const items: ExportItem[] = [];
  for (const view of ['Surface', 'Disk']) {
    for (const side of sideNames) {
      const picture = await pictureOf(`${view} ${letter[side]} view`);
      if (!picture) continue;
      items.push({
        name: `${view.toLowerCase()}-${side}.png`,
        description: `${view} ${letter[side]} as it is shown`,
        make: async () => new Uint8Array(await picture.arrayBuffer()),
      });
    }
  }
  return items;
}

function curveItems(): ExportItem[] {
  const { selection } = useExploring.getState();
  if (!selection) return [];
  return [
    {
      name: 'sigma-curve.svg',
      description: 'The σ-error curve of the chosen point',
      make: async () => curveSvg(selection),
    },
    {
      name: 'sigma-curve.csv',
      description: 'The numbers behind that curve',
      make: async () => curveCsv(selection),
    },
  ];
}

function ownLandmarkItems(): ExportItem[] {
  return sideNames.flatMap((side) => {
    const { points, format, space: given } = useLandmarks.getState().sets[side];
    const shown = usePair.getState().sides[side];
    if (!shown || points.length === 0) return [];
    const space = given ?? shown.space;
    const specimen = {
      name: specimenName(shown.file.name),
      landmarks: convertSpace(points, shown.space, space),
    };
    return {
      name: `landmarks-of-${side}.${landmarkExtension(format)}`,
      description: `${letter[side]}’s own landmarks, as they are now`,
      make: async () => writeLandmarks(format, [specimen], space),
    };
  });
}

function savedResultItems(): ExportItem[] {
  return usePair.getState().savedResults.map((record, index) => ({
    name: `${index > 0 ? `${index + 1}-` : ''}${savedResultName(record)}`,
    description: 'An earlier result that the study keeps, since it differs',
    make: () => packSavedResult(record),
  }));
}
