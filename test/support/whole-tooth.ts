import { boundaryLoops } from '../../src/mesh/half-edges.ts';
import { loopCentre, loopNormal, sizeOf } from '../../src/mesh/measures.ts';
import { vertexCount, type Mesh } from '../../src/mesh/mesh.ts';
import { extended } from '../../src/mesh/subset.ts';
import { add, normalize, scale, subtract, vec3At } from '../../src/numeric/vec3.ts';

const RINGS = 30;

/** The crown on a synthetic root, which tapers to a point and has about the crown's area. */
export function withRoot(crown: Mesh, depth = 0.55): Mesh {
  const [rim] = boundaryLoops(crown);
  const centre = loopCentre(crown.positions, rim);
  const down = scale(normalize(loopNormal(crown.positions, rim)), -depth * sizeOf(crown));
  const vertex = (ring: number, k: number) =>
    ring === 0 ? rim[k % rim.length] : vertexCount(crown) + (ring - 1) * rim.length + (k % rim.length);
  const [positions, faces]: number[][] = [[], []];
  for (let ring = 1; ring <= RINGS; ring++) {
    const share = ring / RINGS;
    rim.forEach((own, k) => {
      const spoke = scale(subtract(vec3At(crown.positions, own), centre), 1 - share ** 2);
      positions.push(...add(add(centre, spoke), scale(down, share)));
      faces.push(
        vertex(ring - 1, k + 1),
        vertex(ring - 1, k),
        vertex(ring, k),
        vertex(ring - 1, k + 1),
        vertex(ring, k),
        vertex(ring, k + 1),
      );
    });
  }
  return extended(crown, positions, faces);
}
