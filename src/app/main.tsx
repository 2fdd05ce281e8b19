import '@fontsource-variable/inter/wght.css';
import { StrictMode } from 'react';
import { createRoot } from 'react-dom/client';
import './styles/tokens.css';
import './styles/base.css';
import './ui/controls.css';
import './ui/floating.css';
import './ui/feedback.css';
import './ui/start.css';
import { App } from './shell/app.tsx';
import { overtaking } from './study/workspace.ts';

const root = document.getElementById('root');
if (root)
  createRoot(root).render(
    <StrictMode>
      <App />
    </StrictMode>,
  );

const overtaken = overtaking();
void import('./study/autosave.ts').then(({ startAutosave }) => startAutosave(overtaken));
