import { expect, test } from 'vitest';
import { flow } from '../../../../testing/slices';
import { verifyStrip } from '.';

const ORDER = 'held picked masked sum halved total size result';
const { model, solution } = await flow('accumulator', 'microplacement', { width: 6, pitch: '2', order: ORDER });
const gateIn = ({ nodes }) => nodes.findIndex(({ kind }) => kind === 'gate');
const gatesIn = ({ nodes }) => nodes.flatMap(({ kind }, at) => (kind === 'gate' ? [at] : []));
const lutOf = ({ layout }) => layout.blocks.find(({ lut }) => lut !== undefined);
const flip = (netlist) => (netlist.nodes[gateIn(netlist)].isInverted = !netlist.nodes[gateIn(netlist)].isInverted);

test.each([
  ['modules-appear-once', ({ order }) => (order[0] = order[1])],
  ['modules-appear-once', ({ shapes }) => (shapes[0] = 9)],
  ['criteria-hold', ({ criteria }) => criteria.wire++],
  ['criteria-hold', (strip) => (strip.cost /= 2)],
  ['runs-keep-order', ({ blocks }) => blocks.reverse()],
  ['runs-keep-order', ({ blocks }) => blocks[0].modules.push(blocks[1].modules.pop())],
  ['slices-cover-gates', ({ blocks }) => blocks[0].instances.pop()],
  ['slices-keep-function', ({ blocks }) => flip(blocks[1].masters[0].luts)],
  ['same-function', ({ netlist }) => flip(netlist)],
  [
    'cells-hold-one',
    ({ placements: [{ cells }], blocks }) => (cells[0][gateIn(blocks[0].masters[0].luts)].column = 40),
  ],
  [
    'cells-hold-one',
    ({ placements: [{ cells }], blocks }) =>
      gatesIn(blocks[0].masters[0].luts).forEach((node) => (cells[0][node] = { column: 0, row: 0 })),
  ],
  ['slices-are-copies', (strip) => lutOf(strip).slot++],
  [
    'slices-are-copies',
    ({ layout, assembly }) =>
      layout.blocks.forEach((part) => assembly.origins[part.signal]?.block === 1 && part.slot--),
  ],
  ['lines-serve-readers', ({ placements }) => placements[0].lines.pop()],
  [
    'lines-serve-readers',
    ({ placements: [{ lines }] }) => lines.push(...[...Array(11).keys()].map((signal) => ({ signal, channel: 1 }))),
  ],
  ['costs-hold', ({ placements }) => placements[0].columnCost--],
  ['costs-hold', ({ placements }) => placements[0].switches[0]++],
  ['figures-hold', ({ layout }) => layout.claimed.delay--],
])('%s finds a wrong solution', (rule, spoil) => {
  const wrong = structuredClone(solution);
  spoil(wrong);
  expect(new Set(verifyStrip(model, wrong).map((violation) => violation.rule))).toEqual(new Set([rule]));
});

test('flat annealing has the strip’s netlist, and may not put three LUTs in a logic block', async () => {
  const flat = await flow('accumulator', 'flat', { width: 6, pitch: '2', order: ORDER });
  expect(flat.solution.netlist).toEqual(solution.netlist);
  const wrong = structuredClone(flat.solution);
  for (const part of wrong.layout.blocks.filter(({ lut }) => lut !== undefined).slice(0, 3))
    part.slot = lutOf(wrong).slot;
  expect(verifyStrip(flat.model, wrong).map(({ rule }) => rule)).toEqual(['slots-hold-blocks']);
});
