// Installs what a fresh clone lacks: the npm packages, and with --tools the programs that the tests run.
import { spawnSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { findChromium, findProgram } from './programs.mjs';

const STAMP = 'node_modules/.atoll-lock';
const TOOLS = ['gcc', 'iverilog', 'verilator', 'yosys'];

/** @type {(command: string, ...args: string[]) => boolean} */
const run = (command, ...args) =>
  spawnSync(command, args, { stdio: 'inherit', shell: process.platform === 'win32' }).status === 0;

const lock = createHash('sha256').update(readFileSync('package-lock.json')).digest('hex');
if (!existsSync(STAMP) || readFileSync(STAMP, 'utf8') !== lock) {
  if (!run('npm', 'ci', '--include=dev', '--no-audit', '--no-fund')) process.exit(1);
  writeFileSync(STAMP, lock);
}

/** @type {() => string[]} */
const missing = () => [...(findChromium() ? [] : ['chromium']), ...TOOLS.filter((name) => !findProgram(name))];

if (process.argv.includes('--tools') && missing().length > 0) {
  if (process.getuid?.() === 0 && findProgram('apt-get')) {
    process.env.DEBIAN_FRONTEND = 'noninteractive';
    run('apt-get', 'update', '-qq');
    const install = (/** @type {string[]} */ names) => run('apt-get', 'install', '-y', '-qq', ...names);
    // Not every release has the shell.
    if (!install(missing().map((name) => (name === 'chromium' ? 'chromium-headless-shell' : name)))) install(missing());
  }
  if (missing().length > 0) {
    console.error(`The tests need ${missing().join(', ')}. On Debian: sudo apt-get install ${missing().join(' ')}`);
    console.error('To use another Chromium or Chrome, set CHROMIUM to its path.');
    process.exit(1);
  }
}
