import { max } from 'd3-array';
import type { EstimatedLandmark } from '../../../collection/fragments/restore-fragment.ts';
import type { PlacedLandmark, ShapeAnalysis } from '../../../collection/result.ts';
import { partColours, restoredColours } from '../../../exports/restored/summary.ts';
import type { Mesh } from '../../../mesh/mesh.ts';
import { keepFaces } from '../../../mesh/subset.ts';
import { applyMatrix4, fitSimilarity } from '../../../numeric/rigid.ts';
import { scale, subtract, vec3At } from '../../../numeric/vec3.ts';
import { poseMatrix, poseMesh } from '../../../shape/pose.ts';
import type { Shown } from '../../../workers/collection/page/asking.ts';
import type { Layer, Shape } from '../../scene/layer.ts';
import type { Mark } from '../../scene/marks.ts';
import type { KeyEntry } from '../../scene/printable.ts';
import { rampColours, ramps } from '../../scene/ramps.ts';
import type { ColourKey } from '../../ui/legend.tsx';
import { landmarkMarks } from '../surfaces/landmark-marks.ts';
import { commonFrame } from '../surfaces/posing.ts';

/** A number is one of the other likely wholes. */
export type Look = 'parts' | 'uncertainty' | number;

/** A restoration in the collection's common pose. */
export interface Stage {
  toView: number[];
  unitLength: number;
  extent: [number, number];
  joined: Shape;
  inView(mesh: Mesh): Shape;
}

/** Room for a likely whole that is longer than the likeliest. */
const SPARE = 1.1;
const ESTIMATE_COLOUR = '#c2185b';

export function stageOf(shape: ShapeAnalysis, { restored }: Shown, mirrored: boolean): Stage {
  const { centre, radius, extent } = commonFrame(shape);
  const onMean = fitSimilarity(restored.whole.positions, shape.meanMesh.positions, { mirrored });
  const unitLength = SPARE * (radius / onMean.scale);
  const toView = poseMatrix({
    rotation: onMean.rotation.map((entry) => entry / unitLength),
    shift: scale(subtract(onMean.shift, centre), 1 / (SPARE * radius)),
  });
  const inView = (mesh: Mesh): Shape => {
    const { positions, faces } = poseMesh(toView, mirrored, mesh);
    return { positions: Float32Array.from(positions), faces };
  };
  return { toView, unitLength, extent, inView, joined: inView(restored.joined) };
}

const roughly = (length: number, unit: string | null): string =>
  `${Number(length.toPrecision(2))} ${unit ?? 'units'}`;

export function lookOf(
  stage: Stage,
  { restored: { joined }, otherParts }: Shown,
  look: Look,
  unit: string | null,
): { layers: Layer[]; patches: KeyEntry[]; colourKey?: ColourKey } {
  const { inferred, uncertainty, faces } = joined;
  const patches = [
    { meaning: 'Scanned', colours: [partColours.scanned] },
    { meaning: 'Inferred', colours: [partColours.inferred] },
  ];
  const colours = restoredColours(inferred);
  if (look === 'parts') return { layers: [{ shape: stage.joined, colours }], patches };
  if (look === 'uncertainty') {
    const most = max(uncertainty) ?? 0;
    const heat = rampColours(uncertainty, ramps.residual, 0, most);
    return {
      layers: [
        {
          shape: stage.joined,
          colours: colours.map((own, k) => (inferred[Math.floor(k / 3)] ? heat[k] : own)),
        },
      ],
      patches: patches.slice(0, 1),
      colourKey: { title: 'RMS error', ramp: ramps.residual, low: '0', high: roughly(most, unit) },
    };
  }
  const scan = keepFaces(joined, (face) => !vec3At(faces, face).some((vertex) => inferred[vertex]));
  return {
    layers: [
      { shape: stage.inView(scan), colours: partColours.scanned },
      { shape: stage.inView(otherParts[look]), colours: partColours.inferred },
    ],
    patches,
  };
}

export const marksOf = (
  { toView }: Stage,
  landmarks: PlacedLandmark[],
  estimates: EstimatedLandmark[],
  lit: number | null,
  unit: string | null,
): Mark[] => [
  ...landmarkMarks(landmarks, toView, { chosen: null, lit, named: false }),
  ...estimates.map(({ slot, label, position, uncertainty }): Mark => ({
    ...{ id: slot, symbol: 'ring', colour: ESTIMATE_COLOUR, meaning: 'Estimated landmark', persistent: true },
    position: applyMatrix4(toView, position),
    size: slot === lit ? 7 : 5,
    label: slot === lit ? `${label}: estimated, ± ${roughly(uncertainty, unit)}` : undefined,
  })),
];
