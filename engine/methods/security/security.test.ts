import { describe, expect, test } from 'vitest';
import { c, dot, example, refusalOf, twoTypes } from '../../../testing/helpers';
import { sumOf } from '../../base/collections';
import { check } from '../../explore/check';
import { FAULT_SECURE_CASES, faultSecureOn, LOW_OVERHEAD_CASES, PARTIAL_CASES } from '../../explore/reproduce/security';
import { pose, synthesize } from '../../explore/synthesize';
import { sitesOf } from '../../model/design';
import { librarySchema } from '../../model/library';
import { bindStorage } from '../../synthesis/bind';
import { SECURITY_METHODS } from '.';
import { Ledger } from './ledger';
import { Plan } from './plan';

const ISLANDS = { grid: { cols: 3, rows: 2 }, units: { adder: 4, multiplier: 3 } };
const mean = (values) => sumOf(values, (value) => value) / values.length;
const placesOf = ({ operations, units }) =>
  Object.fromEntries(
    operations.map(({ id, step, unit }) => [id, `${step} ${unit} ${units.find((it) => it.id === unit).site}`]),
  );

describe('the example of Tanaka and others', () => {
  // Every operation takes a step, and so does every hop.
  const library = librarySchema.parse({
    units: [
      { type: 'A', ops: ['add'], delayNs: 1, cost: 1 },
      { type: 'M', ops: ['mul'], delayNs: 1, cost: 2 },
      { type: 'C', ops: ['ne'], delayNs: 1, cost: 1 },
    ],
  });
  const grid = { cols: 2, rows: 2 };
  const { graph } = dot(`add1 add2 add3 mul1 mul2 mul3 add4 add5 mul4;
    add1 -> mul1 -> mul2 -> add4 -> mul4; add2 -> add3 -> mul3 -> add5 -> mul4`);
  const normal = {
    sites: sitesOf(grid),
    units: Object.entries({ A1: 'A', A2: 'D', M1: 'B', M2: 'C' }).map(([id, site]) => ({ id, type: id[0], site })),
    operations: 'add1 1 A1,add2 1 A2,add3 2 A2,mul1 3 M1,mul2 4 M1,mul3 4 M2,add4 6 A1,add5 6 A2,mul4 8 M1'
      .split(',')
      .map((entry) => entry.split(' '))
      .map(([id, step, unit]) => ({ id, step: Number(step), unit })),
  };
  async function protect(given) {
    const settings = { method: 'rdr-fault-secure', library, grid, clockNs: 1, wireExponent: 1, options: given };
    const { method, options, problem } = pose(graph, settings);
    const events = [];
    const base = async (_, plain) => bindStorage(plain, normal, 'left-edge');
    const { design } = await method.run(problem, options, { base, effort: 'normal', trace: (it) => events.push(it) });
    return { ...check(problem, design), places: placesOf(design), said: events.map(({ message }) => message) };
  }

  test('the first schedule of the copies, and the comparator', async () => {
    expect((await protect({ fill: false, breaking: 'none' })).places).toMatchObject({
      "add1'": '3 A2 D',
      "add2'": '2 A1 A',
      "add3'": '3 A1 A',
      "mul1'": '5 M2 C',
      "mul2'": '6 M2 C',
      "mul3'": '5 M1 B',
      "add4'": '8 A2 D',
      "add5'": '7 A1 A',
      "mul4'": '10 M2 C',
      check_mul4: '12 C1 A',
    });
  });

  test('the late first addition wins the vacant island for an adder', async () => {
    const { design, places, said } = await protect({ breaking: 'none' });
    expect(said).toContainEqual(expect.stringMatching(/copy of add1 loses 2 steps.*new A in D/));
    expect([design.units.find(({ id }) => id === 'A3').site, places["add4'"][0]]).toEqual(['D', '7']);
  });

  test.each(['tanaka', 'shortest'])('%s: 8 steps become 10, with two edges broken', async (breaking) => {
    const { design, metrics, places } = await protect({ breaking });
    expect(metrics.steps).toBe(10);
    expect(design.protection.copies.flatMap(({ id, broken }) => broken.map((parent) => `${parent} ${id}`))).toEqual([
      "mul2 add4'",
      "add5 mul4'",
    ]);
    expect(places).toMatchObject({ "add4'": '6 A3 D', check_mul2: '7 C1 A', "mul4'": '8 M2 C' });
  });
});

describe('on the papers’ benchmarks', () => {
  test('weighing the comparisons takes fewer steps than Wu’s method, and never more', async () => {
    const savings = [];
    for (const [row] of FAULT_SECURE_CASES) {
      const steps = async (breaking) =>
        (await synthesize(example(row.kernel), faultSecureOn(row, breaking))).metrics.steps;
      const [wu, tanaka] = [await steps('wu'), await steps('tanaka')];
      expect(tanaka).toBeLessThanOrEqual(wu);
      savings.push(1 - tanaka / wu);
    }
    expect(mean(savings)).toBeGreaterThan(0.05);
  });

  test('undoing the last breaks beats both keeping them all and making none', async () => {
    const [row] = FAULT_SECURE_CASES.find(([{ kernel }]) => kernel === 'ewf');
    const steps = async (breaking) => (await synthesize(example('ewf'), faultSecureOn(row, breaking))).metrics.steps;
    expect(await steps('shortest')).toBeLessThan(Math.min(await steps('tanaka'), await steps('none')));
  });

  test.each([true, false])(
    'partial redundancy lowers the error probability by 8 in 100 with no more steps or die; refill %s',
    async (refill) => {
      const savings = [];
      for (const [{ kernel, settings }] of PARTIAL_CASES) {
        const { metrics, base } = await synthesize(example(kernel), { ...settings, options: { refill } });
        expect(metrics.steps).toBe(base.metrics.steps);
        expect(metrics.dieAreaUm2).toBeLessThanOrEqual(base.metrics.dieAreaUm2);
        savings.push(1 - metrics.errorProbability / base.metrics.errorProbability);
      }
      expect(mean(savings)).toBeGreaterThan(0.08);
    },
  );

  test.each(LOW_OVERHEAD_CASES.map(([row]) => row))(
    'low overhead has smaller islands than plain recomputation on $benchmark',
    async ({ kernel, settings }) => {
      const solve = (method) => synthesize(example(kernel), { ...settings, method, options: { pastLimits: true } });
      const [plain, small] = [await solve('rdr-fault-secure'), await solve('rdr-low-overhead')];
      expect(small.metrics.islandAreaUm2).toBeLessThan(plain.metrics.islandAreaUm2);
      expect(small.metrics.islandAreaUm2).toBeLessThanOrEqual(1.5 * small.base.metrics.islandAreaUm2);
    },
  );
});

describe.each(SECURITY_METHODS)('$id', (spec) => {
  const method = spec.id;

  test.each(['rdr-mcas', 'best', 'list'])('leaves the design of %s as it is', async (base) => {
    const result = await synthesize(example('hal'), { method, effort: 'quick', options: { base } });
    expect(placesOf(result.design)).toMatchObject(placesOf(result.base.design));
  });

  test('takes names that the graph has left free, and compares on an ALU', async () => {
    const { graph } = dot(`node [label=add]; a -> "a'" -> check_a -> b; c -> b; d -> e`);
    const options = 'extraSteps' in spec.options.shape ? { extraSteps: 4, allowance: 200 } : {};
    const { design } = await synthesize(graph, { method, library: twoTypes(), units: { alu: 2 }, options });
    expect(design.protection.copies).toHaveLength(7);
    expect(design.units.map(({ type }) => type)).toEqual(['alu', 'alu']);
  });

  test('asks for a comparator if the limits allow none', async () => {
    const { fix } = await refusalOf(synthesize(example('hal'), { method, units: { comparator: 0 } }));
    expect(fix).toEqual({ units: { comparator: 1 } });
  });
});

test('a comparator that finds no room overfills an island, with a notice', async () => {
  const settings = { method: 'rdr-fault-secure', grid: { cols: 2, rows: 1 }, units: { adder: 2, multiplier: 1 } };
  const { notices, metrics } = await synthesize(example('ewf'), settings);
  expect([metrics.unitCost, notices[0].message]).toEqual([5, expect.stringMatching(/beyond its capacity/)]);
});

test('the unit limits hold for the copies too, unless they are lifted', async () => {
  const adders = async (method, pastLimits) => {
    const { design } = await synthesize(example('dct'), { method, ...ISLANDS, options: { pastLimits } });
    return design.units.filter(({ type }) => type === 'adder').length;
  };
  expect([await adders('rdr-fault-secure', false), await adders('rdr-fault-secure', true)]).toEqual([4, 5]);
  expect(await adders('rdr-low-overhead', true)).toBeGreaterThan(4);
});

test('extra steps and area buy partial redundancy more copies, up to all', async () => {
  const copies = async (options) =>
    (await synthesize(example('dct'), { method: 'rdr-partial-redundancy', ...ISLANDS, options })).design.protection
      .copies.length;
  const counts = [await copies({}), await copies({ extraSteps: 4, allowance: 40 })];
  expect(counts[0]).toBeLessThan(counts[1]);
  expect(await copies({ extraSteps: 40, allowance: 300 })).toBe(48);
});

test('partial redundancy says so when nothing can be copied', async () => {
  const { graph } = c('short f(short a, short b) { return a * b; }');
  const { design, notices } = await synthesize(graph, { method: 'rdr-partial-redundancy' });
  expect([design.protection.copies, notices[0].message]).toEqual([[], expect.stringMatching(/nothing is protected/)]);
});

test('low overhead spends steps to fit a smaller island', async () => {
  const solve = async (allowance) =>
    (await synthesize(example('arf'), { method: 'rdr-low-overhead', options: { allowance } })).metrics;
  const [roomy, tight] = [await solve(100), await solve(20)];
  expect([tight.steps > roomy.steps, tight.islandAreaUm2 < roomy.islandAreaUm2]).toEqual([true, true]);
});

test.each([
  ['rdr-low-overhead', 5500, /no design was found with islands of 5,500 µm²/],
  ['rdr-low-overhead', 100, /already has an island of/],
  ['rdr-partial-redundancy', 100, /already has an island of/],
])('%s refuses islands of %i µm², and offers a size that works', async (method, islandUm2, expected) => {
  const { graph } = c('short f(short a, short b, short x) { return (short)(a * b) * x; }');
  const { message, fix } = await refusalOf(synthesize(graph, { method, options: { islandUm2 } }));
  expect(message).toMatch(expected);
  await expect(synthesize(graph, { method, ...fix })).resolves.toHaveProperty('design');
});

test('the ledger agrees with the estimator on 16-bit values, and takes a move back exactly', async () => {
  const { problem, design, floorplan } = await synthesize(example('fir'), { method: 'rdr-mcas', ...ISLANDS });
  const plan = new Plan({ ...problem, security: { comparing: 'every-break' } }, design);
  const ledger = new Ledger(plan, plan.steps, false);
  const held = design.sites.map((_, site) =>
    sumOf(floorplan.blocks, (block) => (block.site === site && block.kind !== 'controllers' ? block.areaUm2 : 0)),
  );
  expect([...ledger.areas]).toEqual(held);
  const unit = plan.unitsFor(0).find((other) => other !== plan.unit[0]);
  plan.place(plan.copy(0), plan.firstFree(unit, 1), unit);
  ledger.update(plan.changedSince(0));
  // The copy brings two more inputs to the multiplier's ports.
  expect(sumOf(ledger.areas, (area) => area)).toBe(sumOf(held, (area) => area) + 2 * 112);
  ledger.rollBack();
  expect([...ledger.areas]).toEqual(held);
});

test('sized wires follow the islands that the design really has, and the verifier holds them to it', async () => {
  const solve = (options) => synthesize(example('hal'), { method: 'rdr-low-overhead', effort: 'quick', options });
  // No design fits an allowance of 0, so its islands outgrow the wires that were first assumed.
  for (const options of [{ allowance: 60 }, { allowance: 0 }, { islandUm2: 40_000 }]) {
    const { problem, metrics } = await solve({ wireNsPerMm: 8, ...options });
    expect(problem.wire.exponent).toBe(1);
    expect(problem.wire.delayNs).toBeGreaterThanOrEqual(0.008 * Math.sqrt(metrics.islandAreaUm2));
  }
  const [near, far] = [
    await solve({ wireNsPerMm: 1, islandUm2: 40_000 }),
    await solve({ wireNsPerMm: 20, islandUm2: 40_000 }),
  ];
  expect([near.problem.wire.delayNs, far.problem.wire.delayNs]).toEqual([0.2, 4]);
  expect(far.metrics.steps).toBeGreaterThan(near.metrics.steps);
  const { wire, security } = near.problem;
  const stated = pose(example('hal'), { method: 'rdr-low-overhead' }).problem;
  expect(() => check({ ...stated, wire, security: { ...security, wireNsPerMm: 20 } }, near.design)).toThrow(
    /a hop is given 0.2 ns/,
  );
});
