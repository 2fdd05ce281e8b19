import { create } from 'zustand';
import { defaultSettings, type Settings } from '../pair/settings.ts';

/** The method's settings, for pairs and collections alike. */
export const useSettings = create<Settings>(() => ({ ...defaultSettings }));

let restored: Settings | null = null;

/** Says that the settings are as a study brought them. */
export function markAsRestored(): void {
  restored = useSettings.getState();
}

/** An old study needs the coarse map to show its own points, but other surfaces should not inherit that. */
export function settingsForNewWork(): Settings {
  const settings = useSettings.getState();
  return settings === restored ? { ...settings, detail: defaultSettings.detail } : settings;
}
