import { readFileSync } from 'node:fs';
import { readMesh } from '../src/formats/read-mesh.ts';

export const loadMesh = async (path: string) => (await readMesh(readFileSync(path), path)).mesh;
