import * as z from 'zod/mini';
import { damaged } from '../faults.ts';
import type { ParsedLandmarks } from '../landmark-file.ts';
import { parseJson } from './markups.ts';

const landmarkList = z.array(
  z.object({
    id: z.string(),
    coordinates: z.tuple([z.number(), z.number(), z.number()]),
    description: z.nullish(z.string()),
  }),
);

/** The JSON of Scalismo's LandmarkIO. Its uncertainties are not kept. */
export function readScalismo(text: string): ParsedLandmarks {
  const { data, error } = landmarkList.safeParse(parseJson(text));
  if (error)
    throw damaged(
      `The entry ${z.core.toDotPath(error.issues[0].path)} is missing, or is not that of a 3D landmark of Scalismo.`,
    );
  const landmarks = data.map(({ id, coordinates, description }) => ({
    label: id,
    position: coordinates,
    ...(description ? { description } : {}),
  }));
  return { specimens: [{ name: '', landmarks }] };
}
