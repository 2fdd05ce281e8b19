// Kept apart from worker.ts, so that it is small and ready before the first files are.
import { expose } from 'comlink';
import { computing } from './computing.ts';

expose(computing);
