import { specimenName } from '../../formats/file-name.ts';
import { InputError } from '../../mesh/input-error.ts';

/** The same order on every machine. Names that differ only in case clash, as their results would on most disks. */
export function inOrderOfName<File extends { fileName: string }>(files: File[]): File[] {
  const sortKey = ({ fileName }: File): string => `${specimenName(fileName)}\0${fileName}`;
  const sorted = files.toSorted((a, b) => (sortKey(a) < sortKey(b) ? -1 : 1));
  const seen = new Map<string, string>();
  for (const { fileName } of sorted) {
    const name = specimenName(fileName);
    const earlier = seen.get(name.toLowerCase());
    if (earlier !== undefined) {
      throw new InputError(
        `${earlier} and ${fileName} both name the specimen "${name}".`,
        'Rename or remove one of them.',
      );
    }
    seen.set(name.toLowerCase(), fileName);
  }
  return sorted;
}
