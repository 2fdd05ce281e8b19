// The one set of defaults, for the app, the command and the library.
import { resolveSettings, type Settings } from '../pair/settings.ts';
import { distanceKinds, type DistanceKind } from '../shape/distance-matrix.ts';

export const pairChoices = ['all', 'nearest'] as const;
export const pseudolandmarkCounts = { min: 4, usual: 256, max: 50_000 } as const;
export const atlasCounts = { min: 100, usual: 3000, max: 50_000 } as const;

export interface CollectionOptions {
  settings: Settings;
  distances: DistanceKind[];
  /** 0 skips the shape analysis. */
  pseudolandmarks: number;
  /** The atlas's vertices, if not the usual. */
  atlas?: number;
  /** With `nearest`, a specimen is compared with a few anchors and with those most like it. `all` if absent. */
  pairs?: (typeof pairChoices)[number];
  /** The names of specimens that count in the mean and the tests, whatever the checks say. */
  include?: string[];
}

/** Fills in the defaults. Throws a RangeError that names the first option out of range. */
export function resolveOptions(
  given: Partial<Omit<CollectionOptions, 'settings'>> & { settings?: Partial<Settings> } = {},
): CollectionOptions {
  const { pairs, include, atlas } = given;
  const settings = resolveSettings(given.settings);
  const distances = given.distances ?? (pairs === 'nearest' ? ['procrustes'] : [...distanceKinds]);
  // The shape analysis is a trifle beside transport, but a noticeable part of all pairs without it.
  const isMatrixAlone = pairs !== 'nearest' && !distances.includes('transport');
  const { min, usual, max } = pseudolandmarkCounts;
  const pseudolandmarks =
    given.pseudolandmarks ?? (isMatrixAlone && atlas === undefined ? 0 : Math.min(usual, atlas || usual));
  if (pairs !== undefined && !pairChoices.includes(pairs))
    throw new RangeError(`pairs must be all or nearest, not ${pairs}.`);
  if (settings.partial !== 'auto' && settings.partial !== 'never')
    throw new RangeError(`partial must be auto or never, not ${settings.partial}.`);
  if (
    pseudolandmarks !== 0 &&
    !(Number.isInteger(pseudolandmarks) && pseudolandmarks >= min && pseudolandmarks <= max)
  )
    throw new RangeError(
      `pseudolandmarks must be 0 or a whole number from ${min} to ${max}, not ${pseudolandmarks}.`,
    );
  if (
    atlas !== undefined &&
    !(Number.isInteger(atlas) && atlas >= atlasCounts.min && atlas <= atlasCounts.max)
  )
    throw new RangeError(
      `atlas must be a whole number from ${atlasCounts.min} to ${atlasCounts.max}, not ${atlas}.`,
    );
  if (atlas !== undefined && pseudolandmarks === 0)
    throw new RangeError('atlas needs a shape analysis, which pseudolandmarks 0 turns off.');
  if (atlas !== undefined && atlas < pseudolandmarks)
    throw new RangeError(
      `atlas must be at least pseudolandmarks, ${pseudolandmarks}, which are its first vertices.`,
    );
  return {
    ...{ settings, distances, pseudolandmarks },
    ...(atlas && { atlas }),
    ...(pairs && { pairs }),
    ...(include && { include }),
  };
}

/** The pseudolandmarks are the atlas's first vertices, so it has at least as many. */
export const atlasVertices = ({
  atlas,
  pseudolandmarks,
}: Pick<CollectionOptions, 'atlas' | 'pseudolandmarks'>): number =>
  Math.max(atlas ?? atlasCounts.usual, pseudolandmarks);
