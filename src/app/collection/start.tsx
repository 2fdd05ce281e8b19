import { ArrowRight, FolderOpen, Lock } from 'lucide-react';
import type { ReactNode } from 'react';
import { Card } from '../ui/card.tsx';
import { AddButtons } from './add-buttons.tsx';
import { openCollectionExample } from './open.ts';
import { Storage } from './storage.tsx';

export function Start({ recent }: { recent: ReactNode }): ReactNode {
  return (
    <div className="start">
      <div className="stack">
        <h2>Study a whole collection</h2>
        <p className="lead">
          See which specimens belong together, test your groups, carry landmarks from a few to the rest, and
          identify a new find.
        </p>
      </div>
      <div className="stack">
        <div className="drop-zone folder-zone">
          <FolderOpen aria-hidden />
          <p>Drop a folder, many files or a zip here</p>
          <div className="row">
            <AddButtons verb="Choose" />
          </div>
        </div>
        <div className="row hint small-print">
          Surfaces and, if you have them, landmark files and a table of labels such as species.
          <span className="row push">
            <Lock aria-hidden /> Your files never leave this computer.
          </span>
        </div>
      </div>
      {recent}
      <div className="stack">
        <h3>Or try a synthetic collection</h3>
        <div className="examples">
          <Card
            title="Eight molars, four species"
            description="Their distances alone sort them into species"
            icon={ArrowRight}
            onClick={() => void openCollectionExample('molars')}
          />
          <Card
            title="Eight femora, left and right"
            description="Whole bones, with landmarks to review"
            icon={ArrowRight}
            onClick={() => void openCollectionExample('femora')}
          />
        </div>
      </div>
      <Storage hideIfEmpty />
    </div>
  );
}
