// Compactness, generalization and specificity (Davies, 2002). The last two are measured to the scans themselves:
// measured to the fitted vertices, they would reward an atlas for losing the scans' detail.
import { group, mean } from 'd3-array';
import { indices, leastBy, sum } from '../../numeric/arrays.ts';
import { seededRandom } from '../../numeric/random.ts';
import { invertRigid, movedPoints } from '../../numeric/rigid.ts';
import type { Vec3 } from '../../numeric/vec3.ts';
import { fittedVertices, isWholeFit, type Atlas, type ModelQuality } from '../../shape/atlas.ts';
import { learnModel, ShapeModel } from '../../shape/model.ts';
import type { Placement } from '../../shape/partial-shape.ts';
import type { ShapeAnalysis } from '../../shape/procrustes.ts';
import { isCounted, type Specimen } from '../result.ts';
import type { WorkerPool } from '../worker-pool.ts';
import type { AtlasTasks } from './atlas-tasks.ts';

const MODE_COUNTS = [1, 2, 3, 5, 10, 15, 20];
/** The first vertices, which are evenly spread, stand for the mesh. */
const POINTS = 200;
/** The specimens are left out in so many groups. At most `tested` are measured, by models of at most `learnt`. */
const FOLDS = { count: 10, tested: 30, learnt: 200 };
const RANDOM_SHAPES = 20;

/** A shape of the model, in the coordinates of the scan that it is measured to. */
interface Trial {
  measure: 'generalization' | 'specificity';
  modes: number;
  specimen: number;
  points: Float64Array;
}

type Shapes = ShapeAnalysis & { atlas: Atlas };

/** The analysis with its atlas's `quality`. */
export async function withQuality(
  shape: Shapes,
  { specimens, mirrored }: { specimens: Specimen[]; mirrored: boolean[] },
  pool: WorkerPool<AtlasTasks>,
): Promise<Shapes> {
  const { atlas, components } = shape;
  const counted = indices(specimens.length).filter(
    (i) => isCounted(specimens[i]) && isWholeFit(atlas.fits[i]),
  );
  // The model that has left a group out must still have so many.
  const most = Math.min(components.length, counted.length - Math.ceil(counted.length / FOLDS.count) - 1);
  const counts = MODE_COUNTS.filter((modes) => modes <= most);
  const trials = counts.length > 0 ? trialsOf(shape, mirrored, counted, counts) : [];
  const gaps = new Map<Trial, number>();
  await pool.each(
    group(trials, ({ specimen }) => specimen),
    async ([i, own]) => {
      const found = await pool.run((tasks) =>
        tasks.gapsTo(
          specimens[i].surfaceId,
          own.map(({ points }) => points),
        ),
      );
      own.forEach((trial, k) => gaps.set(trial, found[k]));
    },
  );
  const quality = counts.map((modes): ModelQuality => {
    const [generalization, specificity] = ['generalization', 'specificity'].map(
      (measure) =>
        mean(trials, (trial) =>
          trial.measure === measure && trial.modes === modes ? gaps.get(trial) : null,
        ) ?? 0,
    );
    const compactness = sum(components.slice(0, modes).map(({ explained }) => explained));
    return { modes, compactness, generalization, specificity };
  });
  return { ...shape, atlas: { ...atlas, quality } };
}

function trialsOf(shape: Shapes, mirrored: boolean[], counted: number[], counts: number[]): Trial[] {
  const { atlas, meanMesh, components, keepsSize } = shape;
  const length = Math.min(3 * POINTS, meanMesh.positions.length);
  const pointsOf = (i: number): Float64Array => fittedVertices(atlas.fits[i], length / 3);
  const start = { positions: meanMesh.positions.slice(0, length), faces: new Uint32Array() };

  const folds = group(evenly(counted, FOLDS.learnt).entries(), ([k]) => k % FOLDS.count);
  const leftOut = [...folds].flatMap(([fold, members]) => {
    const rest = [...folds].flatMap(([other, own]) => (other === fold ? [] : own.map(([, i]) => i)));
    const sample = {
      mirrored: rest.map((i) => mirrored[i]),
      verticesOf: (k: number) => pointsOf(rest[k]),
      keepsSize,
    };
    const { model } = learnModel(sample, start);
    return evenly(members, FOLDS.tested / FOLDS.count).flatMap(([, specimen]) => {
      const placement = model.project(pointsOf(specimen), mirrored[specimen]);
      return counts.map((modes): Trial => {
        const points = onSpecimen(model, placement.scores.slice(0, modes), placement);
        return { measure: 'generalization', modes, specimen, points };
      });
    });
  });

  const firstModes = components.map(({ displacement, variance }) => ({
    displacement: displacement.slice(0, length),
    variance,
  }));
  const [model, rigid] = [firstModes, []].map((modes) => new ShapeModel(start, modes, atlas.unit, keepsSize));
  const random = seededRandom(1);
  const normal = (): number => Math.sqrt(-2 * Math.log(1 - random())) * Math.cos(2 * Math.PI * random());
  const drawn = indices(RANDOM_SHAPES).flatMap(() => {
    const all = components.map(({ variance }) => normal() * Math.sqrt(variance));
    return counts.map((modes): Trial => {
      const scores = all.slice(0, modes);
      const specimen = leastBy(counted, (i) =>
        sum(components.map((axis, k) => (axis.scores[i] - (scores[k] ?? 0)) ** 2)),
      );
      const points = onSpecimen(model, scores, rigid.project(pointsOf(specimen), mirrored[specimen]));
      return { measure: 'specificity', modes, specimen, points };
    });
  });
  return [...leftOut, ...drawn];
}

function onSpecimen(model: ShapeModel, scores: number[], { pose, size }: Placement): Float64Array {
  const motion = {
    rotation: pose.slice(0, 12).filter((_, k) => k % 4 < 3),
    shift: [pose[3], pose[7], pose[11]] as Vec3,
  };
  return movedPoints(
    invertRigid(motion),
    model.instance(scores).positions.map((x) => x * size),
  );
}

const evenly = <Item>(items: Item[], most: number): Item[] =>
  items.length <= most ? items : indices(most).map((k) => items[Math.floor((k * items.length) / most)]);
