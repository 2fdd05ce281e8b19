import { FolderOpen, Scissors, Wrench } from 'lucide-react';
import type { ReactNode } from 'react';
import { faceCount } from '../../../mesh/mesh.ts';
import { counted } from '../../../mesh/wording.ts';
import { POCKET_WARNING } from '../../../pair/warnings.ts';
import { cutLoaded } from '../cutting.ts';
import { Button, IconButton } from '../../ui/button.tsx';
import { FileButton } from '../../ui/file-button.tsx';
import { Popover } from '../../ui/tip.tsx';
import { openFiles } from '../drop.ts';
import { useExploring } from '../exploring.ts';
import { letter, type SideName } from '../sides.ts';
import { disksOf, usePair, type Side } from '../store.ts';

interface FileBarProps {
  name: SideName;
  side: Side;
  /** What is shown was measured on the full scan. */
  full?: boolean;
}

export function FileBar({ name, side, full = false }: FileBarProps): ReactNode {
  const { file, member, faces, surface } = side;
  const { repairs, mesh } = surface;
  const hasPocket = usePair(({ sides }) => disksOf(sides)?.[name]?.hasPocket);
  const warnings = hasPocket ? [...side.warnings, POCKET_WARNING] : side.warnings;
  const resized = !full && Math.abs(faceCount(mesh) / faces - 1) > 0.2;
  const summary =
    repairs.length === 1 && warnings.length === 0
      ? repairs[0].description
      : counted(repairs.length + warnings.length, warnings.length > 0 ? 'note' : 'repair');
  const replace = `Replace ${letter[name]}`;
  return (
    <div className="file-bar row">
      <span className={`badge ${name}`} aria-hidden>
        {letter[name]}
      </span>
      <h2 className="truncate" title={file.name}>
        {file.name}
      </h2>
      <span className="hint truncate faces">
        {counted(faces, 'face')}
        {resized && `, computed on ${faceCount(mesh).toLocaleString('en-US')}`}
      </span>
      {repairs.length + warnings.length > 0 && (
        <Popover
          label={`Repairs of ${letter[name]}`}
          onOpenChange={(open) => useExploring.setState({ repairsShown: open ? name : null })}
          trigger={
            <Button className="chip" variant="quiet" icon={Wrench}>
              <span className="truncate">{summary}</span>
            </Button>
          }
        >
          <ul className="notes">
            {[...repairs.map(({ description }) => description), ...warnings].map((note) => (
              <li key={note}>{note}</li>
            ))}
          </ul>
          <p className="hint">
            {repairs.some(({ places }) => places.length > 0) && 'Rings mark the places on the surface. '}Your
            file is unchanged.
          </p>
        </Popover>
      )}
      <IconButton
        className="push"
        icon={Scissors}
        label={`Cut ${letter[name]}`}
        disabled={!!member.region}
        onClick={() => cutLoaded(name)}
      />
      <FileButton
        multiple
        className="icon-only"
        variant="quiet"
        icon={FolderOpen}
        aria-label={replace}
        title={replace}
        inputLabel={`Surface ${letter[name]}`}
        onFiles={(files) => void openFiles(files, name)}
      />
    </div>
  );
}
