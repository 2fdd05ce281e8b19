// The pieces of the version 1 document. They repeat types of the core on purpose: the core may change, and these may not.
import * as z from 'zod/mini';

export const vec3 = z.tuple([z.number(), z.number(), z.number()]);
export const count = z.int().check(z.gte(0));
export const space = z.enum(['LPS', 'RAS']);
export const landmark = z.object({ label: z.string(), position: z.nullable(vec3) });

export const settings = z.object({
  samples: z.int(),
  radius: z.number(),
  angles: z.int(),
  rings: z.int(),
  mass: z.number(),
  masses: z.enum(['equal', 'area']),
  mirror: z.enum(['auto', 'never', 'always']),
  map: z.enum(['refined', 'conformal']),
  // Version 1 has none of these, and carried its points by the coarse map.
  topology: z._default(z.enum(['auto', 'disk', 'any']), 'auto'),
  detail: z._default(z.enum(['fine', 'coarse']), 'coarse'),
  partial: z._default(z.enum(['auto', 'never', 'a', 'b']), 'auto'),
});

/** The fields that the document only points to, since they lie beside it. */
export interface Pointers<Attached> {
  file: z.ZodMiniType<Attached>;
  float64s: z.ZodMiniType<Float64Array>;
  uint32s: z.ZodMiniType<Uint32Array>;
}
