import { expose } from 'comlink';
import { computing } from './computing.ts';
import { inspecting } from './inspecting.ts';
import { reading } from './reading.ts';

const api = { ...reading, ...computing, ...inspecting };

export type PairApi = typeof api;

expose(api);
