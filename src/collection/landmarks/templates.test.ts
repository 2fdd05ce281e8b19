import { expect, it } from 'vitest';
import { landmarkScheme } from './templates.ts';

/** Each file as "label=x" words; a bare label is a missing landmark. */
function schemeOf(...files) {
  const landmarksOf = (file) =>
    file
      .split(' ')
      .map((word) => word.split('='))
      .map(([label, x]) => ({ label, position: x ? [Number(x), 0, 0] : null }));
  const { labels, templates, warnings } = landmarkScheme(
    files.map((file, specimen) => ({ specimen, fileName: `${specimen}.csv`, landmarks: landmarksOf(file) })),
  );
  const rows = files.map(
    (_, i) => templates.has(i) && labels.map((_, slot) => templates.get(i).get(slot)?.[0] ?? null),
  );
  return { labels, rows, warnings };
}

it('matches by label, in any order and case, with gaps', () => {
  expect(schemeOf('b=2 a=1', 'a=3 b=4 c=5', 'C=8 A=6 B')).toEqual({
    labels: ['a', 'b', 'c'],
    rows: [
      [1, 2, null],
      [3, 4, 5],
      [6, null, 8],
    ],
    warnings: [],
  });
});

it('matches repeated labels in their order', () => {
  expect(schemeOf('p=1 p=2', 'p=3 p=4').rows).toEqual([
    [1, 2],
    [3, 4],
  ]);
});

it('matches by order where no label is shared, and says so', () => {
  const { rows, warnings } = schemeOf('x-1=1 x-2=2', 'y-1=3 y-2=4');
  expect(rows).toEqual([
    [1, 2],
    [3, 4],
  ]);
  expect(warnings).toEqual([expect.stringMatching(/by order.*1\.csv/)]);
});

it('refuses to guess when neither labels nor counts agree', () => {
  const { rows, warnings } = schemeOf('a=1 b=2', 'x=3');
  expect(rows).toEqual([[1, 2], false]);
  expect(warnings).toEqual([expect.stringContaining('1.csv is not used')]);
});

it('reports a stray label, and drops one that is never placed', () => {
  const { labels, warnings } = schemeOf('a=1 b', 'a=2 b', 'a=3 z=4');
  expect(labels).toEqual(['a', 'z']);
  expect(warnings).toEqual([
    expect.stringMatching(/^2\.csv.*: "z"\./),
    expect.stringContaining('Landmark b is missing'),
  ]);
});
