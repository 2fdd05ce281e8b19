import type { Labelling } from '../../collection/intake/labelling.ts';
import { poseMesh } from '../../shape/pose.ts';
import { isCounted, type CollectionResult, type ShapeAnalysis } from '../../collection/result.ts';
import { measurementColumns } from '../../collection/statistics/sizes.ts';
import { readMesh } from '../../formats/read-mesh.ts';
import { writeCsv } from '../../formats/table.ts';
import { writeLandmarks } from '../../formats/write-landmarks.ts';
import { writePly } from '../../formats/write-mesh.ts';
import { InputError } from '../../mesh/input-error.ts';
import type { Landmark, Mesh } from '../../mesh/mesh.ts';
import { indices, sum } from '../../numeric/arrays.ts';
import { vec3At } from '../../numeric/vec3.ts';
import type { SourceFile } from '../../collection/intake/source-file.ts';
import { axisTables, plotsByLabel } from './distance-files.ts';
import { pathPart, subjectOf, type CollectionFile, type Presentation } from './file.ts';
import { studyFiles } from './landmark-files.ts';
import { planeOf } from './scatter-layout.ts';
import { scatterPlot } from './scatter-plot.ts';
import { statisticsFiles } from './statistics-files.ts';

/** The pseudolandmarks, the aligned meshes, the mean shape and the PCA. */
export function shapeFiles(
  result: CollectionResult,
  shape: ShapeAnalysis,
  labelling: Labelling | null,
  meshes: SourceFile[],
  { region, planes }: Presentation,
): CollectionFile[] {
  const names = result.specimens.map(({ name }) => name);
  const atMeanSize = (xyz: Float64Array): Float64Array => {
    const sizes = shape.sizes.filter((_, i) => isCounted(result.specimens[i]));
    const size = sum(sizes) / sizes.length;
    return xyz.map((x) => x * size);
  };
  const heading = {
    title: `Principal components of ${shape.keepsSize ? 'size and shape' : 'shape'}`,
    subtitle: `${subjectOf(names.length, region)} by ${shape.atlas ? `an atlas of ${shape.meanMesh.positions.length / 3} vertices` : `${shape.mean.length / 3} pseudolandmarks`}`,
  };
  const poseTitles = indices(16).map((k) => `m${1 + Math.floor(k / 4)}${1 + (k % 4)}`);
  const labels = labelling?.columns ?? [];
  return [
    ...axisTables('pca', 'PC', shape.components, names, 'PCA of shape'),
    ...plotsByLabel(
      'pca',
      'The PCA of shape',
      { columns: [...labels, ...measurementColumns(result.specimens, labels)] },
      (column) => scatterPlot(heading, planeOf('PC', shape.components, planes?.PC), names, column),
    ),
    ...statisticsFiles({ ...result, shape }, labelling, region),
    ...studyFiles(result, 'pseudolandmarks', (i) => numbered(shape.pseudolandmarks[i])),
    {
      name: 'aligned/mean.ply',
      description: 'The mean shape, at the mean size',
      make: () => alignedPly({ ...shape.meanMesh, positions: atMeanSize(shape.meanMesh.positions) }),
    },
    {
      name: 'aligned/mean.mrk.json',
      description: 'The pseudolandmarks of the mean shape',
      make: () =>
        writeLandmarks('mrk.json', [{ name: 'mean', landmarks: numbered(atMeanSize(shape.mean)) }], 'LPS'),
    },
    {
      name: 'aligned/poses.csv',
      description: "The 4 × 4 matrix that takes each specimen's file into the common pose",
      make: () => writeCsv([['name', ...poseTitles], ...names.map((name, i) => [name, ...shape.poses[i]])]),
    },
    ...result.specimens.map(({ name, fileName }, i) => ({
      name: `aligned/meshes/${pathPart(name)}.ply`,
      description: `${name} in the common pose and on the common side`,
      make: async () =>
        alignedPly(poseMesh(shape.poses[i], result.mirrored[i], await originalMesh(meshes, fileName))),
    })),
  ];
}

/** ASCII, since geomorph's read.ply reads no other. */
const alignedPly = (mesh: Mesh): Uint8Array => writePly(mesh, { ascii: true });

function numbered(xyz: Float64Array): Landmark[] {
  const count = xyz.length / 3;
  return indices(count).map((k) => ({
    label: `P${String(k + 1).padStart(String(count).length, '0')}`,
    position: Number.isNaN(xyz[3 * k]) ? null : vec3At(xyz, k),
  }));
}

async function originalMesh(meshes: SourceFile[], fileName: string): Promise<Mesh> {
  const file = meshes.find((mesh) => mesh.fileName === fileName);
  if (!file) throw new InputError('It is no longer among the files.', 'Add it again.', { file: fileName });
  return (await readMesh(await file.read(), fileName)).mesh;
}
