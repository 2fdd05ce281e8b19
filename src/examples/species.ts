/** The proportions of a crown. Heights are in half-widths of the tooth, above its rim. */
export interface Form {
  /** The half-width in millimetres. */
  size: number;
  /** The length over the width. */
  length: number;
  /** How much narrower the trigonid is than the talonid. */
  taper: number;
  /** How far the lingual side is set forward of the buccal. */
  skew: number;
  /** The depth of the hypoflexid, the groove in the buccal wall. */
  waist: number;
  /** The slope of the cusps, and the radius of their tips. */
  steepness: number;
  bluntness: number;
  /** How far a crest sags between two cusps. */
  notch: number;
  basin: number;
  protoconid: number;
  metaconid: number;
  paraconid: number;
  hypoconid: number;
  entoconid: number;
  hypoconulid: number;
}

/** Four invented species, each named for the diet that such teeth suit. */
export const speciesForms = {
  omnivore: {
    size: 1.6,
    length: 1.3,
    taper: 0.08,
    skew: 0.02,
    waist: 0.2,
    steepness: 1.8,
    bluntness: 0.15,
    notch: 0.18,
    basin: 0.46,
    protoconid: 1.37,
    metaconid: 1.33,
    paraconid: 1.11,
    hypoconid: 1.04,
    entoconid: 0.93,
    hypoconulid: 0.78,
  },
  insectivore: {
    size: 1.1,
    length: 1.42,
    taper: 0.02,
    skew: 0.1,
    waist: 0.32,
    steepness: 2.6,
    bluntness: 0.1,
    notch: 0.27,
    basin: 0.41,
    protoconid: 1.78,
    metaconid: 1.52,
    paraconid: 1.29,
    hypoconid: 1.15,
    entoconid: 0.96,
    hypoconulid: 0.85,
  },
  frugivore: {
    size: 2.1,
    length: 1.16,
    taper: 0.12,
    skew: -0.06,
    waist: 0.11,
    steepness: 1.4,
    bluntness: 0.18,
    notch: 0.1,
    basin: 0.43,
    protoconid: 1.04,
    metaconid: 1.1,
    paraconid: 0.85,
    hypoconid: 0.87,
    entoconid: 0.75,
    hypoconulid: 0.68,
  },
  folivore: {
    size: 2.6,
    length: 1.5,
    taper: 0.14,
    skew: -0.14,
    waist: 0.27,
    steepness: 2.0,
    bluntness: 0.12,
    notch: 0.15,
    basin: 0.49,
    protoconid: 1.26,
    metaconid: 1.48,
    paraconid: 0.95,
    hypoconid: 1.11,
    entoconid: 1.18,
    hypoconulid: 0.81,
  },
} satisfies Record<string, Form>;

export type Species = keyof typeof speciesForms;
