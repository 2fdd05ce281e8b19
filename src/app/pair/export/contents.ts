import { DOTS_PER_INCH } from '../../scene/picture.ts';
import type { ExportBundle, ExportFile, ExportGroup } from '../../ui/export-dialog.tsx';
import { pairName } from '../sides.ts';
import { usePair } from '../store.ts';
import { inspector } from '../workers.ts';
import { figureItems } from './figures.ts';
import { pageItems } from './items.ts';

/** The pair's files, bundled by purpose and one by one. `results` are the command line's. */
export function exportContents(results: ExportFile[]): { bundles: ExportBundle[]; groups: ExportGroup[] } {
  const files = [...results, ...pageItems()];
  const figures = figureItems();
  const landmarks = files.filter(({ name }) => name.startsWith('landmark'));
  const meshes = files.filter(({ name }) => /\.(ply|obj)$/.test(name));
  const numbers = files.filter((file) => !landmarks.includes(file) && !meshes.includes(file));
  return {
    bundles: [
      bundle('Landmarks', 'landmarks', 'As they are now, with your corrections', landmarks),
      bundle('Figures', 'figures', `The views as shown, at ${DOTS_PER_INCH} dpi`, figures),
      bundle('Meshes', 'meshes', 'Aligned and coloured, for Slicer or MeshLab', meshes),
      bundle('Everything as a zip', '', 'With the distances and the maps', [...files, ...figures]),
    ].flat(),
    groups: [
      { title: 'Landmark files', files: landmarks },
      { title: 'Figure files', files: figures },
      { title: 'Mesh files', files: meshes },
      { title: 'Numbers', files: numbers },
    ],
  };
}

function bundle(title: string, suffix: string, description: string, files: ExportFile[]): ExportBundle[] {
  if (files.length === 0) return [];
  const { a, b } = usePair.getState().sides;
  const make: ExportBundle['make'] = async (onProgress) => {
    const entries: { name: string; content: Blob }[] = [];
    // In turn, since each picture needs a large canvas.
    for (const { name, make } of files) {
      entries.push({ name, content: new Blob([(await make(() => {})) as BlobPart]) });
      onProgress(entries.length / files.length);
    }
    return inspector.call((api) => api.zip(entries));
  };
  return [{ title, description, name: `${pairName(a?.file, b?.file)}${suffix && `-${suffix}`}.zip`, make }];
}
