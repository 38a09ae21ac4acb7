// What each lesson says in fixed words, held against the engine over the whole range of its controls.
import { expect, test } from 'vitest';
import { synthesize } from '../../../engine/explore/synthesize';
import { compile } from '../../../engine/kernel/compile';
import { transferSteps } from '../../../engine/model/timing';
import { onFront } from '../../../engine/solvers/pareto';
import { pictureOf } from '../../../workers/picture';
import { labelOf } from '../../format';
import { inject } from '../../views/methods/security/fault';
import { COURSE } from './course';
import { FIGURES } from './figures';
import { runOf } from './keys';
import { combinationsOf } from './lesson';
import { parseLesson } from './parse';

const solved = new Map();

/** For each part: its design with some values changed, and its designs at every setting of the controls. */
function partsOf(key) {
  const { parts, kernels } = parseLesson(COURSE.find((file) => file.key === key).text);
  return parts.map((part) => {
    const at = (values = {}) => {
      const { id, source, settings } = runOf({ ...part.preset, ...values }, kernels);
      const kernel = compile(source);
      if (!solved.has(id))
        solved.set(
          id,
          synthesize(kernel.graph, settings).then((result) => pictureOf(result, kernel)),
        );
      return solved.get(id);
    };
    const over = async (read) => (await Promise.all(combinationsOf(part).map(at))).map(read);
    const trace = async () => {
      const [{ source, settings }, told] = [runOf(part.preset, kernels), []];
      await synthesize(compile(source).graph, settings, { trace: ({ message }) => told.push(message) });
      return told.slice((part.decision ?? 1) - 1);
    };
    return { part, at, over, trace };
  });
}

const steps = ({ metrics }) => metrics.steps;
const built =
  (type) =>
  ({ design }) =>
    design.units.filter((unit) => unit.type === type).length;
const [multipliers, adders] = [built('multiplier'), built('adder')];
const byLabel = ({ operations, problem }) =>
  Object.fromEntries(operations.map((slot) => [labelOf(problem.graph.nodes[slot.node]), slot]));
const starting = (picture, step) =>
  Object.entries(byLabel(picture)).flatMap(([label, { first }]) => (first === step ? label : []));
const falls = (values) => values.every((value, at) => at === 0 || value < values[at - 1]);

test.each(COURSE.map(({ key }) => key))('%s has a design and every figure at every setting', async (key) => {
  for (const { part, at } of partsOf(key)) {
    for (const values of combinationsOf(part)) {
      expect(byLabel(await at(values))).toSatisfy(
        (slots) => !part.selected || Object.keys(slots).some((label) => label.slice(1) === `${part.selected}`),
      );
      for (const { name, changes } of part.figures)
        expect(FIGURES.get(name)(await at({ ...values, ...changes }))).toMatch(/^[1-9]|^0\.\d/);
    }
  }
});

test('from C to a graph', async () => {
  const [signs, twice, loops] = partsOf('graph');
  expect(Object.keys(byLabel(await signs.at())).join(' ')).toBe('+1 ×2 +3 ×4 −5');
  expect(starting(await signs.at(), 2)).toEqual(['×2', '×4']);
  expect(await twice.over((picture) => starting(picture, 1).length)).toEqual([2, 1]);
  expect(
    await loops.over(({ operations }) =>
      operations
        .map(({ type }) => type.type[0])
        .sort()
        .join(''),
    ),
  ).toEqual(['aaammmm', 'aaammmm']);
  expect(await loops.over(FIGURES.get('path'))).toEqual(['4 steps', '3 steps']);
});

test('mobility', async () => {
  const [, both, boxes, looser] = partsOf('mobility');
  const asap = await both.at({ method: 'asap' });
  expect(starting(asap, 1).filter((label) => label[0] === '×')).toHaveLength(3);
  expect(asap.datapath.units.some(({ type, tasks }) => type.type === 'multiplier' && tasks.length === 1)).toBe(true);
  expect(await both.over((picture) => [steps(picture), multipliers(picture), adders(picture)])).toEqual([
    [4, 3, 1],
    [4, 2, 2],
  ]);
  for (const method of ['asap', 'alap']) {
    const slots = Object.entries(byLabel(await boxes.at({ method })));
    expect(slots.every(([, slot]) => slot.first === slot[method])).toBe(true);
    expect(slots.flatMap(([label, slot]) => (slot.asap === slot.alap ? label : []))).toEqual([
      '×1',
      '×2',
      '×3',
      '−4',
      '−7',
    ]);
  }
  const widths = await looser.over(({ operations }) => operations.map((slot) => slot.alap - slot.asap));
  expect(widths).toEqual([0, 1, 2, 3].map((more) => widths[0].map((width) => width + more)));
  expect(await looser.over(steps)).toEqual([4, 5, 6, 7]);
});

test('list scheduling', async () => {
  const [few, first, , fails] = partsOf('list');
  expect(await few.over(steps)).toEqual([6, 4, 4]);
  expect(await first.over((picture) => [...starting(picture, 1), steps(picture)])).toEqual([
    ['×1', 4],
    ['×2', 3],
  ]);
  for (const priority of ['path', 'mobility', 'successors', 'source'])
    expect(steps(await fails.at({ priority }))).toBe(7);
  expect(await fails.over((picture) => [starting(picture, 1), byLabel(picture)['×3'].first, steps(picture)])).toEqual([
    [['×1', '+2'], 3, 7],
    [['+2'], 2, 6],
  ]);
});

test('forces', async () => {
  const [question, load, forces, time] = partsOf('forces');
  expect(await question.over((picture) => [steps(picture), multipliers(picture)])).toEqual([
    [4, 3],
    [4, 2],
  ]);
  const [before, after] = await question.over(byLabel);
  expect(Object.keys(after).filter((label) => after[label].first !== before[label].first)).toEqual(['×5', '×6']);
  expect((await load.trace())[0]).toContain('multiplier 2.50 in step 1');
  expect((await forces.trace()).slice(0, 3).join(' ')).toMatch(
    /^mul5 in step 2 has the lowest force.*leaves mul6 no choice.*multiplier 2.00 in/,
  );
  expect(await time.over(multipliers)).toEqual([2, 2, 1, 1]);
});

test('bounds', async () => {
  const [tight, gap, solver] = partsOf('bounds');
  const bounded = ({ metrics, bound }) => [metrics.steps, bound.steps];
  expect(await tight.over(bounded)).toEqual([
    [6, 6],
    [4, 4],
  ]);
  const picture = await gap.at();
  expect(picture.operations.filter(({ first, last }) => last - first === 1)).toHaveLength(6);
  expect([...bounded(picture), multipliers(picture)]).toEqual([7, 6, 2]);
  expect(await solver.over(bounded)).toEqual([
    [7, 6],
    [7, 7],
  ]);
});

test('registers', async () => {
  const [, , care] = partsOf('registers');
  const [edge, ...others] = await care.over(({ metrics, design, operations }) => ({
    ...metrics,
    registers: design.registers.length,
    starts: operations.map(({ first }) => first),
  }));
  for (const other of others) {
    expect(other).toMatchObject({ starts: edge.starts, latencyNs: edge.latencyNs, registers: edge.registers });
    expect(other.multiplexers).toBeLessThan(edge.multiplexers);
  }
});

test('wires', async () => {
  const [, slow, placed] = partsOf('wires');
  const lengths = await slow.over(steps);
  expect(lengths.toSorted()).toEqual(lengths);
  expect([lengths[0], lengths.at(-1)]).toEqual([4, 8]);
  const { problem, resources } = await slow.at();
  const freeHops = resources.map(({ type }) => [
    type.delayNs,
    [1, 2, 3].filter((hops) => transferSteps(problem, type, hops) === 0).length,
  ]);
  expect(freeHops.slice(0, 2)).toEqual([
    [1.32, 1],
    [2.7, 0],
  ]);
  expect(await placed.over((picture) => [steps(picture), multipliers(picture), adders(picture)])).toEqual([
    [7, 2, 1],
    [6, 2, 1],
  ]);
});

test('chaining', async () => {
  const [spare, clock] = partsOf('chaining');
  expect(await spare.over((picture) => [steps(picture), adders(picture)])).toEqual([
    [5, 1],
    [3, 2],
  ]);
  expect(await clock.over(steps)).toEqual([6, 6, 6, 3, 3, 3, 2, 2, 2, 2]);
});

test('energy', async () => {
  const [, lower, mixed] = partsOf('energy');
  const [high, middle, low] = await lower.over(({ metrics }) => metrics);
  expect(high.energy.units).toBeLessThan(high.energyPj / 2);
  expect([
    falls([high, middle, low].map(({ energyPj }) => energyPj)),
    falls([low, middle, high].map((each) => each.steps)),
  ]).toEqual([true, true]);
  expect(low.energy.units / high.energy.units).toBeLessThan(0.5);
  expect(low.energyPj / high.energyPj).toBeGreaterThan(0.7);
  expect(low.energy.leakage).toBeGreaterThan(high.energy.leakage);
  const [one, all] = await mixed.over((picture) => picture);
  expect([steps(one), steps(all)]).toEqual([4, 4]);
  expect(all.metrics.energyPj / one.metrics.energyPj).toSatisfy((share) => share > 0.9 && share < 1);
  expect([all.design.sites.some(({ volts }) => volts < 1.2), all.metrics.energy.converters > 0]).toEqual([true, true]);
});

test('heat', async () => {
  const [map, slower, spread] = partsOf('heat');
  const { heat, floorplan, datapath, metrics } = await map.at();
  const hottest = floorplan.blocks[heat.blockRiseK.indexOf(Math.max(...heat.blockRiseK))];
  const [busiest, next] = datapath.units
    .filter(({ type }) => type.type === 'multiplier')
    .toSorted((a, b) => b.tasks.length - a.tasks.length);
  expect([hottest.site, busiest.site].map((site) => datapath.sites[site].id)).toEqual(['D', 'D']);
  expect(busiest.tasks.length).toBeGreaterThan(2 * next.tasks.length);
  expect(await slower.over((picture) => picture.metrics.peakRiseK)).toSatisfy(falls);
  expect(await slower.over((picture) => -picture.metrics.latencyNs)).toSatisfy(falls);
  const after = await spread.over((picture) => picture.metrics);
  expect([metrics, ...after].map(({ hotSpotK }) => hotSpotK)).toSatisfy(falls);
  expect(after.map((each) => [each.steps, each.peakRiseK >= metrics.peakRiseK, each.units - metrics.units])).toEqual([
    [16, true, 0],
    [16, true, 1],
  ]);
});

test('soft errors', async () => {
  const [twice, , some] = partsOf('soft-errors');
  const strike = (picture, label) =>
    inject(picture.problem.graph, picture.datapath, byLabel(picture)[label].node, 0, 1);
  const [whole, partial] = [await twice.at(), await some.at()];
  expect(whole.design.protection.copies).toHaveLength(whole.base.operations.length);
  expect(strike(whole, '+1')).toMatchObject({ alarms: [expect.anything()], spoiled: ['return'] });
  expect(strike(partial, '×2')).toMatchObject({ alarms: [], spoiled: ['y', 'u'] });
  expect(strike(partial, '×1').alarms).toHaveLength(1);
  const plain = await some.at({ method: 'list' });
  expect([steps(partial), partial.base.metrics.errorProbability]).toEqual([
    steps(plain),
    plain.metrics.errorProbability,
  ]);
  expect(partial.metrics.errorProbability).toSatisfy((chance) => chance > 0 && chance < plain.metrics.errorProbability);
});

test('the Pareto front', async () => {
  const [line, cloud] = partsOf('pareto');
  const point = ({ metrics }) => [metrics.areaUm2, metrics.latencyNs];
  expect(await line.over(({ metrics }) => metrics.latencyNs)).toEqual([54, 30, 30, 24]);
  expect(await line.over(({ metrics }) => -metrics.areaUm2)).toSatisfy(falls);
  const [starved, knee] = [point(await cloud.at()), point(await cloud.at({ 'units.multiplier': 2, 'units.adder': 2 }))];
  expect([knee[0] < starved[0], knee[1] < starved[1]]).toEqual([true, true]);
  expect(onFront([knee, ...(await cloud.over(point))])[0]).toBe(true);
});
