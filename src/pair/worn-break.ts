// A fracture face whose edge is worn round gives the judge no edge, and the warp bends the whole specimen onto it.
// What tells is how far it must bend: as a part, the same surface needs far less.
import { arePatches } from '../surface/axes.ts';
import type { Surface } from '../surface/surface.ts';
import type { Alignment } from './alignment.ts';

/** The Procrustes distance from which two wholes may hide one. Nearly all pairs of human femora or hips are nearer. */
const FAR_APART = 0.035;
/** The share of that distance that a part may leave, to be taken with doubt or without. Whole bones so far apart leave 0.79 or more. */
const AS_PART = { doubtful: 0.7, sure: 0.55 };

/** A break in a patch moves its rim, which the judge sees. */
export const mayHideBreak = (
  a: Surface,
  b: Surface,
  { part, procrustesDistance }: Pick<Alignment, 'part' | 'procrustesDistance'>,
): boolean => !part && !arePatches(a, b) && procrustesDistance > FAR_APART;

export function wholesOrPart(asWholes: Alignment, asPart: Alignment): Alignment {
  const share = asPart.procrustesDistance / asWholes.procrustesDistance;
  if (!(share < AS_PART.doubtful) || asPart.fit.verdict === 'poor') return asWholes;
  if (share < AS_PART.sure || asPart.fit.verdict !== 'good') return asPart;
  return {
    ...asPart,
    fit: { ...asPart.fit, verdict: 'doubtful', reason: 'may-be-whole', rivalPart: asPart.part?.key ?? null },
  };
}
