// Finds the browsers that the tests drive, and installs Chromium where there is none.
import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { chromium } from '@playwright/test';
import { npmCall, stop, succeeds } from './run.js';

const DOWNLOAD_TIMEOUT_MS = 10 * 60_000;

/** CONFORMATCH_CHROMIUM, else Chromium or Chrome where it is installed, else Playwright's own. */
export function findChromium() {
  return (
    fromSetting('CONFORMATCH_CHROMIUM') ??
    onPath('chromium', 'chromium-browser', 'google-chrome', 'google-chrome-stable', 'chrome', 'chrome.exe') ??
    [
      '/Applications/Google Chrome.app/Contents/MacOS/Google Chrome',
      'C:\\Program Files\\Google\\Chrome\\Application\\chrome.exe',
      chromium.executablePath(),
    ].find((path) => existsSync(path))
  );
}

/** CONFORMATCH_FIREFOX, else Firefox on PATH. */
export function findFirefox() {
  return fromSetting('CONFORMATCH_FIREFOX') ?? onPath('firefox-esr', 'firefox');
}

export function ensureChromium() {
  if (findChromium()) return;
  console.log('No Chromium or Chrome was found. Installing one for the tests.');
  const download = npmCall('exec', '--', 'playwright', 'install', '--no-shell', 'chromium');
  if (!succeeds(...download, { timeout: DOWNLOAD_TIMEOUT_MS })) aptInstall('chromium');
  if (!findChromium()) {
    stop(
      'No browser could be installed. Install Chromium or Chrome, or set CONFORMATCH_CHROMIUM to its path.',
    );
  }
}

/** Tries only where apt is there and asks for no password. */
export function aptInstall(...packages) {
  if (!onPath('apt-get')) return false;
  const [program, ...before] = [
    ...(process.getuid?.() === 0 ? [] : ['sudo', '-n']),
    'env',
    'DEBIAN_FRONTEND=noninteractive',
  ];
  const apt = (...args) => succeeds(program, [...before, 'apt-get', '-qq', ...args]);
  return apt('update') && apt('install', '--yes', '--no-install-recommends', ...packages);
}

/** False where there is no apt. */
export function aptLacks(name) {
  return !!onPath('apt-get') && !succeeds('dpkg', ['--status', name], { stdio: 'ignore' });
}

function fromSetting(name) {
  const setting = process.env[name];
  if (!setting) return undefined;
  return existsSync(setting)
    ? setting
    : (onPath(setting) ?? stop(`${name} is ${setting}, which does not exist.`));
}

function onPath(...names) {
  const folders = (process.env.PATH ?? '').split(delimiter).filter(Boolean);
  return names
    .flatMap((name) => folders.map((folder) => join(folder, name)))
    .find((path) => existsSync(path));
}
