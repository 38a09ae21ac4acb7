import { expect, test } from 'vitest';
import { exampleGraph } from '../../../examples';
import { leastBy, range, sumOf } from '../../base/collections';
import { attempt } from '../../base/diagnostic';
import { synthesize } from '../../explore/synthesize';
import { Random } from '../../solvers/random';
import { energyOf, isingOf } from '../ising/model';
import { runLab, withExample } from '../run';
import lab from '.';
import { bruteForce } from './baselines';
import { PUBLISHED_WEIGHTS } from './methods';
import { pairwiseModel } from './pairwise';
import { placesModel, placesOf } from './places';
import { packingOf, randomOrders } from './problem';
import { publishedModel } from './published';
import { readRectangles } from './read';
import { publishedEnergy } from './verify';

const sizesOf = (...pairs) => pairs.map(([width, height]) => ({ width, height }));
const INST4 = sizesOf([4, 6], [4, 4], [2, 3], [5, 1]);
const OURS = { constraintWeight: 1.1, areaWeight: 1 };
const run = (example, method, options = {}) =>
  runLab(lab, withExample(lab, example, {}).source, { method, options, effort: 'quick' });
const randomSpins = (size, random) => Int8Array.from(range(size), () => random.pick([-1, 1]));
const permutations = (count) =>
  count === 0
    ? [[]]
    : permutations(count - 1).flatMap((order) => range(count).map((at) => order.toSpliced(at, 0, count - 1)));
const everyPacking = (sizes) =>
  permutations(sizes.length).flatMap((first, _, all) => all.map((second) => packingOf(sizes, { first, second })));

test('the thesis’s example: its corners, its bits and its longest paths', async () => {
  const packing = packingOf(INST4, { first: [3, 0, 2, 1], second: [0, 1, 3, 2] });
  expect(packing).toMatchObject({ x: [0, 4, 5, 0], y: [0, 0, 4, 6], width: 8, height: 7, area: 56 });
  const model = publishedModel(INST4, PUBLISHED_WEIGHTS);
  const spins = model.encode(packing);
  const set = range(64).filter((bit) => spins[bit] > 0);
  expect(set.map((bit) => `${(bit >> 4) + 1}${((bit >> 2) & 3) + 1}${(bit & 3) + 1}`)).toEqual([
    '134',
    '211',
    '343',
    '422',
  ]);
  expect([spins.length, model.terms(spins)[0], model.decode(spins)]).toEqual([192, 0, packing.orders]);
  const { model: problem, solution } = await run('inst4', 'packing-brute-force');
  const [{ across, up, width, height }] = lab.picture(problem, solution).packings;
  expect([sumOf(across, (at) => INST4[at].width), sumOf(up, (at) => INST4[at].height)]).toEqual([width, height]);
});

test.each([
  ['inst1', 3],
  ['inst2', 52],
  ['inst3', 5200],
  ['inst4', 56],
  ['inst5', 56],
  ['inst6', 120],
  ['inst7', 136],
])('brute force packs %s in %d', async (example, area) =>
  expect((await run(example, 'packing-brute-force')).metrics.bestArea).toBe(area),
);

test('brute force skips no better pair', () => {
  const random = new Random(1);
  for (const count of [1, 2, 3, 3, 4, 4, 4, 4, 4, 4, 5]) {
    const sizes = range(count).map(() => ({ width: 1 + random.below(9), height: 1 + random.below(9) }));
    expect(bruteForce(sizes).area).toBe(leastBy(everyPacking(sizes), ({ area }) => area).area);
  }
});

test('a search that runs out of tries does not claim the optimum', () => {
  expect([bruteForce(INST4, { mostTries: 5 }).isProven, bruteForce(INST4, { mostTries: 999 }).isProven]).toEqual([
    false,
    true,
  ]);
});

const ODD_WEIGHTS = { oneHotWeight: 1.7, copyWeight: 0.6, pathWeight: 1.3, areaWeight: 2.1, lengthWeight: 0.4 };

test.each([
  ['published', publishedModel(INST4, ODD_WEIGHTS)],
  ['pairwise', pairwiseModel(INST4, OURS)],
  ['places', placesModel(4, placesOf(INST4, 1000), OURS)],
])('the %s model’s terms, spins and fields agree with its couplings on random states', (kind, model) => {
  const [random, ising, system] = [new Random(1), isingOf(model.qubo()), model.system()];
  for (let round = 0; round < 10; round++) {
    system.spins.set(randomSpins(model.size, random));
    system.refresh();
    const energy = energyOf(ising, system.spins);
    expect([system.energy(), sumOf(model.terms(system.spins), Number)]).toEqual([
      expect.closeTo(energy, 6),
      expect.closeTo(energy, 6),
    ]);
    if (kind === 'published') expect(publishedEnergy(INST4, ODD_WEIGHTS, system.spins)).toBeCloseTo(energy, 6);
    const at = random.below(model.size);
    const rise = 2 * system.field(at) * system.spins[at];
    system.flip(at);
    expect([system.energy(), energyOf(ising, system.spins)]).toEqual([
      expect.closeTo(energy + rise, 6),
      expect.closeTo(energy + rise, 6),
    ]);
  }
});

test('the published energy is lowest on a packing that is not the smallest', () => {
  const model = publishedModel(INST4, PUBLISHED_WEIGHTS);
  const system = model.system();
  const lowestOf = (packing) => {
    system.spins.set(model.encode(packing));
    system.refresh();
    const paths = range(192).filter((at) => at >= 64 && system.spins[at] > 0);
    let [energy, least] = [system.energy(), system.energy()];
    for (let code = 1; code < 256; code++) {
      const at = paths[31 - Math.clz32(code & -code)];
      least = Math.min(least, (energy += 2 * system.field(at) * system.spins[at]));
      system.flip(at);
    }
    return { area: packing.area, least };
  };
  const all = everyPacking(INST4).map(lowestOf);
  const ground = leastBy(all, ({ least }) => least).least;
  expect(new Set(all.filter(({ least }) => least < ground + 1e-9).map(({ area }) => area))).toEqual(
    new Set([90, 91, 110, 117]),
  );
});

test('the ground state of our model of places is the least area', () => {
  for (const sizes of [sizesOf([2, 1], [1, 2]), sizesOf([3, 1], [2, 2]), sizesOf([1, 1], [1, 1], [2, 1])]) {
    const found = placesOf(sizes, 1000);
    const model = placesModel(sizes.length, found, OURS);
    const system = model.system();
    system.spins.fill(-1);
    system.refresh();
    let [energy, least, best] = [system.energy(), Infinity, undefined];
    for (let code = 1; code < 2 ** model.size; code++) {
      const at = 31 - Math.clz32(code & -code);
      energy += 2 * system.field(at) * system.spins[at];
      system.flip(at);
      if (energy < least) [least, best] = [energy, system.spins.slice()];
    }
    const { area } = bruteForce(sizes);
    expect([packingOf(sizes, model.decode(best)).area, least * found.bound]).toEqual([area, expect.closeTo(area)]);
  }
});

test('our models give back the packing that they were given, or a tighter one', () => {
  const [random, sizes] = [new Random(2), [...INST4, ...sizesOf([0.1, 0.7])]];
  const [pairs, places] = [pairwiseModel(sizes, OURS), placesModel(5, placesOf(sizes, 3000), OURS)];
  let held = 0;
  for (let round = 0; round < 200; round++) {
    const packing = packingOf(sizes, randomOrders(5, random));
    expect(pairs.decode(pairs.encode(packing))).toEqual(packing.orders);
    const spins = places.encode(packing);
    if (spins) expect(packingOf(sizes, places.decode(spins)).area, held++).toBeLessThan(packing.area + 1e-9);
  }
  expect(held).toBeGreaterThan(50);
});

test('sizes ten times as long give the same runs, with a hundred times the area', async () => {
  const areas = async (example) =>
    (await run(example, 'ising-packing', { steps: 100 })).solution.runs.map(({ packing }) => packing?.area);
  const small = await areas('inst2');
  expect(small).toEqual(expect.arrayContaining([undefined, expect.any(Number)]));
  expect(await areas('inst3')).toEqual(small.map((area) => area && 100 * area));
});

test('runs without a packing are a result, and a repair does not make them feasible', async () => {
  const noisy = { steps: 10, runs: 4, lastFlip: 0.3 };
  const { model, solution, metrics } = await run('inst5', 'ising-packing', noisy);
  expect(metrics).toMatchObject({ feasiblePercent: 0, runs: 4, bestArea: undefined, spins: 375 });
  expect([lab.report(model, solution).rectangles, lab.picture(model, solution).packings.at(-1)]).toEqual([
    null,
    undefined,
  ]);
  const repaired = await run('inst5', 'ising-packing', { ...noisy, repairs: true });
  expect(repaired.metrics).toMatchObject({ feasiblePercent: 0, repairedRuns: 4, bestArea: expect.any(Number) });
});

test('our model of pairs beats chance in the mean, and only because of its area term', async () => {
  const gain = async (areaWeight) => {
    const { meanArea, meanError, randomMeanArea } = (
      await run('inst8', 'packing-pairwise', { runs: 60, steps: 100, areaWeight })
    ).metrics;
    return (randomMeanArea - meanArea) / meanError;
  };
  expect(await gain(1)).toBeGreaterThan(5);
  expect(await gain(0)).toBeLessThan(3);
});

test.each(['ising-packing', 'packing-pairwise', 'packing-places'])(
  'the QUBO file of %s gives each run’s energy',
  async (method) => {
    const { model, solution } = await run('inst2', method, { steps: 3, runs: 5, areaWeight: 0.7 });
    const text = lab.exports.find(({ id }) => id === 'qubo').write(model, solution);
    const [program, ...rows] = text
      .split('\n')
      .filter((line) => /^[^c]/.test(line))
      .map((line) => line.split(' '));
    const [entries, size] = [rows.map((row) => row.map(Number)), solution.runs[0].spins.length];
    expect(program).toEqual(['p', 'qubo', '0', `${size}`, `${size}`, `${entries.length - size}`]);
    expect(
      entries.filter(([a, b, weight], at) => (at < size ? a !== at || b !== at : a >= b || b >= size || !weight)),
    ).toEqual([]);
    expect(new Set(entries.map(([a, b]) => `${a} ${b}`)).size).toBe(entries.length);
    const offset = Number(/^c offset (.*)$/m.exec(text)[1]);
    for (const { spins, energy } of solution.runs)
      expect(offset + sumOf(entries, ([a, b, weight]) => (spins[a] > 0 && spins[b] > 0 ? weight : 0))).toBeCloseTo(
        energy,
        8,
      );
  },
);

test('sizes past a limit are refused with a cure', async () => {
  await expect(run('inst5', 'ising-packing-embedded')).rejects.toThrow(/141,000 physical spins.*rectangles=4/);
  const source = { name: 'many', text: '1 2\n'.repeat(17) };
  await expect(runLab(lab, source)).rejects.toThrow(/17 rectangles.*rectangles=10/);
  await expect(runLab(lab, source, { method: 'packing-brute-force', options: { rectangles: 11 } })).rejects.toThrow(
    /at most 10/,
  );
});

test.each(lab.methods.map(({ id }) => id))('%s packs a single rectangle', async (method) => {
  const { metrics } = await run('inst4', method, { rectangles: 1 });
  expect(metrics.bestArea).toBe(24);
});

const best = ({ runs, shown }) => runs[shown];
const SPOILERS = [
  ['orders', (solution) => best(solution).packing.orders.first.fill(0)],
  ['corners', (solution) => (best(solution).packing.x[0] += 100)],
  ['overlap', (solution) => [best(solution).packing.x, best(solution).packing.y].forEach((starts) => starts.fill(0))],
  ['area', (solution) => best(solution).packing.area--],
  ['feasible', (solution) => best(solution).spins.forEach((_, at, spins) => (spins[at] = at % 4 < 2 ? 1 : -1))],
  ['feasible', (solution) => (best(solution).packing = undefined)],
  ['decoded', (solution) => best(solution).packing.orders.second.reverse()],
  ['energy', (solution) => (best(solution).energy += 0.01)],
  ['spins', (solution) => (best(solution).spins = best(solution).spins.slice(1))],
  ['shown', (solution) => (solution.shown = 999)],
  ['optimum', ({ control }) => (control[0] = 1)],
];

test.each(['ising-packing', 'packing-pairwise', 'packing-places'])(
  'the verifier catches each fault of %s',
  async (method) => {
    const { model, solution } = await run('inst2', method, { steps: 100 });
    for (const [rule, damage] of SPOILERS) {
      const copy = { ...structuredClone({ ...solution, machine: undefined }), machine: solution.machine };
      damage(copy);
      expect(lab.verify(model, copy).map((violation) => violation.rule)).toContain(rule);
    }
  },
);

test('the verifier catches a chain that is read against its vote', async () => {
  const { model, solution, metrics } = await run('inst2', 'ising-packing-embedded', { steps: 5, runs: 1 });
  expect(metrics.spins).toBe(6642);
  solution.runs[0].physical = solution.runs[0].physical.map((spin) => -spin);
  expect(lab.verify(model, solution).map(({ rule }) => rule)).toEqual(['majority']);
});

test.each([
  ['parts', { method: 'list' }],
  ['islands', { method: 'rdr-mcas', units: { adder: 2, multiplier: 2 } }],
  ['huddles', { method: 'hdr-voltage', units: { adder: 2, multiplier: 3 } }],
])('a design’s %s keep their area', async (what, settings) => {
  const built = await synthesize(exampleGraph(what === 'huddles' ? 'arf' : 'hal'), { ...settings, effort: 'quick' });
  const { name, text } = lab.fromDesign.write(built);
  const areaOf = (boxes) => sumOf(boxes, ({ width, height }) => width * height);
  const { rectangles } = readRectangles(text, () => {});
  expect([name.endsWith(`${what}.rects`), rectangles.length > 1]).toEqual([true, true]);
  expect(areaOf(rectangles) / areaOf(built.floorplan[what === 'huddles' ? 'sites' : 'blocks'])).toBeCloseTo(1, 1);
});

test.each([
  ['4 6\n# note\n2\t3.5 # end', '1 4 6|2 2 3.5'],
  ['4x6\n2 × 3\nbox 1.5X2\nalu: 7*8', '1 4 6|2 2 3|box 1.5 2|alu 7 8'],
  ['m4x2 4 6\nx 1 2', 'm4x2 4 6|x 1 2'],
  ['4,6\n2, 3\n(5, 1)', '1 4 6|2 2 3|3 5 1'],
  ['a;4,5;6\nb 2,5 3\n1,5 2,5', 'a 4.5 6|b 2.5 3|3 1.5 2.5'],
  ['Blocks\nName,Height (um),Width (um),Note\n"ALU, fast",6,4,new', 'ALU, fast 4 6'],
  ['name,w,h\na,4,6\nTotal,4,6', 'a 4 6'],
  ['height width\n6 4', '1 4 6'],
  ['2\n4 6\n2 3', '1 4 6|2 2 3'],
  ['7 4 6\n4 6 alu', '7 4 6|alu 4 6'],
  [
    'UCSC blocks 1.0\na hardrectilinear 4 (0, 0) (0, 2) (3, 2) (3, 0)\nb-1 softrectangular 16 0.5 2\np terminal',
    'a 3 2|b-1 4 4',
  ],
])('%j is read, with the place of each figure', (source, wanted) => {
  const { rectangles, text } = readRectangles(source, () => {});
  expect(rectangles.map(({ name, width, height }) => `${name} ${width} ${height}`).join('|')).toBe(wanted);
  for (const { spans, width, height } of rectangles)
    expect([spans.width, spans.height].map(({ from, to }) => Number(text.slice(from, to).replace(',', '.')))).toEqual([
      width,
      height,
    ]);
});

test.each([
  ['# nothing', '', /no rectangles/],
  ['4 6\n4 0', '0', /above 0/],
  ['4 6\na 4 six', 'six', /not a number/],
  ['4 6\na 4', 'a 4', /not one rectangle/],
  ['a 4 6\na 1 2', 'a', /listed twice/],
  ['3\n4 6', '3', /promises 3/],
  ['id,w,h\n1,4,', '1,4', /2 cells under 3/],
])('%j is refused at its place', (text, place, message) => {
  const { diagnostic } = attempt(() => readRectangles(text, () => {})).refusal;
  expect([text.slice(diagnostic.span.from, diagnostic.span.to), diagnostic.message]).toEqual([
    place,
    expect.stringMatching(message),
  ]);
});
