import { expect, test } from 'vitest';
import { range } from '../../base/collections';
import { attempt } from '../../base/diagnostic';
import { Random } from '../../solvers/random';
import { runLab } from '../run';
import lab from '.';
import { cutOf } from './problem';
import { readEdges } from './read';
import { bestCut, randomMeanCut } from './reference';

const run = (text, options = {}, method = 'ising-embedding') =>
  runLab(lab, { name: 'g.edges', text }, { method, options, effort: 'quick' });
const figures = async (...given) => (await run(...given)).metrics;
const ONCE = { steps: 1, runs: 1 };

test('K9 takes 90 spins, K80 fits, and K81 is refused with a cure that works', async () => {
  expect(await figures('K9', ONCE)).toMatchObject({
    spins: 90,
    shortestChain: 10,
    longestChain: 10,
    sufficientStrength: 12,
  });
  expect(await figures('complete 80', ONCE)).toMatchObject({ spins: 6480, optimalCut: 1600 });
  const { diagnostic } = await run('complete 81').catch((error) => error);
  expect(diagnostic.message).toMatch(/holds 80; remove 1 vertex, or set latticeRows=81/);
  expect((await figures('complete 81', { ...ONCE, ...diagnostic.fix.options })).spins).toBe(6642);
});

test('too much work is refused at once', async () => {
  await expect(run('complete 80', { steps: 1e6, runs: 100 })).rejects.toThrow(/set runs=15/);
  await expect(run('complete 30', {}, 'ising-cai')).rejects.toThrow(/435 couplings/);
});

test('stronger chains break less; the chip cuts less than chance, though its logical model finds the optimum', async () => {
  const [weak, strong] = [
    await figures('grid 3x3', { chainStrength: 0.1 }),
    await figures('grid 3x3', { chainStrength: 10 }),
  ];
  expect(weak.brokenPercent).toBeGreaterThan(strong.brokenPercent + 20);
  expect(strong.meanCut).toBeLessThan(strong.randomMeanCut);
  expect((await figures('grid 3x3', {}, 'ising-unembedded')).bestCut).toBe(12);
  expect((await figures('grid 3x3', { chainStrength: 10 }, 'ising-metropolis')).brokenPercent).toBeLessThan(5);
});

test('the heuristic embeds complete, sparse and disconnected graphs in few spins', async () => {
  expect((await figures('K7', ONCE, 'ising-cai')).spins).toBeLessThanOrEqual(39);
  expect((await figures('K6', { ...ONCE, negotiates: false }, 'ising-cai')).spins).toBeLessThanOrEqual(24);
  expect((await figures('a b\nc d\ne', { ...ONCE, balanceWeight: 0 }, 'ising-cai')).spins).toBe(5);
  expect((await figures('grid 4x3', { ...ONCE, balanceWeight: 0 }, 'ising-cai')).spins).toBeLessThan(30);
});

test.each([0, 1])('at a balance weight of %d, the references equal a plain enumeration', (balanceWeight) => {
  const random = new Random(3);
  for (const size of [2, 5, 8, 9]) {
    const edges = range(size).flatMap((to) => range(to).map((from) => ({ from, to, weight: random.below(9) - 3 })));
    const problem = { names: range(size), edges, balanceWeight };
    const cuts = range(2 ** size)
      .map((code) =>
        cutOf(
          problem,
          Int8Array.from(range(size), (at) => ((code >> at) & 1) * 2 - 1),
        ),
      )
      .flatMap(({ cut, isFeasible }) => (isFeasible ? cut : []));
    expect(bestCut(problem, { exactUpTo: 9, restarts: 0 }, random)).toMatchObject({
      cut: Math.max(...cuts),
      isProven: true,
    });
    expect(bestCut(problem, { exactUpTo: 0, restarts: 4 }, random).cut).toBe(Math.max(...cuts));
    expect(randomMeanCut(problem)).toBeCloseTo(cuts.reduce((sum, cut) => sum + cut) / cuts.length);
  }
});

test.each([
  ['model', ({ logical }) => (logical.couplings.weights[0] = -1)],
  ['sides', ({ runs }) => (runs[0].sides[0] = 0)],
  ['cut', ({ runs }) => runs[0].cut++],
  ['balance', ({ runs }) => (runs[0].isFeasible = !runs[0].isFeasible)],
  ['energy', ({ runs }) => (runs[0].energy += 0.01)],
  ['majority', ({ runs }) => runs[0].sides.forEach((side, at, sides) => (sides[at] = -side))],
  [
    'shown',
    (solution) => (solution.shown = solution.runs.findIndex(({ cut }) => cut < solution.runs[solution.shown].cut)),
  ],
  ['film', ({ film }) => (film.frames.at(-1)[0] *= -1)],
  ['optimum', ({ reference }) => (reference.cut = 0)],
])('the verifier’s rule %s catches its fault', async (rule, damage) => {
  const { model, solution } = await run('grid 3x2', { steps: 20 });
  damage(solution);
  expect(lab.verify(model, solution).map((violation) => violation.rule)).toContain(rule);
});

function read(text) {
  const notices = [];
  const { names, edges } = readEdges(text, ({ message }) => notices.push(message));
  const listed = edges.map(({ from, to, weight }) => `${names[from]}-${names[to]}${weight === 1 ? '' : `:${weight}`}`);
  return { graph: `${names.join('|')} ${listed.join(' ')}`, notices };
}

test.each([
  ['# c\n1 2\n\n% d\n2\t3 // e\n', '1|2|3 1-2 2-3'],
  ['10,0\n0,2\n', '0|2|10 0-10 0-2'],
  ['1,2,0.5\n2,3,-2', '1|2|3 1-2:0.5 2-3:-2'],
  ['1, 2\n2, 3, 4', '1|2|3 1-2 2-3:4'],
  ['1;2;0,5\n2;3;1', '1|2|3 1-2:0.5 2-3'],
  ['1 2 0,5\n2\t3\t2,5', '1|2|3 1-2:0.5 2-3:2.5'],
  ['My graph\nSource,Target,Weight\nNew York,"Paris, TX",2\n,,\n', 'New York|Paris, TX New York-Paris, TX:2'],
  ['New York\tSan Jose\t2', 'New York|San Jose New York-San Jose:2'],
  ['Id,Source,Target,Type,Weight\n0,a,b,Undirected,3', 'a|b a-b:3'],
  ['weight from to\n3 a b', 'a|b a-b:3'],
  ['u v\n1 2\n2 3', '1|2|3 1-2 2-3', /heading/],
  ['c d\np q\ne c', 'c|d|p|q|e c-d p-q c-e'],
  ['a -- b;\nb -> c\nc - d\nx-ray a', 'a|b|c|d|x-ray a-b b-c c-d a-x-ray'],
  ['```\nfrom,to,weight\nR&amp;D,b,2\nTotal,,2\n```', 'R&amp;D|b R&amp;D-b:2', /total/],
  ['Ada Bob\nADA Bob', 'Ada|Bob|ADA Ada-Bob Bob-ADA', /Ada and ADA are taken as different/],
  ['1,\t2', '1|2 1-2'],
  ['1-2\n2-3', '1|2|3 1-2 2-3'],
  ["0 1 {}\n1 2 {'weight': 3}\n(2, 3)", '0|1|2|3 0-1 1-2:3 2-3'],
  ['4 2\n1 2 1\n2 3 -1', '1|2|3|4 1-2 2-3:-1'],
  ['3 2\n0 1\n1 2', '0|1|2 0-1 1-2', /header/],
  ['1 2\n2 3\n3 1', '1|2|3 1-2 2-3 1-3'],
  ['c a graph\nc\np edge 4 2\ne 1 2\ne 3 2 5', '1|2|3|4 1-2 2-3:5'],
  ['%%MatrixMarket matrix coordinate pattern symmetric\n3 3 2\n2 1\n3 2', '1|2|3 1-2 2-3'],
  ['1 2\n2 1\n01 2', '1|2 1-2', /2 repeated edges/],
  ['1 2\n3 3', '1|2|3 1-2', /1 self-loop/],
  ['__proto__ constructor', '__proto__|constructor __proto__-constructor'],
  ['K1 K2', 'K1|K2 K1-K2'],
  ['# three\nK3', '1|2|3 1-2 1-3 2-3'],
  ['Grid 3 × 2', '1|2|3|4|5|6 1-2 2-3 1-4 2-5 4-5 3-6 5-6'],
  ['cycle 4', '1|2|3|4 1-2 2-3 1-4 3-4'],
])('%j is read', (text, graph, notice) => {
  expect(read(text)).toEqual({ graph, notices: notice ? [expect.stringMatching(notice)] : [] });
});

test.each([
  ['', '', /no edges/],
  ['1 2 heavy', 'heavy', /not a number/],
  ['1 2 1,000', '1,000', /decimal point/],
  ['1 2 3 4', '4', /its own line/],
  ['a b 1\nb a 2', 'b a 2', /listed before with the weight 1/],
  ['5 3\n1 2 1\n2 3 1', '3', /promises 3 edges, and the file lists 2/],
  ['p edge 3 1\ne 1 4', '4', /vertices 1 to 3/],
  ['800 2\n1 2 1\n2 3 1', '800', /800 vertices/],
  ['complete 99999999999', 'complete 99999999999', /largest lattice/],
  ['source,target,weight\n,b,2', 'b,2', /2 cells under 3/],
  ['target,weight\nb,2', 'target,weight', /two ends/],
  ['complete 1', 'complete 1', /two vertices/],
  ['grid 2x2\n1 4', 'grid 2x2', /whole graph/],
  ['grid 4x', 'grid 4x', /such as grid 4x4/],
  ['complete -3', 'complete -3', /such as grid 4x4/],
])('%j is refused at its place', (text, place, message) => {
  const { diagnostic } = attempt(() => read(text)).refusal;
  expect([text.slice(diagnostic.span.from, diagnostic.span.to), diagnostic.message]).toEqual([
    place,
    expect.stringMatching(message),
  ]);
});
