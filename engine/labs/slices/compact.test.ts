import { expect, test } from 'vitest';
import { flow } from '../../../testing/slices';
import { runsOf } from './compact';

const mastersOf = ({ solution }) => solution.blocks.map(({ instances }) => instances.map(({ master }) => master));

test('hard modules part the runs', () => {
  const names = 'M1 H1 M2 M3 M4 M5 H2 M6 M7'.split(' ');
  const modules = names.map(([letter]) => ({ kind: letter === 'H' ? 'hard' : 'complex' }));
  expect(runsOf({ modules }, [...names.keys()]).map((run) => run.map((at) => names[at]).join(''))).toEqual([
    'M1',
    'H1',
    'M2M3M4M5',
    'H2',
    'M6M7',
  ]);
});

test('the multiplexer goes from three columns and two levels to one and one, unless a module is made hard', async () => {
  expect((await flow('multiplexer', 'floorplan')).metrics).toMatchObject({ length: 3, levels: 2, luts: 9 });
  expect((await flow('multiplexer', 'compaction')).metrics).toMatchObject({
    length: 1,
    levels: 1,
    luts: 3,
    masters: 1,
    slices: 3,
  });
  expect((await flow('multiplexer', 'compaction', { flipped: 'low', order: 'high low y' })).metrics.length).toBe(3);
});

test('the ALU and shifter have one master twice, and another on top', async () => {
  const result = await flow('alu-shifter', 'compaction');
  expect(mastersOf(result)).toEqual([[0, 0, 1]]);
  expect(result.solution.blocks[0].masters.map(({ bits }) => bits)).toEqual([4, 4]);
});

test('the thesis’s three circuits', async () => {
  const { metrics: alu } = await flow('alu', 'compaction');
  expect(alu).toMatchObject({ masters: 1, slices: 8 });
  expect([alu.levels <= 15, alu.sliceLuts <= 26]).toEqual([true, true]);
  expect((await flow('address', 'compaction')).metrics).toMatchObject({
    masters: 1,
    sliceLuts: 16,
    luts: 128,
    flops: 96,
  });
  expect(mastersOf(await flow('logic-unit', 'compaction'))).toEqual([[0, ...Array(14).fill(1), 2]]);
});

test('rewiring one bit makes a new class, and swapping two joins their slices', async () => {
  const sliced = async (operand) =>
    mastersOf(
      await flow(`width 6\ninput a b\nx = and a b\ny = xor ${operand} a\noutput x y`, 'compaction', { pitch: '1' }),
    );
  expect(await sliced('x')).toEqual([[0, 0, 0, 0, 0, 0]]);
  expect(await sliced('{x[5:4] b[3] x[2:0]}')).toEqual([[0, 0, 0, 1, 0, 0]]);
  expect(await sliced('{x[5:4] x[2] x[3] x[1:0]}')).toEqual([[0, 0, 1, 0, 0]]);
});

test('neither a control signal that a module drives nor shifted wiring fuses the word', async () => {
  const text = 'input a b\nless = lt a b soft\nleast = mux less b a\ny = xor least {0 least[15:1]}\noutput y';
  const { metrics } = await flow(text, 'microplacement', { pitch: '1' });
  expect([metrics.slices, metrics.masters]).toEqual([16, 3]);
});
