import { describe, expect, test } from 'vitest';
import { range } from '../../base/collections';
import { Random } from '../../solvers/random';
import { runLab, withExample } from '../run';
import lab from '.';
import { chosenOf } from './model';
import { buildStates } from './search/states';
import { verifyController } from './verify/verify';

const run = (text, options, method) => runLab(lab, { name: 'k.c', text }, { options, method });
function example(id, options, method) {
  const { source, settings } = withExample(lab, id, { options, method });
  return runLab(lab, source, settings);
}
const refusalOf = (promise) =>
  promise.then(
    () => expect.unreachable(),
    (error) => ({ reason: error.reason, ...error.diagnostic }),
  );

/** Nodes are letters, in order. */
function statesOf(edges, starts, size) {
  const pairs = edges.map((edge) => [...edge].map((letter) => letter.charCodeAt(0) - 97));
  const before = range(size).map((node) => pairs.filter(([, to]) => to === node).map(([from]) => from));
  const marked = [...starts].map((letter) => letter.charCodeAt(0) - 97);
  const entryOf = buildStates({ before, mustStart: [true] }, { first: 0, end: size }, marked);
  return [...new Set(entryOf)].map((entry) =>
    String.fromCharCode(...range(size).flatMap((node) => (entryOf[node] === entry ? 97 + node : []))),
  );
}

describe('Build', () => {
  test('Fig. 7 is one state, and a partition at c makes three', () => {
    const edges = ['ab', 'ac', 'bd', 'de', 'ce', 'ef'];
    expect(statesOf(edges, 'a', 6)).toEqual(['abcdef']);
    expect(statesOf(edges, 'ac', 6)).toEqual(['abd', 'c', 'ef']);
  });

  test('Fig. 6, without its feedback edge, is two', () => {
    expect(statesOf(['ab', 'ae', 'bc', 'cd'], 'ac', 5)).toEqual(['abe', 'cd']);
  });

  test('gives what the paper’s set differences give, on random graphs', () => {
    const random = new Random(1);
    const letters = [...'abcdefghij'];
    for (let round = 0; round < 300; round++) {
      const edges = letters
        .slice(1)
        .flatMap((to, at) => range(1 + random.below(2)).map(() => letters[random.below(at + 1)] + to));
      const starts = letters.filter((_, at) => at === 0 || random.below(5) === 0);
      const [left, open, states] = [new Set(letters), new Set(starts), []];
      const after = (from) => edges.filter((edge) => edge[0] === from && left.has(edge[1])).map((edge) => edge[1]);
      const below = (node) => [node, ...after(node).flatMap(below)];
      const own = (node) => letters.filter((v) => [...open].every((u) => below(u).includes(v) === (u === node)));
      while (open.size > 0) {
        const node = [...open].find((start) => own(start).length > 0);
        const state = own(node);
        for (const member of state) left.delete(member);
        open.delete(node);
        for (const next of state.flatMap(after)) open.add(next);
        states.push(state.join(''));
      }
      expect(statesOf(edges, starts, 10).sort()).toEqual(states.sort());
    }
  });
});

describe('Fig. 8, a state with three fast adders', () => {
  const text = 'short f(short a, short b, short c, short d) { return (a + b) + (c + d); }';
  const [ADDER, REGISTER, STATE] = [25_259, 16 * 383, 2551];

  test('a split saves an adder, less a state and a register', async () => {
    const whole = await run(text, {}, 'control-fewest-states');
    expect(whole.metrics).toMatchObject({ units: 3, steps: 1, areaUm2: 3 * ADDER + REGISTER + STATE });
    const split = await run(text, { splits: 'add3' }, 'control-fewest-states');
    expect(split.metrics).toMatchObject({ units: 2, steps: 2, areaUm2: 2 * ADDER + 2 * REGISTER + 2 * STATE });
    // Two adders behind their multiplexers, then a register behind its own.
    expect(whole.metrics.periodNs).toBeCloseTo(2 * (1.44 + 0.23) + 0.23 + 0.4);
  });

  test('or one adder becomes slow', async () => {
    const { metrics } = await run(text, { candidate: 2 }, 'control-exchanges');
    expect(metrics).toMatchObject({ units: 3, slowUnits: 1, states: 1 });
    expect(metrics.areaUm2).toBeCloseTo(2.55 * ADDER + REGISTER + STATE);
  });
});

describe('the search', () => {
  test.each([
    ['vending', { functions: 3 }],
    ['x25', { functions: 1 }],
    ['huffman', { functions: 4, pathLength: 1 }],
  ])('the stand-in %s has several candidates', async (id, figures) => {
    const { metrics, solution, notices } = await example(id);
    expect(metrics).toMatchObject(figures);
    expect(metrics.front).toBeGreaterThan(3);
    expect(notices).toEqual([]);
    expect(solution.points.some(({ kind }) => kind === 'partition')).toBe(id !== 'huffman');
  });

  test('splits until the period is met, and then keeps it', async () => {
    const { solution } = await example('root', { maxPeriodNs: 7 });
    const meets = solution.points.map(({ periodNs }) => periodNs <= 7);
    expect(meets).toEqual(meets.toSorted());
    expect(meets).toContain(false);
    expect(solution.points.map(({ isCandidate }) => isCandidate)).toEqual(meets);
  });

  test('the paper’s own rule stops at the first move that is too slow', async () => {
    const [filtered, literal] = [
      await example('root', { maxTimeNs: 200 }),
      await example('root', { maxTimeNs: 200, stopEarly: true }),
    ];
    expect(literal.solution.points.at(-1).timeNs).toBeGreaterThan(200);
    expect(filtered.metrics.leastAreaUm2).toBeLessThan(literal.metrics.leastAreaUm2);
  });

  test('no candidate beats the exhaustive front', async () => {
    const [greedy, all] = [await example('root'), await example('root', {}, 'control-exhaustive')];
    for (const { areaUm2, timeNs } of greedy.solution.points)
      expect(
        all.solution.points.some((point) => point.areaUm2 <= areaUm2 + 1e-6 && point.timeNs <= timeNs + 1e-6),
      ).toBe(true);
    expect((await refusalOf(example('vending', {}, 'control-exhaustive'))).message).toMatch(/at most 13/);
  });

  test.each([{ maxPeriodNs: 1 }, { maxTimeNs: 10 }, { maxAreaUm2: 100 }])(
    '%o is refused with a limit that works',
    async (limit) => {
      const { reason, fix } = await refusalOf(example('root', limit));
      expect([reason, Object.keys(fix.options)]).toEqual(['infeasible', Object.keys(limit)]);
      await example('root', fix.options);
    },
  );

  test('a function has limits of its own', async () => {
    const { message } = await refusalOf(example('huffman', { functionLimits: 'pack.area=10' }));
    expect(message).toMatch(/µm² in pack, over the limit of 10 µm²/);
    expect((await refusalOf(example('huffman', { functionLimits: 'nil.path=1' }))).message).toMatch(
      /choose from huffman/,
    );
  });
});

describe('simulation', () => {
  const GCD = 'int gcd(int a, int b) { while (b) { if (a > b) a -= b; else b -= a; } return a; }';

  test('counts the cycles of the given inputs', async () => {
    // One to load the registers, five subtractions, and the last test.
    const { metrics } = await run(GCD, { inputs: 'a=48, b=0x12' }, 'control-fewest-states');
    expect(metrics).toMatchObject({ cycles: 7, runs: 1, states: 2, steps: undefined });
  });

  test('stops at a loop that does not end, and the design is still built', async () => {
    const { metrics, notices, model, solution } = await run(GCD, { inputs: 'a=0 b=5', simulateUpTo: 500 });
    expect(notices).toMatchObject([
      { message: expect.stringMatching(/did not end .* for a=0 b=5/), span: { from: GCD.indexOf('while') } },
    ]);
    expect(metrics.cycles).toBeUndefined();
    expect(lab.exports[0].write(model, solution)).toMatch(/module gcd/);
  });

  test.each([
    ['c=1', /choose from a and b/],
    ['a=1 2', /semicolon/],
    ['a=1.5', /no whole number/],
    ['a=−1', /typographic minus/],
    ['a=0x100000000', /32 bits/],
    ['7', /name=value/],
  ])('the inputs %s are refused', async (inputs, message) =>
    expect((await refusalOf(run(GCD, { inputs }))).message).toMatch(message),
  );
});

describe('the verifier', async () => {
  const text = `int g(int v) { while (v > 9) v -= 7; return v; }
    int f(int a, int b, int m[8]) { int t = g((a + b) * a); return (t * b + t + a) ^ m[a & 7] ^ m[b & 7]; }`;
  const { model, solution } = await run(text, {}, 'control-fewest-states');
  const good = chosenOf(solution);
  const operation = (design, kind, at = 0) => design.operations.filter((own) => own.kind === kind).at(at);
  /** Joins the state that starts at such a node to the one before it. */
  const absorb =
    (pattern, at = 0) =>
    (design) => {
      const state = design.states.indexOf(design.states.filter(({ nodes }) => pattern.test(nodes[0])).at(at));
      const [gone] = design.states.splice(state, 1);
      Object.assign(design.states[state - 1], {
        nodes: [...design.states[state - 1].nodes, ...gone.nodes],
        next: gone.next,
      });
    };
  const rulesOf = (design, problem = model) => verifyController(problem, design).violations.map(({ rule }) => rule);

  test.each([
    ['cover', (design) => design.states[0].nodes.pop()],
    ['names', (design) => (operation(design, 'mul').unit = 'none')],
    ['entry', (design) => design.states[0].nodes.reverse()],
    ['loops', absorb(/^loop/)],
    ['calls', absorb(/^resume/)],
    ['memory', absorb(/^load/)],
    ['memory', absorb(/^xor/)],
    ['transitions', (design) => (design.states[0].next = ['end'])],
    ['units', (design) => (operation(design, 'add', 2).unit = operation(design, 'add', 1).unit)],
    ['units', (design) => (operation(design, 'mul').unit = operation(design, 'add').unit)],
    [
      'logic-loops',
      (design) => {
        operation(design, 'mul', 1).unit = operation(design, 'mul').unit;
        operation(design, 'add', 1).unit = operation(design, 'add').unit;
      },
    ],
    ['registers', (design) => design.registers[0].width--],
    ['registers', (design) => design.registers[0].values.push(...design.registers.splice(1, 1)[0].values)],
    ['registers', (design) => (design.states.at(-1).holds = [])],
  ])('finds a fault of %s', (rule, spoil) => {
    const design = structuredClone(good);
    spoil(design);
    expect(rulesOf(design)).toContain(rule);
  });

  test('finds a missed limit, a wrong result and a false figure', () => {
    expect(rulesOf(good)).toEqual([]);
    expect(rulesOf(good, { ...model, limits: { ...model.limits, periodNs: 5 } })).toEqual(['limits']);
    const runs = model.runs.map((own) => ({ ...own, outputs: new Map([['return', own.outputs.get('return') + 1n]]) }));
    expect(rulesOf(good, { ...model, runs })).toEqual(['equivalence']);
    const points = [{ ...solution.points[0], areaUm2: 1 }];
    expect(lab.verify(model, { ...solution, points })).toMatchObject([{ rule: 'figures' }]);
  });
});
