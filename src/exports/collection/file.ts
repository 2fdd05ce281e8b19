import type { NamedFile } from '../named-file.ts';

/** Its name is a relative path with `/` between the parts, and making it may mean reading a mesh again. */
export interface CollectionFile extends Omit<NamedFile, 'make'> {
  /** To be shown when it is written. Its description repeats them. */
  warnings?: string[];
  make(): Promise<Uint8Array | string> | Uint8Array | string;
}

/** A user's word as one part of a path. What would end the part, or name another folder, is percent-encoded. */
export function pathPart(word: string): string {
  return word.replace(/[/\\\p{Cc}]|^\.+$/gu, (found) =>
    [...found].map((c) => `%${c.charCodeAt(0).toString(16).padStart(2, '0')}`).join(''),
  );
}

/** Gives each of a user's words a part of a path that no other has, on any disk. */
export function distinctParts(): (word: string) => string {
  const used = new Set<string>();
  return (word) => {
    // Labels are free text, and may hold what Windows forbids in a file's name.
    let part = pathPart(word)
      .replace(/[<>:"|?*]/g, '_')
      .slice(0, 60)
      .replace(/[. ]$/, '_');
    while (used.has(part.toLowerCase())) part += '_';
    used.add(part.toLowerCase());
    return part;
  };
}

/** What the plots say and show beyond the result itself. */
export interface Presentation {
  /** The specimens are a region's patches. It was outlined on the specimen of this name. */
  region?: string;
  /** The shafts were cut to what all of them have. */
  trim?: boolean;
  /** The axes across and up, counted from 0, where the user has chosen others than the first two. */
  planes?: Partial<Record<'MDS' | 'PC', [number, number]>>;
}

export const subjectOf = (count: number, region?: string): string =>
  region ? `The region outlined on ${region}, on ${count} specimens,` : `${count} specimens`;
