import type { ReactNode } from 'react';
import { FileButton } from '../ui/file-button.tsx';
import { openFiles } from './drop.ts';
import { letter, type SideName } from './sides.ts';

export function DropZone({ side }: { side: SideName }): ReactNode {
  return (
    <div className="drop-zone" data-side={side}>
      <span className={`badge ${side}`} aria-hidden>
        {letter[side]}
      </span>
      <p>Drop {side === 'a' ? 'a surface' : 'a second surface'} here</p>
      <FileButton
        multiple
        inputLabel={`Surface ${letter[side]}`}
        onFiles={(files) => void openFiles(files, side)}
      >
        Choose file {letter[side]}
      </FileButton>
    </div>
  );
}
