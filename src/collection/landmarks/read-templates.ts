import { group } from 'd3-array';
import { specimenName } from '../../formats/file-name.ts';
import type { LandmarkFile, LandmarkSource } from '../../formats/landmark-file.ts';
import { landmarksForMesh } from '../../formats/landmark-space.ts';
import { nameMatcher, suffixFinder } from '../../formats/name-matching.ts';
import { readLandmarks } from '../../formats/read-landmarks.ts';
import { InputError } from '../../mesh/input-error.ts';
import { someOf } from '../../mesh/wording.ts';
import type { SourceFile } from '../intake/source-file.ts';
import { landmarkScheme, type Templates } from './templates.ts';
import { problemWith } from '../problems.ts';
import type { Session } from '../run/session.ts';

type Warn = (message: string) => void;

/** One specimen's landmarks in one file. */
export interface Entry {
  fileName: string;
  /** What messages call it. */
  title: string;
  /** With this specimen alone. */
  file: LandmarkFile;
  /** Undefined if it matches none. */
  specimen: number | undefined;
  bySuffix: boolean;
}

/** With more names than this that match no specimen, a file of many is a master list, and they are no typing errors. */
const MOST_STRAYS = 3;
/** Formats that often lie beside an export of the same points, which is then the one to use. */
const WORKING_FILES: LandmarkSource[] = ['checkpoint', 'amira', 'nts', 'morphoj'];

/** The given landmarks, on their meshes. Files are an InputError if none of their sets matches a specimen. */
export async function readTemplates(
  session: Session,
  landmarks: SourceFile[] | Templates,
): Promise<Templates> {
  if (!Array.isArray(landmarks)) return landmarks;
  const warn: Warn = (message) => session.warn(message);
  const entries = await readEntries(landmarks, session.names, warn);
  if (entries.length > 0 && entries.every(({ specimen }) => specimen === undefined)) {
    throw new InputError(
      `No landmarks match a specimen's name. They are ${someOf(
        entries.map(({ title }) => title),
        3,
      )}, and the specimens are ${someOf(session.names, 3)}.`,
      'Name each landmark file, or each specimen inside it, as its mesh file is named. Or leave the landmarks out.',
    );
  }
  const sets = chooseEntries(entries, session.names, warn).flatMap(({ specimen, title, file, fileName }) => {
    const mesh = session.specimens.find(({ name }) => name === session.names[specimen]);
    if (!mesh) return [];
    return session.pool
      .run((tasks) => tasks.putOnSurface(mesh.surfaceId, landmarksForMesh(file, fileName, mesh)))
      .then((placed) => ({ ...placed, specimen, fileName: title }));
  });
  const placed = (await Promise.all(sets)).sort((first, second) => first.specimen - second.specimen);
  if (placed.length === 0) return { scheme: [], given: new Map() };
  for (const { fileName, warnings } of placed)
    for (const warning of warnings) warn(`${fileName}: ${warning}`);
  const { prototypes, templates, warnings } = landmarkScheme(placed);
  warnings.forEach(warn);
  const given = new Map([...templates].map(([specimen, positions]) => [session.names[specimen], positions]));
  return { scheme: prototypes, given };
}

/** One set for each specimen that has any. Those that match none get a warning. Two equal rivals are an InputError. */
export function chooseEntries(
  entries: Entry[],
  names: string[],
  warn: Warn,
): (Entry & { specimen: number })[] {
  const strays = groupsOf(entries, ({ fileName }) => fileName).flatMap((ofFile) => {
    const unmatched = ofFile.filter(({ specimen }) => specimen === undefined);
    return unmatched.length > MOST_STRAYS && unmatched.length < ofFile.length ? [] : unmatched;
  });
  if (strays.length > 0)
    warn(`These landmarks match no specimen's name, and are not used: ${titlesOf(strays)}.`);

  const chosen = groupsOf(entries, ({ specimen }) => specimen).flatMap((rivals) => {
    const [{ specimen }] = rivals;
    return specimen === undefined ? [] : { ...choose(rivals, names[specimen], warn), specimen };
  });
  const bySuffix = chosen
    .filter((entry) => entry.bySuffix)
    .map(({ title, specimen }) => `${title} with ${names[specimen]}`);
  if (bySuffix.length > 0) warn(`Landmarks are matched by the start of their names: ${someOf(bySuffix, 3)}.`);
  return chosen;
}

const titlesOf = (entries: Entry[]): string =>
  someOf(
    entries.map(({ title }) => title),
    20,
  );

const groupsOf = (entries: Entry[], keyOf: (entry: Entry) => unknown): Entry[][] => [
  ...group(entries, keyOf).values(),
];

/** Every set in the files, matched to the specimens' names. A file that cannot be used gets a warning. */
export async function readEntries(files: SourceFile[], specimens: string[], warn: Warn): Promise<Entry[]> {
  const [match, findBySuffix] = [nameMatcher(specimens), suffixFinder(specimens)];
  const find = (name: string): number | undefined => match(name)?.index;
  const entries: Entry[] = [];
  for (const source of files.toSorted((a, b) => (a.fileName < b.fileName ? -1 : 1))) {
    const { fileName } = source;
    const file = await readOrWarn(source, warn);
    if (!file) continue;
    const alone = file.specimens.length === 1;
    for (const inFile of file.specimens) {
      const names = alone ? [specimenName(fileName), inFile.name] : [inFile.name];
      const [byName, bySuffix] = [find, findBySuffix].map((finder) =>
        names.map((name) => finder(name)).find((index) => index !== undefined),
      );
      entries.push({
        fileName,
        title: alone ? fileName : `${inFile.name} in ${fileName}`,
        file: { ...file, specimens: [inFile] },
        specimen: byName ?? bySuffix,
        bySuffix: byName === undefined,
      });
    }
  }
  return entries;
}

/** Of the sets for one specimen, the one with its very name, and in an exported format. */
function choose(rivals: Entry[], name: string, warn: Warn): Entry {
  const rank = ({ bySuffix, file }: Entry): number =>
    2 * Number(bySuffix) + Number(WORKING_FILES.includes(file.source));
  const [first, ...others] = rivals.toSorted((a, b) => rank(a) - rank(b));
  if (others.length === 0) return first;
  if (rank(others[0]) > rank(first)) {
    warn(`The landmarks of "${name}" come from ${first.title}. Not used: ${titlesOf(others)}.`);
    return first;
  }
  const clash = `${first.title} and ${others[0].title} both hold landmarks for "${name}".`;
  throw new InputError(clash, 'Keep one set for each specimen.');
}

async function readOrWarn(source: SourceFile, warn: Warn): Promise<LandmarkFile | null> {
  try {
    const file = readLandmarks(await source.read(), source.fileName);
    if (file.dimensions === 2) throw new InputError('The landmarks are 2D.', 'Use a 3D landmark file.');
    for (const warning of file.warnings) warn(`${source.fileName}: ${warning}`);
    return file;
  } catch (error) {
    warn(`${problemWith(source.fileName, error)} Its landmarks are not used.`);
    return null;
  }
}
