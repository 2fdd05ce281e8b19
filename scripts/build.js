// `npm run build`: dist/app is the site, dist/node the command line and the library, dist/types its types.
import { rmSync } from 'node:fs';
import { join } from 'node:path';
import { ensureInstalled, npm, root } from './run.js';

ensureInstalled();
rmSync(join(root, 'dist'), { recursive: true, force: true });
for (const part of ['kernels', 'node', 'types', 'app']) npm('run', '--silent', `build:${part}`);
