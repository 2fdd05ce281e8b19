/** Finds the specimen that a table or a file means by a name. */
type NameFinder = (name: string) => number | undefined;

/** A name matches exactly or, failing that, the one specimen whose `looseKey` is the same. */
export function nameFinder(names: string[], looseKey: (name: string) => string): NameFinder {
  const exact = new Map(names.map((name, index) => [name, index]));
  const loose = new Map<string, number | undefined>();
  names.map(looseKey).forEach((key, index) => loose.set(key, loose.has(key) ? undefined : index));
  return (name) => exact.get(name) ?? loose.get(looseKey(name));
}
