import '@fontsource-variable/inter/wght.css';
import { StrictMode } from 'react';
import { createRoot } from 'react-dom/client';
import './styles/tokens.css';
import './styles/base.css';
import './ui/controls.css';
import './ui/floating.css';
import './ui/feedback.css';
import './ui/start.css';
import './collection/updating.ts';
import { computers } from './pair/workers.ts';
import { App } from './shell/app.tsx';
import { guardLeaving, loadAutosave } from './study/recent.ts';
import { overtaking } from './study/workspace.ts';

// The first screen has room for one worker's script. The other then finds it in the cache.
computers.a.start();

const root = document.getElementById('root');
if (root)
  createRoot(root).render(
    <StrictMode>
      <App />
    </StrictMode>,
  );

guardLeaving();
const overtaken = overtaking();
void Promise.all([loadAutosave(), import('./shell/history.ts')]).then(([autosave, { followHistory }]) => {
  followHistory();
  return autosave.startAutosave(overtaken);
});
