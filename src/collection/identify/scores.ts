// A scan is placed in a collection's shape model as its own specimens were: by the atlas.
import { mean } from 'd3-array';
import { fittedVertices, type AtlasFit } from '../../shape/atlas.ts';
import { placeFragment } from '../../shape/partial-shape.ts';
import { modelOf } from '../../shape/procrustes.ts';
import type { Guide } from '../atlas/atlas-tasks.ts';
import { GUIDES } from '../atlas/fit-all.ts';
import { targetOf } from '../landmarks/carry.ts';
import { readAlignments } from '../pairs/stored-pairs.ts';
import type { Catalogue } from './catalogue.ts';
import { SCAN, type Neighbourhood } from './neighbourhood.ts';
import { soundNeighbours } from './points.ts';
import type { Identification } from './types.ts';

type Shape = NonNullable<Catalogue['shape']>;

/** The catalogue's atlas on the scan, posed by its nearest. Null if it has none. */
export async function atlasOn(near: Neighbourhood, { shape, mirrored }: Catalogue): Promise<AtlasFit | null> {
  if (!shape?.atlas) return null;
  const { template } = shape.atlas;
  const { specimens, members, graph, session } = near;
  const alignmentOf = await readAlignments(near, []);
  const guides = soundNeighbours(near)
    .slice(0, GUIDES)
    .map((i): Guide => ({
      surfaceId: specimens[i].surfaceId,
      fitted: {
        vertices: shape.pseudolandmarks[members[i]],
        mirrored: graph.mirrored[i] !== mirrored[shape.reference],
      },
      legs: [{ surfaceId: specimens[SCAN].surfaceId, alignment: alignmentOf(SCAN, i) }],
    }));
  const target = await targetOf(near, SCAN);
  return session.pool.run((tasks) => tasks.fitAtlas(template, target, guides));
}

/** From the scan's fit or, by a catalogue that has no atlas, from its pseudolandmarks. */
export function placedIn(
  shape: Shape,
  own: AtlasFit | Float64Array,
  mirrored: boolean,
): Identification['shape'] {
  const { components, sizes } = shape;
  const pseudolandmarks = 'offsets' in own ? fittedVertices(own, shape.mean.length / 3) : own;
  const placement = placeFragment(pseudolandmarks, mirrored, shape.mean, components, mean(sizes) ?? 1);
  if (!shape.atlas || !('offsets' in own)) return { ...placement, pseudolandmarks };
  const model = modelOf(shape);
  return { ...placement, scores: model.project(fittedVertices(own), mirrored).scores, pseudolandmarks };
}
