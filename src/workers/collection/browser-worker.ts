import { expose } from 'comlink';
import { browserStore } from './browser-store.ts';
import { collectionTasks } from '../../collection/run/tasks.ts';

// The worker holds a lock for life, so that the page can hear of its death.
if ('locks' in navigator) {
  const lock = crypto.randomUUID();
  void navigator.locks.request(lock, () => new Promise(() => self.postMessage({ lock })));
}
expose(collectionTasks(browserStore));
