// npm runs this before it packs or links Atoll, or installs it from git or a folder: each needs the whole build.
// It also runs it after installing a clone's own packages, which needs none, since `npm start` and `npm test` build.
import { realpathSync } from 'node:fs';
import { fail, requireNode } from './node-version.mjs';
import { installPackages, run, stampPackages } from './packages.mjs';

const { npm_command: command, npm_config_local_prefix: project, npm_config_global: global } = process.env;
const isOwnInstall =
  /^(ci|install)(-(ci-)?test)?$/.test(command ?? '') &&
  global !== 'true' &&
  project !== undefined &&
  realpathSync(project) === realpathSync('.');

// npm would report success, and leave a link to its temporary clone, which it then removes.
if (global === 'true' && process.env._PACOTE_NO_PREPARE_ && process.env.npm_config_install_links !== 'true')
  fail('npm cannot install Atoll globally from git. Run "npm pack git+URL", then "npm install --global TARBALL".');

if (isOwnInstall) stampPackages();
else {
  requireNode();
  installPackages();
  if (!run('npm', 'run', '-s', 'build') || !run('npm', 'run', '-s', 'build:types')) process.exit(1);
}
