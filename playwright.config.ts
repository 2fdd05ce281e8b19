import { defineConfig } from '@playwright/test';
import { findChromium } from './scripts/browsers.js';

export const site = process.env.CONFORMATCH_SITE ?? 'dist/app';
const port = Number(process.env.CONFORMATCH_PORT ?? 4817);

/** These walk through many states, or wait for whole collections. `npm run test:real` runs them. */
const SLOW =
  /(access|autosave|change|collection-(groups|growing|regions|resuming)|cut|firefox|hosting|kept-work|resources|restore|review|study|viewer|walk)\.spec\.ts$/;

// Without a GPU, WebGL is drawn in software: hence one worker, and long time-outs.
export default defineConfig({
  testDir: 'e2e',
  projects: [
    { name: 'quick', testMatch: '**/*.spec.ts', testIgnore: SLOW },
    { name: 'real', testMatch: SLOW },
  ],
  workers: 1,
  timeout: 240_000,
  expect: { timeout: 60_000 },
  forbidOnly: Boolean(process.env.CI),
  reporter: 'list',
  use: {
    baseURL: `http://127.0.0.1:${port}/`,
    viewport: { width: 1280, height: 720 },
    // Each test has a new profile, into which the service worker would copy the whole app. hosting.spec.ts allows it.
    serviceWorkers: 'block',
    screenshot: 'only-on-failure',
    launchOptions: {
      executablePath: findChromium(),
      args: [
        '--disable-background-networking',
        '--disable-component-update',
        '--disable-quic',
        '--disable-sync',
        '--no-first-run',
      ],
    },
  },
  webServer: {
    command: `npx vite preview --outDir "${site}" --host 127.0.0.1 --port ${port} --strictPort`,
    url: `http://127.0.0.1:${port}/`,
    timeout: 120_000,
  },
});
