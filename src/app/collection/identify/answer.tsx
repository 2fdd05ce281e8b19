import { CircleCheck, CircleHelp, CircleX } from 'lucide-react';
import type { CSSProperties, ReactNode } from 'react';
import type { Identification, Match } from '../../../collection/identify/types.ts';
import type { ShapeAnalysis } from '../../../collection/result.ts';
import { useGroups, useLabels } from '../labels.ts';
import { MarkerIcon } from '../marker.tsx';
import { openBesideScan } from '../open-pair.ts';
import { light } from '../selection.ts';
import { namesIn, type Finished } from '../store.ts';
import { tileAspect } from '../surfaces/posing.ts';
import { Thumbnail } from '../surfaces/thumbnail.tsx';
import { distanceText } from '../wording.ts';
import { attachmentOf } from './scans.ts';

interface AnswerProps {
  study: Finished;
  shape: ShapeAnalysis;
  file: File;
  found: Identification;
}

const icons = { close: CircleCheck, remote: CircleHelp, none: CircleX };

function useLabelsOf(specimen: number): string[] {
  const columns = useLabels(({ matched }) => matched?.columns) ?? [];
  return columns.flatMap(({ name, values }) =>
    values[specimen] === null ? [] : `${name} ${values[specimen]}`,
  );
}

/** The verdict in words, beside the nearest specimens. */
export function Answer({ found, ...rest }: AnswerProps): ReactNode {
  const { likeness, summary, nearest, repairs, warnings } = found;
  const labels = useLabelsOf(nearest[0].specimen);
  const name = namesIn(rest.study.result)[nearest[0].specimen];
  const headline = {
    close: `Most like ${name}`,
    remote: `Only somewhat like ${name}`,
    none: 'Like none of them',
  };
  const Icon = icons[likeness];
  return (
    <div className={`answer ${likeness}`}>
      <div className="stack likeness" role="status">
        <h3 className="row">
          <Icon aria-hidden /> {headline[likeness]}
        </h3>
        {likeness !== 'none' && labels.length > 0 && (
          <p>
            <strong>{labels.join(' · ')}</strong>
          </p>
        )}
        <p>{summary}</p>
        {[...warnings, ...(repairs.length > 0 ? [`Repaired: ${repairs.join(', ')}.`] : [])].map((remark) => (
          <p key={remark}>{remark}</p>
        ))}
      </div>
      <ol aria-label="Nearest specimens" style={{ '--tile-aspect': tileAspect(rest.shape) } as CSSProperties}>
        {nearest.map((match) => (
          <Neighbour key={match.specimen} {...rest} match={match} />
        ))}
      </ol>
    </div>
  );
}

function Neighbour({ study, shape, file, match }: Omit<AnswerProps, 'found'> & { match: Match }): ReactNode {
  const { specimen, procrustes, fit } = match;
  const { column, labelOf, markerOf } = useGroups();
  const name = namesIn(study.result)[specimen];
  const labels = useLabelsOf(specimen);
  return (
    <li>
      <button
        type="button"
        title={[`Open ${name} and the scan as a pair`, ...labels].join('\n')}
        onClick={() => void openBesideScan(name, attachmentOf(file))}
        onPointerEnter={() => light(name)}
        onPointerLeave={() => light()}
        onFocus={() => light(name)}
        onBlur={() => light()}
      >
        <Thumbnail {...{ study, shape }} index={specimen} />
        <span className="row tight">
          <MarkerIcon marker={markerOf(name)} />
          <strong className="truncate">{name}</strong>
        </span>{' '}
        {column && <span className="truncate">{labelOf(name) ?? 'no label'}</span>}{' '}
        <span className="truncate">
          {distanceText(procrustes)} <span className={fit.verdict}>{fit.verdict}</span>
        </span>
      </button>
    </li>
  );
}
