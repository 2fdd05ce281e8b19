import { MapPin, Tags, TriangleAlert, X } from 'lucide-react';
import type { ReactNode } from 'react';
import { pairCount } from '../../../collection/distance-matrix.ts';
import { counted, withCommas } from '../../../mesh/wording.ts';
import { Button, IconButton } from '../../ui/button.tsx';
import { Popover } from '../../ui/tip.tsx';
import { useLabels } from '../labels.ts';
import { removeLabels, removeLandmarks } from '../open.ts';
import { useRun } from '../run.ts';
import type { CollectionSnapshot } from '../store.ts';

/** What the collection has besides its surfaces: warnings, labels, landmarks and pairs. */
export function Extras({
  snapshot: { labels, landmarks, result },
}: {
  snapshot: CollectionSnapshot;
}): ReactNode {
  const matched = useLabels((state) => state.matched);
  const reused = useRun((state) => state.reused);
  const warnings = [...(matched?.warnings ?? []), ...(result?.warnings ?? [])];
  return (
    <div className="stack extras">
      {warnings.length > 0 && (
        <Popover
          label="Warnings"
          trigger={
            <Button className="warnings" icon={TriangleAlert}>
              {counted(warnings.length, 'warning')}
            </Button>
          }
        >
          <ul className="stack listing" tabIndex={0} aria-label="Warnings">
            {warnings.map((warning, k) => (
              <li key={k}>{warning}</li>
            ))}
          </ul>
        </Popover>
      )}
      <div className="row hint">
        <Tags aria-hidden />
        <span className="truncate">{labels ? labels.name : 'Add a table to colour by group'}</span>
        {labels && <IconButton className="push" icon={X} label="Remove the labels" onClick={removeLabels} />}
      </div>
      <div className="row hint">
        <MapPin aria-hidden />
        {landmarks.length > 0 ? <LandmarkFiles files={landmarks} /> : 'Add landmarks to carry to the rest'}
      </div>
      {result && (
        <output className="hint" aria-label="Pairs">
          {counted(pairCount(result.specimens.length), 'pair')}
          {reused ? `, ${withCommas(reused)} of them stored earlier` : ''}
        </output>
      )}
    </div>
  );
}

function LandmarkFiles({ files }: { files: File[] }): ReactNode {
  const trigger = (
    <button type="button" className="link">
      {counted(files.length, 'landmark file')}
    </button>
  );
  return (
    <>
      <Popover label="Landmark files" trigger={trigger}>
        <ul className="listing">
          {files.map((file, k) => (
            <li key={k} className="row">
              <span className="truncate">{file.name}</span>
              <IconButton
                className="push"
                icon={X}
                label={`Remove ${file.name}`}
                onClick={() => removeLandmarks([file])}
              />
            </li>
          ))}
        </ul>
      </Popover>
      <IconButton
        className="push"
        icon={X}
        label="Remove all landmarks"
        onClick={() => removeLandmarks(files)}
      />
    </>
  );
}
