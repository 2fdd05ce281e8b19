import { hashArrays } from '../../../numeric/hash.ts';
import { fittedVertices, type AtlasFit, type Template } from '../../../shape/atlas.ts';
import type { Surface } from '../../../surface/surface.ts';
import { templateSurface } from '../fit.ts';
import { decodeCarried, encodeRecord } from '../../store/records.ts';
import { carriedId, type Store } from '../../store/store.ts';
import { offsetsToMirror, oppositeVertices } from './mirror.ts';

export interface MirrorTasks {
  oppositeVertices(template: Template): Promise<number[]>;
  offsetsToMirror(surfaceId: string, fit: AtlasFit, opposites: number[]): Promise<Float32Array>;
}

export function mirrorTasks(store: Store, surface: (id: string) => Promise<Surface>): MirrorTasks {
  /** A surface keeps only its latest answer. `question` tells it from all others. */
  async function stored(
    id: string,
    question: string,
    compute: () => Promise<Float64Array>,
  ): Promise<Float64Array> {
    const record = carriedId(id, 'mirror');
    const known = new Map(decodeCarried(await store.readCarried(record))?.maps).get(question);
    if (known) return known;
    const answer = await compute();
    await store.writeCarried(record, encodeRecord({ maps: [[question, answer]] }));
    return answer;
  }

  return {
    async oppositeVertices(template) {
      const find = async (): Promise<Float64Array> =>
        Float64Array.from(oppositeVertices(templateSurface(template), template.mesh.positions));
      return [...(await stored(template.key, 'opposites', find))];
    },
    async offsetsToMirror(id, fit, opposites) {
      const vertices = fittedVertices(fit);
      const question = hashArrays(vertices, Uint32Array.from(opposites));
      return Float32Array.from(
        await stored(id, question, async () => offsetsToMirror(await surface(id), vertices, opposites)),
      );
    },
  };
}
