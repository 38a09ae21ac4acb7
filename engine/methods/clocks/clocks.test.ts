import { expect, test } from 'vitest';
import { dot, example, refusalOf } from '../../../testing/helpers';
import { sumOf } from '../../base/collections';
import { check } from '../../explore/check';
import { problemOf } from '../../explore/settings';
import { synthesize } from '../../explore/synthesize';
import { libraryNamed } from '../../model/presets';
import { timelineOf } from '../../model/timeline';
import { Random } from '../../solvers/random';
import { unitSteps } from '../../synthesis/free/allowance';
import { areaOf, separateLayout, unitsIn, withSite, withUnitIn } from '../../synthesis/free/layout';
import { scheduleFree } from '../../synthesis/free/schedule';
import { workloadOf } from '../../synthesis/workload';
import { withFreeFloorplan } from '../free/setup';
import { keptShare } from '../free/shares';
import { draftFor, splitOversize, withVirtualAreas } from './areas';
import { chooseDividers } from './dividers';
import { RegroupingFloor } from './regrouping';
import { draftOf, waitsOf } from './waits';

const PAPER = { library: libraryNamed('hdr-90nm'), clockNs: 2.5 };
const DCT = { method: 'hdr-multi-clock', clockNs: 2.5, maxSteps: 12, effort: 'quick' };
/** The adder is resource 0, and the multiplier 1. */
const workloadFor = (text, maxSteps, maxDivider = 64) =>
  workloadOf(withFreeFloorplan(problemOf(dot(text).graph, { ...PAPER, maxSteps }), { maxDivider, sizeLimit: 'wires' }));
const square = (side, x = 0) => ({ x, y: 0, width: side, height: side });

test('the paper’s example: a transfer in step 3 ends there on the full clock, and in step 4 on half of it', () => {
  const workload = workloadFor('mul1 -> add2');
  const into = (divider) => {
    const layout = withSite(separateLayout([1, 1], 1), 0, { divider });
    const allowance = { steps: Int32Array.of(divider, 2), transfer: Int32Array.of(0, 1, 1, 0) };
    const plan = scheduleFree(workload, layout, allowance);
    return { ...waitsOf(workload, { layout, allowance, plan })[0], starts: plan.step[1] };
  };
  expect(into(1)).toMatchObject({ sent: 2, landed: 3, latched: 3, starts: 4 });
  expect(into(2)).toMatchObject({ sent: 2, landed: 3, latched: 4, starts: 5 });
});

test('the paper’s library: steps at each divider, and the size limits', () => {
  const workload = workloadFor('mul1 -> add2');
  const steps = (resource, divider, span = 0) =>
    unitSteps(workload, resource, { volts: 1, divider, rectangle: square(span / 2) });
  expect([0, 1].map((resource) => [1, 2, 4].map((divider) => steps(resource, divider)))).toEqual([
    [1, 2, 4],
    [2, 2, 4],
  ]);
  expect([steps(0, 1, 200), steps(0, 1, 201), steps(1, 1, 268), steps(1, 1, 269)]).toEqual([1, 2, 2, 3]);
});

test('clocks halve in order of load, sweep after sweep, while the limit holds', () => {
  const slowed = (maxSteps, more = {}, maxDivider = undefined) => {
    const workload = workloadFor('mul1 -> mul2 -> add3', maxSteps, maxDivider);
    const start = withSite(separateLayout([1, 1], 1), 0, { divider: 8 });
    return chooseDividers(workload, start, { schedule: (layout) => draftFor(workload, layout, [0, 0]), ...more });
  };
  const dividers = (...given) => slowed(...given).draft.layout.sites.map(({ divider }) => divider);
  expect([5, 6, 10, 12].map((limit) => dividers(limit))).toEqual([
    [1, 2],
    [2, 2],
    [2, 4],
    [4, 4],
  ]);
  expect(slowed(5).doublings.map(({ site, verdict }) => `${site} ${verdict}`)).toEqual([
    '1 kept',
    '0 too long',
    '1 too long',
    '0 too long',
  ]);
  expect(dividers(99, {}, 2)).toEqual([2, 2]);
  expect(dividers(99, { energyOf: ({ plan }) => plan.steps })).toEqual([1, 2]);
});

test('a virtual area rises at once, in its own proportions, and is gone by iteration 20', () => {
  const layout = withSite(separateLayout([1], 1), 0, { rectangle: { x: 0, y: 0, width: 20, height: 10 } });
  const after = (real, iteration) => withVirtualAreas(layout, [real], keptShare(iteration)).sites[0].rectangle;
  expect(after(800, 1)).toMatchObject({ width: 40, height: 20 });
  expect([1, 10, 20].map((iteration) => Math.round(areaOf(after(100, iteration))))).toEqual([195, 150, 100]);
});

test('a huddle that fits on half the clock is split on the full one, into empty huddles', () => {
  const workload = workloadFor('add1; add2; add3', 9);
  const shares = [5000, 5000, 5000];
  const split = (divider) => {
    const together = withUnitIn(withUnitIn(separateLayout([3], 1), 1, 0), 2, 0);
    const layout = withSite(together, 0, { rectangle: square(130), divider });
    return splitOversize(workload, draftFor(workload, layout, shares), shares);
  };
  expect(split(2).units.map(({ site }) => site)).toEqual([0, 0, 0]);
  expect(split(1).units.map(({ site }) => site)).toEqual([1, 2, 0]);
  expect(split(1).sites.map(({ rectangle }) => Math.round(areaOf(rectangle)))).toEqual(shares);
});

test('a moved unit keeps its clock, and no huddle grows past the size limit', () => {
  const workload = workloadFor('add1; add2; add3; add4; add5', 9);
  const dividers = [1, 1, 1, 2, 2];
  const shares = dividers.map(() => 4000);
  const apart = withVirtualAreas(separateLayout([5], 1), shares, 1);
  const layout = dividers.reduce((placed, divider, site) => withSite(placed, site, { divider }), apart);
  const { allowance } = draftFor(workload, layout, shares);
  const plan = { step: new Int32Array(5).fill(1), unit: Int32Array.of(0, 1, 2, 3, 4), steps: 2 };
  const floor = new RegroupingFloor(
    workload,
    { layout, allowance, plan },
    shares,
    { lateness: 1, wires: 1 },
    new Random(1),
  );
  const groups = new Set();
  for (let move = 0; move < 2000; move++) {
    floor.move();
    const moved = floor.layout;
    expect(moved.units.map(({ site }) => moved.sites[site].divider)).toEqual(dividers);
    moved.sites.forEach((_, site) => groups.add(unitsIn(moved, site).join('')));
  }
  // Three adders would cover 12,000 µm², and the limit on the full clock is 10,000.
  expect([...groups].sort()).toEqual(['', '0', '01', '02', '1', '12', '2', '3', '34', '4']);
});

test('with 15% more steps than one clock takes, several save at least 15% of its energy on average', async () => {
  const savings = [];
  for (const [kernel, adder, multiplier] of [
    ['dct', 4, 4],
    ['ewf', 2, 2],
    ['ewf3', 4, 4],
    ['fir', 3, 3],
    ['fir', 4, 4],
    ['arf', 2, 4],
    ['matmul', 3, 3],
  ]) {
    const settings = { method: 'hdr-multi-clock', clockNs: 2.5, units: { adder, multiplier } };
    const one = (await synthesize(example(kernel), { ...settings, maxSteps: 999, options: { maxDivider: 1 } })).metrics;
    const several = (await synthesize(example(kernel), { ...settings, maxSteps: Math.ceil(1.15 * one.steps) })).metrics;
    savings.push(1 - several.energyPj / one.energyPj);
  }
  expect(savings.reduce((a, b) => a + b) / savings.length).toBeGreaterThan(0.15);
});

test('the picture’s waits are those of the design, and its baseline is the option’s', async () => {
  const { problem, design, exhibit } = await synthesize(example('dct'), DCT);
  const workload = workloadOf(problem);
  const drawn = waitsOf(workload, draftOf(workload, design)).map(
    ({ operation, site, latched }) => `${workload.nodeOf[operation]} ${site} ${latched}`,
  );
  const stays = timelineOf(problem, design).stays.filter(({ transferSteps }) => transferSteps > 0);
  expect(drawn.length).toBeGreaterThan(0);
  expect(drawn.sort()).toEqual(stays.map(({ node, site, written }) => `${node} ${site} ${written}`).sort());
  const { metrics } = await synthesize(example('dct'), { ...DCT, options: { maxDivider: 1 } });
  expect(exhibit.oneClock.energyPj).toBe(metrics.energyPj);
});

test('the trials name huddles and units as the finished design does', async () => {
  const { design, exhibit } = await synthesize(example('dct'), { ...DCT, options: { unitMove: false } });
  const named = exhibit.trials.slice(1);
  expect(named.length).toBeGreaterThan(0);
  for (const { draft, site, message } of named) {
    const { sites, units } = draft.layout;
    const homes = units.flatMap(({ id, site: home }) => (id ? `${id} in ${sites[home].id}` : []));
    expect(homes).toEqual(design.units.map((unit) => `${unit.id} in ${unit.site}`));
    expect(message).toContain(`huddle ${sites[site].id} `);
  }
  // Regrouping empties huddles, and those that are left take the first letters.
  const regrouped = await synthesize(example('dct'), DCT);
  const [virtual, real] = regrouped.exhibit.snapshots;
  const homesIn = ({ units }) => units.map(({ id, site }) => `${id} in ${site}`);
  expect(homesIn(virtual)).toEqual(homesIn(real));
  const { sites } = regrouped.exhibit.trials.at(-1).draft.layout;
  expect(new Set(sites.map(({ id }) => id)).size).toBe(sites.length);
});

test('each ablation takes away what it names', async () => {
  const run = (options) => synthesize(example('dct'), { ...DCT, options });
  const roomOf = ({
    exhibit: {
      snapshots: [{ ghosts }],
    },
  }) => ghosts.length;
  const [full, apart, real] = [
    await run({}),
    await run({ unitMove: false }),
    await run({ virtualAreas: false, unitMove: false }),
  ];
  expect(full.design.sites.length).toBeLessThan(full.design.units.length);
  expect(roomOf(full)).toBeGreaterThan(full.design.sites.length);
  expect(apart.design.sites.length).toBe(apart.design.units.length);
  const spareOf = ({
    exhibit: {
      snapshots: [{ ghosts, sites }],
    },
  }) => sumOf(ghosts, areaOf) / sumOf(sites, ({ rectangle }) => areaOf(rectangle));
  expect(spareOf(apart)).toBeGreaterThan(1.01);
  expect(spareOf(real)).toBeCloseTo(1, 6);
});

test('one pool of registers lengthens its operations as its wires slow', async () => {
  const pool = (wireNs) =>
    synthesize(example('dct'), { ...DCT, maxSteps: undefined, wireNs, options: { sharedRegisters: true } });
  const [near, far] = [await pool(0), await pool(4)];
  expect([near, far].map(({ design }) => [design.sites.length, design.units[0].steps])).toEqual([
    [1, 1],
    [1, 2],
  ]);
  expect(() => check(far.problem, near.design)).toThrow(/is given 2.5 ns/);
});

test('a pinned operation keeps to its huddle’s edges', async () => {
  const settings = { ...DCT, maxSteps: 40, options: { maxDivider: 2 } };
  const { design, metrics } = await synthesize(example('dct'), settings);
  const { id } = design.operations.find(({ step }) => step === metrics.steps - 1);
  const pinned = (step) => synthesize(example('dct'), { ...settings, pins: [{ operation: id, step }] });
  expect((await pinned(31)).metrics.steps).toBe(32);
  expect((await refusalOf(pinned(30))).message).toMatch(/rule clock-edge/);
});
