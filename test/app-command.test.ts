import { readdirSync, readFileSync } from 'node:fs';
import { get } from 'node:http';
import { expect, it } from 'vitest';
import { conformatch, startApp } from './support/command.ts';

const site = new URL('../dist/app/', import.meta.url);

/** Unlike fetch, this sends the path as it is written. */
const statusOf = ({ hostname, port }, path) =>
  new Promise((resolve, reject) =>
    get({ hostname, port, path }, (response) => resolve(response.resume().statusCode)).on('error', reject),
  );

it('serves the built app on loopback', async () => {
  const address = await startApp('--port', '0');
  expect(address.hostname).toBe('127.0.0.1');
  expect(await (await fetch(`${address}?from=bookmark`)).text()).toBe(
    readFileSync(new URL('index.html', site), 'utf8'),
  );
});

it('gives the types that browsers insist on, and lets nothing go stale', async () => {
  const address = await startApp('--port', '0');
  const asset = (ending) =>
    `assets/${readdirSync(new URL('assets', site)).find((name) => name.endsWith(ending))}`;
  for (const [path, type] of [
    [asset('.js'), 'text/javascript'],
    [asset('.wasm'), 'application/wasm'],
    ['service-worker.js', 'text/javascript'],
    ['manifest.webmanifest', 'application/manifest+json'],
  ]) {
    const { headers } = await fetch(address + path);
    expect([headers.get('content-type'), headers.get('cache-control')], path).toEqual([type, 'no-cache']);
  }
});

it('serves nothing else', async () => {
  const address = await startApp('--port', '0');
  for (const path of ['/package.json', '/../node/index.js', '/%2e%2e/node/index.js', '/assets/', '/%']) {
    expect(await statusOf(address, path), path).toBe(404);
  }
  expect((await fetch(address, { method: 'PUT' })).status).toBe(405);
});

it('moves on from a busy port, unless that port was asked for', async () => {
  const [first, second] = [await startApp(), await startApp()];
  expect(second.port).not.toBe(first.port);
  const refused = conformatch('.', 'app', '--port', first.port);
  expect(refused.status).toBe(1);
  expect(refused.stderr).toMatch(/^error: Port \d+ is in use.*--port.*\n$/);
});
