/** What `prepare` depends on. */
export interface SurfaceSettings {
  /** N, the number of sample points that transport matches. */
  samples: number;
  /** R, the hyperbolic radius of a neighbourhood. */
  radius: number;
  /** L, the number of rotations tried, and of angles in the quadrature. */
  angles: number;
  /** The number of rings in the quadrature. */
  rings: number;
  /** Whether a surface is flattened if it is a disk, must be a disk, or is never flattened. */
  topology: 'auto' | 'disk' | 'any';
}

/** What `compare` depends on. */
export interface CompareSettings {
  /** Q, the share of the mass that must be transported. */
  mass: number;
  /** Whether the samples weigh the same, or as much as their Voronoi cells. */
  masses: 'equal' | 'area';
  /** Whether B may be, must not be, or must be a mirror image of A. */
  mirror: 'auto' | 'never' | 'always';
  /** `conformal` is for surfaces that bend without stretching. */
  map: 'refined' | 'conformal';
  /** How points are carried. The distances always come from the coarse map. */
  detail: 'fine' | 'coarse';
  /** Which surface is a part of the other. */
  partial: 'auto' | 'never' | 'a' | 'b';
  /**
   * A pair: `keep` lays A on B by a rigid motion, on what did not change, and `auto` does so for two scans of one
   * specimen. A collection: `keep` analyses size and shape together, and `auto` ignores size.
   */
  size: 'auto' | 'keep' | 'ignore';
}

export type Settings = SurfaceSettings & CompareSettings;

export const defaultSettings: Readonly<Settings> = {
  samples: 300,
  radius: 0.87,
  angles: 32,
  rings: 8,
  mass: 1,
  masses: 'equal',
  mirror: 'auto',
  map: 'refined',
  topology: 'auto',
  detail: 'fine',
  partial: 'auto',
  size: 'auto',
};

export const settingRanges = {
  samples: { min: 10, max: 2000, whole: true },
  radius: { min: 0.1, max: 2.5, whole: false },
  angles: { min: 4, max: 128, whole: true },
  rings: { min: 1, max: 32, whole: true },
  mass: { min: 0.01, max: 1, whole: false },
} as const;

export const settingChoices = {
  masses: ['equal', 'area'],
  mirror: ['auto', 'never', 'always'],
  map: ['refined', 'conformal'],
  topology: ['auto', 'disk', 'any'],
  detail: ['fine', 'coarse'],
  partial: ['auto', 'never', 'a', 'b'],
  size: ['auto', 'keep', 'ignore'],
} as const;

/** Fills in the defaults. Throws a RangeError that names the first setting out of range. */
export function resolveSettings(given: Partial<Settings> = {}): Settings {
  const names = Object.keys(defaultSettings) as (keyof Settings)[];
  const settings = { ...defaultSettings };
  for (const name of names) Object.assign(settings, { [name]: given[name] ?? defaultSettings[name] });

  for (const [name, { min, max, whole }] of Object.entries(settingRanges)) {
    const value = settings[name as keyof typeof settingRanges];
    if (!(whole ? Number.isInteger(value) : Number.isFinite(value)) || value < min || value > max) {
      const kind = whole ? 'a whole number' : 'a number';
      throw new RangeError(`${name} must be ${kind} from ${min} to ${max}, not ${value}.`);
    }
  }
  for (const [name, choices] of Object.entries<readonly string[]>(settingChoices)) {
    const value = settings[name as keyof typeof settingChoices];
    if (!choices.includes(value)) {
      throw new RangeError(`${name} must be one of ${choices.join(', ')}, not ${value}.`);
    }
  }
  return settings;
}
