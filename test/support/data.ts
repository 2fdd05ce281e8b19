import { existsSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { fileURLToPath } from 'node:url';

const projectRoot = fileURLToPath(new URL('../..', import.meta.url));
const dataRoot = resolve(process.env.CONFORMATCH_DATA ?? join(projectRoot, '../shared/data'));

/** Tests of real data are skipped where it is absent, unless CONFORMATCH_REQUIRE_DATA is set. */
export const hasData = existsSync(join(dataRoot, 'molars'));

if (!hasData && process.env.CONFORMATCH_REQUIRE_DATA) {
  throw new Error(`No real data in ${dataRoot}. Set CONFORMATCH_DATA to its folder.`);
}

export const dataPath = (...parts: string[]) => join(dataRoot, ...parts);
export const molarPath = (name: string) => dataPath('molars', 'meshes', `${name}.off`);
