// Node 12, which some systems still install, must be able to read this file and setup.mjs.
import { readFileSync } from 'node:fs';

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
