// The fine map is begun while another worker still compares the pair. All of that work is kept with the objects it is done on.
import { prepareFineMap } from '../../align/map/fine-map.ts';
import { vertexPoint } from '../../mesh/mesh.ts';
import type { Layout, Start } from '../../pair/alignment.ts';
import { denseMap } from '../../pair/dense-map.ts';
import { digest } from '../../study/digest.ts';
import type { Surface } from '../../surface/surface.ts';

let begun: { surfaces: Surface[]; start?: Start } = { surfaces: [] };

export const headStart = {
  expectPair(a: Surface, b: Surface): void {
    begun = { surfaces: [a, b] };
    begun.surfaces.forEach(prepareFineMap);
  },

  expectLayout(layout: Layout): void {
    const [a, b] = begun.surfaces;
    if (!a || layout.part) return;
    begun.start = layout.start;
    const { forward, backward } = denseMap(a, b, layout, { detail: 'fine' });
    for (const map of [forward, backward]) map(vertexPoint(0));
  },
};

/** The same pair, in the objects on which work was begun. */
export function takeHeadStart<Laid extends Layout>(
  a: Surface,
  b: Surface,
  layout: Laid,
): [Surface, Surface, Laid] {
  const { surfaces, start } = begun;
  begun = { surfaces: [] };
  if (surfaces[0]?.key !== a.key || surfaces[1].key !== b.key) return [a, b, layout];
  return [
    surfaces[0],
    surfaces[1],
    start && digest(start) === digest(layout.start) ? { ...layout, start } : layout,
  ];
}
