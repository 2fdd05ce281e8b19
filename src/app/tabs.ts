import { create } from 'zustand';

export const tabs = { pair: 'Pair', collection: 'Collection' };

export const useTab = create(() => ({ tab: 'pair' as keyof typeof tabs }));
