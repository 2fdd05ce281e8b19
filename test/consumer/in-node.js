import { readFile } from 'node:fs/promises';
import { distance } from './distance.js';

console.log(await distance(readFile));
