// The built command, run as a script would run it.
import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { afterAll, expect, test } from 'vitest';
import { reproductionOf } from '../engine/explore/export/command';
import { packageWith } from '../engine/explore/package';
import { designFileOf } from '../engine/explore/check';
import { synthesize } from '../engine/explore/synthesize';
import { compile } from '../engine/kernel/compile';
import { toJson } from '../engine/model/design-file';
import { twoTypes } from '../testing/helpers';
import { runIcarus } from '../tools/fuzz/external';

const BIN = resolve('dist/cli/atoll.js');
const cwd = mkdtempSync(join(tmpdir(), 'atoll-cli-'));
afterAll(() => rmSync(cwd, { recursive: true }));

const atoll = (line) => spawnSync(process.execPath, [BIN, ...line.split(' ')], { cwd, encoding: 'utf8' });
const json = (line) => JSON.parse(atoll(`${line} --json`).stdout);
const write = (name, content) => writeFileSync(join(cwd, name), content);
const read = (name) => readFileSync(join(cwd, name), 'utf8');

test('methods lists each with its options', () => {
  const methods = json('methods');
  expect(methods.map(({ id }) => id)).toEqual(
    expect.arrayContaining(['asap', 'alap', 'list', 'force-directed', 'exact', 'best', 'rdr-mcas']),
  );
  expect(methods.find(({ id }) => id === 'list').options[0]).toMatchObject({
    key: 'priority',
    default: 'path',
    enum: expect.arrayContaining(['mobility']),
  });
});

test('synth prints a table for people', () => {
  expect(atoll('synth dct --grid 3x2 --units adder=4,multiplier=3').stdout).toMatch(
    /latency +27 ns, 9 steps: optimal\nunits +4 adder, 3 multiplier on 3x2 islands/,
  );
});

test('check scores a design afresh, and fails one that was tampered with', () => {
  const file = json('synth ewf --method rdr-mcas --grid 2x1 --units adder=2 --units multiplier=1');
  write('good.json', JSON.stringify({ ...file, metrics: { steps: 1 } }));
  expect(json('check good.json').metrics).toEqual(file.metrics);

  file.design.operations.at(-1).step = 1;
  write('bad.json', JSON.stringify(file, null, 1));
  const { status, stdout, stderr } = atoll('check bad.json --json');
  expect([status, JSON.parse(stdout).verified]).toEqual([1, false]);
  expect(stderr).toMatch(/^bad.json:\d+:\d+: add34 starts in step 1, but its operand/m);

  write('newer.json', JSON.stringify({ ...file, version: 2 }));
  expect(atoll('check newer.json')).toMatchObject({
    status: 2,
    stderr: expect.stringMatching(/^newer.json:1:36: .*later release/),
  });
});

test('Verilog and its testbench are written, and never over the input', () => {
  write('mac.c', Buffer.from('\uFEFF// 積和\r\nint mac(int a, int b) { return a * b + a; }\r\n', 'utf16le'));
  expect(atoll('synth mac.c --verilog mac.v --testbench mac_tb.v').status).toBe(0);
  expect(runIcarus(read('mac.v'), read('mac_tb.v'))).toContain('PASS');
  expect(atoll('synth mac.c --verilog ./mac.c')).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('one of the inputs'),
  });
});

test('a library file takes defaults for what it omits', () => {
  write('lib.json', '{ "units": [{ "type": "pe", "ops": ["*"], "delayNs": 5 }] }');
  expect(json('synth horner --library lib.json').metrics.steps).toBe(16);
});

test('the exported command carries every setting', async () => {
  const text = 'int f(int a, int b) { return a * b + a * b + (a - b) * 3; }\nint g(int a) { return a; }';
  const source = { name: 'two functions.c', text, top: 'f', without: ['share'] };
  const settings = {
    ...{ method: 'list', options: { priority: 'mobility' }, effort: 'quick', seed: 7, library: twoTypes(1.1, 2.3) },
    ...{ clockNs: 2.5, maxSteps: 30, units: { alu: 2, multiplier: 1 }, grid: { cols: 2, rows: 2 }, capacity: 3 },
    ...{ wireNs: 0.7, wireExponent: 1.5, package: packageWith({ convectionKPerW: 9, 'chip.thicknessM': 1e-7 }) },
    pins: [
      { unit: 'multiplier1', site: 'D' },
      { operation: 'mul1', unit: 'multiplier1', step: 4 },
    ],
  };
  const { words, files } = reproductionOf(source, settings);
  for (const file of files) write(file.name, file.text);
  const { problem, design, metrics } = JSON.parse(
    toJson(designFileOf(await synthesize(compile(source).graph, settings))),
  );
  expect(json(words.join(' '))).toMatchObject({ problem, design, metrics });
});

test('the DOT and HotSpot files of a design are read back', () => {
  const { metrics } = json('synth hal --dot hal.dot --hotspot hal.flp');
  expect(json('thermal hal.flp hal.ptrace').peakRiseK).toBeCloseTo(metrics.peakRiseK, 4);
  expect(json('synth hal.dot').metrics.steps).toBe(metrics.steps);
});

test('a method that draws its own sites says that it sets the grid aside', () => {
  expect(json('synth horner --method hdr-voltage --effort quick --grid 2x2').notices).toContain(
    'hdr-voltage draws its own sites, so --grid is set aside',
  );
  expect(atoll('sweep horner --method list,dr-floorplan --effort quick --grid 2x2 --capacity 3 --quiet').stderr).toBe(
    'notice: dr-floorplan draws its own sites, so --grid and --capacity are set aside\n',
  );
});

test('thermal', () => {
  write('x.flp', 'hot\t0.001\t0.001\t0\t0\ncool\t0.001\t0.001\t0.001\t0\n');
  write('x.ptrace', 'hot\tcool\n1\t0\n');
  const [hot, cool] = json('thermal x.flp x.ptrace').blocks;
  expect([hot.name, hot.riseK > cool.riseK, cool.riseK > 0]).toEqual(['hot', true, true]);
});

write('syntax.c', 'int f(int a) {\n  return a +;\n}');
write('cycle.dot', 'digraph {\n add1 -> add2\n add2 -> add1\n}');
write('open.dot', 'digraph { mul1 -> add2 }');
write('broken.json', '{\n "units": [{ "type": "pe", "ops": ["*"], "delayNs": "fast" }]\n}');
write('misspelt.json', '{ "units": [{ "type": "pe", "ops": ["*"], "delay": 5 }] }');
write('muls.json', '{ "units": [{ "type": "m", "ops": ["mul"] }] }');

test.each([
  ['synth syntax.c', 2, /^syntax.c:2:13: expected a value/],
  ['synth cycle.dot', 2, /^cycle.dot:3:2: the graph has a cycle/],
  ['synth open.dot --verilog o.v', 2, /^open.dot:1:11: there is no Verilog, because/],
  ['synth open.dot --library muls.json', 2, /^open.dot:1:19: no unit in the library custom runs add/],
  ['synth dct --library broken.json', 2, /^broken.json:2:53: units\[0\].delayNs: expected number/],
  ['synth dct --library misspelt.json', 2, /^misspelt.json:1:52: units\[0\].delay: this field is named delayNs/],
  ['synth nowhere.c', 2, /no such file.*or an example: dct, hal/],
  ['synth dct --method fastest', 2, /no method fastest; choose from best/],
  ['synth dct --units adders=2', 2, /no unit type adders; it has adder/],
  ['synth dct --set chaining=maybe', 2, /give true or false/],
  ['synth dct --clock 0', 2, /clock period is out of range; make it at least 0.05/],
  ['synth dct --grid 3', 2, /like 3x2/],
  ['synth dct --grid 1x1', 1, /do not fit a 1x1 grid of capacity 2; use a 2x1 grid/],
  ['synth dct --max-steps 3', 1, /the critical path takes 6; raise the step limit to 6/],
  ['frobnicate', 2, /unknown command/],
])('%s exits with %i', (line, status, message) => {
  const result = atoll(line);
  expect(result).toMatchObject({ status, stdout: '', stderr: expect.stringMatching(message) });
  expect(result.stderr).not.toMatch(/\n\s+at /);
});

test('serve gives the site on the loopback address, and nothing beside it', async () => {
  const server = spawn(process.execPath, [BIN, 'serve', '--port', '0', '--json']);
  try {
    const { url } = JSON.parse((await once(server.stdout, 'data'))[0]);
    expect(url).toMatch(/^http:\/\/127\.0\.0\.1:/);
    expect(await (await fetch(url)).text()).toContain('<title>Atoll</title>');
    expect((await fetch(`${url}..%2fcli%2fatoll.js`)).status).toBe(404);
    expect(atoll(`serve --port ${new URL(url).port}`)).toMatchObject({
      status: 2,
      stderr: expect.stringContaining('in use'),
    });
  } finally {
    server.kill();
  }
});
