import { printable } from './text.ts';

const CLEAR_LINE = '\r\x1b[K';
const BAR_WIDTH = 24;
const REDRAW_MS = 80;

let barIsDrawn = false;

/** Writes a result, and a line end, to standard output. */
export function print(text: string): void {
  clearBar();
  process.stdout.write(`${printable(text)}\n`);
}

export function printJson(value: unknown): void {
  clearBar();
  process.stdout.write(`${JSON.stringify(value, null, 2)}\n`);
}

/** Writes a line to standard error. */
export function warn(text: string): void {
  clearBar();
  process.stderr.write(`${printable(text)}\n`);
}

export function warnAbout(file: string, warnings: string[]): void {
  for (const warning of warnings) warn(`warning: ${file}: ${warning}`);
}

export interface ProgressBar {
  /** `done` runs from 0 to 1. */
  update(label: string, done: number, note?: string): void;
  close(): void;
}

/** A bar on standard error, if that is a terminal. */
export function progressBar(): ProgressBar {
  let last = { label: '', time: 0 };
  return {
    update(label, done, note = '') {
      if (!process.stderr.isTTY || process.env.TERM === 'dumb') return;
      if (barIsDrawn && label === last.label && done < 1 && performance.now() - last.time < REDRAW_MS) return;
      last = { label, time: performance.now() };
      const share = Math.min(1, Math.max(0, done || 0));
      const bar = '█'.repeat(Math.round(BAR_WIDTH * share)).padEnd(BAR_WIDTH, '░');
      const line = printable(`${bar} ${String(Math.floor(100 * share)).padStart(3)}%  ${label}  ${note}`);
      // A line that wraps cannot be drawn over.
      process.stderr.write(
        CLEAR_LINE + line.replace(/\s/g, ' ').slice(0, (process.stderr.columns || 80) - 1),
      );
      barIsDrawn = true;
    },
    close: clearBar,
  };
}

function clearBar(): void {
  if (barIsDrawn) process.stderr.write(CLEAR_LINE);
  barIsDrawn = false;
}
