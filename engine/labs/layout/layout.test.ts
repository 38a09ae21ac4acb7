import { describe, expect, test } from 'vitest';
import { readBlif } from '../fabric/blif-read';
import { decompose } from '../fabric/decompose';
import { ISLANDS } from '../fabric/device';
import { simulator } from '../fabric/simulate';
import { runLab, withExample } from '../run';
import lab from '.';
import { estimate } from './hierarchy/cuts';
import { delayCost, OVER_BOUND, sectionCost, wasteOf } from './hierarchy/segments';
import { growCover } from './maple/flow-cover';
import { propagate } from './maple/labels';
import { Tallies } from './maple/tallies';
import { bisectByFlow } from './paths/bisect';
import { crossingBudget, leastLength, sizeLimit } from './paths/stops';
import { refuseOversized } from './size';
import { exhaustively, firstFit, leastDelay, studyChannel } from './textbook/channel';
import { mapTrees } from './textbook/trees';
import { channelHolds } from './verify';

const textOf = (example) => withExample(lab, example, {}).source.text;
const run = (input, method, options) =>
  runLab(
    lab,
    { name: 'test', text: input.includes('\n') ? input : textOf(input) },
    { method: `layout-${method}`, options, effort: 'quick' },
  );
const box = (x, y, right = x) => [
  { low: x, high: right },
  { low: y, high: y },
];

test('the multiplier multiplies', () => {
  const words = { a: 13, b: 11 };
  const outputs = simulator(readBlif(textOf('multiplier')))(([bus, bit]) => (words[bus] >> bit) & 1);
  expect([...outputs.values()].reduce((sum, word, bit) => sum + ((word & 1) << bit), 0)).toBe(143);
});

const AWKWARD = {
  'only wires': '.inputs a b\n.outputs a y\n.names a y\n1 1\n',
  'only constants': '.outputs y z\n.names y\n1\n.names z\n',
  'flip-flops in a ring, on a gated clock':
    '.inputs k e\n.outputs p\n.names k e g\n11 1\n.latch q p re g 0\n.latch p q re g 1\n.latch r r 0\n',
  'logic that cancels': '.inputs a b c\n.outputs y z\n.names a b y\n11 1\n10 1\n.names y c a z\n1-0 1\n-1- 1\n',
};

test.each(lab.methods.map(({ id }) => id.slice(7)))(
  '%s lays out awkward circuits, and full and thin arrays',
  async (method) => {
    for (const text of Object.values(AWKWARD)) expect((await run(text, method)).metrics.pads).toBeGreaterThan(1);
    const { luts } = (await run('counter4', method, { lutInputs: 6 })).metrics;
    expect((await run('counter4', method, { lutInputs: 6, cols: 3, rows: luts + 2 })).metrics.cols).toBe(3);
    await expect(run('parity', method, { cols: 3 })).rejects.toMatchObject({ reason: 'infeasible' });
  },
);

test('a circuit that is plainly too large is refused before it is mapped', () => {
  const gate = (inputs, cubes) => ({ kind: 'gate', name: 'g', inputs, cubes });
  const refusal = (nodes) => () => refuseOversized({ nodes, outputs: [] });
  expect(refusal(Array(12_001).fill({ kind: 'input', inputs: [] }))).toThrow(/12001 pads and flip-flops/);
  expect(refusal(Array(60_001).fill(gate([0, 1], ['11'])))).toThrow(/60001 gates or more/);
  expect(refusal([gate(Array(25).fill(0), Array(10_000).fill('1'.repeat(25)))])).toThrow(/62500 gates or more/);
  expect(refusal(Array(11_000).fill(gate([0, 1, 2, 3, 4, 5], ['111111', '000000'])))).not.toThrow();
});

describe('Maple', () => {
  test('a channel past the tracks so far pays a fine that grows with the excess, and while it lasts', () => {
    const tallies = new Tallies(4);
    const tally = tallies.add(0, 0, 4);
    const riseOf = (by) => {
      tallies.rise[0] = 0;
      tallies.bump(tally, by);
      return tallies.rise[0];
    };
    expect([riseOf(4), tallies.raiseFines(), riseOf(1), riseOf(1)]).toEqual([0, false, 5, 10]);
    expect([tallies.raiseFines(), riseOf(-2), tallies.isOver(tally)]).toEqual([true, -18, false]);
  });

  const network = readBlif('.inputs a b c\n.outputs t\n.names a b g1\n11 1\n.names b c g2\n00 1\n.names g1 g2 t\n00 1');
  const node = (name) => network.nodes.findIndex((each) => each.name === name);

  test('the flow grows the cover from t to all three gates', () => {
    const search = {
      network,
      lutInputs: 3,
      isBoundary: (at) => network.nodes[at].kind === 'input',
      remoteness: () => 0,
    };
    const cuts = growCover(search, node('t')).map((cut) => cut.map((at) => network.nodes[at].name).join(' '));
    expect(cuts.at(-1)).toBe('a b c');
    expect(cuts.length).toBeGreaterThan(1);
  });

  test('fan-ins at 1 and 0 and a fan-out at 1 give a label of 0.75', () => {
    const labels = propagate(
      network,
      [node('g1')],
      new Map([
        [node('a'), 1],
        [node('b'), 0],
      ]),
      new Map([[node('g1'), [1]]]),
    );
    expect(labels.get(node('g1'))).toBe(0.75);
  });

  test('a covered gate that also feeds another LUT is replicated', async () => {
    const { solution } = await run('cover', 'maple', { lutInputs: 3 });
    const replicas = solution.stages.flatMap(({ covers }) => covers.flatMap((cover) => cover.replicas));
    expect(replicas.map((at) => solution.network.netlist.nodes[at].name)).toContain('g1');
  });

  test('the paper’s covers spend spare slots, the refinement saves wire, and a bound saves delay', async () => {
    const [plain, refined] = [
      await run('multiplier', 'maple', { refine: false }),
      await run('multiplier', 'maple', { delayBound: 85 }),
    ];
    expect(plain.metrics.luts).toBeGreaterThan((await run('multiplier', 'map-first', { refine: false })).metrics.luts);
    expect(refined.metrics.baselineWire).toBeLessThan(plain.metrics.wireLength);
    expect(refined.metrics.delay).toBeLessThan(refined.metrics.baselineDelay);
  });
});

describe('path-length bounds', () => {
  test('the paper’s lower bound, and the limits of a half', () => {
    const stops = [
      [1, 2, true],
      [0, 2, true],
      [0, 4, true],
      [1, 2, false],
    ].map(([axis, at, isRising]) => ({ line: { axis, at, isRising } }));
    expect(leastLength(stops)).toBe(5);
    expect(sizeLimit(40, 8, 16, 4)).toBeCloseTo(23.79, 2);
    const ends = [
      [0, 0],
      [0, 'inside'],
      [0, 1],
    ];
    expect(ends.map((each) => crossingBudget(7, each, { low: 0, high: 5 }))).toEqual([3, 5, 7]);
  });

  test('with no crossing to spend, b and c follow a and d', () => {
    const [a, b, c, d, low, high] = [0, 1, 2, 3, 4, 5];
    const nets = [
      [a, b],
      [b, c],
      [c, d],
      ...[1, 2, 3].flatMap(() => [
        [low, a],
        [low, d],
        [b, high],
        [c, high],
      ]),
    ];
    const sidesWith = (budget) => [
      ...bisectByFlow({ luts: 4, limits: [4, 4], nets, runs: [{ nodes: [low, a, b, c, d, low], budget }] }),
    ];
    expect(sidesWith(2)).toEqual([0, 1, 1, 0]);
    expect(sidesWith(0)).toEqual([0, 0, 0, 0]);
  });

  test('they lower the delay, and the verifier counts each path again', async () => {
    const { model, solution, metrics } = await run('parity', 'path-length');
    expect(metrics.delay).toBeLessThan(0.88 * metrics.baselineDelay);
    for (const wrong of [{ length: 99 }, { least: 99 }])
      expect(lab.verify(model, { ...solution, paths: [{ ...solution.paths[0], ...wrong }] })).toMatchObject([
        { rule: 'paths-add-up' },
      ]);
    expect(lab.verify({ ...model, size: { cols: 9, rows: 8 } }, solution)).toMatchObject([{ rule: 'device-is-asked' }]);
  });
});

describe('long lines', () => {
  test('the estimate, and the costs of sections and segments', () => {
    expect(estimate(box(0, 0), box(3, 2), [{ box: box(0, 1, 3) }])).toBe(4);
    const piece = { net: 0, source: { box: box(0, 0) }, sinks: [{ box: box(3, 2), bound: 8 }] };
    const cut = {
      region: [
        { low: 0, high: 3 },
        { low: 0, high: 4 },
      ],
      axis: 0,
      at: 2,
    };
    const costs = [0, 1, 2, 3, 4].map((row) => sectionCost({ ...ISLANDS, cols: 5, rows: 6 }, cut, piece, row));
    expect(costs.slice(0, 4)).toEqual([0, 0, 0, 1]);
    expect(costs[4]).toBeGreaterThan(OVER_BOUND);
    expect([wasteOf(2, 3), wasteOf(2, 1)]).toEqual([0, 1]);
  });

  test('only the corrected cost gives the long line to the critical net', () => {
    const both = (isAsPrinted) =>
      [
        [4, 1],
        [1, 4],
      ].map(([critical, other]) => delayCost(1, critical, isAsPrinted) + delayCost(9, other, isAsPrinted));
    expect(both(true)).toEqual([9.25, 3.25]);
    expect(both(false)[0]).toBeLessThan(both(false)[1]);
  });

  test('they beat net priority on one placement, and too few tracks are refused', async () => {
    const { metrics } = await run('multiplier', 'long-lines', { cols: 10, span: 4 });
    expect(metrics.delay).toBeLessThan(metrics.baselineDelay);
    await expect(run('multiplier', 'long-lines', { local: 1, long: 0 })).rejects.toMatchObject({
      reason: 'infeasible',
    });
  });
});

describe('the textbook', () => {
  const problem = {
    columns: 12,
    intervals: [
      [1, 2],
      [3, 6],
      [7, 10],
      [11, 12],
    ],
    weights: [1, 0.1, 0],
  };
  const [P, Q] = [
    [4, 8],
    [2, 6, 10],
  ];
  const tracksOf = (steps) => steps.toSorted((a, b) => a.interval - b.interval).map(({ track }) => track + 1);

  test('the example needs 4, 2 and 1 tracks, and the two routers differ on P and Q', async () => {
    expect([[], P, Q].map((breaks) => Math.max(...tracksOf(firstFit(problem, Array(4).fill(breaks)))))).toEqual([
      4, 2, 1,
    ]);
    expect(tracksOf(firstFit(problem, [P, Q]))).toEqual([1, 2, 1, 2]);
    expect(tracksOf(leastDelay(problem, [P, Q]))).toEqual([2, 2, 2, 2]);
    expect((await run('tree', 'segmented-routing')).metrics).toMatchObject({ firstFitDelay: 1.8, leastDelay: 0.4 });
  });

  test('exhaustive search routes what first fit cannot', () => {
    const tight = {
      ...problem,
      intervals: [
        [1, 2],
        [2, 4],
        [5, 12],
      ],
    };
    expect(tracksOf(firstFit(tight, [[], [2]]))).toEqual([1, 2, 0]);
    expect(tracksOf(exhaustively(tight, [[], [2]]))).toEqual([2, 1, 2]);
  });

  test.each([
    [/shares a segment/, (steps) => Object.assign(steps[1], { track: 0, taken: [1, 8] })],
    [/whole segments/, (steps) => (steps[0].taken = [1, 2])],
    [/has a delay/, (steps) => steps[0].delay++],
    [/not routed once/, (steps) => steps.pop()],
  ])('the verifier finds that an interval %s', (message, damage) => {
    const study = studyChannel(problem, [P, Q], 4, 4, 1);
    expect([...channelHolds(study)]).toEqual([]);
    damage(study.layouts[0].routings[0].steps);
    expect([...channelHolds(study)].join()).toMatch(message);
  });

  test('abc + deg takes 3, 2, 2 and 1 LUTs', () => {
    const network = decompose(readBlif(textOf('tree')));
    expect([3, 4, 5, 6].map((inputs) => mapTrees(network, inputs).covering.filter(Boolean).length)).toEqual([
      3, 2, 2, 1,
    ]);
  });

  test('graph expansion needs more tracks when pins reach fewer', async () => {
    const [full, half] = [
      await run('parity', 'segmented-routing', { turn: 1 }),
      await run('parity', 'segmented-routing', { pinShare: 30 }),
    ];
    expect(half.metrics.localLines).toBeGreaterThan(full.metrics.localLines);
  });
});
