// What is worked out about shapes off the page's thread, and kept as long as they are.
import { useEffect, useEffectEvent, useReducer } from 'react';
import { MeshBVH } from 'three-mesh-bvh';
import { OnDemandWorker } from '../../workers/on-demand-worker.ts';
import { latestOnly } from '../ui/latest-only.ts';
import type { Shape } from './layer.ts';
import { bareGeometry, buildTree, vertexNormals } from './worker/geometry.ts';
import type { SceneApi } from './worker/worker.ts';

const spawn = (): Worker => new Worker(new URL('./worker/worker.ts', import.meta.url), { type: 'module' });

/** A scan takes seconds, and must not hold up the shapes that the views are waiting for. */
export const [shaper, scanner] = [new OnDemandWorker<SceneApi>(spawn), new OnDemandWorker<SceneApi>(spawn)];

/** A shape with fewer faces is done at once, since that takes less time than a message. */
const FEW_FACES = 1500;

/** Something that a view lacks. Its promise settles when that is known, and never rejects. */
export type Need = () => Promise<unknown>;

/** A value for each key, worked out once and only when it is needed. */
export class Background<Key extends object, Value> {
  readonly known = new WeakMap<Key, Value>();
  private readonly asked = new WeakMap<Key, Promise<unknown>>();

  /** `work` must not reject. */
  constructor(private readonly work: (key: Key) => Promise<Value>) {}

  /** The value, or else undefined, with its work added to `needs`. */
  get(key: Key, needs: Need[]): Value | undefined {
    if (!this.known.has(key)) needs.push(() => this.ask(key));
    return this.known.get(key);
  }

  private ask(key: Key): Promise<unknown> {
    const asked = this.asked.get(key) ?? this.work(key).then((value) => this.known.set(key, value));
    this.asked.set(key, asked);
    return asked;
  }
}

/** Renders again when the needs are met, after that render's `onMet`. Those that a later render no longer has are never begun. */
export function useNeeds(needs: Need[], onMet?: () => void): void {
  const [{ queue }, wake] = useReducer(
    (state) => ({ ...state }),
    null,
    () => ({ queue: latestOnly(reportError) }),
  );
  const meet = useEffectEvent(async () => {
    await Promise.all(needs.map((need) => need()));
    if (needs.length === 0) return;
    onMet?.();
    wake();
  });
  useEffect(() => {
    if (needs.length > 0) queue(() => meet());
  });
}

const normals = new Background((shape: Shape) =>
  shaper.call((api) => api.normals(shape)).catch(() => vertexNormals(shape)),
);

export const treeIn = async (worker: typeof shaper, shape: Shape): Promise<MeshBVH> =>
  MeshBVH.deserialize(await worker.call((api) => api.tree(shape)), bareGeometry(shape), { setIndex: false });

const trees = new Background((shape: Shape) => treeIn(shaper, shape).catch(() => buildTree(shape)));

const isSmall = ({ faces }: Shape): boolean => faces.length < 3 * FEW_FACES;

export function normalsOf(shape: Shape, needs: Need[]): Float32Array | undefined {
  if (isSmall(shape) && !normals.known.has(shape)) normals.known.set(shape, vertexNormals(shape));
  return normals.get(shape, needs);
}

export const hasTree = (shape: Shape, needs: Need[]): boolean => isSmall(shape) || !!trees.get(shape, needs);

/** A question that comes before the worker's tree does cannot wait for it. */
export function treeOf(shape: Shape): MeshBVH {
  const tree = trees.known.get(shape) ?? buildTree(shape);
  trees.known.set(shape, tree);
  return tree;
}
