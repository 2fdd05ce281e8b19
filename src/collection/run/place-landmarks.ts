import type { PackedMarks } from '../marks.ts';
import type { PlacedLandmark } from '../result.ts';
import { routesFromTemplates } from '../routes.ts';
import { landmarkScheme, type GivenLandmarks } from '../templates.ts';
import { distance } from '../../numeric/vec3.ts';
import { carry, type Survey } from './carry.ts';

/** Places every landmark on every specimen from the others. Given landmarks are kept, and checked against that. */
export async function placeLandmarks(
  survey: Survey,
  byName: Map<string, Omit<GivenLandmarks, 'specimen'>>,
): Promise<PlacedLandmark[][] | null> {
  const { session, specimens, graph } = survey;
  const given = specimens.flatMap(({ name }, specimen) => {
    const template = byName.get(name);
    return template ? [{ ...template, specimen }] : [];
  });
  if (given.length === 0) return null;
  const { labels, prototypes, templates, warnings } = landmarkScheme(given);

  const origins = new Map<number, PackedMarks>();
  await session.pool.each(templates, async ([specimen, positions]) => {
    const landmarks = new Map(
      [...positions].map(([slot, position]) => [slot, { label: labels[slot], position }]),
    );
    const { marks } = await session.pool.run((tasks) =>
      tasks.locate(specimens[specimen].surfaceId, landmarks),
    );
    origins.set(specimen, marks);
  });
  for (const warning of warnings) session.warn(warning);
  if (labels.length === 0) return null;

  const slotsOf = new Map(
    [...templates].map(([specimen, positions]) => [specimen, new Set(positions.keys())]),
  );
  const routes = specimens.map((_, target) => routesFromTemplates(graph, slotsOf, labels.length, target));
  const medians = await carry(survey, 'landmarks', origins, new Map(routes.entries()));
  return specimens.map((_, target) =>
    prototypes.map((prototype, slot) => {
      const own = templates.get(target)?.get(slot);
      const median = medians.get(target)?.get(slot);
      return {
        ...prototype,
        position: own ?? median?.position ?? null,
        given: own !== undefined,
        templates: new Set(
          routes[target].filter(({ slots }) => slots?.includes(slot)).map(({ from }) => from),
        ).size,
        spread: median?.spread ?? null,
        error: own && median ? distance(own, median.position) : null,
      };
    }),
  );
}
