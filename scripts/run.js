// What the set-up scripts share. It must work before anything is installed, so it imports only Node.
import { spawnSync } from 'node:child_process';
import { statSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

export const root = fileURLToPath(new URL('..', import.meta.url));

/** Runs a program in the project's folder, on this terminal, and says whether it succeeded. */
export function succeeds(program, args, options = {}) {
  return spawnSync(program, args, { cwd: root, stdio: 'inherit', ...options }).status === 0;
}

export function stop(message) {
  console.error(`\n${message}`);
  process.exit(1);
}

/** The program and arguments that run the npm that started this script. Windows cannot spawn `npm` by name. */
export function npmCall(...args) {
  const script = process.env.npm_execpath;
  return script?.endsWith('npm-cli.js') ? [process.execPath, [script, ...args]] : ['npm', args];
}

export function npm(...args) {
  if (!succeeds(...npmCall(...args))) stop(`npm ${args.join(' ')} failed. The cause is above.`);
}

/** Installs the locked dependencies, unless they are there already. */
export function ensureInstalled() {
  const [major, minor] = process.versions.node.split('.').map(Number);
  if (major < 20 || (major === 20 && minor < 19)) {
    stop(`Conformatch needs Node.js 20.19 or later, and this is ${process.version}. Install a newer one.`);
  }
  const changed = (path) => statSync(join(root, path), { throwIfNoEntry: false })?.mtimeMs ?? 0;
  const hasTools = changed('node_modules/vite') > 0;
  if (hasTools && changed('node_modules/.package-lock.json') >= changed('package-lock.json')) return;
  console.log('Installing the dependencies.');
  npm('install', '--no-save', '--include=dev', '--ignore-scripts', '--no-audit', '--no-fund');
}
