import { create, type StoreApi, type UseBoundStore } from 'zustand';
import { createJSONStorage, persist } from 'zustand/middleware';

/** A store, some of whose fields last through a reload of its browser tab. */
export const keptInTab = <State>(
  name: string,
  fields: (keyof State)[],
  initial: State,
): UseBoundStore<StoreApi<State>> =>
  create(
    persist<State, [], [], Partial<State>>(() => initial, {
      name: `conformatch-${name}`,
      version: 1,
      storage: createJSONStorage(() => sessionStorage),
      partialize: (state) =>
        Object.fromEntries(fields.map((field) => [field, state[field]])) as Partial<State>,
    }),
  );
