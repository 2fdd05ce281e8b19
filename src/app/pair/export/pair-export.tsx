import { ArrowRight } from 'lucide-react';
import { useEffect, useState, type ReactNode } from 'react';
import { landmarkFormats, type LandmarkFormat } from '../../../formats/landmark-file.ts';
import { printables } from '../../scene/printable.ts';
import { Card } from '../../ui/card.tsx';
import { Choice } from '../../ui/choice.tsx';
import { ExportDialog, type ExportFile } from '../../ui/export-dialog.tsx';
import { setView } from '../../document/store.ts';
import { pairKind } from '../subject.ts';
import { useLandmarks } from '../landmarks/store.ts';
import { sideNames } from '../sides.ts';
import { exportContents } from './contents.ts';
import { FigureDialog } from './figure-dialog.tsx';
import { resultItems } from './items.ts';

const formats = Object.entries(landmarkFormats).map(([format, { title }]): [LandmarkFormat, string] => [
  format as LandmarkFormat,
  title,
]);

export function PairExport({ onClose }: { onClose(): void }): ReactNode {
  const { sets } = useLandmarks();
  const [composing, setComposing] = useState(false);
  const [results, setResults] = useState<ExportFile[]>();
  const [failure, setFailure] = useState<unknown>();
  useEffect(() => void resultItems().then(setResults, setFailure), [sets]);
  const landmarked = sideNames.find((side) => sets[side].points.length > 0);
  if (composing) return <FigureDialog onBack={() => setComposing(false)} onClose={onClose} />;
  return (
    <ExportDialog
      description="Positions are in each file’s own coordinates, units and vertex order."
      contents={results ? exportContents(results) : null}
      leading={
        printables.size > 0 && (
          <Card
            title="Make a figure"
            description="Choose its panels, width and type size"
            icon={ArrowRight}
            onClick={() => setComposing(true)}
          />
        )
      }
      {...{ failure, onClose }}
    >
      {landmarked && (
        <Choice
          label="Landmark format"
          value={sets[landmarked].format}
          options={formats}
          onChange={(landmarkFormat) => setView(pairKind(), { landmarkFormat })}
        />
      )}
    </ExportDialog>
  );
}
