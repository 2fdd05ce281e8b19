import { setLandmarks, useLandmarks } from './landmarks/store.ts';
import { openPair } from './run.ts';
import { sideNames } from './sides.ts';
import { tellError } from './store.ts';
import { inspector } from './workers.ts';

interface Example {
  title: string;
  description: string;
  /** Indices of synthetic molars. */
  molars: [number, number];
}

export const examples: Example[] = [
  { title: 'One species', description: 'Two individuals in different poses', molars: [0, 1] },
  { title: 'Left and right', description: 'Teeth from opposite sides of the jaw', molars: [2, 3] },
  { title: 'Two species', description: 'Low round cusps against shearing crests', molars: [0, 6] },
];

/** Opens the two molars, each with its true landmarks. */
export async function openExample({ molars }: Example): Promise<void> {
  try {
    const [a, b] = await inspector.call((api) => Promise.all(molars.map((index) => api.example(index))));
    await openPair({ a: a.file, b: b.file }, () => {
      for (const side of sideNames) {
        const edited = useLandmarks.getState().sets[side].points.length > 0;
        if (!edited) setLandmarks(side, { points: { a, b }[side].landmarks }, true);
      }
    });
  } catch (error) {
    tellError(error);
  }
}
