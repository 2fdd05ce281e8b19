import { withoutFractureFace } from '../../mesh/fracture.ts';
import { gap } from '../../mesh/measures.ts';
import { vertexCount, type Mesh } from '../../mesh/mesh.ts';
import { openingsOf } from '../../mesh/openings.ts';
import { PINHOLE } from '../../mesh/repair/mend.ts';
import { valences } from '../../mesh/subset.ts';
import { gather, indicesWhere, sum } from '../../numeric/arrays.ts';
import { memoize } from '../../numeric/memo.ts';
import { rotate } from '../../numeric/rigid.ts';
import { dot, vec3At, type Vec3 } from '../../numeric/vec3.ts';
import { Feature, FEATURE_COUNT } from '../../surface/features.ts';
import { rootArea, type Surface } from '../../surface/surface.ts';
import { WIDTH, type Pose } from '../descriptors.ts';
import { meet, meetVertices } from '../warp/meeting.ts';
import { rigidWarps, type BatchWarp } from '../warp/warps.ts';

/** An edge, and a fracture face, are each sampled at about so many vertices. */
const SAMPLES = 120;
/** In the working frame. Two whole crowns' rims lie up to `usual` apart, and no depth counts for more than `most`. */
const DEPTH = { usual: 0.06, most: 0.3 };
/** A face is a facet if this share of it meets the other surface so near, and at under 15°. A shaved shaft has up to a third. */
const ALIKE = { offset: 0.015, cosine: 0.966, share: 0.4 };

const someOf = <Item>(items: Item[]): Item[] =>
  items.filter((_, k) => k % Math.ceil(items.length / SAMPLES) === 0);

/** Where a mesh's own surface ends: at a rim, at a hole, or round a fracture face. The lengths are shares of √area. */
const edgeOf = memoize((mesh: Mesh): { vertices: Uint32Array; lengths: number[]; face: Uint32Array } => {
  const [intact, size] = [withoutFractureFace(mesh), rootArea({ mesh })];
  const edges = openingsOf(intact ?? mesh).flatMap(({ edges, length }) =>
    length > PINHOLE * size ? edges : [],
  );
  const some = someOf(edges);
  const used = intact && valences(intact);
  return {
    vertices: Uint32Array.from(some, ([vertex]) => vertex),
    lengths: some.map(([from, to]) => (gap(mesh.positions, from, to) * edges.length) / some.length / size),
    face: Uint32Array.from(
      used ? someOf([...indicesWhere(vertexCount(mesh), (vertex) => !used[vertex])]) : [],
    ),
  };
});

/**
 * How much of the edge of `from` lands where `to` goes on: its length times its depth inside. That is the mark of a
 * break, whether it is a notch in a rim, a hole or a fracture face. `given` is `from` with its fracture face.
 */
export function edgeInside(given: Surface, from: Surface, to: Surface, warp: BatchWarp): number {
  const { vertices, lengths, face } = edgeOf(from.mesh);
  if (vertices.length === 0 || isFacet(given, from, face, to, warp.pose)) return 0;
  const others = gather(to.points, 3, edgeOf(to.mesh).vertices);
  const landed = gather(to.points, 3, meetVertices(from, vertices, to, warp).partners);
  return sum(
    lengths.map((length, k) => {
      const x = landed[3 * k], y = landed[3 * k + 1], z = landed[3 * k + 2]; // prettier-ignore
      let least = DEPTH.most ** 2;
      for (let at = 0; at < others.length; at += 3)
        least = Math.min(
          least,
          (others[at] - x) ** 2 + (others[at + 1] - y) ** 2 + (others[at + 2] - z) ** 2,
        );
      return length * Math.max(0, Math.sqrt(least) - DEPTH.usual);
    }),
  );
}

/** A joint's facet may be ringed by creases, as a fracture face is. But the other surface has it too. */
function isFacet(given: Surface, from: Surface, face: Uint32Array, to: Surface, pose: Pose): boolean {
  const normalAt = ({ features }: Surface, vertex: number): Vec3 =>
    vec3At(features.subarray(FEATURE_COUNT * vertex + Feature.normal), 0);
  const images = rigidWarps(pose).forward.atAll(gather(from.points, 3, face));
  // With no normals to go by, each meets its nearest place, and not the nearest that faces its way.
  const { partners, squaredOffsets } = meet(images, new Float64Array(WIDTH * face.length), to);
  const alike = face.filter(
    (vertex, k) =>
      squaredOffsets[k] < ALIKE.offset ** 2 &&
      dot(rotate(pose.rotation, normalAt(given, vertex)), normalAt(to, partners[k])) > ALIKE.cosine,
  );
  return alike.length > ALIKE.share * face.length;
}
