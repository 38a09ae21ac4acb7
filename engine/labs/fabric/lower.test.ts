import { expect, test } from 'vitest';
import { c, dot, example, refusal } from '../../../testing/helpers';
import { Names } from '../../datapath/verilog/names';
import { synthesize } from '../../explore/synthesize';
import { interpret } from '../../kernel/interpret';
import { randomValues } from '../../kernel/vectors';
import { Random } from '../../solvers/random';
import { readBlif } from './blif-read';
import { writeBlif } from './blif-write';
import { lower } from './lower';
import { bitName } from './lower-control';
import { simulator } from './simulate';

const LANES = [...Array(32).keys()];

/** Three runs in a row with no reset between, on 32 sets of inputs at once. */
function expectRuns(graph, datapath, netlist = lower(graph, datapath)) {
  const [names, tick, random] = [new Names(datapath), simulator(netlist), new Random(5)];
  const pins = new Map();
  const cycle = (levels = {}) => tick((name) => levels[name] ?? pins.get(name) ?? 0);
  let states = LANES.map(() => new Map());
  cycle({ rst: -1 });
  for (const run of [0, 1, 2]) {
    const inputs = LANES.map(() => randomValues(graph, 'input', random));
    const isSlow = datapath.slow && run === 1;
    pins.set('slow', isSlow ? -1 : 0);
    cycle({ start: -1 });
    for (const { id, node, width } of datapath.inputs)
      for (let bit = 0; bit < width; bit++)
        pins.set(
          bitName(names.net({ kind: 'input', index: node }).name, bit, width),
          inputs.reduce((word, values, lane) => word | (Number((values.get(id) >> BigInt(bit)) & 1n) << lane), 0),
        );
    for (let step = 0; step < (isSlow ? datapath.slow : datapath).steps; step++) expect(cycle().get('done')).toBe(0);
    const expected = LANES.map((lane) => interpret(graph, inputs[lane], states[lane]));
    for (const seen of [cycle(), cycle()]) {
      expect([seen.get('done'), seen.get('error')]).toEqual([-1, datapath.alarms && 0]);
      datapath.outputs.forEach(({ id, width }, at) => {
        const words = [...Array(width).keys()].map((bit) => seen.get(bitName(names.output(at), bit, width)));
        expect(
          LANES.map((lane) => words.reduceRight((sum, word) => 2n * sum + BigInt((word >>> lane) & 1), 0n)),
        ).toEqual(expected.map(({ outputs }) => BigInt.asUintN(width, outputs.get(id))));
      });
    }
    states = expected.map(({ state }) => state);
  }
}

const EVERY_KIND = `
  static const unsigned char T[5] = {9, 200, 0, 77, 3};
  void f(signed char a, signed char b, unsigned char u, unsigned char v, short *o) {
    o[0] = a / (b | 1); o[1] = a % (b | 1); o[2] = u / (v | 2); o[3] = a / (u | 1); o[4] = a * b; o[5] = u * a - v;
    o[6] = a >> (u & 15); o[7] = u << (v & 15); o[8] = (-a ^ ~u) & b; o[9] = T[u % 5]; o[10] = u ? a : v;
    o[11] = (a < u) + 2 * (a <= b) + 4 * (u > v) + 8 * (b >= v) + 16 * ((a & 3) == (u & 3)) + 32 * (a != b);
  }`;
const SMALL = 'short f(short a, short b, short c, short d) { short e = a * b + c; return (e - d) * (a + d) + e * 3; }';
const SHARED = { divider: 1, multiplier: 1, logic: 1, comparator: 1, shifter: 1 };
const GRID = { grid: { cols: 2, rows: 2 }, units: { adder: 4, multiplier: 2 } };
const anyUnit = (holds) => (datapath) => datapath.units.some(holds);
const isChained = ({ ports }) => ports.some(({ sources }) => sources.some(({ signal }) => signal?.kind === 'unit'));

// prettier-ignore
test.each([
  ['every operation', EVERY_KIND, { method: 'asap' }, ({ units }) => new Set(units.flatMap(({ functions }) => functions.map(({ kind }) => kind))).size === 20],
  ['units with many operations', EVERY_KIND, { method: 'list', units: SHARED }, anyUnit(({ functions }) => functions.length === 6)],
  ['chains', SMALL, { method: 'list', clockNs: 8, options: { chaining: true } }, anyUnit(isChained)],
  ['pipelined units', SMALL, { method: 'list', clockNs: 1, options: { pipelined: true } }, anyUnit(({ stages }) => stages > 1)],
  ['two schedules', 'dct', { method: 'rdr-delay-variation', ...GRID, options: { stretch: false } }, ({ slow, steps }) => slow.steps > steps],
  ['an error port', SMALL, { method: 'rdr-fault-secure' }, ({ alarms }) => alarms.length > 0],
  ['gated clocks', SMALL, { method: 'hdr-clock-gating' }, ({ gates }) => gates.length > 1],
  ['divided clocks', SMALL, { method: 'hdr-multi-clock', maxSteps: 21 }, ({ sites }) => sites.some(({ divider }) => divider > 1)],
  ['branches that share a unit', 'parker', { method: 'dr-floorplan', units: { adder: 2, comparator: 1 } }, anyUnit(({ tasks }) => tasks.some(({ when }) => when))],
  ['state', 'short f(short x) { static short s = 5; s = s * 3 + x; return s; }', { method: 'list' }, ({ states }) => states.length > 0],
  ['no operation at all', 'char f(char x) { return x; }', { method: 'list' }, ({ units }) => units.length === 0],
])('the gates equal the kernel: %s', async (_, kernel, settings, hasIt) => {
  const graph = kernel.includes('(') ? c(kernel).graph : example(kernel);
  const { datapath, problem } = await synthesize(graph, { effort: 'quick', ...settings });
  expect(hasIt(datapath)).toBe(true);
  expectRuns(problem.graph, datapath);
});

test('the DCT still runs after it has been written as BLIF and read back', async () => {
  const graph = example('dct');
  const { datapath } = await synthesize(graph, { method: 'rdr-mcas', effort: 'quick' });
  expectRuns(
    graph,
    datapath,
    readBlif(writeBlif(lower(graph, datapath)), () => {}),
  );
});

test('a graph that lacks operands has no gates', async () => {
  const { graph } = dot('mul1 -> add2');
  const { datapath } = await synthesize(graph, { method: 'list' });
  expect(refusal(() => lower(graph, datapath)).message).toMatch(/no gates, because .* mul1/);
});
