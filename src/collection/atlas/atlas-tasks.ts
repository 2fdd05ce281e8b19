import { LRUCache } from 'lru-cache';
import type { Pose } from '../../align/descriptors.ts';
import { locatorOf } from '../../mesh/locator.ts';
import { positionOf, type Mesh } from '../../mesh/mesh.ts';
import { add, distance, subtract, vec3At } from '../../numeric/vec3.ts';
import type { Layout } from '../../pair/alignment.ts';
import type { AtlasFit, Template } from '../../shape/atlas.ts';
import { rootArea, type Surface } from '../../surface/surface.ts';
import { meshIn } from '../intake/mesh-source.ts';
import type { Target } from '../landmarks/point-tasks.ts';
import { fitAtlas, fitByKnots, meanGap, noFit } from './fit.ts';
import { agreedPose, followedBy, poseOfFit, poseOfPair, UNMOVED } from './guides.ts';
import { firstTemplate, meanTemplate, regionTemplate } from './template.ts';

/** A way from the template to a specimen, through pairs that were compared. */
export interface Guide {
  /** The surface that it starts on. */
  surfaceId: string;
  /** The atlas's first vertices on that surface, and its side to the template. Absent if the template lies as it does. */
  fitted?: { vertices: Float64Array; mirrored: boolean };
  /** Each further surface, with its alignment to the one before. The last is the specimen. */
  legs: { surfaceId: string; alignment: Layout }[];
}

export interface AtlasTasks {
  firstTemplate(surfaceId: string): Promise<Template>;
  meanTemplate: typeof meanTemplate;
  /** With no guide, every vertex is lost. */
  fitAtlas(template: Template, target: Target, guides: Guide[]): Promise<AtlasFit>;
  /** The mean distance of each set of points from the surface, over the root of its area. */
  gapsTo(surfaceId: string, pointSets: Float64Array[]): Promise<number[]>;
  /** A template on a region's patch, whose `knots` are those of its points that every patch has. */
  regionTemplate(surfaceId: string, knots: Float64Array, vertices: number): Promise<Template>;
  /** Fits such a template by where its knots lie, in the file's coordinates. */
  fitByKnots(
    template: Template,
    surfaceId: string,
    places: Float64Array,
    mirrored: boolean,
  ): Promise<AtlasFit>;
}

/** Decimation moves a surface by less than this share of its size. A vertex that is farther off spans a hole. */
const DECIMATION = 0.003;

export function atlasTasks(surface: (id: string) => Promise<Surface>): AtlasTasks {
  // Each task brings its own copy of the template, but what is derived from one is kept with the first.
  const templates = new LRUCache<string, Template>({ max: 2 });

  async function poseAlong(template: Template, { surfaceId, fitted, legs }: Guide): Promise<Pose> {
    let from = await surface(surfaceId);
    let pose = fitted ? poseOfFit(template, from, fitted.vertices, fitted.mirrored) : UNMOVED;
    for (const leg of legs) {
      const to = await surface(leg.surfaceId);
      [pose, from] = [followedBy(pose, poseOfPair(from, to, leg.alignment)), to];
    }
    return pose;
  }

  return {
    firstTemplate: async (id) => firstTemplate(await surface(id)),
    meanTemplate,
    async gapsTo(id, pointSets) {
      const own = await surface(id);
      return pointSets.map((points) => meanGap(points, own.mesh) / rootArea(own));
    },
    regionTemplate: async (id, knots, vertices) => regionTemplate(await surface(id), knots, vertices),
    fitByKnots: async (template, id, places, mirrored) =>
      fitByKnots(template, await surface(id), places, mirrored),
    async fitAtlas(copy, { surfaceId, file }, guides) {
      if (guides.length === 0) return noFit(copy.mesh);
      const template = templates.get(copy.key) ?? copy;
      templates.set(copy.key, template);
      const poses: Pose[] = [];
      for (const guide of guides) poses.push(await poseAlong(template, guide));
      const own = await surface(surfaceId);
      const isPart = guides.some(({ legs }) => legs.at(-1)?.alignment.part?.key === own.key);
      const fit = fitAtlas(template, own, agreedPose(poses), isPart);
      return file
        ? onFile(fit, (await meshIn(file.content, file.fileName)).mesh, DECIMATION * rootArea(own))
        : fit;
    },
  };
}

function onFile(fit: AtlasFit, mesh: Mesh, reach: number): AtlasFit {
  const offsets = fit.offsets.slice();
  for (let vertex = 0; 3 * vertex < offsets.length; vertex++) {
    if (Number.isNaN(offsets[3 * vertex])) continue;
    const point = add(fit.centre, vec3At(offsets, vertex));
    const nearest = positionOf(mesh, locatorOf(mesh).nearest(point));
    if (distance(point, nearest) < reach) offsets.set(subtract(nearest, fit.centre), 3 * vertex);
  }
  return { ...fit, offsets };
}
