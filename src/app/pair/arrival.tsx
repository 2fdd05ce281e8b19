import type { ReactNode } from 'react';
import { counted } from '../../mesh/wording.ts';
import type { Preview } from '../../workers/pair/preview.ts';
import { DropZone } from './drop-zone.tsx';
import { Distances } from './panel/distances.tsx';
import { Verdict } from './panel/verdict.tsx';
import { letter, sideNames, type SideName } from './sides.ts';
import { usePair, type Arriving } from './store.ts';
import './workbench.css';

/** Stands in for the workbench while a first pair is worked out and the 3D views load. It shows each thing as soon as it is known. */
export function Arrival({ files, previews, early }: Arriving): ReactNode {
  const result = usePair((state) => state.result) ?? early;
  return (
    <div className="workbench arrival">
      <div className="previews">
        {sideNames.map((side) => {
          const file = files[side];
          return file ? (
            <Card key={side} side={side} file={file} preview={previews[side]} />
          ) : (
            <DropZone key={side} side={side} />
          );
        })}
      </div>
      <section className="panel" aria-label="Results">
        {result && (
          <div className={`summary stack ${result.comparison.fit.verdict}`}>
            <Verdict {...result} />
            <Distances {...result} unit={null} />
          </div>
        )}
      </section>
    </div>
  );
}

function Card({ side, file, preview }: { side: SideName; file: File; preview?: Preview }): ReactNode {
  return (
    <div className="preview" data-side={side}>
      <div className="row">
        <span className={`badge ${side}`} aria-hidden>
          {letter[side]}
        </span>
        <h2 className="truncate">{file.name}</h2>
        {preview && <span className="hint">{counted(preview.faces, 'face')}</span>}
      </div>
      {preview && (
        <canvas
          role="img"
          aria-label={`A first picture of ${letter[side]}`}
          width={preview.image.width}
          height={preview.image.height}
          ref={(canvas) =>
            canvas?.getContext('2d', { willReadFrequently: true })?.putImageData(preview.image, 0, 0)
          }
        />
      )}
    </div>
  );
}
