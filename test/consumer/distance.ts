// Part of a stranger's project, which scripts/check-package.ts builds against the installed package.
import { compare, prepare, readMesh, type Comparison, type Surface } from 'conformatch';

/** True only if the package's types resolve: a broken import would make them `any`, which fits anything. */
type IsTyped<T> = 0 extends 1 & T ? false : true;
export const isTyped: IsTyped<Comparison['correspondences'][number]['a']> = true;

export async function distance(load: (name: string) => Promise<Uint8Array | ArrayBuffer>): Promise<number> {
  const surface = async (name: string): Promise<Surface> => prepare(await readMesh(await load(name), name));
  const comparison = await compare(await surface('a.ply'), await surface('b.ply'), { mirror: 'auto' });
  return comparison.procrustesDistance;
}
