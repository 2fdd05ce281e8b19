import { useMemo } from 'react';
import type { Landmark, SurfacePoint } from '../../../mesh/mesh.ts';
import { vec3At } from '../../../numeric/vec3.ts';
import { inFrame, type Frame } from '../../scene/frame.ts';
import type { Mark } from '../../scene/marks.ts';
import { useExploring } from '../exploring.ts';
import { useLandmarks } from '../landmarks/store.ts';
import { opposite, type SideName } from '../sides.ts';
import { usePair, type Side } from '../store.ts';
import { matchColour, matchPoint } from './matches.ts';
import type { Sheet } from './sheet.ts';
import { landmarkStyles, styles, type Style } from './symbols.ts';

/** The marks of one view, from the bottom up. Those that are positions in the file are drawn only given its `frame`. */
export function useMarks(name: SideName, { surface }: Side, sheet: Sheet, frame: Frame | null): Mark[] {
  const { panel, paint, shown, litMatch, selection, echo, repairsShown } = useExploring();
  const { sets, carried } = useLandmarks();
  const comparison = usePair(({ result }) => result?.comparison);
  const a = usePair(({ sides }) => sides.a?.surface);

  return useMemo(() => {
    const marks: Mark[] = [];
    const addPoint = (point: SurfacePoint, style: Omit<Mark, 'position'>): void => {
      const position = sheet.place(point);
      if (position) marks.push({ position, persistent: true, ...style });
    };
    const addMatch = (rank: number, style: Partial<Mark>): void => {
      if (!comparison || !a || rank >= comparison.correspondences.length) return;
      addPoint(matchPoint(comparison, rank, name, surface), {
        symbol: 'dot',
        size: sheet.flat ? 3 : 4,
        colour: matchColour(comparison, rank, a),
        id: rank,
        ...style,
      });
    };
    const addLandmarks = (landmarks: Landmark[], style: Style, own: boolean, labelled: boolean): void =>
      landmarks.forEach(({ label, position }, index) => {
        if (!position || !frame) return;
        marks.push({
          ...style,
          position: inFrame(frame, position),
          persistent: true,
          id: own ? index : undefined,
          label: labelled ? label : undefined,
        });
      });

    if (echo?.side === name && litMatch === null) addPoint(echo.point, styles.echo);
    if (panel === 'landmarks') {
      addLandmarks(
        carried[opposite[name]],
        landmarkStyles[opposite[name]].carried,
        false,
        sets[name].points.length === 0,
      );
      addLandmarks(sets[name].points, landmarkStyles[name].own, true, true);
    } else {
      if (paint === 'plain' && !selection) {
        for (let k = 0; k < shown.count; k++) addMatch(shown.first + k, { persistent: false });
      }
      if (litMatch !== null) addMatch(litMatch, { size: 7, label: `Match ${litMatch + 1}` });
      if (paint === 'overlay') return marks;
      if (selection?.side === name) addPoint(selection.point, { ...styles.chosen, label: 'Chosen point' });
      else if (selection) {
        if (selection.pinned) addPoint(selection.pinned.point, { ...styles.pinned, label: 'Pinned partner' });
        addPoint(selection.best, { ...styles.best, label: frame ? 'Most similar neighbourhood' : undefined });
        addPoint(selection.mapped, { ...styles.mapped, label: frame ? 'Mapped point' : undefined });
      }
    }
    if (frame && repairsShown === name) {
      for (const { places } of surface.repairs) {
        for (let k = 0; 3 * k < places.length; k++)
          marks.push({ ...styles.repair, position: inFrame(frame, vec3At(places, k)), persistent: true });
      }
    }

    return marks;
  }, [
    name,
    surface,
    sheet,
    frame,
    comparison,
    a,
    panel,
    paint,
    shown,
    litMatch,
    selection,
    echo,
    repairsShown,
    sets,
    carried,
  ]);
}
