// npm runs this before it packs or links Atoll, or installs it from git or a folder: each needs the whole build.
// It also runs it after installing a clone's own packages, which needs none, since `npm start` and `npm test` build.
import { realpathSync } from 'node:fs';
import { requireNode } from './node-version.mjs';
import { installPackages, run, stampPackages } from './packages.mjs';

const { npm_command: command, npm_config_local_prefix: project, npm_config_global: global } = process.env;
const isOwnInstall =
  /^(ci|install)(-(ci-)?test)?$/.test(command ?? '') &&
  global !== 'true' &&
  project !== undefined &&
  realpathSync(project) === realpathSync('.');

if (isOwnInstall) stampPackages();
else {
  requireNode();
  installPackages();
  if (!run('npm', 'run', '-s', 'build') || !run('npm', 'run', '-s', 'build:types')) process.exit(1);
}
