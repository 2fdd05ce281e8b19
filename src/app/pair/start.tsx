import { ArrowRight, Lock } from 'lucide-react';
import type { ReactNode } from 'react';
import { Card } from '../ui/card.tsx';
import { DropZone } from './drop-zone.tsx';
import { examples, openExample } from './examples.ts';

export function Start({ recent }: { recent: ReactNode }): ReactNode {
  return (
    <div className="start">
      <div className="stack">
        <h2>Compare two surfaces, without landmarks</h2>
        <p className="lead">
          See how different two bones, skulls, teeth or faces are, and which point goes with which. They may
          be in any pose, at any size, left or right, whole or broken.
        </p>
      </div>
      <div className="stack">
        <div className="zones">
          <DropZone side="a" />
          <DropZone side="b" />
        </div>
        <div className="row hint small-print">
          PLY, OBJ, STL, OFF, VTK, VTP or GLB. Drop both at once, if you like.
          <span className="row push">
            <Lock aria-hidden /> Your files never leave this computer.
          </span>
        </div>
      </div>
      {recent}
      <div className="stack">
        <h3>Or try a synthetic pair</h3>
        <div className="examples">
          {examples.map((example) => (
            <Card
              key={example.title}
              title={example.title}
              description={example.description}
              icon={ArrowRight}
              onClick={() => void openExample(example)}
            />
          ))}
        </div>
      </div>
    </div>
  );
}
