import { expose } from 'comlink';
import { cutting } from '../cut/cutting.ts';
import { inspecting } from './inspecting.ts';
import { probing } from './probing.ts';
import { reading } from './reading.ts';

const api = { ...reading, ...inspecting, ...probing, ...cutting };

export type PairApi = typeof api;

expose(api);
