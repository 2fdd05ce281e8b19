import { ArrowLeft, Download } from 'lucide-react';
import { useEffect, useState, type ReactNode } from 'react';
import { UnitChoice } from '../../scene/view-controls.tsx';
import { DOTS_PER_INCH } from '../../scene/picture.ts';
import { Button } from '../../ui/button.tsx';
import { Checkbox } from '../../ui/checkbox.tsx';
import { Choice } from '../../ui/choice.tsx';
import { Dialog } from '../../ui/dialog.tsx';
import { download } from '../../ui/download.ts';
import { latestOnly } from '../../ui/latest-only.ts';
import { messageOf } from '../../ui/message-of.ts';
import { Notice } from '../../ui/notice.tsx';
import { pairName } from '../sides.ts';
import { usePair } from '../store.ts';
import { useUnit } from '../subject.ts';
import './figure.css';
import { figureOf, figurePanels, useFigure, type FigureOptions } from './figure.ts';

/** What journals ask for. */
const widths: [number, string][] = [
  [85, '85 mm, one column'],
  [90, '90 mm'],
  [114, '114 mm'],
  [140, '140 mm'],
  [170, '170 mm, a page'],
  [183, '183 mm'],
  [190, '190 mm'],
];
const typeSizes = [6, 7, 8, 9, 10, 12].map((points): [number, string] => [points, `${points} pt`]);
const switches = {
  lettered: 'Letters',
  withKey: 'Key',
  withScaleBars: 'Scale bars',
  transparent: 'Transparent',
};
const PREVIEW_PIXELS = 1200;

export function FigureDialog({ onBack, onClose }: { onBack(): void; onClose(): void }): ReactNode {
  const options = useFigure();
  const [unitA, unitB] = [useUnit('a'), useUnit('b')];
  const [failure, setFailure] = useState<unknown>(null);
  const [saving, setSaving] = useState(false);
  const preview = usePreview(options, `${unitA.name} ${unitB.name}`, setFailure);
  const panels = figurePanels(options);
  const empty = !panels.some(({ included }) => included);
  const change = (name: string, changes: FigureOptions['changes'][string]): void =>
    useFigure.setState({ changes: { ...options.changes, [name]: { ...options.changes[name], ...changes } } });
  const save = (): void => {
    const { a, b } = usePair.getState().sides;
    setSaving(true);
    // The button says so before the drawing holds up the page.
    void new Promise((resolve) => requestAnimationFrame(() => setTimeout(resolve)))
      .then(() => figureOf(options))
      .then((png) => download(`${pairName(a?.file, b?.file)}-figure.png`, png), setFailure)
      .finally(() => setSaving(false));
  };
  return (
    <Dialog
      wide
      title="Figure"
      description={`The views as you have turned and coloured them, as a PNG at ${DOTS_PER_INCH} dpi.`}
      onClose={onClose}
    >
      <div className="composer">
        <div className="sheet">
          {empty ? (
            <p className="hint">Choose at least one panel.</p>
          ) : (
            preview && <img src={preview} alt="Preview of the figure" />
          )}
        </div>
        <div className="stack">
          <fieldset className="panels">
            <legend className="hint">Panels and their titles</legend>
            {panels.map(({ name, included, title }) => (
              <div key={name}>
                <Checkbox
                  label={name}
                  checked={included}
                  onChange={(included) => change(name, { included })}
                />
                <input
                  className="field"
                  aria-label={`Title of ${name}`}
                  value={title}
                  disabled={!included}
                  onChange={({ target }) => change(name, { title: target.value })}
                />
              </div>
            ))}
          </fieldset>
          <Choice
            label="Width"
            value={options.width}
            options={widths}
            onChange={(width) => useFigure.setState({ width })}
          />
          <Choice
            label="Type size"
            value={options.typeSize}
            options={typeSizes}
            onChange={(typeSize) => useFigure.setState({ typeSize })}
          />
          <UnitChoice unit={unitA} />
          <UnitChoice unit={unitB} />
          <div className="switches">
            {(Object.keys(switches) as (keyof typeof switches)[]).map((name) => (
              <Checkbox
                key={name}
                label={switches[name]}
                checked={options[name]}
                onChange={(on) => useFigure.setState({ [name]: on })}
              />
            ))}
          </div>
        </div>
      </div>
      {failure !== null && (
        <Notice tone="error">{messageOf(failure, 'The figure could not be drawn')}</Notice>
      )}
      <div className="row">
        <Button icon={ArrowLeft} onClick={onBack}>
          Other exports
        </Button>
        <Button className="push" variant="primary" icon={Download} disabled={empty} onClick={save}>
          {saving ? 'Drawing…' : 'Save the figure'}
        </Button>
      </div>
    </Dialog>
  );
}

/** The address of the figure, drawn for the screen. */
function usePreview(
  options: FigureOptions,
  units: string,
  onError: (error: unknown) => void,
): string | undefined {
  const [address, setAddress] = useState<string>();
  const [queue] = useState(() => latestOnly(onError));
  useEffect(() => {
    if (!figurePanels(options).some(({ included }) => included)) return;
    queue(async () =>
      setAddress(URL.createObjectURL(await figureOf(options, (25.4 * PREVIEW_PIXELS) / options.width))),
    );
  }, [options, units, queue]);
  useEffect(() => () => void (address && URL.revokeObjectURL(address)), [address]);
  return address;
}
