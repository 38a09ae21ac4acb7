import { describe, expect, test } from 'vitest';
import { c, dot, example, refusalOf, twoTypes } from '../../../testing/helpers';
import { range, sumOf } from '../../base/collections';
import { check } from '../../explore/check';
import { sweepCsv } from '../../explore/sweep/file';
import { frontOf } from '../../explore/sweep/run';
import { pose, synthesize } from '../../explore/synthesize';
import { BINDERS } from '../../synthesis/binders';
import { rebind } from '../../synthesis/fpga/rebind';
import { mergeByPaths } from '../../synthesis/fpga/registers';
import { separateLayout } from '../../synthesis/free/layout';
import { scheduleFree } from '../../synthesis/free/schedule';
import { idOf, workloadOf } from '../../synthesis/workload';
import { settle } from '../free/realize';

const [MUXES, MODELS, PATHS] = ['fpga-hls-mux-reduction', 'fpga-hls-delay-skew-models', 'fpga-hls-critical-path'];
const FOURS = { clockNs: 7, units: { adder: 4, multiplier: 4 } };
const mean = (values) => sumOf(values, Number) / values.length;

/** Units by type, each in a site of its own, and operations by id. */
function bench(text, types, transfer = () => 0) {
  const workload = workloadOf(pose(dot(text).graph, { method: PATHS, clockNs: 10 }).problem);
  const units = types.map((type, site) => ({
    resource: workload.resources.findIndex((own) => own.type.type === type),
    site,
  }));
  const layout = { units, sites: types.map(() => ({ divider: 1 })) };
  const allowance = {
    steps: Int32Array.from(types, () => 1),
    transfer: Int32Array.from(range(types.length ** 2), (at) =>
      transfer(Math.floor(at / types.length), at % types.length),
    ),
  };
  const ids = range(workload.size).map((at) => idOf(workload, at));
  return { workload, layout, allowance, ids };
}

describe('the binders', () => {
  test('an addition goes to the adder that is already wired from both its parents, a step late', () => {
    // As in the thesis's third example: adders A and B are one transfer step from C.
    const text = 'add1 -> add3; mul2 -> add3 -> add4 -> add6; add3 -> mul5 -> add6';
    const { workload, layout, allowance, ids } = bench(text, ['adder', 'adder', 'multiplier'], (from, to) =>
      Number((from === 2) !== (to === 2)),
    );
    const among = (at, capable) => ({ add1: [0], add3: [1], add4: [0] })[ids[at]] ?? capable;
    const last = (prefersWired) => {
      const { unit, step } = scheduleFree(workload, layout, allowance, { among, prefersWired });
      return [unit[ids.indexOf('add6')], step[ids.indexOf('add6')]];
    };
    expect([last(false), last(true)]).toEqual([
      [0, 7],
      [1, 7],
    ]);
  });

  test('five lifetimes with five sources take two registers, where left-edge takes one', () => {
    const lifetimes = range(5).map((at) => ({
      site: 0,
      first: at,
      last: at,
      source: `unit${at}`,
      sinks: [],
      links: [],
    }));
    expect([mergeByPaths(lifetimes, 4), BINDERS['left-edge'](lifetimes)]).toEqual([
      [0, 0, 0, 3, 3],
      [0, 0, 0, 0, 0],
    ]);
  });

  test('a common source and sink comes before a common source, and that before a common sink', () => {
    const life = (first, source, sink) => ({ site: 0, first, last: first, source, sinks: [sink] });
    const early = [life(1, 'x', 'q'), life(1, 'y', 'p'), life(1, 'u', 'q'), life(1, 'u', 'p')];
    const joined = (earlier) => mergeByPaths([...earlier, life(2, 'u', 'p')], 4).at(-1);
    expect([4, 3, 2, 1].map((kept) => joined(early.slice(0, kept)))).toEqual([3, 2, 1, 0]);
  });

  test('the worked rebinding takes the period from 5.0 to 4.8 ns, and a reversed skew would not', () => {
    const text = 'mul1 -> add4; add2 -> add4 -> add6; mul1 -> mul5 -> add6; add3';
    const { workload, layout, allowance, ids } = bench(text, ['adder', 'adder', 'multiplier']);
    const places = { mul1: [1, 2], add2: [1, 1], add3: [1, 0], add4: [2, 1], mul5: [2, 2], add6: [3, 1] };
    const [step, unit] = [0, 1].map((side) => Int32Array.from(ids, (id) => places[id][side]));
    const wire = [
      [0, 0.3, 0.2],
      [0.3, 0, 0.25],
      [0.2, 0.25, 0],
    ];
    const skew = [
      [0, -0.15, -0.1],
      [0.1, 0, 0.05],
      [0.1, -0.05, 0],
    ];
    const solve = (sign, given = allowance) => {
      const pathNs = (from, to) => [2, 2, 4][from] + 0.2 + 0.5 + wire[from][to] - sign * skew[from][to];
      const seen = [];
      const plan = rebind(
        workload,
        { layout, allowance: given, plan: { step, unit, steps: 3 } },
        { share: 1 / 3, pathNs, watch: (one) => seen.push(one) },
      );
      const first = seen
        .find(({ child }) => ids[child] === 'add4')
        .trials.map((own) => [+own.costNs.toFixed(9), own.verdict]);
      const period = Math.max(
        ...workload.successors.flatMap((children, at) =>
          children.map((child) => pathNs(plan.unit[at], plan.unit[child])),
        ),
      );
      expect(plan.step).toEqual(step);
      return { first, period: +period.toFixed(9), moved: ids.filter((_, at) => plan.unit[at] !== unit[at]) };
    };
    expect(solve(1)).toEqual({
      first: [
        [4.8, 'taken'],
        [5, 'present'],
      ],
      period: 4.8,
      moved: ['add4', 'add6'],
    });
    expect(solve(-1).moved).toEqual([]);
    const far = { ...allowance, transfer: allowance.transfer.with(2 * 3 + 0, 1) };
    expect(solve(1, far)).toMatchObject({
      first: [
        [4.8, 'operand late'],
        [5, 'present'],
      ],
      period: 5,
    });
  });
});

test.each([
  ['dct', 8, 8],
  ['ewf3', 7, 40],
])('%s at %i ns takes the published %i steps, with fewer LUTs than either baseline', async (kernel, clockNs, steps) => {
  const solve = (options) => synthesize(example(kernel), { ...FOURS, method: MUXES, clockNs, options });
  const [own, shared, mh4] = [
    await solve({}),
    await solve({ huddles: false }),
    await solve({ wiredFirst: false, pathRegisters: false }),
  ];
  const mostSources = ({ datapath }) => Math.max(...datapath.registers.map(({ sources }) => sources.length));
  expect([own.metrics.steps, mostSources(own), shared.metrics.huddles]).toEqual([steps, 3, 1]);

  expect(own.metrics.luts).toBeLessThan(Math.min(shared.metrics.luts, mh4.metrics.luts));
  expect(own.exhibit.shared.metrics).toEqual(shared.metrics);
});

test('each model steers the placement', async () => {
  const over = async (options, measure) => {
    const all = [];
    for (const seed of [1, 2, 3])
      all.push(measure(await synthesize(example('dct'), { ...FOURS, method: MODELS, effort: 'quick', seed, options })));
    return mean(all);
  };
  const slowest =
    (key) =>
    ({ device }) =>
      mean(device.paths.slice(0, 8).map((path) => path[key]));
  // Where wires along a row are slow, only the wire model knows to stack huddles in a column.
  const slowRows = { skewModel: false, acrossScale: 2, downScale: 0.2 };
  expect(await over(slowRows, slowest('wireNs'))).toBeLessThan(
    0.9 * (await over({ ...slowRows, wireModel: false }, slowest('wireNs'))),
  );
  // Across the edge of a clock region, skew is large.
  const onEdge = { anchorY: 106 };
  expect(await over(onEdge, slowest('skewNs'))).toBeGreaterThan(
    0.02 + (await over({ ...onEdge, skewModel: false }, slowest('skewNs'))),
  );
});

// One run is noisy, for a multiplexer more on the slowest path costs 1 ns. The benchmark takes more kernels and seeds.
test('the critical-path method has a lower mean latency than its baselines, by one estimate', async () => {
  const latency = async (method, options, seeds) => {
    const all = [];
    for (const [kernel, steps] of [
      ['dct', 8],
      ['ewf3', 40],
    ])
      for (const seed of seeds)
        all.push(
          (await synthesize(example(kernel), { ...FOURS, method, options, seed })).metrics.pathLatencyNs / steps,
        );
    return mean(all);
  };
  const own = await latency(PATHS, {}, [1, 2, 3]);
  expect(own).toBeLessThan(await latency(MUXES, {}, [1, 2, 3]));
  expect(own).toBeLessThan(await latency(MUXES, { wiredFirst: false, pathRegisters: false }, [1]));
  expect(own).toBeLessThan(await latency(MUXES, { huddles: false }, [1]));
});

test('slow wires take steps of their own, the cap holds through them, and a corner anchor stays on the device', async () => {
  const options = {
    acrossScale: 10,
    downScale: 10,
    sizeLimit: false,
    muxNs: 0,
    maxInputs: 3,
    anchorX: 221,
    anchorY: 0,
  };
  const { problem, design } = await synthesize(example('dct'), {
    ...FOURS,
    clockNs: 5,
    method: MODELS,
    effort: 'quick',
    options,
  });
  expect(Math.max(...design.sites.map(({ rectangle: { x, width } }) => x + width))).toBe(222);
  // With a huddle for each unit, the products cannot all be near their readers.
  const workload = workloadOf(problem);
  const { design: apart, datapath } = settle(workload, separateLayout([4, 4], 1));
  expect(datapath.registers.some(({ writes }) => writes.some(({ transferSteps }) => transferSteps > 0))).toBe(true);
  expect(Math.max(...check(problem, apart).datapath.registers.map(({ sources }) => sources.length))).toBe(2);
});

test('pins move a unit and an operation', async () => {
  const settings = { ...FOURS, method: PATHS, effort: 'quick' };
  const { design } = await synthesize(example('dct'), settings);
  const site = design.sites.find(({ id }) => id !== design.units[0].site).id;
  const pins = [
    { unit: design.units[0].id, site },
    { operation: design.operations[0].id, step: 3 },
  ];
  const { design: edited } = await synthesize(example('dct'), { ...settings, pins });
  expect([edited.units[0].site, edited.operations[0].step]).toEqual([site, 3]);
});

test('a library gives its types, and the device their delays', async () => {
  const { problem } = await synthesize(example('hal'), {
    method: MUXES,
    library: twoTypes(9, 9, { pipelined: true }),
    units: { alu: 1 },
  });
  expect(problem.library.units.map(({ type, delayNs }) => [type, delayNs])).toEqual([
    ['multiplier', 4.3],
    ['alu', 1.45],
  ]);
});

test('a design too large for the device says by how much, and offers units that fit', async () => {
  const { graph } = c(
    'void f(const long a[60], const long b[60], long q[60]) { for (int i = 0; i < 60; i++) q[i] = a[i] / b[i]; }',
  );
  const settings = { method: PATHS, clockNs: 40, effort: 'quick', units: { divider: 60 } };
  const { message, fix } = await refusalOf(synthesize(graph, settings));
  const [needed, excess] = /needs ([\d,]+) slices, ([\d,]+) \(2\d%\) more than the 77,700 of/
    .exec(message)
    .slice(1)
    .map((text) => Number(text.replace(',', '')));
  expect(needed - excess).toBe(77_700);
  expect((await synthesize(graph, { ...settings, ...fix })).metrics.slices).toBeLessThan(77_700);
});

test('chips and FPGAs have a front each, and no column of area in common', () => {
  const chip = (latencyNs, areaUm2) => ({ metrics: { latencyNs, areaUm2, energyPj: 1 } });
  const fpga = (latencyNs, slices) => ({ metrics: { latencyNs, slices } });
  const points = [chip(1, 1), fpga(5, 9), fpga(6, 8), fpga(6, 9), chip(9, 9)].map((point, index) => ({
    index,
    ...point,
  }));
  for (const area of ['areaUm2', 'slices'])
    expect(frontOf(points, ['latencyNs', area, 'energyPj'])).toEqual([true, true, true, false, false]);
  const plan = { axes: [], objectives: ['latencyNs', 'areaUm2'] };
  expect(sweepCsv({ plan, points }).split(/\r?\n/).slice(0, 3)).toEqual([
    'index,latencyNs,areaUm2,energyPj,slices,onFront,reason',
    '0,1,1,1,,true,',
    '1,5,,,9,true,',
  ]);
});
