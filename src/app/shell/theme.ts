import { create } from 'zustand';
import { persist } from 'zustand/middleware';

export const themes = { system: 'System', light: 'Light', dark: 'Dark' };

export const useTheme = create(
  persist(() => ({ theme: 'system' as keyof typeof themes }), { name: 'conformatch-theme', version: 1 }),
);
