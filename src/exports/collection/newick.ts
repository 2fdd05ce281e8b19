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

/** Underscores stay bare: R's ape keeps them, and would keep quotes round them as part of the name. */
function label(name: string): string {
  return /^[\w.-]+$/.test(name) ? name : `'${name.replaceAll("'", "''")}'`;
}
