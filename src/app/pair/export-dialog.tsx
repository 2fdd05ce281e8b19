import { Download } from 'lucide-react';
import { useEffect, useState, type ReactNode } from 'react';
import { landmarkFormats, type LandmarkFormat } from '../../formats/landmark-file.ts';
import { Button } from '../ui/button.tsx';
import { Dialog } from '../ui/dialog.tsx';
import { download } from '../ui/download.ts';
import { Notice } from '../ui/notice.tsx';
import { pageItems, resultItems, zipItem, zipName, type ExportItem } from './export-items.ts';
import { setLandmarks, useLandmarks } from './landmarks/store.ts';
import { sideNames } from './sides.ts';

export function ExportDialog({ onClose }: { onClose(): void }): ReactNode {
  const sets = useLandmarks((state) => state.sets);
  const [items, setItems] = useState<{ results: ExportItem[]; page: ExportItem[] }>();
  const [writing, setWriting] = useState<string | null>(null);
  const [failure, setFailure] = useState<Error | null>(null);
  useEffect(() => {
    Promise.all([resultItems(), pageItems()]).then(
      ([results, page]) => setItems({ results, page }),
      setFailure,
    );
  }, [sets]);

  const save = ({ name, make }: Omit<ExportItem, 'description'>): void => {
    setFailure(null);
    setWriting(name);
    void make()
      .then((content) => download(name, content), setFailure)
      .finally(() => setWriting(null));
  };
  const landmarked = sideNames.find((side) => sets[side].points.length > 0);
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
          disabled={!items}
          onClick={() => save({ name: zipName(), make: () => zipItem(items?.page ?? []) })}
        >
          Everything as a zip
        </Button>
        <span className="hint truncate" role="status">
          {writing ? `Writing ${writing}…` : !items && !failure && 'Reading the files…'}
        </span>
        {landmarked && (
          <label className="row push">
            Landmarks as
            <select
              className="field"
              value={sets[landmarked].format}
              onChange={({ target }) => chooseFormat(target.value as LandmarkFormat)}
            >
              {Object.entries(landmarkFormats).map(([format, { title }]) => (
                <option key={format} value={format}>
                  {title}
                </option>
              ))}
            </select>
          </label>
        )}
      </div>
      {failure && <Notice tone="error">The export failed. {failure.message}</Notice>}
      {items &&
        [
          { title: 'Results', list: items.results },
          { title: 'From this page', list: items.page },
        ].map(({ title, list }) => (
          <section key={title} className="stack">
            <h3>{title}</h3>
            <div className="export-items">
              {list.map((item) => (
                <button key={item.name} type="button" onClick={() => save(item)}>
                  <strong className="row">
                    {item.name}
                    <Download className="push" aria-hidden />
                  </strong>
                  <span className="hint">{item.description}</span>
                </button>
              ))}
            </div>
          </section>
        ))}
    </Dialog>
  );
}

/** Only Slicer's formats record a space, so the landmarks are written in their mesh's own. */
function chooseFormat(format: LandmarkFormat): void {
  for (const side of sideNames) setLandmarks(side, { format, space: null }, true);
}
