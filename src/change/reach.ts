import { nice } from 'd3-array';
import type { ChangeFigures } from './figures.ts';

/** In spreads of the noise. A shorter scale would make noise look like change. */
const LEAST_REACH = 10;

/** A round distance at which a scale of colours may end. */
export const changeReach = ({ lost, gained, noise }: ChangeFigures): number =>
  nice(0, Math.max(0.9 * lost.depth, 0.9 * gained.depth, LEAST_REACH * noise), 5)[1];
