import { ListChecks, MapPin, Tags, TriangleAlert, X } from 'lucide-react';
import type { ReactNode } from 'react';
import { pairCount } from '../../../shape/distance-matrix.ts';
import type { CollectionResult } from '../../../collection/result.ts';
import { counted, withCommas } from '../../../mesh/wording.ts';
import { Button, IconButton } from '../../ui/button.tsx';
import { Popover, Tip } from '../../ui/tip.tsx';
import type { Attachment } from '../../../study/study.ts';
import { useWork } from '../../document/store.ts';
import { useLabels } from '../labels.ts';
import { removeEdits, removeLabels, removeLandmarks } from '../changes.ts';
import { useRun } from '../run.ts';
import { useSelection } from '../selection.ts';
import type { CollectionSnapshot } from '../store.ts';
import { Checks } from './checks.tsx';

/** What the collection has besides its surfaces: checks, warnings, labels, landmarks, edits and pairs. */
export function Extras({
  snapshot: {
    labels,
    landmarks: { edits },
    members,
    byRegion,
    result,
  },
}: {
  snapshot: CollectionSnapshot;
}): ReactNode {
  const matched = useLabels((state) => state.matched);
  const study = useWork(({ collection }) => collection?.present.study);
  const landmarks = (!byRegion && study?.landmarkFiles) || [];
  const ofFiles = byRegion ? [] : members.flatMap(({ scan }) => study?.sources[scan]?.warnings ?? []);
  const warnings = [...(matched?.warnings ?? []), ...ofFiles, ...(result?.warnings ?? [])];
  return (
    <div className="stack extras">
      {result && <Checks result={result} />}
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
      {(landmarks.length > 0 || edits.length === 0) && (
        <div className="row hint">
          <MapPin aria-hidden />
          {landmarks.length > 0 ? (
            <LandmarkFiles files={landmarks} />
          ) : (
            <span>
              Add landmark files, or <ReviewLink>place some</ReviewLink>
            </span>
          )}
        </div>
      )}
      {edits.length > 0 && (
        <div className="row hint">
          <ListChecks aria-hidden />
          <ReviewLink>{counted(edits.length, 'landmark')} reviewed</ReviewLink>
          <IconButton className="push" icon={X} label="Remove all edits" onClick={removeEdits} />
        </div>
      )}
      {result && <PairCount result={result} />}
    </div>
  );
}

function PairCount({ result: { specimens, analyses } }: { result: CollectionResult }): ReactNode {
  const reused = useRun((state) => state.reused);
  const { compared } = analyses[0];
  const all = counted(pairCount(specimens.length), 'pair');
  return (
    <div className="row tight hint">
      <output aria-label="Pairs">
        {compared ? `Nearest ${withCommas(compared.a.length)} of ${all}` : all}
        {!compared && reused ? `, ${withCommas(reused)} of them stored earlier` : ''}
      </output>
      {compared && (
        <Tip about="the nearest pairs">
          Each specimen was compared only with those most like it. Neighbours and the classification come from
          those pairs; the matrix, the map and the tree come from the pseudolandmarks. Choose any other pair
          to compare it. The collection’s options can ask for all.
        </Tip>
      )}
    </div>
  );
}

function ReviewLink({ children }: { children: ReactNode }): ReactNode {
  return (
    <button type="button" className="link" onClick={() => useSelection.setState({ page: 'review' })}>
      {children}
    </button>
  );
}

function LandmarkFiles({ files }: { files: Attachment[] }): ReactNode {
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
              <span className="truncate">{file.file.name}</span>
              <IconButton
                className="push"
                icon={X}
                label={`Remove ${file.file.name}`}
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
