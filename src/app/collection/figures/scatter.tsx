import { memo, useMemo, type ReactNode } from 'react';
import { byCost } from '../../../shape/distance-matrix.ts';
import { indices } from '../../../numeric/arrays.ts';
import {
  groupCaptions,
  groupsOf,
  nameCaptions,
  placeCaptions,
  placedOn,
  scatterLayout,
  type PlotAxes,
  type Point,
  type ScatterLayout,
} from '../../../exports/collection/scatter-layout.ts';
import { useGroups } from '../labels.ts';
import { MarkerIcon, MarkerPath } from '../marker.tsx';
import { Picker } from '../picker.tsx';
import { useSelection } from '../selection.ts';
import { Measured, type Size } from './figure-card.tsx';
import { GroupKey } from './group-key.tsx';
import './scatter.css';

interface ScatterProps {
  /** Memoize it, or every render draws. */
  axes: PlotAxes;
  names: string[];
  /** Scores on the two axes, to mark with a cross. */
  marked?: Point;
  /** Gets the scores under a pointer that is pressed. Memoize it. */
  onPlace?(x: number, y: number): void;
  /** A point that is no specimen, such as a scan that is being identified. */
  guest?: { name: string; x: number; y: number };
}

const MARGIN = { left: 60, top: 1, right: 1, bottom: 40 };
/** With more points than this, they are drawn smaller. */
const CROWDED = 40;

/** The specimens on two axes, with a key to their groups. */
export function Scatter(props: ScatterProps): ReactNode {
  const shown = useMemo(() => {
    const { placed, axes } = placedOn(props.axes, props.names.length);
    return { axes, names: placed.map((i) => props.names[i]) };
  }, [props.axes, props.names]);
  return (
    <>
      <Measured>{(size) => <Plot {...props} {...shown} size={size} />}</Measured>
      <GroupKey />
    </>
  );
}

const areaIn = ({ width, height }: Size): Size & { left: number; top: number } => ({
  ...MARGIN,
  width: Math.max(1, width - MARGIN.left - MARGIN.right),
  height: Math.max(1, height - MARGIN.top - MARGIN.bottom),
});

function Plot({ marked, guest, ...props }: ScatterProps & { size: Size }): ReactNode {
  const { axes, names, size } = props;
  const { x, y } = guest ?? {};
  const layout = useMemo(() => {
    if (x === undefined || y === undefined) return scatterLayout(axes, names.length, areaIn(size));
    // The plot makes room for the guest too.
    const [across, up] = axes.scores.map((scores) => Array.from(scores ?? names.map(() => 0)));
    const all = scatterLayout(
      {
        ...axes,
        scores: [
          [...across, x],
          [...up, y],
        ],
      },
      names.length + 1,
      areaIn(size),
    );
    return { ...all, points: all.points.slice(0, -1) };
  }, [axes, names, size, x, y]);
  const [left, top] = layout.place(x ?? 0, y ?? 0);
  const area = areaIn(size);
  const [markX, markY] = layout.place(...(marked ?? [0, 0]));
  return (
    <>
      <Points {...props} layout={layout} />
      {guest && (
        <div className={`guest ${left > size.width / 2 ? 'eastern' : ''}`} style={{ left, top }}>
          <span className="truncate">{guest.name}</span>
        </div>
      )}
      {marked && markX > area.left && markX < area.left + area.width && (
        <div className="marked-score" style={{ left: markX, top: area.top, height: area.height }} />
      )}
      {marked && markY > area.top && markY < area.top + area.height && (
        <div className="marked-score" style={{ left: area.left, top: markY, width: area.width }} />
      )}
    </>
  );
}

type PointsProps = ScatterProps & { size: Size; layout: ScatterLayout };

const Points = memo(function Points({ axes, names, size, layout, onPlace }: PointsProps): ReactNode {
  const { column, range, markers, labelOf, markerOf } = useGroups();
  const chosen = useSelection((state) => state.label);
  const opacityOf = (label: string | null): number => (chosen === null || label === chosen ? 1 : 0.15);
  const { points, xTicks, yTicks } = layout;
  const area = areaIn(size);
  const [right, bottom] = [area.left + area.width, area.top + area.height];
  const crowded = names.length > CROWDED;
  const groups = range
    ? []
    : groupsOf(points, names.map(labelOf), markers).filter(({ members }) => members.length > 0);
  const captions = placeCaptions(
    column && !range ? groupCaptions(groups) : nameCaptions(names, points),
    points,
    area,
    {
      fontSize: 12,
      radius: crowded ? 4 : 8,
    },
  );
  const backdrop = (
    <svg className="backdrop" {...size} aria-hidden>
      {xTicks.map(({ value, words, at }) => (
        <g key={value} className={value === 0 ? 'tick zero' : 'tick'}>
          <path d={`M${at} ${area.top}V${bottom}`} />
          {at < right - 16 && (
            <text x={at} y={bottom + 15} textAnchor="middle">
              {words}
            </text>
          )}
        </g>
      ))}
      {yTicks.map(({ value, words, at }) => (
        <g key={value} className={value === 0 ? 'tick zero' : 'tick'}>
          <path d={`M${area.left} ${at}H${right}`} />
          <text x={area.left - 5} y={Math.max(at + 4, 10)} textAnchor="end">
            {words}
          </text>
        </g>
      ))}
      <rect x={area.left} y={area.top} width={area.width} height={area.height} />
      <text x={area.left + area.width / 2} y={bottom + 35} textAnchor="middle">
        {axes.titles[0]}
      </text>
      <text x={-area.top - area.height / 2} y={11} textAnchor="middle" transform="rotate(-90)">
        {axes.titles[1]}
      </text>
      {groups.map(({ label, colour, outline }) => (
        <polygon key={label} points={outline} fill={colour} stroke={colour} opacity={opacityOf(label)} />
      ))}
      {points.map(([x, y], i) => (
        <g key={names[i]} opacity={opacityOf(labelOf(names[i]))}>
          <MarkerPath
            marker={markerOf(names[i])}
            transform={`translate(${x} ${y}) scale(${crowded ? 0.93 : 1.57})`}
          />
        </g>
      ))}
      {captions.map(({ words, x, y, anchor }) => (
        <text key={words} className="words" x={x} y={y} textAnchor={anchor}>
          {words}
        </text>
      ))}
    </svg>
  );
  // From left to right, which is how the arrow keys go.
  const order = byCost(indices(names.length), (i) => points[i][0]);
  return (
    <Picker
      label={axes.titles.join(' against ')}
      className={`points ${crowded ? 'crowded' : ''}`}
      names={order.map((i) => names[i])}
      places={order.map((i) => points[i])}
      backdrop={backdrop}
      onPress={onPlace && ((pixel) => onPlace(...layout.scoresAt(pixel)))}
    >
      {order.map((i) => (
        <span
          key={names[i]}
          role="img"
          aria-label={[names[i], labelOf(names[i])].filter(Boolean).join(' · ')}
          className={points[i][0] > size.width / 2 ? 'eastern' : ''}
        >
          <MarkerIcon marker={markerOf(names[i])} />
        </span>
      ))}
    </Picker>
  );
});
