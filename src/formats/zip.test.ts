import { crc32 } from 'node:zlib';
import { zipSync } from 'fflate';
import { expect, it } from 'vitest';
import { bytesOf, expectComplete, mutated, refusal } from '../../test/support/formats.ts';
import { seededRandom } from '../numeric/random.ts';
import { fileKind } from './sniff.ts';
import { inMemory, openZip, readZip, writeZip } from './zip.ts';

const files = [
  { name: 'meshes/Zahn é.off', content: 'OFF\n'.repeat(50) },
  { name: 'empty', content: '' },
];
const noise = seededRandom(2);
const archive = Buffer.from(await writeZip(files));
const contents = async (bytes) =>
  (await readZip(bytes, 'file')).map(({ name, bytes }) => ({ name, content: String(Buffer.from(bytes)) }));

/** A copy with a field of the last file's entry in the directory changed. */
function withField(offset, value, original = archive) {
  const copy = Buffer.from(original);
  copy.writeUInt32LE(value, copy.lastIndexOf('PK\x01\x02') + offset);
  return copy;
}

it('reads back what it wrote', async () => {
  expect(await contents(archive)).toEqual(files);
  expect(fileKind(archive)).toBe('zip');
});

it('keeps paths inside the archive, and leaves out folders and system files', async () => {
  const names = ['../../a.ply', 'C:\\b\\c.ply', 'd/', '__MACOSX/._a.ply', 'd/.DS_Store'];
  const bytes = zipSync(Object.fromEntries(names.map((name) => [name, bytesOf('x')])));
  expect((await contents(bytes)).map(({ name }) => name)).toEqual(['a.ply', 'b/c.ply']);
});

it('reads a name that is not UTF-8 in code page 437', async () => {
  const stored = Buffer.from(zipSync({ 'L?mur_M!ller': bytesOf('x') })).toString('latin1');
  const bytes = Buffer.from(stored.replaceAll('L?mur_M!ller', 'L\x82mur_M\x81ller'), 'latin1');
  expect((await contents(bytes))[0].name).toBe('Lémur_Müller');
});

it.each([
  ['a cut', archive.subarray(0, -5), /cut off/],
  ['a wrong checksum', withField(16, 1), /checksum/],
  ['a password', withField(8, 1), /password/],
  [
    'a claim of 1.1 GB',
    withField(24, 1.1e9, zipSync({ noise: Uint8Array.from({ length: 1.2e6 }, () => 256 * noise()) })),
    /limit/,
  ],
])('refuses %s', async (_, bytes, cause) => expect((await refusal(readZip, bytes)).message).toMatch(cause));

it('never gives altered content when mutated', async () => {
  const random = seededRandom(1);
  for (let trial = 0; trial < 300; trial++) {
    try {
      for (const { content } of await contents(mutated(archive, random)))
        expect([files[0].content, '']).toContain(content);
    } catch (error) {
      expectComplete(error, 'file');
    }
  }
});

it('takes a name from the Unicode Path field', async () => {
  const check = Buffer.alloc(4);
  check.writeUInt32LE(crc32('___.ply'));
  const extra = { 0x7075: Buffer.concat([Buffer.of(1), check, Buffer.from('зуб.ply')]) };
  expect((await contents(zipSync({ '___.ply': [bytesOf('x'), { extra }] })))[0].name).toBe('зуб.ply');
});

it('reads no more of an archive than the start of a file needs', async () => {
  const volume = Uint8Array.from({ length: 8e6 }, () => 256 * noise());
  const { size, readRange } = inMemory(zipSync({ volume }, { level: 0 }));
  let taken = 0;
  const counting = { size, readRange: (start, end) => ((taken += end - start), readRange(start, end)) };
  const [entry] = await openZip(counting, 'file');
  expect(await entry.readRange(0, 100)).toEqual(volume.subarray(0, 100));
  expect(taken).toBeLessThan(size / 3);
});
