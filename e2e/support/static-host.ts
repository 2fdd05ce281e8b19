import { lookup } from 'mrmime';
import { once } from 'node:events';
import { readdirSync, readFileSync, statSync } from 'node:fs';
import { createServer } from 'node:http';
import { basename, join, sep } from 'node:path';
import { site } from '../../playwright.config.ts';

/** The built app's files, by their paths. */
export function builtRelease(): Map<string, Buffer> {
  const paths = readdirSync(site, { recursive: true, encoding: 'utf8' });
  return new Map(
    paths
      .filter((path) => statSync(join(site, path)).isFile())
      .map((path) => [path.replaceAll(sep, '/'), readFileSync(join(site, path))]),
  );
}

/** As a later build would be: another page, and every script and style under another name. */
export function laterRelease(title: string): Map<string, Buffer> {
  const built = builtRelease();
  const names = [...built.keys()]
    .filter((path) => /^assets\/.*\.(js|css)$/.test(path))
    .map((path) => basename(path));
  const renamed = (text: string) =>
    names.reduce((all, name) => all.replaceAll(name, name.replace(/\.\w+$/, '.later$&')), text);
  const rewritten = (text: string) =>
    renamed(text)
      .replace('<title>Conformatch', `<title>${title}`)
      .replaceAll('"revision":"', '"revision":"later');
  return new Map(
    [...built].map(([path, content]) => [
      renamed(path),
      /\.(js|css|html)$/.test(path) ? Buffer.from(rewritten(content.toString())) : content,
    ]),
  );
}

/** Serves `host.release` under a sub-path on loopback. It lets nothing be cached, so what works offline is the app's doing. */
export async function startHost(folder: string) {
  const server = createServer((request, response) => {
    const { pathname } = new URL(request.url, host.address);
    const path = pathname.startsWith(folder) ? pathname.slice(folder.length) || 'index.html' : '';
    if (!host.release.has(path)) host.missed.push(pathname);
    response.writeHead(host.release.has(path) ? 200 : 404, {
      'Content-Type': lookup(path) ?? 'text/plain',
      'Cache-Control': 'no-store',
    });
    response.end(host.release.get(path));
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  const host = {
    address: `http://127.0.0.1:${server.address().port}${folder}`,
    release: builtRelease(),
    /** The paths that were asked for in vain. */
    missed: [],
    stop: () => server.close().closeAllConnections(),
  };
  return host;
}
