import { pageWorker } from '../../workers/collection/page/page-worker.ts';

/** Directs the run, and is ended with it. */
export const runner = pageWorker();

/** Carries the edits of a review to the other specimens. */
export const updater = pageWorker();

/** Sorts files, reads labels and draws pictures. It is never cancelled. */
export const helper = pageWorker();

/** Identifies new scans. */
export const identifier = pageWorker();

/** Compares a pair that the run left out. */
export const comparer = pageWorker();

/** Lives while the Export dialog is open. */
export const exporter = pageWorker();
