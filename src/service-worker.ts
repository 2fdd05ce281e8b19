// Keeps the whole app in the browser, so that it works offline after the first visit.
// A new release is stored beside the old one, which stays until its last page has closed. So no page is ever
// reloaded, and none misses a part that it has yet to load.
import { addRoute, matchPrecache, precache, type PrecacheEntry } from 'workbox-precaching';
import { registerRoute } from 'workbox-routing';

declare const self: ServiceWorkerGlobalScope & { __WB_MANIFEST: PrecacheEntry[] };

/** How long a page waits for a slow host, before it opens from the store. */
const PATIENCE_MS = 3000;
const pages = ['./', 'index.html'].map((name) => new URL(name, self.registration.scope).pathname);

precache(self.__WB_MANIFEST);
registerRoute(({ request, url }) => request.mode === 'navigate' && pages.includes(url.pathname), newestPage);
addRoute();
// The page of a newer release has its files in the store too, but not in this worker's list.
registerRoute(/\/assets\//, async ({ request }) => (await caches.match(request)) ?? fetch(request));

// Also the very first page must find its later parts offline.
self.addEventListener('activate', (event) => event.waitUntil(self.clients.claim()));

async function newestPage({ request }: { request: Request }): Promise<Response> {
  const fetched = fetch(request, { cache: 'no-cache' });
  const late = new Promise<null>((resolve) => setTimeout(resolve, PATIENCE_MS, null));
  const answer = await Promise.race([fetched.catch(() => null), late]);
  // A redirect has the status 0, and may lead to a new address or a sign-in.
  if (answer && answer.status < 400) return answer;
  return (await matchPrecache('index.html')) ?? fetched;
}
