// The npm packages of a clone, installed once for each lock file.
import { spawnSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import { existsSync, readFileSync, writeFileSync } from 'node:fs';

const STAMP = 'node_modules/.atoll-lock';

/** @type {(command: string, ...args: string[]) => boolean} */
export const run = (command, ...args) =>
  spawnSync(command, args, { stdio: 'inherit', shell: process.platform === 'win32' }).status === 0;

/** @type {(message: string) => never} */
export const fail = (message) => {
  console.error(message);
  process.exit(1);
};

/** Otherwise an old Node fails deep inside npm or Vite. `engines` lists whole releases, the last with all after it. */
export function requireNode() {
  const { engines } = JSON.parse(readFileSync('package.json', 'utf8'));
  const [major = 0, minor = 0] = process.versions.node.split('.').map(Number);
  const allows = (/** @type {string} */ range) => {
    const [from = 0, least = 0] = range.replace(/^\D+/, '').split('.').map(Number);
    return major === from ? minor >= least : major > from && range.includes('>=');
  };
  if (!engines.node.split('||').some(allows))
    fail(
      `Atoll needs Node ${engines.node}, and this is ${process.version}. Install a current one from https://nodejs.org, or with nvm: nvm install --lts`,
    );
}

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
