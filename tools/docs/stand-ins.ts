// The files that the manual's commands name.
import { execFileSync } from 'node:child_process';
import { cpSync, mkdirSync, writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';

const BLIF = `.model counter
.inputs enable
.outputs low high
.latch next_low low 0
.latch next_high high 0
.names enable low next_low
10 1
01 1
.names enable low high next_high
110 1
0-1 1
-01 1
.end
`;

const FILES = {
  'kernel.c': 'short kernel(short a, short b, short c) { return a * b + c; }\n',
  'gcd.c':
    'unsigned gcd(unsigned a, unsigned b) {\n  while (b) { unsigned r = a % b; a = b; b = r; }\n  return a;\n}\n',
  'X.blif': BLIF,
  'circuit.blif': BLIF,
  'X.blocks': 'a hardrectilinear 4 (0, 0) (0, 2) (3, 2) (3, 0)\nb hardrectilinear 4 (0, 0) (0, 1) (2, 1) (2, 0)\n',
};

/** What a job of the cluster's example is told. */
export const ENVIRONMENT = { SLURM_CPUS_PER_TASK: '2', SLURM_ARRAY_TASK_ID: '1' };

/** Fills a folder, with `atoll` in its `bin`. */
export function layStandIns(folder: string): void {
  const command = resolve('dist/cli/atoll.js');
  const atoll = (line: string): Buffer =>
    execFileSync(process.execPath, [command, ...line.split(' ')], { cwd: folder });
  for (const name of ['bin', 'inputs']) mkdirSync(join(folder, name), { recursive: true });
  writeFileSync(join(folder, 'bin/atoll'), `#!/bin/sh\nexec '${process.execPath}' '${command}' "$@"\n`, {
    mode: 0o755,
  });
  for (const [name, text] of Object.entries(FILES)) writeFileSync(join(folder, name), text);
  cpSync('testing/exercise-v1/schedule.exercise.json', join(folder, 'week3.exercise.json'));
  cpSync('testing/exercise-v1/schedule.answer.json', join(folder, 'answers/a.json'));
  writeFileSync(join(folder, 'design.json'), atoll('synth kernel.c --hotspot X --json'));
  for (const shard of [1, 2])
    atoll(`sweep hal --clock 2,3 --method list --quiet --shard ${shard}/2 --out shard-${shard}.json`);
}
