import { useState, type ReactNode } from 'react';
import { defaultSettings, settingRanges, type settingChoices, type Settings } from '../../pair/settings.ts';
import { changeOptions } from '../collection/changes.ts';
import { collectionSnapshot } from '../collection/store.ts';
import { changeSettings } from '../pair/choices.ts';
import { pairSettings } from '../pair/run.ts';
import { useWork } from '../document/store.ts';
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

type ChoiceName = keyof typeof settingChoices;

const choices: {
  [Name in ChoiceName]: { title: string; hint: string; options: Record<Settings[Name], string> };
} = {
  mirror: {
    title: 'Mirror image',
    hint: 'Left against right.',
    options: { auto: 'Detect', never: 'Never', always: 'Always' },
  },
  partial: {
    title: 'Fragment',
    hint: 'Which surface is a part of the other.',
    options: { auto: 'Detect', never: 'Neither', a: 'A', b: 'B' },
  },
  size: {
    title: 'Size',
    hint: 'Detect keeps it only for a pair of scans of one specimen.',
    options: { auto: 'Detect', keep: 'Keep', ignore: 'Ignore' },
  },
  topology: {
    title: 'Flatten to disks',
    hint: 'For transport. With Always, other surfaces must be cut.',
    options: { auto: 'If they are', disk: 'Always', any: 'Never' },
  },
  detail: {
    title: 'Detail',
    hint: 'How exactly points are carried. The distances stay.',
    options: { fine: 'Fine', coarse: 'Coarse' },
  },
  map: {
    title: 'Map',
    hint: 'Conformal is for surfaces that bend without stretching.',
    options: { refined: 'Refined', conformal: 'Conformal' },
  },
  masses: {
    title: 'Masses',
    hint: 'Points weigh the same, or as much as the area round them.',
    options: { equal: 'Equal', area: 'By area' },
  },
};

function settingsInView(): Settings {
  const { tab, settings } = useWork.getState();
  return tab === 'pair' ? pairSettings() : (collectionSnapshot()?.options.settings ?? settings);
}

/** To the work in view, and to new work. */
function apply(settings: Settings): void {
  if (useWork.getState().tab === 'pair') return changeSettings(settings);
  useWork.setState({ settings });
  changeOptions({ settings });
}

export function SettingsDialog({ onClose }: { onClose(): void }): ReactNode {
  const [draft, setDraft] = useState(settingsInView);
  const { theme } = useTheme();
  const change = (changes: Partial<Settings>): void => setDraft({ ...draft, ...changes });
  const choice = (name: ChoiceName): ReactNode => {
    const { title, hint, options } = choices[name];
    return (
      <Setting {...{ title, hint }}>
        <Segmented<string>
          label={title}
          value={draft[name]}
          options={options}
          onChange={(value) => change({ [name]: value })}
        />
      </Setting>
    );
  };
  return (
    <Dialog
      wide
      title="Settings"
      description="The defaults suit bones, skulls, teeth and faces. A change applies to the work in view and to new work, and can be undone."
      onClose={onClose}
    >
      <form
        className="stack settings"
        onSubmit={(event) => {
          event.preventDefault();
          apply(draft);
          onClose();
        }}
      >
        <div className="setting-columns">
          <section className="stack settings">
            <h2>Any surface</h2>
            {choice('mirror')}
            {choice('partial')}
            {choice('size')}
            {choice('topology')}
            {choice('detail')}
            <Setting title="Appearance" hint="Changes at once.">
              <Segmented
                label="Appearance"
                value={theme}
                options={themes}
                onChange={(theme) => useTheme.setState({ theme })}
              />
            </Setting>
          </section>
          <section className="stack settings">
            <h2>Disks and neighbourhoods</h2>
            {choice('map')}
            {choice('masses')}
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
          </section>
        </div>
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
