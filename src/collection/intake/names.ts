import { nameMatcher } from '../../formats/name-matching.ts';

/** Finds the specimen that a table or a file means by a name. */
export function nameFinder(names: string[], ...unused: unknown[]): (name: string) => number | undefined {
  void unused;
  const match = nameMatcher(names);
  return (name) => match(name)?.index;
}
