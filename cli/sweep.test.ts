// The built command's sweeps, run as a script would run them.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { appendFileSync, existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test, vi } from 'vitest';
import { inScratchFolder } from '../testing/command';

const { BIN, cwd, atoll, json, read, write } = inScratchFolder();

test('there is a point for each combination, with the metrics that synth gives', () => {
  const { points } = json(
    'sweep hal --clock 2:3:0.5 --method list,best --units adder=1:2,multiplier=1,2 --max-steps 9',
  );
  expect(new Set(points.map(({ settings }) => JSON.stringify(settings))).size).toBe(24);
  expect(points.at(-1).settings).toEqual({
    method: 'best',
    clockNs: 3,
    maxSteps: 9,
    units: { adder: 2, multiplier: 2 },
  });
  expect(points.at(-1).metrics).toEqual(json('synth hal --clock 3 --units adder=2,multiplier=2 --max-steps 9').metrics);
  expect(points[0]).toMatchObject({ reason: expect.stringContaining('no design fits in 9 steps'), onFront: false });
  const keys = ['latencyNs', 'areaUm2', 'energyPj'];
  const beats = (a, b) => a && keys.every((key) => a[key] <= b[key]) && keys.some((key) => a[key] < b[key]);
  expect(points.map(({ onFront }) => onFront)).toEqual(
    points.map(({ metrics }) => Boolean(metrics) && !points.some((other) => beats(other.metrics, metrics))),
  );
});

test('functions, library files and options are swept too, into CSV, over the objectives asked for', () => {
  write('two.c', 'int sum(int a, int b) { return a + b; }\nint cube(int a) { return a * a * a; }');
  write('=slow.json', JSON.stringify({ units: [{ type: 'alu', ops: ['*'], delayNs: 5 }] }));
  const { stdout, stderr } = atoll(
    'sweep two.c --top sum,cube --library default,=slow.json --set chaining=false --objectives steps --csv',
  );
  const rows = stdout.trimEnd().split('\n').slice(1);
  expect(rows.map((row) => [...row.split(',').slice(1, 5), row.split(',').at(-2)].join(' '))).toEqual([
    'sum false default 3 true',
    "sum false '=slow.json 6 false",
    'cube false default 6 false',
    "cube false '=slow.json 12 false",
  ]);
  expect(stderr).toMatch(/^4 of 4 points in/m);
});

test('merged shards equal an unsharded run, whether they count from 0 or from 1', () => {
  const sweep = 'sweep hal --clock 2:4 --grid none,fit --units multiplier=1:2 --max-steps 8 --effort quick';
  for (const shard of [0, 1, 2]) atoll(`${sweep} --shard ${shard}/3 --workers 1 --out part${shard}.json`);
  expect(atoll('merge part1.json part0.json part2.json --json').stdout).toBe(atoll(`${sweep} --json`).stdout);
  expect(atoll('merge part1.json part2.json')).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('shard 3/3 is missing'),
  });
});

test('a killed sweep resumes from a journal cut in mid-line, which no other sweep may use', async () => {
  const sweep = 'sweep hal --method list --clock 1:4:0.02 --workers 1';
  const journal = join(cwd, 'long.json.journal');
  const child = spawn(process.execPath, [BIN, ...`${sweep} --out long.json`.split(' ')], { cwd, stdio: 'ignore' });
  const exit = once(child, 'exit');
  const lines = () => readFileSync(journal, 'utf8').split('\n');
  await vi.waitFor(() => expect(lines().length).toBeGreaterThan(3), { timeout: 60_000, interval: 5 });
  child.kill('SIGKILL');
  await exit;
  const kept = lines().length - 2;
  appendFileSync(journal, '{"index":3,"metrics":{"ste');
  const before = read('long.json.journal');

  expect(atoll(`${sweep} --seed 2 --out long.json`)).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('long.json.journal:1:1: this is the journal of another sweep'),
  });
  expect(read('long.json.journal')).toBe(before);
  expect(atoll(`${sweep} --out long.json`).stderr).toContain(`resuming with ${kept} points`);
  expect(read('long.json')).toBe(atoll(`${sweep} --json`).stdout);
  expect(existsSync(journal)).toBe(false);
});

test.each([
  ['--clock 4:2', /--clock.*runs backwards; write 2:4/],
  ['--units 1:4', /--units.*type=counts/],
  ['--units adder=1:1000 --clock 1:1000 --shard 1/2', /adaptive search of 1,000,000 points cannot be sharded/],
  ['--shard 3/2', /i at most n/],
  ['--objectives speed', /no metric speed/],
  ['--out k.c', /k.c:1:1: this is one of the inputs/],
  ['--journal k.c', /not the journal of a sweep/],
  ['--out nowhere/a.json', /no such file or folder/],
  ['--out k.c/a.json', /cannot write it/],
])('sweep %s is refused', (flags, message) => {
  const kernel = 'int f(int a) { return a * a; }';
  write('k.c', kernel);
  expect(atoll(`sweep k.c ${flags}`)).toMatchObject({ status: 2, stderr: expect.stringMatching(message) });
  expect(read('k.c')).toBe(kernel);
});
