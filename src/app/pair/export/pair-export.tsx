import { useEffect, useState, type ReactNode } from 'react';
import { create } from 'zustand';
import { landmarkFormats, type LandmarkFormat } from '../../../formats/landmark-file.ts';
import { Choice } from '../../ui/choice.tsx';
import { ExportDialog, type ExportFile } from '../../ui/export-dialog.tsx';
import { setLandmarks, useLandmarks } from '../landmarks/store.ts';
import { sideNames } from '../sides.ts';
import { exportContents } from './contents.ts';
import { resultItems } from './items.ts';

/** A mesh file does not say its unit, so the user names it. */
const units: [string | undefined, string][] = [
  ['units', 'Unit unknown'],
  ...['mm', 'µm', 'cm', 'm'].map((unit): [string, string] => [unit, `Files are in ${unit}`]),
  [undefined, 'None'],
];
const useUnit = create(() => ({ unit: units[0][0] }));

const formats = Object.entries(landmarkFormats).map(([format, { title }]): [LandmarkFormat, string] => [
  format as LandmarkFormat,
  title,
]);

export function PairExport({ onClose }: { onClose(): void }): ReactNode {
  const { sets } = useLandmarks();
  const { unit } = useUnit();
  const [results, setResults] = useState<ExportFile[]>();
  const [failure, setFailure] = useState<unknown>();
  useEffect(() => void resultItems().then(setResults, setFailure), [sets]);
  const landmarked = sideNames.find((side) => sets[side].points.length > 0);
  return (
    <ExportDialog
      description="Positions are in each file’s own coordinates, units and vertex order."
      contents={results ? exportContents(results, unit) : null}
      {...{ failure, onClose }}
    >
      {landmarked && (
        <Choice
          label="Landmark format"
          value={sets[landmarked].format}
          options={formats}
          onChange={chooseFormat}
        />
      )}
      <Choice
        label="Scale bar"
        value={unit}
        options={units}
        onChange={(unit) => useUnit.setState({ unit })}
      />
    </ExportDialog>
  );
}

/** Only Slicer's formats record a space, so the landmarks are written in their mesh's own. */
function chooseFormat(format: LandmarkFormat): void {
  for (const side of sideNames) setLandmarks(side, { format, space: null }, true);
}
