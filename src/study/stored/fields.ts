// The pieces of the document. They repeat types of the core on purpose: the core may change, and these may not.
import * as z from 'zod/mini';
import type { Landmark, Markup } from '../../mesh/mesh.ts';
import type { Settings } from '../../pair/settings.ts';
import type { Annotation } from '../study.ts';

/** A schema for every field of `Value`, the optional ones too. */
export type Fields<Value> = { [Name in keyof Required<Value>]: z.ZodMiniType<Value[Name]> };

/** A schema drops what it does not name. This one does not compile until it names all that its type has. */
export const whole = <Value>(fields: Fields<Value>): z.ZodMiniType<Value> =>
  z.object(fields as z.core.$ZodShape) as unknown as z.ZodMiniType<Value>;

export const vec3 = z.tuple([z.number(), z.number(), z.number()]);
export const count = z.int().check(z.gte(0));
export const space = z.enum(['LPS', 'RAS']);

const markup = whole<Markup>({
  index: count,
  type: z.enum(['Fiducial', 'Curve', 'ClosedCurve', 'Line', 'Angle']),
  name: z.optional(z.string()),
});

export const annotationFields: Fields<Annotation> = {
  description: z.optional(z.string()),
  units: z.optional(z.string()),
  markup: z.optional(markup),
};

export const landmarkFields: Fields<Landmark> = {
  label: z.string(),
  position: z.nullable(vec3),
  status: z.optional(z.literal('no-counterpart')),
  ...annotationFields,
};

export const settings = whole<Settings>({
  samples: z.int(),
  radius: z.number(),
  angles: z.int(),
  rings: z.int(),
  mass: z.number(),
  masses: z.enum(['equal', 'area']),
  mirror: z.enum(['auto', 'never', 'always']),
  map: z.enum(['refined', 'conformal']),
  topology: z.enum(['auto', 'disk', 'any']),
  detail: z.enum(['fine', 'coarse']),
  partial: z.enum(['auto', 'never', 'a', 'b']),
  size: z._default(z.enum(['auto', 'keep', 'ignore']), 'auto'),
});

/** The fields that the document only points to, since they lie beside it. */
export interface Pointers<Attached> {
  file: z.ZodMiniType<Attached>;
  float64s: z.ZodMiniType<Float64Array>;
  float32s: z.ZodMiniType<Float32Array>;
  uint32s: z.ZodMiniType<Uint32Array>;
}
