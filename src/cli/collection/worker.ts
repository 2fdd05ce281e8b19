import { parentPort, workerData } from 'node:worker_threads';
import { expose } from 'comlink';
import nodeEndpoint from 'comlink/dist/esm/node-adapter.mjs';
import { collectionTasks } from '../../collection/run/tasks.ts';
import { fileStore } from './file-store.ts';

if (parentPort) expose(collectionTasks(fileStore(String(workerData))), nodeEndpoint(parentPort));
