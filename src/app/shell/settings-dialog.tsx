import { useState, type ReactNode } from 'react';
import { defaultSettings, settingRanges, type Settings } from '../../pipeline/settings.ts';
import { useSettings } from '../settings.ts';
import { Button } from '../ui/button.tsx';
import { Dialog } from '../ui/dialog.tsx';
import { Segmented } from '../ui/segmented.tsx';
import { Setting } from '../ui/setting.tsx';
import { themes, useTheme } from './theme.ts';

type NumberName = keyof typeof settingRanges;

const numbers: Record<NumberName, { title: string; hint: string }> = {
  samples: { title: 'Sample points, N', hint: 'How many points are matched. Time grows as its square.' },
  radius: {
    title: 'Neighbourhood size, R',
    hint: 'The hyperbolic radius of the patch compared round each point.',
  },
  angles: { title: 'Rotations, L', hint: 'How many turns of one neighbourhood are tried on another.' },
  rings: { title: 'Rings', hint: 'How finely a neighbourhood is measured from centre to edge.' },
  mass: { title: 'Share matched, Q', hint: 'Below 1, the parts that fit worst are left unmatched.' },
};

export function SettingsDialog({ onClose }: { onClose(): void }): ReactNode {
  const [draft, setDraft] = useState(useSettings.getState);
  const { theme } = useTheme();
  const change = (changes: Partial<Settings>): void => setDraft({ ...draft, ...changes });
  return (
    <Dialog
      title="Settings"
      description="The defaults suit tooth crowns. A change redoes only the stages that depend on it."
      onClose={onClose}
    >
      <form
        className="stack settings"
        onSubmit={(event) => {
          event.preventDefault();
          useSettings.setState(draft);
          onClose();
        }}
      >
        <Setting title="Mirror image" hint="Left against right. Choose Never for faces.">
          <Segmented
            label="Mirror image"
            value={draft.mirror}
            options={{ auto: 'Detect', never: 'Never', always: 'Always' }}
            onChange={(mirror) => change({ mirror })}
          />
        </Setting>
        <Setting title="Map" hint="Conformal is for surfaces that bend without stretching.">
          <Segmented
            label="Map"
            value={draft.map}
            options={{ refined: 'Refined', conformal: 'Conformal' }}
            onChange={(map) => change({ map })}
          />
        </Setting>
        <Setting title="Masses" hint="Points weigh the same, or as much as the area round them.">
          <Segmented
            label="Masses"
            value={draft.masses}
            options={{ equal: 'Equal', area: 'By area' }}
            onChange={(masses) => change({ masses })}
          />
        </Setting>
        {(Object.keys(numbers) as NumberName[]).map((name) => {
          const { min, max, whole } = settingRanges[name];
          return (
            <Setting key={name} {...numbers[name]}>
              <input
                className="field"
                type="number"
                required
                aria-label={numbers[name].title}
                min={min}
                max={max}
                step={whole ? 1 : 'any'}
                value={Number.isNaN(draft[name]) ? '' : draft[name]}
                onChange={({ target }) => change({ [name]: target.valueAsNumber })}
              />
            </Setting>
          );
        })}
        <Setting title="Appearance" hint="Changes at once.">
          <Segmented
            label="Appearance"
            value={theme}
            options={themes}
            onChange={(theme) => useTheme.setState({ theme })}
          />
        </Setting>
        <div className="row">
          <Button onClick={() => change(defaultSettings)}>Restore defaults</Button>
          <Button className="push" variant="primary" type="submit">
            Apply
          </Button>
        </div>
      </form>
    </Dialog>
  );
}
