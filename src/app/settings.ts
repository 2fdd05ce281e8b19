import { create } from 'zustand';
import { defaultSettings, type Settings } from '../pipeline/settings.ts';

/** The method's settings, for pairs and collections alike. */
export const useSettings = create<Settings>(() => ({ ...defaultSettings }));
