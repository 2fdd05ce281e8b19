// What saving and opening a study need of the Collection view.
export { asShown, asWholes } from './regions/snapshots.ts';
export { show as restoreCollection } from './run.ts';
export { collectionSnapshot, useCollection, type CollectionSnapshot } from './store.ts';
