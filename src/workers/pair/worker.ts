import { expose } from 'comlink';
import { loadCompiledLoops } from '../../numeric/compiled.ts';
import { lazy } from '../../numeric/memo.ts';
import { cutting } from '../cut/cutting.ts';
import { headStart } from './head-start.ts';
import { inspecting } from './inspecting.ts';
import { probing } from './probing.ts';
import { reading } from './reading.ts';

const warmUpSteps = lazy(async () => (await import('./warm-map.ts')).mapWarmUpSteps());

const api = {
  ...{ ...reading, ...headStart, ...inspecting, ...probing, ...cutting },
  /** Takes one step, and tells whether it was the last. */
  warmUp: async (): Promise<boolean> => (await (await warmUpSteps()).next()).done ?? false,
};

export type PairApi = typeof api;

expose(api);
loadCompiledLoops().catch(() => {});
