// Brings a document of version 1 up to version 2. What is missing or wrong in it is left for that one's schema to name.
import * as z from 'zod/mini';

/** An object with more fields, and with `inner` applied to those that it has. Anything else passes unchanged. */
const gaining = (added: object, inner: z.core.$ZodShape = {}): z.ZodMiniType =>
  z.union([
    z.pipe(
      z.looseObject(inner),
      z.transform((old) => ({ ...old, ...added })),
    ),
    z.unknown(),
  ]);

// Version 1 knew only whole disks, and carried their points by the coarse map.
const settings = gaining({ topology: 'auto', detail: 'coarse', partial: 'auto' });
const settingsOfResult = gaining({ topology: 'disk', detail: 'coarse', partial: 'never' });

const pairResult = gaining(
  { fit: null, partial: null, overlap: { a: 1, b: 1 }, gap: null, symmetric: false },
  { settings: settingsOfResult },
);

const placedLandmark = z.pipe(
  z.looseObject({}),
  z.transform((old) => ({
    ...old,
    state: old.position === null ? 'missing' : old.given ? 'given' : 'carried',
    suggested: old.given ? null : old.position,
    doubt: null,
  })),
);

const collectionResult = gaining(
  { topology: 'disk', checks: [] },
  {
    settings,
    specimens: z.array(gaining({ fragment: null })),
    landmarks: z.nullable(z.array(z.array(placedLandmark))),
  },
);

export const fromVersion1 = {
  pair: gaining({ partialChosen: null, posePins: [] }, { settings, results: z.array(pairResult) }),
  collection: gaining({ edits: [] }, { options: gaining({}, { settings }), result: collectionResult }),
};
