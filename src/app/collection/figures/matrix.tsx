import { memo, useLayoutEffect, useMemo, useRef, type CSSProperties, type ReactNode } from 'react';
import { distanceAt, type DistanceMatrix } from '../../../shape/distance-matrix.ts';
import { indices } from '../../../numeric/arrays.ts';
import { heatRamp, rangeOf, shareOf, type Range } from '../../../exports/collection/matrix-colours.ts';
import { widest } from '../../../exports/collection/svg.ts';
import { Legend } from '../../ui/legend.tsx';
import { useGroups } from '../labels.ts';
import { MarkerIcon } from '../marker.tsx';
import { distanceText, matrixTitles, type MatrixKind } from '../wording.ts';
import { FigureCard, Measured, type Size } from './figure-card.tsx';
import { heatImage, heatPixels } from './heat.ts';
import { MatrixCursor } from './matrix-cursor.tsx';
import './matrix.css';

interface MatrixProps {
  kind: MatrixKind;
  matrix: DistanceMatrix;
  names: string[];
  /** The specimens to show, from the top. */
  order: number[];
  orderedBy: 'name' | 'the tree';
  controls?: ReactNode;
}

/** The least size of a cell, in pixels, for names beside the rows and for numbers in the cells. */
const NAMED_FROM = 14;
const NUMBERED_FROM = 32;
const STRIP = 10;
const MARKER = 18;
const BESIDE_NAME = MARKER + 8;

const explanations: Record<MatrixKind, string> = {
  pseudolandmarks:
    'Only the nearest pairs were compared, so each cell is the typical gap between two specimens’ pseudolandmarks. Click a cell for the distance of their surfaces.',
  procrustes:
    'Each cell is the typical gap between two specimens once they are scaled to unit area and laid over each other.',
  transport:
    'Each cell says how unlike the matched neighbourhoods of two specimens are. Two scans of one tooth score about 0.05.',
};

export function MatrixCard({ kind, matrix, names, order, orderedBy, controls }: MatrixProps): ReactNode {
  const range = useMemo(() => rangeOf(matrix), [matrix]);
  return (
    <FigureCard
      title={`${matrixTitles[kind]} distances`}
      explanation={`${explanations[kind]} Light cells are alike, so a group shows as a light square on the diagonal.`}
      controls={controls}
    >
      <Measured>{(size) => <HeatMap {...{ matrix, names, order, range, size }} />}</Measured>
      <div className="row foot">
        <p className="hint">Sorted by {orderedBy}. Double-click opens a pair.</p>
        {range && (
          <Legend
            title="Alike to unlike"
            ramp={heatRamp}
            low={distanceText(range.low)}
            high={distanceText(range.high)}
          />
        )}
      </div>
    </FigureCard>
  );
}

interface HeatMapProps {
  matrix: DistanceMatrix;
  names: string[];
  order: number[];
  range: Range | null;
  size: Size;
}

function HeatMap({ matrix, names, order, range, size }: HeatMapProps): ReactNode {
  const canvas = useRef<HTMLCanvasElement>(null);
  const shown = useMemo(() => order.map((index) => names[index]), [order, names]);
  const count = order.length;
  useLayoutEffect(() => {
    const context = canvas.current?.getContext('2d');
    if (range) context?.putImageData(heatImage(matrix, order, range), 0, 0);
    else context?.reset();
  }, [matrix, order, range]);

  const gutter = Math.ceil(Math.min(widest(shown, 12) + BESIDE_NAME, 0.4 * size.width));
  const sideWith = (left: number, top: number): number =>
    Math.floor(Math.min(size.width - left, size.height - top));
  const fits = (top: number): boolean => sideWith(gutter, top) >= NAMED_FROM * count;
  const named = fits(MARKER);
  const headed = fits(gutter) && sideWith(gutter, gutter) >= 0.85 * sideWith(gutter, MARKER);
  const [left, top] = named ? [gutter, headed ? gutter : MARKER] : [STRIP, STRIP];
  const side = sideWith(left, top);
  const style = {
    gridTemplate: `${top}px ${side}px / ${left}px ${side}px`,
    '--count': count,
  } as CSSProperties;
  const valueAt = (row: number, column: number): number => distanceAt(matrix, order[row], order[column]);
  return (
    <div className="matrix" style={style}>
      {named ? <Names names={shown} headed={headed} /> : <Strips names={shown} />}
      <MatrixCursor names={shown} valueAt={valueAt}>
        <canvas
          ref={canvas}
          width={heatPixels(count)}
          height={heatPixels(count)}
          className={side * devicePixelRatio >= count ? 'crisp' : ''}
          aria-hidden
        />
        {range && side >= NUMBERED_FROM * count && <Numbers {...{ count, range, valueAt }} />}
      </MatrixCursor>
    </div>
  );
}

/** Without `headed`, a column shows only its specimen's marker. */
function Names({ names, headed }: { names: string[]; headed: boolean }): ReactNode {
  const { markerOf } = useGroups();
  return ['heads', 'stubs'].map((edge) => (
    <div key={edge} className={`${edge} hint`} aria-hidden>
      {names.map((name) => (
        <div key={name} className="row tight" title={name}>
          {(headed || edge === 'stubs') && <span className="truncate">{name}</span>}
          <MarkerIcon marker={markerOf(name)} />
        </div>
      ))}
    </div>
  ));
}

/** Where names do not fit, each row and column shows its group's colour. */
const Strips = memo(function Strips({ names }: { names: string[] }): ReactNode {
  const { column, markerOf } = useGroups();
  if (!column) return null;
  const stops = names
    .map((name, k) => `${markerOf(name).colour} 0 ${(100 * (k + 1)) / names.length}%`)
    .join();
  return (
    <>
      <div className="heads strip" style={{ backgroundImage: `linear-gradient(to right, ${stops})` }} />
      <div className="stubs strip" style={{ backgroundImage: `linear-gradient(${stops})` }} />
    </>
  );
});

interface NumbersProps {
  count: number;
  range: Range;
  valueAt(row: number, column: number): number;
}

function Numbers({ count, range, valueAt }: NumbersProps): ReactNode {
  return (
    <div className="numbers" aria-hidden>
      {indices(count ** 2).map((at) => {
        const [row, column] = [Math.floor(at / count), at % count];
        const value = valueAt(row, column);
        return (
          <span key={at} className={shareOf(value, range) > 0.74 ? 'on-dark' : ''}>
            {row !== column && !Number.isNaN(value) && value.toFixed(3).replace(/^0/, '')}
          </span>
        );
      })}
    </div>
  );
}
