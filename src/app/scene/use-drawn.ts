import { useState } from 'react';
import type { MeshBVH } from 'three-mesh-bvh';
import { shallow } from 'zustand/shallow';
import { memoize } from '../../numeric/memo.ts';
import { Background, hasTree, normalsOf, scanner, treeIn, useNeeds, type Need } from './background.ts';
import type { Display } from './display.ts';
import type { Layer, Shape } from './layer.ts';
import type { Scan, Sources } from './worker/scans.ts';

/** The file that a view's first layer was made from. Keep the object while it is unchanged. */
export interface ScanSource {
  file: File;
  /** 4 × 4, row-major, from the file's coordinates to the model's. */
  toModel: number[];
}

export interface Drawn {
  /** With their normals. While new ones are being prepared, these are the last. */
  layers: Layer[];
  /** The first of the given layers can be searched without delay. */
  searchable: boolean;
  /** The scan, if that is what is drawn and it can be searched. */
  scan: { shape: Shape; tree: MeshBVH } | null;
  /** What the file has that its working mesh lacks. */
  offers: { colours: boolean; detail: boolean };
  loadingScan: boolean;
  busy: boolean;
}

/** A working mesh with this share of its file's faces has only been repaired. */
const DECIMATED_BELOW = 0.9;
/** Graphics cards in laptops cannot turn more. */
const MOST_FACES = 10_000_000;

// A scan that cannot be had is null, and leaves the working mesh in its place.
const orNull = <Value>(work: Promise<Value>): Promise<Value | null> => work.catch(() => null);

const facts = new Background((file: File) => orNull(scanner.call((api) => api.describe(file))));

const scansOf = memoize(
  ({ file, toModel }: ScanSource) =>
    new Background((working: Shape) => orNull(scanner.call((api) => api.scan(file, toModel, working)))),
);

const sourcesOf = memoize(
  (working: Shape) =>
    new Background(({ shape }: Scan) => orNull(scanner.call((api) => api.sources(shape.positions, working)))),
);

const fieldsOf = memoize((sources: Sources) =>
  [1, 2, 3, 4].map(
    (width) =>
      new Background((field: Float32Array | Uint8Array) =>
        orNull(scanner.call((api) => api.spread(sources, field, width))),
      ),
  ),
);

const scanTrees = new Background((shape: Shape) => orNull(treeIn(scanner, shape)));

interface Wishes extends Pick<Display, 'ownColours' | 'fullScan'> {
  source?: ScanSource;
  /** The view has marks, or can be pointed at. */
  searched: boolean;
}

/** What a view draws: its layers once a worker has shaded them, with the file's own mesh for the first where that shows more. */
export function useDrawn(given: Layer[], { source, ownColours, fullScan, searched }: Wishes): Drawn {
  const [urgent, searching, scanning]: Need[][] = [[], [], []];
  const first = given.at(0);
  const known = source && facts.get(source.file, scanning);
  const drawable = !!first && !!known && known.faces <= MOST_FACES;
  const offers = {
    colours: drawable && known.coloured,
    detail: drawable && first.shape.faces.length / 3 < DECIMATED_BELOW * known.faces,
  };
  const inOwnColours = offers.colours && ownColours && !first?.colours && !first?.scale;
  const wanted = inOwnColours || (offers.detail && fullScan);
  const scan = wanted && source && first ? scansOf(source).get(first.shape, scanning) : null;
  const shade = (needs: Need[]): Layer[] =>
    given.map(
      (layer, index) =>
        (index === 0 && scan && onScan(layer, scan, inOwnColours, scanning, needs)) || {
          ...layer,
          normals: layer.normals ?? (layer.unlit ? undefined : normalsOf(layer.shape, needs)),
        },
    );

  const shaded = shade(urgent);
  const [last, setLast] = useState<Layer[]>([]);
  const layers = urgent.length > 0 || alike(shaded, last) ? last : shaded;
  if (layers !== last) setLast(layers);
  const loadingScan = wanted && scanning.length > 0;
  const scanDrawn = scan && layers.at(0)?.shape === scan.shape ? scan.shape : null;
  const tree = scanDrawn && searched && scanTrees.get(scanDrawn, scanning);
  const searchable =
    searched &&
    !!first &&
    (!!scanDrawn || layers.at(0)?.shape === first.shape) &&
    hasTree(first.shape, searching);
  // While a slider moves, the layers may change faster than they are shaded. Each that is done is still shown.
  useNeeds(urgent, () => setLast(shade([])));
  useNeeds(searching);
  useNeeds(scanning);
  const busy = urgent.length + searching.length + scanning.length > 0;
  return { layers, searchable, scan: tree ? { shape: scanDrawn, tree } : null, offers, loadingScan, busy };
}

const alike = (some: Layer[], others: Layer[]): boolean =>
  some.length === others.length && some.every((layer, k) => shallow(layer, others[k]));

/** The layer with its paint on the scan. Null until the scan's vertices are located, which is `slow`. */
function onScan(layer: Layer, scan: Scan, inOwnColours: boolean, slow: Need[], quick: Need[]): Layer | null {
  const { shape, colours, values, checker, chart } = layer;
  const painted = colours instanceof Uint8Array;
  const sources = painted || values || checker || chart ? sourcesOf(shape).get(scan, slow) : undefined;
  if (!sources && (painted || values || checker || chart)) return null;
  const spread = <Field extends Float32Array | Uint8Array>(
    field: Field | undefined,
    width: number,
  ): Field | undefined =>
    ((field && sources && fieldsOf(sources)[width - 1].get(field, quick)) ?? undefined) as Field | undefined;
  return {
    ...layer,
    shape: scan.shape,
    normals: scan.normals,
    colours: inOwnColours ? (scan.colours ?? undefined) : painted ? spread(colours, 3) : colours,
    values: spread(values, 1),
    chart: spread(chart, 2),
    checker: spread(checker, 4),
  };
}
