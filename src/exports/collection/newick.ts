import type { Tree } from '../../shape/tree.ts';

export function writeNewick({ children, lengths, preorder }: Tree, names: string[]): string {
  const clades = names.map(label);
  for (const node of preorder.toReversed()) {
    if (children[node].length === 0) continue;
    clades[node] =
      `(${children[node].map((child) => `${clades[child]}:${lengths[child].toFixed(10)}`).join(',')})`;
  }
  return `${clades[preorder[0]]};\n`;
}

/** Only where Newick has no other way, since R's ape keeps the quotes as part of the name. */
const needsQuotes = (name: string): boolean => /[\s()[\]':;,]/.test(name);

const label = (name: string): string => (needsQuotes(name) ? `'${name.replaceAll("'", "''")}'` : name);
