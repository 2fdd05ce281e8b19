import { expose } from 'comlink';
import { asking } from './asking.ts';
import { brokenExample, exampleFiles } from './example.ts';
import { exporting } from './exporting.ts';
import { intake } from './intake.ts';
import { labelSpecimens } from './labels.ts';
import { regions } from './regions.ts';
import { thumbnails } from './thumbnails.ts';
import { running } from './running.ts';

/** All that the Collection view would otherwise compute on the page's own thread. */
const api = {
  exampleFiles,
  brokenExample,
  ...intake,
  labelSpecimens,
  ...running,
  ...asking,
  ...regions,
  ...thumbnails,
  ...exporting,
};

export type CollectionPageApi = typeof api;

expose(api);
