import { FolderOpen, Slice, Trash2 } from 'lucide-react';
import { useRef, useState, type ReactNode } from 'react';
import { sourceIn } from '../../../collection/regions/outline.ts';
import type { ShapeAnalysis } from '../../../collection/result.ts';
import { interpolate, type SurfacePoint } from '../../../mesh/mesh.ts';
import type { Vec3 } from '../../../numeric/vec3.ts';
import { attachBytes } from '../../../study/attach.ts';
import { bytesOf } from '../../../study/bytes-of.ts';
import { openCutting } from '../../cut/request.ts';
import { Button, IconButton } from '../../ui/button.tsx';
import { FileButton } from '../../ui/file-button.tsx';
import { Segmented } from '../../ui/segmented.tsx';
import { Slider } from '../../ui/slider.tsx';
import { FigureCard } from '../figures/figure-card.tsx';
import { dismiss, tell, tellError } from '../messages.ts';
import { useSelection } from '../selection.ts';
import { collectionSnapshot, meshNamed, namesIn, type Finished } from '../store.ts';
import { commonFrame } from '../surfaces/posing.ts';
import { Scene } from '../surfaces/scene.tsx';
import { usePosed } from '../surfaces/use-posed.ts';
import { helper } from '../workers.ts';
import { setOutline } from './actions.ts';
import { brushed, patchOf, useField, useRegionLayers } from './painting.ts';

const tools = { paint: 'Paint', erase: 'Erase', turn: 'Turn' };
/** The brush's radius in a view's units, as powers of two. */
const RADIUS = { least: -6.5, usual: -3.5, most: -1.5 };

/** One specimen, on which the region is painted, cut off by a plane, or laid from a file. */
export function OutlineCard({ study, shape }: { study: Finished; shape: ShapeAnalysis }): ReactNode {
  const { result, region } = study;
  const names = namesIn(result);
  const picked = useSelection((state) => names.indexOf(state.picked.at(-1) ?? ''));
  const outlined = names.indexOf(region?.outline.specimen ?? '');
  const wanted = [outlined, picked].find((i) => result.specimens[i]?.fragment === null) ?? shape.reference;
  const posed = usePosed(study, shape, wanted);
  const name = names[posed?.index ?? wanted];
  const kept = useField(posed, posed?.index === outlined ? (region?.outline.file ?? null) : null);
  const [tool, setTool] = useState<keyof typeof tools>('paint');
  const [size, setSize] = useState(RADIUS.usual);
  const [tip, setTip] = useState<{ at: Vec3; radius: number } | null>(null);
  // Moves can come faster than renders, so the stroke is kept beside the copy that is drawn.
  const stroke = useRef<{ field: Float64Array; at: Vec3 } | null>(null);
  const [wet, setWet] = useState<Float64Array | null>(null);
  const layers = useRegionLayers(posed?.surface, wet ?? kept, wet ? null : tip);

  const move = (point: SurfacePoint): void => {
    if (!posed || !kept) return;
    const at = interpolate(posed.surface.faces, posed.surface.positions, 3, point) as Vec3;
    const last = stroke.current ?? { field: kept, at };
    const field = brushed(posed.surface, last.field, last.at, at, {
      radius: 2 ** size,
      erases: tool === 'erase',
    });
    stroke.current = { field, at };
    setWet(field);
  };
  const end = (): void => {
    const field = stroke.current?.field;
    stroke.current = null;
    setWet(null);
    setTip(null);
    if (!posed || !field?.some((value, vertex) => value > 0 !== (kept?.[vertex] ?? 0) > 0)) return;
    const patch = patchOf(posed, field, name);
    setOutline(patch && { specimen: name, patch });
  };
  const dab = (point: SurfacePoint | null): void => {
    if (point) move(point);
    end();
  };
  const paints = tool !== 'turn' && posed?.index === wanted;
  return (
    <FigureCard
      title={`Outline on ${name}`}
      explanation="Drag on the surface to paint the region, and beside it to turn the view. With the keyboard, Enter paints at the centre. Or cut the region off with a plane, or open a patch that was cut from one of the specimens. To outline on another specimen, clear the region and choose that one in the list."
      controls={
        <IconButton
          icon={Trash2}
          label="Clear the region"
          disabled={!region}
          onClick={() => setOutline(null)}
        />
      }
    >
      <div className="row wrap">
        <Segmented<keyof typeof tools> label="Tool" value={tool} options={tools} onChange={setTool} />
        <div className="row push">
          <Button
            icon={Slice}
            title="Cut the region off with a plane"
            onClick={() => cutWithPlane(study, name)}
          >
            Plane
          </Button>
          <FileButton
            icon={FolderOpen}
            inputLabel="Patch file"
            title="Open a patch of one specimen"
            onFiles={([file]) => void openPatch(study, file)}
          >
            Patch
          </FileButton>
        </div>
      </div>
      <Scene
        label="Outline view"
        fileName={`${name}-region`}
        layers={layers}
        extent={commonFrame(shape).extent}
        unitLength={posed?.asScanned.unitLength}
        unit={posed?.asScanned.unit}
        onStroke={paints ? { move, end } : undefined}
        onPick={paints ? ({ point }) => dab(point) : undefined}
        onHover={(pointed) =>
          setTip(paints && pointed?.position ? { at: pointed.position, radius: 2 ** size } : null)
        }
      />
      <div className="row brush">
        <span className="hint" aria-hidden>
          Brush size
        </span>
        <Slider
          label="Brush size"
          min={RADIUS.least}
          max={RADIUS.most}
          step={0.25}
          value={size}
          valueText={`${Math.round(100 * 2 ** size)}% of the length`}
          onChange={setSize}
        />
      </div>
    </FigureCard>
  );
}

function cutWithPlane(study: Finished, specimen: string): void {
  openCutting({
    file: meshNamed(study, specimen),
    shape: study.result.topology === 'disk' ? 'disk' : 'closed',
    anyShape: true,
    use: async (patch) => setOutline({ specimen, patch }),
  });
}

async function openPatch({ meshes, result }: Finished, file: File): Promise<void> {
  tell({
    tone: 'info',
    topic: 'reading',
    passing: true,
    text: `Looking for the specimen that ${file.name} lies on…`,
  });
  try {
    const specimen = await helper.call((api) => api.specimenUnder(file, meshes));
    sourceIn(result, { specimen });
    const patch = attachBytes(await bytesOf(file), file.name);
    if (collectionSnapshot()?.meshes === meshes) setOutline({ specimen, patch });
  } catch (error) {
    tellError(error);
  }
  dismiss('reading');
}
