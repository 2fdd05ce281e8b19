// npm run bench:judge [-- FOLDER]: fits the judge's weights, and tries them on other individuals. Copy them into src/pair/judge.ts.
// FOLDER keeps the cases' cues, so that fitting again takes seconds. Empty it after a change to a search or a cue.
import { join } from 'node:path';
import type { Half } from './judge/cases.ts';
import { fittedWeights } from './judge/fitting.ts';
import { hearings } from './judge/hearings.ts';
import { HELD_OUT, verdictTable } from './judge/table.ts';

const FITTED = 700;

const [folder] = process.argv.slice(2);
const heard = (half: Half, count: number) => hearings(half, count, folder && join(folder, `${half}.jsonl`));

const fitted = await heard('fitted', FITTED);
const weights = fittedWeights(fitted);
console.log(weights);
verdictTable('Fitted on', fitted, weights);
verdictTable('Held out', await heard('held-out', HELD_OUT), weights);
