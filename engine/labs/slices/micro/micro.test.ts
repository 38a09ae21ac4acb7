import { expect, test } from 'vitest';
import { flow } from '../../../../testing/slices';
import { range } from '../../../base/collections';
import { Random } from '../../../solvers/random';
import { pictureOf } from '../picture';
import { annealColumns } from './column-search';
import { ColumnModel, Columns } from './columns';
import { switchesBetween } from './distance';
import { ControlLines } from './lines';
import { solveColumns } from './program';
import { chooseRows } from './rows';

test('the thesis’s 14 distances', () => {
  // Columns, and rows of cells. A cell whose half of the block is not given is only ever a sink.
  const cells = { A: [1, 1], B: [1, 0], C: [2, 0], D: [1, 2], E: [3, 0], F: [1, 4], H: [2, 2], I: [3, 5] };
  const pairs = ['AB AD AC CB', 'BD BC AH', 'AF BH IH AE BE', 'AI', 'BI'].map((row) => row.split(' '));
  expect(pairs.map((row) => row.map(([from, to]) => switchesBetween(...cells[from], ...cells[to])))).toEqual(
    pairs.map((row, switches) => row.map(() => switches)),
  );
  expect(switchesBetween(...cells.A, ...cells.C, true)).toBe(1);
});

function randomProblem(random, height, length, luts) {
  const link = (from, to) => ({ from, to, isCritical: true, weight: 1 });
  const side = () => ({ side: random.pick(['left', 'right']), row: random.below(height) });
  const links = range(luts).flatMap((lut) =>
    range(2).map(() => link(lut > 1 ? { lut: random.below(lut) } : side(), { lut })),
  );
  links.push(link({ lut: luts - 1 }, side()), link({ lut: luts - 2 }, { lut: 1, edge: 'above' }));
  const controls = range(luts).map(() => range(3).filter(() => random.below(3) === 0));
  return {
    length,
    masters: [{ height, firstLut: 0, luts, links, flops: [] }],
    signals: 3,
    controls,
    floating: [[0, 3]],
    linesPerChannel: 10,
  };
}

const tuples = (size, limit) =>
  size === 0 ? [[]] : tuples(size - 1, limit).flatMap((rest) => range(limit).map((value) => [...rest, value]));

test.each([
  [2, 3, 'in-path'],
  [2, 4, 'aligned'],
  [4, 3, 'in-path'],
  [8, 3, 'aligned'],
])(
  'annealing, the integer program and trying everything agree on columns: %i by %i, %s',
  async (height, length, offsets) => {
    const random = new Random(height);
    for (let round = 0; round < 2; round++) {
      const [problem, aims] = [
        randomProblem(random, height, length, 6),
        { delayWeight: 1, lineWeight: 1.5, alignWeight: 2, offsets },
      ];
      const model = new ColumnModel(problem, aims);
      const costOf = (columns) => new Columns(model, columns).cost();
      const legal = tuples(6, length).filter((columns) =>
        columns.every((one) => columns.filter((other) => other === one).length <= height),
      );
      const least = Math.min(...legal.map(costOf));
      const exact = await solveColumns(problem, aims, 1000, 1e6);
      expect([exact.isProved, costOf(exact.columns), costOf(annealColumns(model, 9600, random))]).toEqual([
        true,
        least,
        least,
      ]);
    }
  },
);

test('branch and bound finds the best rows from a poor start', () => {
  const random = new Random(3);
  const columns = [0, 1, 0, 2, 1];
  const legal = tuples(5, 4).filter((rows) => new Set(rows.map((row, lut) => `${columns[lut]} ${row}`)).size === 5);
  for (let round = 0; round < 6; round++) {
    const [master] = randomProblem(random, 4, 3, 5).masters;
    const choose = (nodes, rows) => chooseRows(master, columns, 3, { moves: 1, nodes }, random, rows);
    expect(choose(1e5)).toMatchObject({
      isProved: true,
      switches: Math.min(...legal.map((rows) => choose(0, rows).switches)),
    });
    expect(choose(0).isProved).toBe(false);
  }
});

test('a control line serves two columns, and a full channel sends it to the other side', () => {
  const lines = new ControlLines({ length: 5, signals: 3, linesPerChannel: 2 });
  for (const column of [1, 2, 4]) lines.change([0], column, 1);
  expect(lines.laid()).toEqual({
    excess: 0,
    lines: [
      { signal: 0, channel: 2 },
      { signal: 0, channel: 4 },
    ],
  });
  for (const column of [1, 2]) lines.change([1, 2], column, 1);
  expect([lines.fewest, lines.laid().lines.length, lines.laid().excess]).toEqual([4, 5, 0]);
});

test('on the logic unit annealing meets the proved optimum', async () => {
  const [annealed, exact] = await Promise.all(
    ['annealing', 'exact'].map((solver) =>
      flow('logic-unit', 'microplacement', { solver, width: 6, search: 'annealing', runs: 1 }, { effort: 'normal' }),
    ),
  );
  expect(exact.metrics).toMatchObject({ unprovedBlocks: 0, columnCost: annealed.metrics.columnCost });
});

test('too few long lines lengthen a block', async () => {
  const text = 'width 2\ninput a b\ncontrol p q r\nx = mux {p q} a b 0 -1\ny = reg x r\noutput y';
  const lengths = await Promise.all(
    [10, 2].map(
      async (linesPerChannel) => (await flow(text, 'microplacement', { linesPerChannel, pitch: '2' })).metrics.length,
    ),
  );
  expect(lengths[1]).toBeGreaterThan(lengths[0]);
});

test('an enable that is made inside its own slice has a line too', async () => {
  const { model, solution } = await flow('input a:2 b:1\ne:1 = not b\ny:1 = reg a[0] e\noutput y', 'microplacement');
  expect(pictureOf(model, solution).blocks[0].lines).toHaveLength(1);
});

test('a strip that is folded to a great length is refused, with a height that works', async () => {
  const refusal = await flow(
    'width 128\ninput a:128 b:128\ny = shl a b[6:0]\nz = shr y b[6:0]\noutput z',
    'microplacement',
    { height: 1, pitch: '1' },
  ).catch((error) => error);
  expect(refusal.diagnostic.fix).toEqual({ options: { height: 128 } });
});

test('a LUT that is moved by hand moves in every copy', async () => {
  const order = 'ra rb f';
  const { solution, notices } = await flow('alu', 'microplacement', {
    width: 8,
    pitch: '2',
    order,
    moved: 'ra/0/5/0/3 ra/0/99/0/0',
  });
  const node = solution.blocks[0].masters[0].luts.nodes.flatMap(({ kind }, at) => (kind === 'gate' ? [at] : []))[5];
  const { cols } = solution.layout.device;
  expect(solution.assembly.copies[0].map((copy) => solution.layout.blocks[copy[node]].slot)).toEqual([
    2 * cols + 1,
    4 * cols + 1,
  ]);
  expect(notices).toEqual([{ message: expect.stringMatching(/ra\/0\/99\/0\/0 fits no cell/) }]);
});
