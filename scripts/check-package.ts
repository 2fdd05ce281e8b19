// `npm run test:package`: packs the project, installs the tarball in an empty folder, and uses it as a stranger would.
// Given an argument, such as a git URL, it installs that instead.
import assert from 'node:assert/strict';
import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { cpSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { chromium } from '@playwright/test';
import { build, preview } from 'vite';
import config from '../playwright.config.ts';
import { writeExampleFiles } from '../test/support/example-files.ts';
import { npm, npmCall, root } from './run.js';

const folder = mkdtempSync(join(tmpdir(), 'conformatch-package-'));
const command = join(folder, 'node_modules/.bin/conformatch');
const run = (program: string, args: string[]) =>
  execFileSync(program, args, { cwd: folder, encoding: 'utf8', stdio: ['ignore', 'pipe', 'inherit'] });

function pack() {
  npm('pack', '--silent', '--pack-destination', folder);
  return `./${readdirSync(folder)[0]}`;
}

function install(source: string) {
  writeFileSync(join(folder, 'package.json'), '{ "private": true, "type": "module" }');
  run(...npmCall('install', '--no-audit', '--no-fund', source));
  cpSync(join(root, 'test/consumer'), folder, { recursive: true });
  writeExampleFiles(folder);
}

/** It is served, and opens again once its server has stopped. */
async function checkApp() {
  const server = spawn(command, ['app', '--port', '0']);
  try {
    const [output] = await Promise.race([once(server.stdout, 'data'), once(server, 'exit')]);
    const address = /http:\S+/.exec(String(output))?.[0];
    assert.ok(address, 'conformatch app printed no address.');
    await inBrowser(address, async (page) => {
      await page.waitForFunction(() => navigator.serviceWorker.controller !== null);
      server.kill();
      await once(server, 'exit');
      await page.reload();
      await page.getByLabel('Surface A', { exact: true }).waitFor({ state: 'attached' });
    });
  } finally {
    server.kill();
  }
}

async function distanceInVite() {
  const project = { root: folder, configFile: false, logLevel: 'error' } as const;
  await build(project);
  const server = await preview({ ...project, preview: { host: '127.0.0.1', port: 0 } });
  try {
    return await inBrowser(server.resolvedUrls.local[0], (page) =>
      page.locator('output:not(:empty)').textContent({ timeout: 120_000 }),
    );
  } finally {
    await server.close();
  }
}

async function inBrowser(address, use) {
  const browser = await chromium.launch(config.use.launchOptions);
  try {
    const page = await browser.newPage();
    page.on('pageerror', (error) => console.error(error));
    await page.goto(address);
    return await use(page);
  } finally {
    await browser.close();
  }
}

try {
  install(process.argv[2] ?? pack());

  const { procrustesDistance } = JSON.parse(run(command, ['compare', 'a.ply', 'b.ply', '--json']));
  assert.ok(procrustesDistance > 0 && procrustesDistance < 0.05);
  run(command, ['collection', 'scans', '--out', 'study']);
  assert.equal(readFileSync(join(folder, 'study/procrustes.csv'), 'utf8').trim().split('\n').length, 5);
  await checkApp();

  run(process.execPath, [join(root, 'node_modules/typescript/bin/tsc')]);
  assert.equal(Number(run(process.execPath, ['in-node.js'])), procrustesDistance);
  // Engines may differ in the last digit of a sine or a logarithm.
  assert.ok(Math.abs(Number(await distanceInVite()) - procrustesDistance) < 1e-5);
  console.log('The installed package works: its commands, its types, and its library in Node and in Vite.');
} finally {
  rmSync(folder, { recursive: true, force: true });
}
