import { useEffect, useMemo, useState, type ReactNode } from 'react';
import type { Identification } from '../../../collection/identify/types.ts';
import type { PlacedLandmark, ShapeAnalysis } from '../../../collection/result.ts';
import { counted } from '../../../mesh/wording.ts';
import { dot, type Vec3 } from '../../../numeric/vec3.ts';
import { allInFrame, faceOnFrame } from '../../scene/frame.ts';
import { FigureCard } from '../figures/figure-card.tsx';
import { landmarkMarks, useLandmarkLayers } from '../surfaces/landmark-marks.ts';
import { commonFrame, viewOf } from '../surfaces/posing.ts';
import { Remarks } from '../surfaces/remarks.tsx';
import { Scene } from '../surfaces/scene.tsx';
import { loadPosed, type Posed } from '../surfaces/use-posed.ts';

interface ScanCardProps {
  shape: ShapeAnalysis;
  file: File;
  /** Null until it is known. */
  found: Identification | null;
}

const noLandmarks: PlacedLandmark[] = [];
const asInFile = [1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1];

/** The scan in 3D: at once as it is, and in the common pose with its landmarks when it has a place there. */
export function ScanCard({ shape, file, found }: ScanCardProps): ReactNode {
  const [loaded, setLoaded] = useState<{ file: File; placed: Identification | null; posed: Posed } | null>(
    null,
  );
  const placing = found?.shape ? found : null;
  useEffect(() => {
    let wanted = true;
    const view = placing?.shape && viewOf(shape, placing.shape.pose, placing.shape.size);
    const loading = view
      ? loadPosed({ file, surfaceId: '', mirrored: placing.mirrored, toView: view.toView }, view.scale)
      : loadPosed({ file, surfaceId: '', mirrored: false, toView: asInFile }, 1).then(faceOn);
    // If it cannot be read, the answer says why.
    loading.then(
      (posed) => wanted && setLoaded({ file, placed: placing, posed }),
      () => wanted && setLoaded(null),
    );
    return () => void (wanted = false);
  }, [shape, file, placing]);

  const [lit, setLit] = useState<number | null>(null);
  const { posed = null, placed = null } = loaded?.file === file ? loaded : {};
  const landmarks = placed?.landmarks ?? noLandmarks;
  const layers = useLandmarkLayers(posed, null);
  const marks = useMemo(
    () => (posed ? landmarkMarks(landmarks, posed.toView, { chosen: null, lit, named: false }) : []),
    [posed, landmarks, lit],
  );
  const lost = landmarks.filter(({ position }) => !position).length;
  return (
    <FigureCard
      title="The scan"
      explanation="It is shown in the collection’s common pose, with the landmarks that the given and checked ones put on it. Point at one for its name. To correct them, add the scan to the collection and review it."
      controls={
        landmarks.length > 0 && (
          <output className="hint" aria-label="Landmarks of the scan">
            {counted(landmarks.length - lost, 'landmark')}
            {lost > 0 && `, and ${lost} missing`}
          </output>
        )
      }
    >
      <Scene
        key={`${file.name} ${!placed}`}
        label="Scan view"
        fileName={found?.name ?? 'scan'}
        extent={placed ? commonFrame(shape).extent : undefined}
        {...{ layers, marks, ...posed?.asScanned }}
        onHover={(pointed) => setLit(pointed?.markId ?? null)}
        remarks={placed && <Remarks {...placed} landmarks={landmarks} />}
      />
    </FigureCard>
  );
}

function faceOn({ surface: { positions, faces }, asScanned: { scan } }: Posed): Posed {
  const mesh = { positions: Float64Array.from(positions), faces };
  const frame = faceOnFrame(mesh);
  const { rotation, centre, radius } = frame;
  const rows = [0, 3, 6].map((at) => rotation.slice(at, at + 3).map((entry) => entry / radius));
  const toView = [...rows.flatMap((row) => [...row, -dot(row as Vec3, centre)]), 0, 0, 0, 1];
  return {
    surface: { positions: allInFrame(frame, mesh.positions), faces },
    toView,
    scale: 1 / radius,
    asScanned: { scan: { ...scan, toModel: toView }, unitLength: radius },
  };
}
