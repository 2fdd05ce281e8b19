import { group } from 'd3-array';
import { Download } from 'lucide-react';
import { useEffect, useState, type ReactNode } from 'react';
import { create } from 'zustand';
import { landmarkFormats, type LandmarkFormat } from '../../../formats/landmark-file.ts';
import { PRINT } from '../../scene/picture.ts';
import { Button } from '../../ui/button.tsx';
import { Card } from '../../ui/card.tsx';
import { Choice } from '../../ui/choice.tsx';
import { Dialog } from '../../ui/dialog.tsx';
import { download } from '../../ui/download.ts';
import { messageOf } from '../../ui/message-of.ts';
import { Notice } from '../../ui/notice.tsx';
import { setLandmarks, useLandmarks } from '../landmarks/store.ts';
import { sideNames } from '../sides.ts';
import { figureItems } from './figures.ts';
import { pageItems, resultItems, zipItem, type ExportItem } from './items.ts';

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

export function ExportDialog({ onClose }: { onClose(): void }): ReactNode {
  const { sets } = useLandmarks();
  const { unit } = useUnit();
  const [results, setResults] = useState<ExportItem[]>();
  const [writing, setWriting] = useState<string | null>(null);
  const [failure, setFailure] = useState<unknown>(null);
  useEffect(() => void resultItems().then(setResults, setFailure), [sets]);

  const save = ({ name, make }: Omit<ExportItem, 'description'>): void => {
    setFailure(null);
    setWriting(name);
    void make()
      .then((content) => download(name, content), setFailure)
      .finally(() => setWriting(null));
  };
  const [figures, fromPage] = [figureItems(unit), pageItems()];
  const files = group([...(results ?? []), ...fromPage], groupOf);
  const format = sets[sets.a.points.length > 0 ? 'a' : 'b'].format;
  return (
    <Dialog
      wide
      title="Export"
      description="Positions are in each file’s own coordinates, units and vertex order."
      onClose={onClose}
    >
      <div className="row">
        <Button
          variant="primary"
          icon={Download}
          disabled={!results}
          onClick={() => save(zipItem([...figures, ...fromPage]))}
        >
          Everything as a zip
        </Button>
        <span className="hint truncate" role="status">
          {writing ? `Writing ${writing}…` : !results && !failure && 'Reading the files…'}
        </span>
      </div>
      {failure !== null && <Notice tone="error">{messageOf(failure, 'The export failed')}</Notice>}
      <Group
        title="Figures"
        hint={`As shown, with legends. A view is ${PRINT.pixels} pixels wide, at ${PRINT.dotsPerInch} dpi.`}
        items={figures}
        onSave={save}
      >
        <Choice
          label="Scale bar"
          value={unit}
          options={units}
          onChange={(unit) => useUnit.setState({ unit })}
        />
      </Group>
      <Group title="Landmarks" items={files.get('landmarks')} onSave={save}>
        <Choice label="Format" value={format} options={formats} onChange={chooseFormat} />
      </Group>
      <Group title="Numbers" items={files.get('numbers')} onSave={save} />
      <Group title="Meshes" items={files.get('meshes')} onSave={save} />
    </Dialog>
  );
}

function groupOf({ name }: ExportItem): 'landmarks' | 'meshes' | 'numbers' {
  if (name.startsWith('landmark')) return 'landmarks';
  return /\.(ply|obj)$/.test(name) ? 'meshes' : 'numbers';
}

interface GroupProps {
  title: string;
  hint?: string;
  items?: ExportItem[];
  onSave(item: ExportItem): void;
  /** Stands beside the title. */
  children?: ReactNode;
}

function Group({ title, hint, items = [], onSave, children }: GroupProps): ReactNode {
  if (items.length === 0) return null;
  return (
    <section className="stack">
      <div className="row wrap">
        <h3>{title}</h3>
        <span className="hint">{hint}</span>
        <div className="push">{children}</div>
      </div>
      <div className="export-items">
        {items.map((item) => (
          <Card
            key={item.name}
            title={item.name}
            description={item.description}
            icon={Download}
            onClick={() => onSave(item)}
          />
        ))}
      </div>
    </section>
  );
}

/** Only Slicer's formats record a space, so the landmarks are written in their mesh's own. */
function chooseFormat(format: LandmarkFormat): void {
  for (const side of sideNames) setLandmarks(side, { format, space: null }, true);
}
