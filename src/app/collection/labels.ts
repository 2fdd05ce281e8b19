import { create } from 'zustand';
import type { LabelColumn, Labelling } from '../../collection/intake/labelling.ts';
import type { Analysis } from '../../collection/result.ts';
import { individualColumn } from '../../collection/statistics/sample.ts';
import { measurementColumns } from '../../collection/statistics/sizes.ts';
import {
  marker,
  markersFor,
  measureRange,
  unlabelledMarker,
  type Marker,
} from '../../exports/collection/markers.ts';
import { tellError } from './messages.ts';
import { useSelection } from './selection.ts';
import {
  collectionSnapshot,
  namesIn,
  namesOfFiles,
  watchSnapshot,
  type CollectionSnapshot,
} from './store.ts';
import { helper } from './workers.ts';

/** The table of labels, matched to `names`. */
interface Matched extends Labelling {
  names: string[];
  /** What the columns' classifications are of. A review replaces a result, and keeps these. */
  analyses?: Analysis[];
  /** Whole sentences, on names that match nothing among others. */
  warnings: string[];
}

/** How the chosen column divides the specimens. */
export interface Groups {
  column: LabelColumn | null;
  /** The least and the greatest value, if the column is a measure. Its markers then run along a ramp. */
  range: [number, number] | null;
  markers: Map<string, Marker>;
  labelOf(name: string): string | null;
  markerOf(name: string): Marker;
}

const plain = marker(0);
const noGroups: Groups = {
  column: null,
  range: null,
  markers: new Map(),
  labelOf: () => null,
  markerOf: () => plain,
};

/** `measured` has the scans' own measurements, which colour as a column of labels does. */
export const useLabels = create<{ matched: Matched | null; measured: LabelColumn[]; groups: Groups }>(() => ({
  matched: null,
  measured: [],
  groups: noGroups,
}));

export const useGroups = (): Groups => useLabels(({ groups }) => groups);

function choose(matched: Matched | null): void {
  useSelection.setState({ label: null });
  const columns = matched?.columns ?? [];
  const { result, labelColumn } = collectionSnapshot() ?? {};
  const measured = result ? measurementColumns(result.specimens, columns) : [];
  const grouping = columns.filter((column) => formsGroups(column) && column !== individualColumn(matched));
  const column =
    [...columns, ...measured].find(({ name }) => name === labelColumn) ??
    // Sides were mirrored away, so they are the last thing to look at.
    grouping.find(({ sides }) => !sides) ??
    grouping.at(0) ??
    columns.at(0);
  const names = column && (result && measured.includes(column) ? namesIn(result) : matched?.names);
  if (!names) return useLabels.setState({ matched, measured, groups: noGroups });
  const labels = new Map(names.map((name, i) => [name, column.values[i]]));
  const markers = markersFor(column.values);
  const labelOf = (name: string): string | null => labels.get(name) ?? null;
  const markerOf = (name: string): Marker => markers.get(labelOf(name) ?? '') ?? unlabelledMarker;
  useLabels.setState({
    matched,
    measured,
    groups: { column, range: measureRange(column.values), markers, labelOf, markerOf },
  });
}

/** Not one value for all, nor one for each. */
function formsGroups({ values }: LabelColumn): boolean {
  const given = values.filter((value) => value !== null);
  const { size } = new Set(given);
  return size > 1 && size < given.length;
}

const sameSubject = (a: CollectionSnapshot | null, b: CollectionSnapshot | null): boolean =>
  a?.labels === b?.labels &&
  a?.individualColumn === b?.individualColumn &&
  a?.meshes === b?.meshes &&
  a?.result?.analyses === b?.result?.analyses;

async function match(snapshot: CollectionSnapshot | null): Promise<void> {
  if (!snapshot?.labels) return choose(null);
  const { labels, meshes, result } = snapshot;
  const names = result ? namesIn(result) : namesOfFiles(meshes);
  const subject = {
    ...(result ?? { specimens: names.map((name) => ({ name })), leftOut: [], analyses: [] }),
    individual: snapshot.individualColumn,
  };
  const labelling = await helper.call((api) => api.labelSpecimens(labels, subject));
  if (!sameSubject(snapshot, collectionSnapshot())) return;
  choose({
    ...labelling,
    names,
    analyses: result?.analyses,
    warnings: labelling.warnings.map((warning) => `${labels.name}: ${warning}`),
  });
}

watchSnapshot((snapshot, before) => {
  if (!sameSubject(snapshot, before)) match(snapshot).catch(tellError);
  else if (snapshot?.labelColumn !== before?.labelColumn) choose(useLabels.getState().matched);
});
