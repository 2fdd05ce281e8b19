// Runs what the manual shows. In `sh` blocks, each `conformatch` line must succeed and each npm script must exist.
// Each `js` block is run as a module. A page gets one folder of example files. Other blocks are only for reading.
import { spawnSync } from 'node:child_process';
import { existsSync, mkdirSync, readdirSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { describe, expect, it } from 'vitest';
import { exampleFolder, shell, startApp } from './support/command.ts';

const root = fileURLToPath(new URL('..', import.meta.url));
const read = (path) => readFileSync(join(root, path), 'utf8');
const pages = ['.', 'docs', 'docs/developers'].flatMap((folder) =>
  readdirSync(join(root, folder))
    .filter((name) => name.endsWith('.md'))
    .map((name) => join(folder, name)),
);
const FENCED = /^ *```(\w*)\n([^]*?)^ *```$/gm;

function commandsIn(block) {
  const lines = block.replaceAll('\\\n', ' ').split('\n');
  return lines
    .map((line) => line.trim().replace(/^npx /, ''))
    .filter((line) => line.startsWith('conformatch'));
}

async function expectToRun(folder, command) {
  if (/^conformatch app\b(?! --help)/.test(command)) {
    // A later --port wins, and the one that the page shows may be busy here.
    const args = command.replace(/#.*/, '').trim().split(/ +/).slice(2);
    expect((await fetch(await startApp(...args, '--port', '0'))).status).toBe(200);
  } else {
    const { status, stderr } = shell(folder, command);
    expect(status, `${command}\n${stderr}`).toBe(0);
  }
}

function anchorsOf(page) {
  const headings = [
    ...read(page)
      .replace(FENCED, '')
      .matchAll(/^#+ (.*)/gm),
  ];
  return headings.map(([, title]) =>
    title
      .toLowerCase()
      .replace(/[^\p{L}\p{N}_ -]/gu, '')
      .replaceAll(' ', '-'),
  );
}

describe.each(pages)('%s', (page) => {
  const text = read(page);
  const steps = [...text.matchAll(FENCED)].flatMap(([, language, block]) => {
    if (language === 'js') return [{ code: block }];
    return language === 'sh' ? commandsIn(block).map((command) => ({ command })) : [];
  });

  if (steps.length > 0) {
    it('shows commands and code that run', { timeout: 60_000 * steps.length }, async () => {
      const folder = exampleFolder();
      mkdirSync(join(folder, 'node_modules'));
      symlinkSync(root, join(folder, 'node_modules/conformatch'), 'junction');
      for (const { command, code } of steps) {
        if (command) await expectToRun(folder, command);
        else {
          writeFileSync(join(folder, 'example.mjs'), code);
          const { status, stderr } = spawnSync(process.execPath, ['example.mjs'], { cwd: folder });
          expect(status, `${code}\n${stderr}`).toBe(0);
        }
      }
    });
  }

  it('names only scripts, pages, headings and pictures that exist', () => {
    const { scripts } = JSON.parse(read('package.json'));
    const named = [...text.matchAll(/npm run ([\w:-]+)/g)].map(([, script]) => script);
    expect(named.filter((script) => !(script in scripts))).toEqual([]);

    const links = [...text.replace(FENCED, '').matchAll(/(?:\]\(|src(?:set)?=")(?!\w+:)([^)"\s]+)/g)].map(
      ([, link]) => link,
    );
    const broken = links.filter((link) => {
      const [path, anchor] = link.split('#');
      const target = path ? join(dirname(page), path) : page;
      return !existsSync(join(root, target)) || (anchor && !anchorsOf(target).includes(anchor));
    });
    expect(broken).toEqual([]);
  });
});

it("gives the package's version in the citation and at the top of the changelog", () => {
  const { version } = JSON.parse(read('package.json'));
  expect(/^version: (.*)/m.exec(read('CITATION.cff'))?.[1]).toBe(version);
  expect(/^## (\d.*)/m.exec(read('CHANGELOG.md'))?.[1]).toBe(version);
});
