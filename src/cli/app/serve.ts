import { once } from 'node:events';
import { existsSync, readdirSync, readFileSync, statSync } from 'node:fs';
import { createServer, type RequestListener, type Server } from 'node:http';
import type { AddressInfo } from 'node:net';
import { join, sep } from 'node:path';
import { fileURLToPath } from 'node:url';
import { lookup } from 'mrmime';
import { InputError } from '../../mesh/input-error.ts';
import { print, warn } from '../terminal.ts';

const LOOPBACK = '127.0.0.1';
/** The browser keeps the work in hand for one port, so the same one is tried first every time. */
const USUAL_PORT = 4810;
const PORTS_TO_TRY = 20;

/** Serves the built app until the process is stopped. */
export async function serveApp(port: number | undefined): Promise<void> {
  // A plain path, since the bundler would take a literal `new URL(…, import.meta.url)` for an asset.
  const site = readSite(join(fileURLToPath(import.meta.url), '../../app'));
  const server = createServer(answerFrom(site));
  const ports = port === undefined ? Array.from({ length: PORTS_TO_TRY }, (_, k) => USUAL_PORT + k) : [port];
  const chosen = await listenOnFirstFree(server, ports);
  if (port === undefined && chosen !== USUAL_PORT)
    warn(`warning: Port ${USUAL_PORT} is in use, so this is ${chosen}.`);
  print(`Conformatch is at http://${LOOPBACK}:${chosen}/`);
  warn('Open that address in a browser. Press Ctrl-C here to stop.');
}

/** Every file by its URL path. A request is looked up here and never reaches the disk. */
function readSite(folder: string): Map<string, Buffer> {
  if (!existsSync(join(folder, 'index.html'))) {
    throw new InputError('The built app is missing.', 'Run `npm run build`, or install Conformatch again.', {
      file: folder,
    });
  }
  const names = readdirSync(folder, { recursive: true, encoding: 'utf8' });
  return new Map(
    names
      .filter((name) => statSync(join(folder, name)).isFile())
      .map((name) => [encodeURI(`/${name.replaceAll(sep, '/')}`), readFileSync(join(folder, name))]),
  );
}

function answerFrom(site: Map<string, Buffer>): RequestListener {
  return ({ method, url = '/' }, response) => {
    const path = url.split('?')[0].replace(/^\/$/, '/index.html');
    const content = site.get(path);
    if (method !== 'GET' && method !== 'HEAD') response.writeHead(405, { Allow: 'GET, HEAD' }).end();
    else if (!content) response.writeHead(404, { 'Content-Type': 'text/plain' }).end('Not found\n');
    else {
      response.writeHead(200, {
        'Content-Type': lookup(path) ?? 'application/octet-stream',
        'Content-Length': content.length,
        'Cache-Control': 'no-cache',
        'X-Content-Type-Options': 'nosniff',
      });
      response.end(content);
    }
  };
}

async function listenOnFirstFree(server: Server, [port, ...others]: number[]): Promise<number> {
  try {
    await once(server.listen(port, LOOPBACK), 'listening');
    return (server.address() as AddressInfo).port;
  } catch (error) {
    const isBusy = (error as NodeJS.ErrnoException).code === 'EADDRINUSE';
    if (others.length > 0) return listenOnFirstFree(server, others);
    throw new InputError(
      `Port ${port} ${isBusy ? 'is in use' : 'is not open to you'}.`,
      'Choose another with --port, or any free one with --port 0.',
    );
  }
}
