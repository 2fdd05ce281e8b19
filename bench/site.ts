import { preview } from 'vite';

/** Serves the built app on a free port of this computer. */
export async function serveSite(outDir = process.env.CONFORMATCH_SITE ?? 'dist/app') {
  const server = await preview({
    build: { outDir },
    preview: { host: '127.0.0.1', port: 0 },
  });
  return { address: server.resolvedUrls?.local[0] ?? '', close: () => server.close() };
}
