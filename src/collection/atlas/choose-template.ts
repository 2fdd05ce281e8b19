// The template is the mean of a few specimens, its founders. It is kept, so that an added specimen costs only its own fit.
import { vertexCount } from '../../mesh/mesh.ts';
import { indices } from '../../numeric/arrays.ts';
import { isWholeFit, type AtlasFit, type Template } from '../../shape/atlas.ts';
import { byCost } from '../../shape/distance-matrix.ts';
import { isSound, mostTypical, uncounted } from '../pairs/routes.ts';
import { idsOf } from '../pairs/stored-graph.ts';
import type { Survey } from '../pairs/survey.ts';
import { decodeFounding, decodeTemplate, encodeRecord, type FoundingRecord } from '../store/records.ts';
import { carriedId, pairNamespace } from '../store/store.ts';
import { fitEach, type Laying } from './fit-all.ts';

const MOST_FOUNDERS = 12;
/** A template is made anew once the collection is more than this many times as large as the one that it was made for. */
const MOST_GROWTH = 2;

interface Founded {
  template: Template;
  /** The founder that it lies as. */
  reference: number;
}

export async function chooseTemplate(survey: Survey, vertices: number, laying: Laying): Promise<Founded> {
  const { session, specimens, graph } = survey;
  const [ids, placed] = [idsOf(session), uncounted(graph)];
  const counted = indices(specimens.length).filter((i) => !placed.has(i));
  const namespace = pairNamespace(session.settings(), `templates-${vertices}`);
  const indexOf = new Map(counted.map((i) => [ids[i], i]));

  const usable: FoundingRecord[] = [];
  await session.store.scanPairs(namespace, (stored) => {
    const record = decodeFounding(stored);
    const reference = indexOf.get(record?.founders[0].id ?? '');
    if (!record || reference === undefined || counted.length > MOST_GROWTH * record.specimens) return;
    const liesAsThen = ({ id, laid }: FoundingRecord['founders'][number]): boolean =>
      indexOf.has(id) && laying(indexOf.get(id) as number, reference) === laid;
    if ((graph.anchors?.includes(reference) ?? true) && record.founders.every(liesAsThen))
      usable.push(record);
  });
  const kept = usable.sort((p, q) => q.specimens - p.specimens || (p.key < q.key ? -1 : 1)).at(0);
  const stored = kept && decodeTemplate(await session.store.readCarried(carriedId(kept.key, 'template')));
  if (stored) return { template: stored, reference: indexOf.get(kept.founders[0].id) as number };

  const founders = foundersAmong(survey, counted);
  const [reference] = founders;
  const template = await meanOf(survey, founders, vertices);
  await session.store.writeCarried(carriedId(template.key, 'template'), encodeRecord({ template }));
  await session.store.appendPairs(
    namespace,
    encodeRecord({
      key: template.key,
      specimens: counted.length,
      founders: founders.map((i) => ({ id: ids[i], laid: laying(i, reference) })),
    }),
  );
  return { template, reference };
}

/** The most typical specimen, and then others at even steps from the nearest to the farthest. */
function foundersAmong({ graph }: Survey, counted: number[]): number[] {
  const reference = mostTypical(graph);
  const others = byCost(
    counted.filter((i) => i !== reference && isSound(graph, reference, i)),
    (i) => graph.distances.at(reference, i),
  );
  const count = Math.min(MOST_FOUNDERS - 1, others.length);
  return [reference, ...indices(count).map((k) => others[Math.floor(((k + 0.5) * others.length) / count)])];
}

/** A mean of fits that all start from one specimen still leans towards it, so the founders are fitted again from that mean. */
async function meanOf(survey: Survey, founders: number[], vertices: number): Promise<Template> {
  const { session, specimens, graph } = survey;
  const [reference, ...others] = founders;
  const advance = session.begin('template', 2 * founders.length);
  const first = await session.pool.run((tasks) => tasks.firstTemplate(specimens[reference].surfaceId));
  const fits: AtlasFit[] = [];
  fits[reference] = {
    centre: [0, 0, 0],
    offsets: Float32Array.from(first.mesh.positions),
    distance: 0,
    turned: 0,
  };
  advance();
  // These fits are only averaged, so the files' own faces need not be read.
  const unreduced = { ...survey, specimens: specimens.map((specimen) => ({ ...specimen, reduced: false })) };
  const averaged = async (template: Template, targets: number[], count: number): Promise<Template> => {
    await fitEach(unreduced, template, reference, targets, (i, fit) => {
      fits[i] = fit;
      advance();
    });
    const whole = founders.filter((i) => isWholeFit(fits[i]));
    const mirrored = whole.map((i) => graph.mirrored[i] !== graph.mirrored[reference]);
    const own = whole.map((i) => fits[i]);
    return session.pool.run((tasks) => tasks.meanTemplate(template, own, mirrored, count));
  };
  return averaged(await averaged(first, others, vertexCount(first.mesh)), founders, vertices);
}
