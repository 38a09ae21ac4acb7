// The programs that the tests run: installed as root on Debian, and otherwise named.
import { existsSync } from 'node:fs';
import { fail } from './node-version.mjs';
import { run } from './packages.mjs';
import { findChromium, findProgram } from './programs.mjs';

const TOOLS = ['gcc', 'iverilog', 'verilator', 'yosys'];

/** @typedef {{ program: string, install: string, names?: Record<string, string> }} Manager */
/** @type {Manager} */
const APT = { program: 'apt-get', install: 'sudo apt-get update && sudo apt-get install' };
/** @type {Manager[]} */
const MANAGERS = [
  APT,
  { program: 'dnf', install: 'sudo dnf install' },
  { program: 'pacman', install: 'sudo pacman -S' },
  { program: 'brew', install: 'brew install', names: { iverilog: 'icarus-verilog', chromium: 'google-chrome' } },
];

const missing = () => [...(findChromium() ? [] : ['chromium']), ...TOOLS.filter((name) => !findProgram(name))];

function installWithApt() {
  process.env.DEBIAN_FRONTEND = 'noninteractive';
  run('apt-get', 'update', '-qq');
  const install = (/** @type {string[]} */ names) => run('apt-get', 'install', '-y', '-qq', ...names);
  // Not every release has the shell.
  if (!install(missing().map((name) => (name === 'chromium' ? 'chromium-headless-shell' : name)))) install(missing());
}

export function requireTools() {
  const { CHROMIUM } = process.env;
  if (CHROMIUM && !existsSync(CHROMIUM))
    fail(`CHROMIUM is ${CHROMIUM}, which is no file. Give the browser's whole path.`);
  if (missing().length > 0 && process.getuid?.() === 0 && findProgram('apt-get')) installWithApt();
  const lacking = missing();
  if (lacking.length === 0) return;
  const found = MANAGERS.find(({ program }) => findProgram(program));
  const { install, names = {} } = found ?? APT;
  fail(
    [
      `The tests need ${lacking.join(', ')}. ${found ? 'To install' : 'On Debian'}:`,
      `  ${install} ${lacking.map((name) => names[name] ?? name).join(' ')}`,
      ...(lacking.includes('chromium') ? ['To use another Chromium or Chrome, set CHROMIUM to its path.'] : []),
    ].join('\n'),
  );
}
