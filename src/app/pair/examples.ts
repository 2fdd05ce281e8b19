import { giveLandmarks } from '../../study/given.ts';
import { amend } from '../document/store.ts';
import { readOnSide } from './landmarks/open.ts';
import { openPair } from './run.ts';
import { sideNames } from './sides.ts';
import { tellError } from './store.ts';
import { inspector } from './workers.ts';

interface Example {
  title: string;
  description: string;
  kind: 'molar' | 'bone' | 'worn';
  /** Indices of synthetic specimens. */
  specimens: number[];
}

export const examples: Example[] = [
  { title: 'One species', description: 'Two molars in different poses', kind: 'molar', specimens: [0, 1] },
  {
    title: 'Left and right',
    description: 'Teeth from opposite sides of the jaw',
    kind: 'molar',
    specimens: [2, 3],
  },
  {
    title: 'Two species',
    description: 'Low round cusps against shearing crests',
    kind: 'molar',
    specimens: [0, 6],
  },
  {
    title: 'Whole bones',
    description: 'A left and a right femur of two species',
    kind: 'bone',
    specimens: [0, 3],
  },
  { title: 'Wear', description: 'One molar, before and after its cusps wore', kind: 'worn', specimens: [] },
];

/** Opens the two specimens, two individuals each with its true landmarks. */
export async function openExample({ kind, specimens }: Example): Promise<void> {
  try {
    if (kind === 'worn') {
      const [a, b] = await inspector.call((api) => api.wornExample());
      return void (await openPair({ a, b }));
    }
    const [a, b] = await inspector.call((api) =>
      Promise.all(specimens.map((index) => api.example(kind, index))),
    );
    await openPair({ a: a.mesh, b: b.mesh }, async () => {
      for (const side of sideNames) {
        const set = await readOnSide({ a, b }[side].landmarks, side);
        if (set)
          amend('pair', (study) => (study.points[set.scan] ? study : giveLandmarks(study, [set]).study));
      }
    });
  } catch (error) {
    tellError(error);
  }
}
