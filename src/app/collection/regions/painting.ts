import { rgb } from 'd3-color';
import { useEffect, useEffectEvent, useMemo, useState } from 'react';
import { Matrix4 } from 'three';
import { poseMesh } from '../../../shape/pose.ts';
import { distancesFrom, pointsAlong } from '../../../collection/regions/field.ts';
import { writePly } from '../../../formats/write-mesh.ts';
import { cutAtZero } from '../../../mesh/cut.ts';
import { sizeOf } from '../../../mesh/measures.ts';
import type { Mesh } from '../../../mesh/mesh.ts';
import { memoize } from '../../../numeric/memo.ts';
import { distance, type Vec3 } from '../../../numeric/vec3.ts';
import { attachBytes } from '../../../study/attach.ts';
import type { Attachment } from '../../../study/study.ts';
import { BONE, type ColourScale, type Layer, type Shape } from '../../scene/layer.ts';
import { tellError } from '../messages.ts';
import type { Posed } from '../surfaces/use-posed.ts';
import { helper } from '../workers.ts';

const [PLAIN, PAINTED] = [rgb(BONE), rgb('#6db6ee')];

/** In a view's units, a field matters only this near to its outline. */
const BAND = 0.15;
/** The colour turns from the bone's to the region's over this much. */
const EDGE = 0.004;
/** A move of more radii than this has leapt from one part to another, and paints nothing between. */
const LEAP = 8;

const mixed = (channel: 'r' | 'g' | 'b', share: number): number =>
  PLAIN[channel] + share * (PAINTED[channel] - PLAIN[channel]);
const tint: ColourScale = {
  ramp: (share) => rgb(mixed('r', share), mixed('g', share), mixed('b', share)).formatHex(),
  low: 0,
  high: 1,
};

const meshOf = memoize(({ positions, faces }: Shape): Mesh => ({
  positions: Float64Array.from(positions),
  faces,
}));
const knownFields = memoize<Shape, WeakMap<File, Float64Array>>(() => new WeakMap());

/** Where a patch lies on a posed specimen. Without a patch all is outside. Null until it is known. */
export function useField(posed: Posed | null, patch: File | null): Float64Array | null {
  const [, setArrived] = useState<Float64Array>();
  const surface = posed?.surface;
  const empty = useMemo(() => new Float64Array((surface?.positions.length ?? 0) / 3).fill(-BAND), [surface]);
  const toView = useEffectEvent(() => posed?.toView ?? []);
  useEffect(() => {
    if (!surface || !patch || knownFields(surface).has(patch)) return;
    const pose = toView();
    helper
      .call((api) => api.fieldInView(surface, pose, patch))
      .then((field) => {
        knownFields(surface).set(patch, field);
        setArrived(field);
      }, tellError);
  }, [surface, patch]);
  if (!surface) return null;
  return patch ? (knownFields(surface).get(patch) ?? null) : empty;
}

export interface Brush {
  radius: number;
  erases: boolean;
}

/** The field after a move of the brush. It spreads over the surface, and so never through a wall. */
export function brushed(
  surface: Shape,
  field: Float64Array,
  from: Vec3,
  to: Vec3,
  { radius, erases }: Brush,
): Float64Array {
  const between = distance(from, to) < LEAP * radius ? pointsAlong([[from, to]], radius / 4) : [];
  const distances = distancesFrom(meshOf(surface), [...between, to], radius + BAND);
  return field.map((value, vertex) =>
    erases ? Math.min(value, distances[vertex] - radius) : Math.max(value, radius - distances[vertex]),
  );
}

/** What is painted, as a mesh file in the specimen's own coordinates. Null if nothing is. */
export function patchOf({ surface, toView }: Posed, field: Float64Array, name: string): Attachment | null {
  const mesh = meshOf(surface);
  const patch = cutAtZero(mesh, field, sizeOf(mesh));
  if (patch.faces.length === 0) return null;
  const toFile = new Matrix4().fromArray(toView).transpose().invert();
  const inFile = poseMesh(toFile.clone().transpose().toArray(), toFile.determinant() < 0, patch);
  const painted = attachBytes(writePly(inFile), `${name}-region.ply`);
  knownFields(surface).set(painted.file, field);
  return painted;
}

/** The region in colour, with a line round it. What the brush would reach at `tip` is half tinted. */
export function useRegionLayers(
  surface: Shape | undefined,
  field: Float64Array | null,
  tip?: { at: Vec3; radius: number } | null,
): Layer[] {
  const chart = useMemo(() => {
    const xy = new Float32Array(2 * (field?.length ?? 0));
    field?.forEach((value, vertex) => (xy[2 * vertex] = 1 + Math.max(-BAND, Math.min(BAND, value))));
    return xy;
  }, [field]);
  return useMemo(() => {
    if (!surface || !field) return surface ? [{ shape: surface, colours: BONE }] : [];
    const { positions } = surface;
    const [x, y, z] = tip?.at ?? [Infinity, 0, 0];
    const values = new Float32Array(field.length).map((_, v) => {
      const squared =
        (positions[3 * v] - x) ** 2 + (positions[3 * v + 1] - y) ** 2 + (positions[3 * v + 2] - z) ** 2;
      return squared < (tip?.radius ?? 0) ** 2 ? 0.5 : 0.5 + field[v] / EDGE;
    });
    return [{ shape: surface, values, scale: tint, chart, circle: [0, 0, 1] }];
  }, [surface, field, chart, tip]);
}
