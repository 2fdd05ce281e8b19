import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { onTestFinished } from 'vitest';
import { writeExampleFiles } from './example-files.ts';

/** The built command: `npm run build:node` makes it. */
export const commandPath = fileURLToPath(new URL('../../dist/node/conformatch.js', import.meta.url));

export function conformatch(cwd: string, ...args: string[]) {
  const { status, stdout, stderr } = spawnSync(process.execPath, [commandPath, ...args], {
    cwd,
    encoding: 'utf8',
  });
  return { status, stdout, stderr };
}

/** Runs a line of the shell in which `conformatch` is the built command. */
export function shell(cwd: string, line: string) {
  const script = `set -o pipefail; conformatch() { "$NODE" "$COMMAND" "$@"; }\n${line}`;
  const env = { ...process.env, NODE: process.execPath, COMMAND: commandPath };
  const { status, stdout, stderr } = spawnSync('bash', ['-c', script], { cwd, env, encoding: 'utf8' });
  return { status, stdout, stderr };
}

/** A folder of the example files, which lasts as long as the running test. */
export function exampleFolder() {
  const folder = mkdtempSync(join(tmpdir(), 'conformatch-'));
  onTestFinished(() => rmSync(folder, { recursive: true, force: true }));
  writeExampleFiles(folder);
  return folder;
}

/** Starts `conformatch app` for as long as the running test lasts, and gives its address. */
export async function startApp(...args: string[]) {
  const child = spawn(process.execPath, [commandPath, 'app', ...args]);
  onTestFinished(() => void child.kill());
  const [output] = await Promise.race([once(child.stdout, 'data'), once(child, 'exit')]);
  const address = /http:\S+/.exec(String(output));
  if (!address) throw new Error(`The app did not start: ${child.stderr.read()}`);
  return new URL(address[0]);
}
