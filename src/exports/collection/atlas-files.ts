import { isCounted, type CollectionResult, type ShapeAnalysis } from '../../collection/result.ts';
import { writeCsv } from '../../formats/table.ts';
import { writePly } from '../../formats/write-mesh.ts';
import { writeNpz } from '../../formats/write-npz.ts';
import { sizeOf } from '../../mesh/measures.ts';
import { faceCount, vertexCount, type Mesh } from '../../mesh/mesh.ts';
import { innerProduct } from '../../numeric/eigen.ts';
import { joined } from '../../numeric/joined.ts';
import { isWholeFit } from '../../shape/atlas.ts';
import { centred } from '../../shape/pose.ts';
import { fittedMesh } from '../../shape/procrustes.ts';
import { pathPart, type CollectionFile } from './file.ts';

/** Coordinates are written in single precision if none is over so many times the mesh's size. */
const NEAR_ORIGIN = 16;

/** The atlas on each whole specimen, its mean, the model, and how good they are. */
export function atlasFiles(
  { specimens, mirrored }: CollectionResult,
  shape: ShapeAnalysis,
): CollectionFile[] {
  if (!shape.atlas) return [];
  const { fits, unit, quality = [] } = shape.atlas;
  const mean = { ...shape.meanMesh, positions: shape.meanMesh.positions.map((x) => Math.fround(x * unit)) };
  const counted = specimens.flatMap((specimen, i) => (isCounted(specimen) ? i : []));
  return [
    {
      name: 'atlas/mean.ply',
      description: "The atlas's mean, at the mean size",
      make: () => writePly(mean),
    },
    {
      name: 'atlas/model.npz',
      description: 'The shape model, for NumPy',
      make: () => modelArchive(shape, mean, new Map(counted.map((i) => [i, specimens[i].name]))),
    },
    {
      name: 'atlas/quality.csv',
      description:
        'How far the atlas is from each scan, over the root of its area, and its share of turned faces',
      make: () =>
        writeCsv([
          ['specimen', 'distance', 'turned'],
          ...specimens.map(({ name }, i) => [name, fits[i].distance, fits[i].turned]),
        ]),
    },
    {
      name: 'atlas/model-quality.csv',
      description: "The model's compactness, generalization and specificity, by its number of modes",
      make: () =>
        writeCsv([
          ['modes', 'compactness', 'generalization', 'specificity'],
          ...quality.map((own) => [own.modes, own.compactness, own.generalization, own.specificity]),
        ]),
    },
    ...specimens.flatMap(({ name, space, fragment }, i) =>
      fragment === null && isWholeFit(fits[i])
        ? {
            name: `atlas/meshes/${pathPart(name)}.ply`,
            description: `The atlas on ${name}, in its file's coordinates`,
            make: () => writePly(rounded(fittedMesh(shape, i, mirrored[i])), { space }),
          }
        : [],
    ),
  ];
}

function rounded(mesh: Mesh): Mesh {
  const farthest = NEAR_ORIGIN * sizeOf(mesh);
  const isNear = mesh.positions.every((x) => Math.abs(x) < farthest);
  return isNear ? { ...mesh, positions: mesh.positions.map(Math.fround) } : mesh;
}

/** The modes have unit length, so scores are in the mean's units. `names` are of the specimens that shaped it, by number. */
function modelArchive({ components }: ShapeAnalysis, mean: Mesh, names: Map<number, string>): Uint8Array {
  const lengthOf = (xyz: Float64Array): number => Math.sqrt(innerProduct(xyz, xyz));
  const [size, vertices] = [lengthOf(centred(mean.positions)), vertexCount(mean)];
  const modes = components.map(({ displacement }) => {
    const length = lengthOf(displacement);
    return displacement.map((x) => x / length);
  });
  const scores = [...names.keys()].flatMap((i) => components.map(({ scores }) => size * scores[i]));
  return writeNpz({
    mean: { values: mean.positions, shape: [vertices, 3] },
    faces: { values: Int32Array.from(mean.faces), shape: [faceCount(mean), 3] },
    modes: { values: joined(Float64Array, modes), shape: [modes.length, vertices, 3] },
    variances: {
      values: Float64Array.from(components, ({ variance }) => size * size * variance),
      shape: [modes.length],
    },
    scores: { values: Float64Array.from(scores), shape: [names.size, modes.length] },
    names: { values: [...names.values()], shape: [names.size] },
  });
}
