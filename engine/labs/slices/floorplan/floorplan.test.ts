import { expect, test } from 'vitest';
import { flow } from '../../../../testing/slices';
import { Random } from '../../../solvers/random';
import { Judge, netDelayNs } from './criteria';
import { mutationAt, populationAt } from './fuzzy';
import { planOf } from './genetic';
import * as operators from './operators';

const genes = (text, positions = [0, 1, 2, 3]) =>
  text
    .split(' ')
    .map(([name, shape], at) => ({ position: positions[at], module: 'ABCD'.indexOf(name), shape: Number(shape) }));
const [FIRST, SECOND] = [genes('A1 B1 C1 D1'), genes('B2 C2 A2 D2', [0, 1, 3, 2])];

test('the operators give the thesis’s Examples 9 to 15', () => {
  expect(operators.onePointCrossover(FIRST, SECOND, 2)).toEqual(genes('A1 B1 C2 D2'));
  expect(operators.twoPointCrossover(FIRST, SECOND, 1, 2)).toEqual(genes('A1 B2 C1 D1'));
  expect(operators.twoPointCrossover(FIRST, SECOND, 0, 3)).toEqual(genes('B2 C2 A2 D1'));
  expect(operators.reshape(FIRST, 2, 7)).toEqual(genes('A1 B1 C7 D1'));
  expect(operators.exchange(FIRST, 1, 3)).toEqual(genes('A1 D1 C1 B1'));
  expect(operators.translocate(FIRST, 1, 2, 3)).toEqual(genes('A1 D1 B1 C1'));
  expect(operators.reverse(FIRST, 1, 3)).toEqual(genes('A1 D1 C1 B1'));
  expect(operators.invert(FIRST, 1, 3)).toEqual(genes('A1 D1 C1 B1', [0, 3, 2, 1]));
  expect(planOf(operators.invert(SECOND, 0, 2))).toEqual(planOf(SECOND));
});

test('uniform crossover keeps the first parent’s positions, and reaches every child', () => {
  const random = new Random(1);
  const children = Array.from({ length: 4000 }, () => operators.uniformCrossover(SECOND, FIRST, random));
  expect(new Set(children.map((child) => child.map(({ position }) => position).join()))).toEqual(new Set(['0,1,3,2']));
  expect(new Set(children.map((child) => JSON.stringify(child))).size).toBe(24 * 16);
});

test('selection by expected value gives Example 16, and the other rules favour the fit as they should', () => {
  const [fitness, random] = [[4, 3, 2, 1], new Random(1)];
  const picked = operators.byExpectedValue(fitness, 8, random);
  expect([picked.slice(0, 6), picked.length]).toEqual([[0, 0, 0, 1, 1, 2], 8]);
  expect(operators.byRank([1, 4, 2, 3], 2)).toEqual([1, 3]);
  const shareOfFirst = (rule) => rule(fitness, 4000, random).filter((at) => at === 0).length / 4000;
  expect(shareOfFirst(operators.byFitness)).toBeCloseTo(0.4, 1);
  expect(shareOfFirst(operators.byChance)).toBeCloseTo(0.25, 1);
});

test('fuzzy control shrinks the population, and mutates most just after a gain', () => {
  const [sizes, rates] = [[0, 0.3, 0.6, 1].map(populationAt), [0, 5, 10, 99].map((age) => mutationAt(age, 0.3))];
  for (const values of [sizes, rates]) expect([...new Set(values)]).toEqual(values.toSorted((a, b) => b - a));
  expect([sizes[0] <= 200, rates[0].toFixed(3), rates[3].toFixed(3)]).toEqual([true, '0.300', '0.050']);
});

test('the criteria of a plan worked by hand', () => {
  expect([0, 1, 6, 7, 10, 11].map((blocks) => +netDelayNs(blocks).toFixed(2))).toEqual([
    1.54, 1.54, 2.74, 2.2, 2.2, 3.75,
  ]);
  const module = (kind, length, pitch = 1) => ({ kind, shapes: [{ length, pitch }] });
  const judge = new Judge({
    modules: [
      module('primitive', 2),
      module('primitive', 2),
      module('primitive', 2),
      module('hard', 4, 2),
      module('complex', 3),
      module('primitive', 1),
    ],
    buses: [{ from: 0, to: [3, 5], wires: 12 }],
    ...{ height: 1, chipLength: 7, weights: {} },
  });
  judge.score({ order: [0, 1, 2, 3, 4, 5], shapes: [0, 0, 0, 0, 0, 0] });
  // The runs shrink to 2 and 3, which puts the middles of the ends at 1/3 and 8 5/8.
  expect(judge.figures).toEqual({
    delay: 2.26,
    length: 9,
    fit: 2,
    density: 2,
    pitch: 0.5,
    wire: expect.closeTo(8.29, 2),
  });
});

const SMALL =
  'width 8\ninput a b\ncontrol s\ny = mux s r n\nr = reg t s\nt = add x b\nx = xor a r\nn = neg x\noutput y';

test('on a small datapath the genetic search and annealing find the best of all plans', async () => {
  const costOf = async (stage, options) => (await flow(SMALL, stage, options, { effort: 'normal' })).metrics.planCost;
  const best = await costOf('floorplan-exhaustive');
  for (const stage of ['floorplan', 'floorplan-annealing']) expect(await costOf(stage)).toBeCloseTo(best, 9);
  expect(await costOf('floorplan', { fuzzy: false, eachCriterion: false })).toBeGreaterThanOrEqual(best - 1e-9);
  expect(await costOf('floorplan', { order: 'y r t x n' })).toBeGreaterThan(best);
  await expect(flow('address', 'floorplan-exhaustive')).rejects.toThrow(/12 modules have .* choose another search/);
});

test('an order set by hand survives a change of the text', async () => {
  const { solution, model, notices } = await flow(SMALL, 'floorplan', { order: 'n@1 gone x@7 n' });
  expect(solution.order.map((module) => model.circuit.modules[module].name)).toEqual(['n', 'x', 'y', 'r', 't']);
  expect(notices.map(({ message }) => message)).toEqual([
    expect.stringMatching(/x is not offered/),
    expect.stringMatching(/names gone/),
  ]);
});

test('32 bits at two to a block fill 16 rows, and fold in fewer', async () => {
  const shapesAt = async (height) =>
    (await flow('width 32\ninput a\ny = not a\noutput y', 'floorplan', { height })).model.library().modules[0].shapes;
  expect(await shapesAt(16)).toEqual([{ pitch: 2, folds: 1, length: 1, height: 16 }]);
  expect(await shapesAt(6)).toEqual([{ pitch: 2, folds: 3, length: 3, height: 6 }]);
});
