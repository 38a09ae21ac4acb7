// Usage: node scripts/try-package.mjs [pack] [git]
// Installs this tree in an empty folder, as a tarball and from a git address, and uses it as a stranger would.
import assert from 'node:assert/strict';
import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { cpSync, existsSync, mkdirSync, mkdtempSync, readdirSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { exampleIn, linesOf } from './examples.mjs';
import { installPackages } from './packages.mjs';

const TSC = resolve('node_modules/typescript/bin/tsc');
/** Were a type lost on the way, it would be `any`, and these would pass. */
const MISUSES = `
import { defineMethod, synthesize, z } from 'atoll-hls';
// @ts-expect-error
await synthesize('dct', { clockNs: '3' });
// @ts-expect-error
(await synthesize('dct')).design.operations[0]?.stp;
// @ts-expect-error
(await synthesize('dct')).metrics.steps.length;
// @ts-expect-error
defineMethod({ id: 'a', options: z.object({ n: z.int().default(1) }), run: (_, { n }) => n.length });
`;

const root = mkdtempSync(join(tmpdir(), 'atoll-package-'));
const repository = join(root, 'repository');
// Under `npm run`, these would point the installs back at this tree.
const env = Object.fromEntries(
  Object.entries(process.env).filter(([name]) => !/^npm_config_(local_)?prefix$/.test(name)),
);

/** @type {(cwd: string, command: string, ...args: string[]) => string} */
function run(cwd, command, ...args) {
  const { status, stdout, stderr, error } = spawnSync(command, args, {
    cwd,
    env,
    encoding: 'utf8',
    maxBuffer: 1 << 26,
  });
  if (status !== 0) throw new Error(`${command} ${args.join(' ')} failed:\n${error?.message ?? stdout + stderr}`);
  return stdout;
}

/** What a fresh clone would hold, were the present changes committed. */
function copyTree() {
  installPackages();
  for (const name of run('.', 'git', 'ls-files', '-z', '--cached', '--others', '--exclude-standard').split('\0'))
    if (name && existsSync(name)) cpSync(name, join(repository, name));
  run(repository, 'git', 'init', '-q');
  run(repository, 'git', 'add', '.');
  run(repository, 'git', '-c', 'user.name=Atoll', '-c', 'user.email=atoll@localhost', 'commit', '-qm', 'Try');
}

/** @type {Record<string, () => string>} */
const ROUTES = {
  git: () => `git+${pathToFileURL(repository).href}`,
  pack() {
    // The git route tries a clone's own install, which takes half a minute.
    symlinkSync(resolve('node_modules'), join(repository, 'node_modules'), 'junction');
    run(repository, 'npm', 'pack', '--pack-destination', root);
    return join(root, String(readdirSync(root).find((name) => name.endsWith('.tgz'))));
  },
};

async function servesThePage(/** @type {string} */ atoll) {
  const server = spawn(atoll, ['--port', '0', '--json'], { stdio: ['ignore', 'pipe', 'inherit'] });
  try {
    const [line] = await Promise.race([once(server.stdout, 'data'), once(server, 'exit')]);
    assert.match(String(line), /"url"/, 'atoll did not start');
    const { url } = JSON.parse(line);
    const page = await (await fetch(url)).text();
    assert.match(page, /<title>Atoll/);
    const files = [...page.matchAll(/(?:src|href)="(\.\/[^"]+)"/g)].map(([, name]) => String(name));
    assert.ok(files.some((name) => name.endsWith('.js')));
    for (const name of files) assert.equal((await fetch(new URL(name, url))).status, 200, name);
  } finally {
    server.kill();
  }
}

async function tryInstalled(/** @type {string} */ folder, /** @type {string} */ spec) {
  mkdirSync(folder);
  writeFileSync(join(folder, 'package.json'), '{ "private": true, "type": "module" }');
  run(folder, 'npm', 'install', '--prefer-offline', '--no-audit', '--no-fund', spec);
  const atoll = join(folder, 'node_modules/.bin/atoll');
  const json = (/** @type {string} */ line) => JSON.parse(run(folder, atoll, ...line.split(' '), '--json'));

  const version = run(folder, 'node', '-p', "require('atoll-hls/package.json').version");
  assert.equal(run(folder, atoll, '--version'), version);
  await servesThePage(atoll);
  assert.equal(json('synth dct').design.operations.length, 48);
  // These need the two packages that are not bundled.
  assert.ok(json('synth nested --method exact-binding --set solver=ilp').metrics.steps > 0);
  assert.ok(
    json('sweep hal --clock 2,3 --method list').points.every((/** @type {object} */ point) => 'metrics' in point),
  );

  const { program, printed } = exampleIn('docs/api.md');
  writeFileSync(join(folder, 'example.ts'), program);
  writeFileSync(join(folder, 'misuses.ts'), MISUSES);
  const strict = ['--strict', '--noUncheckedIndexedAccess', '--skipLibCheck', 'false', '--skipDefaultLibCheck'];
  const tsc = [TSC, 'example.ts', 'misuses.ts', '--target', 'es2022', ...strict];
  // Both routes give the same declarations, so each tries one way of resolving them.
  const resolving = spec.endsWith('.tgz') ? ['nodenext'] : ['esnext', '--moduleResolution', 'bundler'];
  run(folder, 'node', ...tsc, '--module', ...resolving);

  assert.deepEqual(linesOf(run(folder, 'node', 'example.js')), printed);
}

const chosen = process.argv.length > 2 ? process.argv.slice(2) : Object.keys(ROUTES);
try {
  copyTree();
  for (const route of chosen) {
    const spec = ROUTES[route] ?? assert.fail(`there is no route ${route}; choose pack or git`);
    await tryInstalled(join(root, route), spec());
    console.log(`${route}: the page is served, the command runs, and the API's example type-checks and runs`);
  }
} finally {
  rmSync(root, { recursive: true, force: true });
}
