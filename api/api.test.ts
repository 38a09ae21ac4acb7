import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { check } from '../engine/explore/check';
import { parseSweepFile } from '../engine/explore/sweep/file';
import { parseDesignFile } from '../engine/model/design-file';
import { exampleIn, linesOf } from '../scripts/examples.mjs';
import { runIcarus } from '../tools/fuzz/external';
import * as api from '.';

const { allocate, defineMethod, designOf, listSchedule, packedFleet, Refusal, Rejection } = api;
const { sweep, synthesize, workloadOf, z } = api;

function listed(problem) {
  const workload = workloadOf(problem);
  return [workload, listSchedule(workload, packedFleet(workload, allocate(workload, problem.maxSteps)))];
}
const plain = defineMethod({
  id: 'plain',
  options: z.object({
    chains: z.boolean().default(false),
    weight: z.number().positive().default(1),
    tag: z.string().max(3).default(''),
  }),
  prepare: (problem, { chains }) => ({ ...problem, chaining: chains }),
  run: (problem) => ({ design: designOf(...listed(problem)), notices: ['as listed'] }),
});
const giving = (change) => ({ id: 'mine', run: (problem) => change(designOf(...listed(problem)), problem) });
const timed = (change) => ({
  id: 'mine',
  run(problem) {
    const [workload, timetable] = listed(problem);
    return { design: designOf(workload, { ...timetable, ...change(timetable) }) };
  },
});
const staged = (stage) => ({ id: 'mine', run: (problem) => stage(...listed(problem)) });
const errorOf = (promise) =>
  promise.then(
    () => expect.unreachable('it was not refused'),
    (error) => error,
  );
const ALU = { name: 'alu', units: [{ type: 'alu', ops: ['*'] }] };

test('the manual’s example runs against the built package, and prints what it says', () => {
  const { program, printed } = exampleIn('docs/api.md');
  const output = execFileSync(process.execPath, ['--input-type=module'], { input: program, encoding: 'utf8' });
  expect(linesOf(output)).toEqual(printed);
  expect(printed).toHaveLength(5);
});

test('the exports are these, and the manual names each one and each type', () => {
  expect(Object.keys(api).sort().join(' ')).toBe(
    'Refusal Rejection allocate compile defineMethod designOf fleetOf listSchedule mobilityOf packedFleet sweep synthesize workloadOf z',
  );
  const names = [...readFileSync('api/index.ts', 'utf8').matchAll(/\{(.*)\}/g)].flatMap(([, list]) =>
    list.match(/\w+/g),
  );
  for (const name of names.filter((word) => word !== 'type'))
    expect(readFileSync('docs/api.md', 'utf8')).toMatch(new RegExp(`\`${name}[\`(]`));
});

test('a caller’s method gives Verilog that passes, and a file that scores the same', async () => {
  const result = await synthesize('hal', { method: plain, grid: { cols: 2, rows: 2 } });
  expect(result.notices).toEqual(['as listed']);
  expect(runIcarus(result.verilog(), result.testbench())).toContain('PASS');
  const { problem, design } = parseDesignFile(result.designFile());
  expect(check(problem, design).metrics).toEqual(result.metrics);
});

test('a design needs no registers, and keeps pins', async () => {
  const method = giving(({ sites, units, operations }) => ({ design: { sites, units, operations } }));
  const { id, step } = (await synthesize('hal', { method })).design.operations.at(-1);
  const { design } = await synthesize('hal', { method, pins: [{ operation: id, step: step + 2 }] });
  expect(design.operations.find((each) => each.id === id).step).toBe(step + 2);
  expect(design.registers.length).toBeGreaterThan(0);
});

test.each([
  ['all-scheduled', giving((design) => ({ design: { ...design, operations: design.operations.slice(1) } }))],
  ['known-parts', giving((design) => ({ design: { ...design, sites: [] } }))],
  ['value-stored', giving((design) => ({ design: { ...design, registers: [] } }))],
  ['unit-conflict', timed(({ step }) => ({ step: step.map(() => 1) }))],
  ['capable-unit', timed(({ unit }) => ({ unit: unit.map(() => 0) }))],
  ['unit-limit', { id: 'mine', run: (problem) => (delete problem.units.multiplier, plain.run(problem)) }],
])('a wrong design is rejected, alone or in a sweep: %s', async (rule, method) => {
  const settings = { method, units: { multiplier: 1 }, maxSteps: rule === 'unit-limit' ? 4 : 30 };
  const error = await errorOf(synthesize('hal', settings));
  expect(error).toBeInstanceOf(Rejection);
  expect(error.violations.map((violation) => violation.rule)).toContain(rule);
  const inSweep = await errorOf(sweep('hal', { ...settings, method: ['list', method] }));
  expect(inSweep).toBeInstanceOf(Rejection);
  expect(inSweep.message).toMatch(/at the point .*"multiplier":1/);
});

test.each([
  [giving((design) => design), /^mine\.run\(\)\.design: expected object/],
  [giving(() => undefined), /^mine\.run\(\): expected object/],
  [giving((design) => ({ design: { ...design, units: [{}] } })), /^mine\.run\(\)\.design\.units\[0\]\.id/],
  [{ ...plain, prepare: () => undefined }, /^plain\.prepare\(\): expected object/],
  [timed(() => ({ step: [1] })), /^timetable\.step: give one for each of 10 operations/],
  [timed(({ unit }) => ({ unit: unit.map(() => 99) })), /^timetable\.unit\[0\]/],
  [staged((workload) => api.fleetOf(workload, [{ resource: 0, site: 1 }])), /^units\[0\]\.site/],
  [staged((workload) => packedFleet(workload, [1])), /^counts: give one for each of 3 resources/],
  [staged((workload) => listSchedule(workload, packedFleet(workload, [1, 0, 1]))), /^fleet: no unit can run mul/],
  [staged((workload, { fleet }) => listSchedule(workload, fleet, { priority: Array(10).fill(NaN) })), /^priority\[0\]/],
  [
    { id: 'mine', run: (problem, _, { base }) => base('hdr-voltage', problem) },
    /hdr-voltage is no base; choose from best/,
  ],
])('what is no design at all is named by its field: %#', async (method, message) => {
  for (const make of [synthesize, sweep])
    expect(await errorOf(make('hal', { method }))).toMatchObject({
      name: 'TypeError',
      message: expect.stringMatching(message),
    });
});

test.each([
  ['dtc', {}, /there is no example "dtc"; give your own kernel as/],
  [undefined, {}, /kernel must be an object/],
  [{ text: Buffer.from('int') }, {}, /kernel\.text: expected string/],
  [{ name: 'k.c', text: 'int f(int a) {\r\n  float x;\r\n}' }, {}, /^k\.c:2:3: /],
  [{ ...api.compile('hal') }, {}, /the very object that compile returned/],
  ['hal', { package: { chip: { thickness: 1 } } }, /package\.chip has no field thickness/],
  ['hal', null, /must be an object/],
  ['hal', { clock: 3 }, /has no field clock; it takes .*clockNs/],
  ['hal', { clockNs: '3' }, /\.clockNs: expected number/],
  ['hal', { clockNs: NaN }, /\.clockNs: expected number/],
  ['hal', { clockNs: 0 }, /the clock period is out of range/],
  ['hal', { seed: 0.5 }, /\.seed: expected int/],
  ['hal', { grid: '3x2' }, /\.grid: expected object/],
  ['hal', { units: { mul: 1 } }, /has no unit type mul/],
  ['hal', { library: 'tsmc' }, /there is no library tsmc/],
  ['hal', { library: { units: [{ type: 'alu' }] } }, /\.library\.units\[0\]\.ops/],
  ['hal', { method: 'plain' }, /there is no method plain/],
  ['hal', { method: { id: 'x' } }, /method\.run: give a function/],
  ['hal', { method: { ...plain, id: 'list' } }, /Atoll has a method list/],
  ['hal', { method: { ...plain, options: { a: 1 } } }, /method\.options: give z\.object/],
  ['hal', { method: { ...plain, options: z.object({ a: z.int() }) } }, /the option a of plain needs .* default/],
  ['hal', { method: plain, options: { chain: true } }, /plain has no option chain; it takes chains/],
  ['hal', { method: plain, options: { weight: 0 } }, /the option weight cannot be 0.*>0/],
  ['hal', { method: plain, options: { tag: 'long' } }, /the option tag cannot be long.*3 characters/],
])('bad input is refused before any work: %#', async (kernel, settings, message) => {
  for (const make of [synthesize, sweep]) {
    const error = await errorOf(make(kernel, settings));
    expect(error).toBeInstanceOf(Refusal);
    expect(error).toMatchObject({ reason: 'input', message: expect.stringMatching(message) });
  }
});

test.each([
  [{ clockNs: [] }, {}, /space\.clockNs has no values/],
  [{ clockNs: [2, undefined] }, {}, /space\.clockNs: expected number/],
  [{ method: [plain, { ...plain }] }, {}, /two methods are called plain/],
  [{ library: [ALU, { ...ALU, register: { delayNs: 1 } }] }, {}, /two libraries are called alu/],
  [{}, { objectives: ['speed'] }, /goals\.objectives\[0\].*latencyNs/],
  [{ seed: [...Array(600).keys()], variant: [...Array(600).keys()] }, {}, /over 250,000 points/],
])('a bad space is refused: %#', (space, goals, message) =>
  expect(sweep('hal', space, goals)).rejects.toThrow(message),
);

test('a limit out of reach is refused with one that works', async () => {
  const { reason, diagnostic } = await errorOf(synthesize('hal', { method: plain, maxSteps: 2 }));
  expect(reason).toBe('infeasible');
  expect((await synthesize('hal', { method: plain, ...diagnostic.fix })).metrics.steps).toBe(diagnostic.fix.maxSteps);
});

test('each point of a sweep can be made again, and the results file opens', async () => {
  const { points, csv, json } = await sweep('hal', {
    method: [plain, 'list'],
    options: { chains: [true, false], priority: 'source' },
    library: ['rdr-90nm', ALU],
    units: { alu: 2 },
    maxSteps: [null, 2],
    grid: ['fit', null],
  });
  expect(points).toHaveLength(32);
  expect(points.filter(({ reason }) => reason)).toHaveLength(16);
  expect(points.some(({ onFront }) => onFront)).toBe(true);
  for (const { settings, metrics } of points.filter((point) => point.metrics)) {
    const result = await synthesize('hal', settings);
    expect(result.metrics).toEqual(metrics);
    expect(result.problem.chaining).toBe(settings.options.chains === true);
  }
  expect(parseSweepFile(json()).points.map(({ metrics }) => metrics)).toEqual(points.map(({ metrics }) => metrics));
  expect(csv().trim().split('\n')).toHaveLength(33);
  expect((await sweep('hal', { method: plain, seed: [1, 2, 3, 4, 5] }, { evaluations: 3 })).points).toHaveLength(3);
});
