import * as z from 'zod/mini';

const KEY = 'conformatch-place-3';

const id = z.nullable(z.string());
const link = z.nullable(z.object({ a: z.string(), b: z.string(), byRegion: z.boolean() }));
const schema = z.object({ tab: z.enum(['pair', 'collection']), pair: id, collection: id, link });

/** The view that a browser tab shows, and the work in each view. */
export type Place = z.infer<typeof schema>;

/** This tab's own place, which lasts through a reload, or else that of the tab that was used last. */
export function readPlace(): (Place & { own: boolean }) | null {
  try {
    const own = sessionStorage.getItem(KEY);
    return { ...schema.parse(JSON.parse(own ?? localStorage.getItem(KEY) ?? '')), own: own !== null };
  } catch {
    return null;
  }
}

/** With `shared`, the next new tab starts there too. */
export function writePlace(place: Place, shared: boolean): void {
  try {
    for (const storage of shared ? [sessionStorage, localStorage] : [sessionStorage])
      storage.setItem(KEY, JSON.stringify(place));
  } catch {
    // The work is still among the recent, and a browser that stores nothing is reported with the work.
  }
}
