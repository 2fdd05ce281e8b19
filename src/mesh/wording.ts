// Numbers and lists as messages show them.

/** Whole numbers do without Intl, whose first use takes longer than reading a mesh. */
export const withCommas = (count: number): string =>
  Number.isSafeInteger(count)
    ? String(count).replace(/\B(?=(\d{3})+$)/g, ',')
    : count.toLocaleString('en-US');

export const counted = (count: number, one: string, many = `${one}s`): string =>
  `${withCommas(count)} ${count === 1 ? one : many}`;

/** The first few names, and how many more there are. */
export function someOf(names: readonly string[], shown = 8): string {
  const more = names.length - shown;
  return names.slice(0, shown).join(', ') + (more > 0 ? ` and ${withCommas(more)} more` : '');
}
