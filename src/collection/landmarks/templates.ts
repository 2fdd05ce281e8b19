import { keysOf, withCommonLabels } from '../../formats/pairing.ts';
import type { Landmark } from '../../mesh/mesh.ts';
import { someOf } from '../../mesh/wording.ts';
import type { Vec3 } from '../../numeric/vec3.ts';

/** A collection's landmarks once they are read. */
export interface Templates {
  /** In their order, with no position. */
  scheme: Landmark[];
  /** By the specimen's name, and by the landmark's place in the scheme. Each lies on its mesh. */
  given: Map<string, Map<number, Vec3>>;
}

/** The landmarks that came with one specimen. */
interface GivenLandmarks {
  specimen: number;
  fileName: string;
  landmarks: Landmark[];
}

/** One list of labels for the whole collection, and each template's landmarks by their place in it. */
interface LandmarkScheme {
  labels: string[];
  /** For each label its description, units and markup, from the first file that has it, and no position. */
  prototypes: Landmark[];
  templates: Map<number, Map<number, Vec3>>;
  warnings: string[];
}

/** Pairs the templates' landmarks as `withCommonLabels` does. A label that no file gives a position is dropped. */
export function landmarkScheme(given: GivenLandmarks[]): LandmarkScheme {
  const { reference, sets, warnings } = withCommonLabels(
    given.map((set) => ({ ...set, title: set.fileName })),
  );
  const known = new Map<string, Landmark>();
  const placedKeys = new Set<string>();
  for (const { landmarks } of [reference, ...sets]) {
    keysOf(landmarks).forEach((key, k) => {
      if (!known.has(key)) known.set(key, { ...landmarks[k], position: null });
      if (landmarks[k].position) placedKeys.add(key);
    });
  }
  const lost = [...known].filter(([key]) => !placedKeys.has(key)).map(([, { label }]) => label);
  if (lost.length > 0) {
    const subject = lost.length === 1 ? `Landmark ${lost[0]} is` : `Landmarks ${someOf(lost, 20)} are`;
    warnings.push(`${subject} missing on every specimen, and left out.`);
  }

  const placed = [...known].filter(([key]) => placedKeys.has(key));
  const slots = new Map(placed.map(([key], slot) => [key, slot]));
  const templates = new Map<number, Map<number, Vec3>>();
  for (const { specimen, landmarks } of sets) {
    const own = new Map<number, Vec3>();
    keysOf(landmarks).forEach((key, k) => {
      const { position } = landmarks[k];
      if (position) own.set(slots.get(key) ?? -1, position);
    });
    if (own.size > 0) templates.set(specimen, own);
  }
  const prototypes = placed.map(([, prototype]) => prototype);
  return { labels: prototypes.map(({ label }) => label), prototypes, templates, warnings };
}
