import { unzipSync, zipSync } from 'fflate';
import { expect, it } from 'vitest';
import { bytesOf } from '../../test/support/formats.ts';
import { workbook } from '../../test/support/packed-files.ts';
import { readLabels } from './labels.ts';
import { fileKind } from './sniff.ts';

const read = (content) => readLabels(bytesOf(content), 'file', ['a_1', 'b 2']);
const rows = [
  { name: 'a_1', values: ['7', 'Lemur'] },
  { name: 'b-2', values: ['7', null] },
];

it.each(['individual,name', 'specimen,name', 'name,stem'])(
  'takes the column that names the meshes, under %s',
  async (headings) => {
    const table = await read(`${headings},genus\n7,a_1,Lemur\n7,b-2,\n`);
    expect(table).toMatchObject({ columns: [headings.split(',')[0], 'genus'], rows, warnings: [] });
  },
);

it('overlooks what is wrong in other specimens’ rows of a master table', async () => {
  const table = await read('name,box,genus\na_1,7,Lemur\nb-2,7,\nc,1,lemur\nc,2,Avahi\n,3,Indri\n');
  expect([table.rows.slice(0, 2), table.warnings]).toEqual([rows, []]);
});

it('reads the sheet of a workbook that names the meshes', async () => {
  const bytes = workbook({
    notes: [['name', 'note'], ['x', 'y']], // prettier-ignore
    taxa: [['name', 'box', 'genus'], ['a_1', 7, 'Lemur'], ['b-2', 7]], // prettier-ignore
  });
  expect(fileKind(bytes)).toBe('table');
  expect(await read(bytes)).toMatchObject({
    columns: ['box', 'genus'],
    rows,
    warnings: [expect.stringContaining('"taxa"')],
  });
});

it('reads a workbook that also has a chart sheet', async () => {
  const parts = unzipSync(workbook({ chart: [], taxa: [['name', 'box', 'genus'], ['a_1', 7, 'Lemur'], ['b-2', 7]] })); // prettier-ignore
  const relations = 'xl/_rels/workbook.xml.rels';
  parts[relations] = bytesOf(String(Buffer.from(parts[relations])).replace('/worksheet"', '/chartsheet"'));
  expect(await read(zipSync(parts))).toMatchObject({ rows, warnings: [] });
});
