import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { bytesOf, expectComplete, mutated, refusal } from '../../test/support/formats.ts';
import { seededRandom } from '../numeric/random.ts';
import { readLabels } from './labels.ts';
import { fileKind } from './sniff.ts';
import { readTable, writeCsv } from './table.ts';

describe('writeCsv', () => {
  it('keeps text from running as a formula, and numbers as numbers', () => {
    expect(writeCsv([['=1+1', '-a', '@b', '+c', 'a,"b"', -1.5, null]])).toBe(
      `"'=1+1","'-a","'@b","'+c","a,""b""",-1.5,\n`,
    );
  });

  it('reads back any text', () => {
    const texts = fc
      .string({ unit: fc.constantFrom(...'a1 ,;|\t\n"\'=+-@#é') })
      .map((text) => text.trim() || 'x');
    const readsBack = (rows) => {
      const table = [['name', 'group'], ...rows];
      expect(readTable(bytesOf(writeCsv(table)), 'file').rows.map(({ cells }) => cells)).toEqual(table);
    };
    fc.assert(fc.property(fc.array(fc.tuple(texts, texts)), readsBack), { seed: 1, numRuns: 1000 });
  });
});

describe('readLabels', () => {
  const clean = 'name,family,genus\n007,Lemuridae,Lemur\nb é,Lemuridae,\nc,Indriidae,Indri indri\n';
  const read = (content) => readLabels(bytesOf(content), 'taxa.csv');
  const rows = [
    { name: '007', values: ['Lemuridae', 'Lemur'] },
    { name: 'b é', values: ['Lemuridae', null] },
    { name: 'c', values: ['Indriidae', 'Indri indri'] },
  ];

  it.each(
    Object.entries({
      clean,
      'semicolons in Windows-1252': Buffer.from(clean.replaceAll(',', ';'), 'latin1'),
      'tabs, a mark and decomposed accents': `\ufeff${clean.replaceAll(',', '\t').normalize('NFD')}`,
      'a title, blank rows and NA': `Taxa, 2024\n\n${clean.replace(',\n', ',NA\n,,\n')}`,
      'short rows and repeats': `${clean.replace(',\n', '\n')}${clean}`,
      'row numbers and another order':
        ',family,genus,Specimen ID\n1,Lemuridae,Lemur,007\n2,Lemuridae,,b é\n3,Indriidae,Indri indri,c\n',
    }),
  )('%s', async (_, content) => {
    expect(await read(content)).toMatchObject({ columns: ['family', 'genus'], rows });
    expect(fileKind(bytesOf(content))).toBe('table');
  });

  it('keeps the first row of a table without headings, and says so', async () => {
    expect(await read(clean.slice(18))).toMatchObject({
      rows,
      warnings: [expect.stringMatching(/no heading row/)],
    });
  });

  it.each([
    [`${clean}c,Indriidae,Avahi\n`, /other labels in line 4/, 5],
    [`${clean}d,Indriidae,Avahi, cf.\n`, /more cells/, 5],
    [`${clean},Indriidae,Avahi\n`, /names no specimen/, 5],
    ['name\na\nb\n', /two columns/, undefined],
    [`PK\x03\x04${'.'.repeat(26)}[Content_Types].xml`, /Save the sheet as CSV/, undefined],
  ])('refuses %j', async (content, cause, line) => {
    const error = await refusal(readLabels, content);
    expect(error.message).toMatch(cause);
    expect(error.place.line).toBe(line);
  });

  it('gives named rows or an InputError when mutated', async () => {
    const random = seededRandom(1);
    for (let trial = 0; trial < 500; trial++) {
      try {
        expect((await read(mutated(bytesOf(clean), random))).rows.map(({ name }) => name)).not.toContain('');
      } catch (error) {
        expectComplete(error, 'taxa.csv');
      }
    }
  });
});
