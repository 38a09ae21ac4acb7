// The npm packages of a clone, installed once for each lock file.
import { spawnSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { fail } from './node-version.mjs';

const STAMP = 'node_modules/.atoll-lock';

/** @type {(command: string, ...args: string[]) => boolean} */
export const run = (command, ...args) =>
  spawnSync(command, args, { stdio: 'inherit', shell: process.platform === 'win32' }).status === 0;

const lock = () => createHash('sha256').update(readFileSync('package-lock.json')).digest('hex');
const hasTools = () => existsSync('node_modules/vite');

/** Records an install, whoever made it, unless it left out what a build needs. */
export function stampPackages() {
  if (hasTools()) writeFileSync(STAMP, lock());
}

export function installPackages() {
  if (hasTools() && existsSync(STAMP) && readFileSync(STAMP, 'utf8') === lock()) return;
  // Inside `npm install --global` or `npm pack --dry-run`, this npm would inherit those flags.
  const here = ['--global=false', '--location=project', '--dry-run=false', '--prefix=.'];
  if (!run('npm', 'ci', ...here, '--include=dev', '--ignore-scripts', '--no-audit', '--no-fund'))
    fail('npm ci failed, so the packages are not installed. Mend what it reports above, and try again.');
  stampPackages();
}
