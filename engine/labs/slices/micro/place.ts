// The last stage of the flow: columns, rows and flip-flops for each block's masters (Koch 1997, Chapter 7).
import { maxOf, range, sumOf } from '../../../base/collections';
import { infeasible } from '../../../base/diagnostic';
import { count } from '../../../base/text';
import { pseudocode } from '../../../synthesis/trace';
import { nodesOfKind } from '../../fabric/netlist';
import type { LabContext } from '../../lab';
import { titleOf, type Assembly, type Block } from '../compact';
import { EFFORT } from '../floorplan/search';
import type { Model, Placement, Strip } from '../model';
import { stackOf } from '../stack';
import { annealColumns, draftColumns, tidyColumns, workOfMove } from './column-search';
import { ColumnModel, Columns } from './columns';
import { problemOf, readersIn } from './context';
import { placeFlops } from './flops';
import { ControlLines, workOfLines } from './lines';
import type { ColumnAims, MicroProblem } from './problem';
import { solveColumns } from './program';
import { chooseRows } from './rows';

export interface Placing extends ColumnAims {
  readonly solver: 'annealing' | 'exact';
  readonly slack: number;
  /** Words such as `sum/0/3/2/1`: a block's first module, a master, one of its LUTs, and the column and row that it takes. */
  readonly moved: string;
}

const PLACE = pseudocode('microplacement', 'Two-phase microplacement', {
  loop: 'for each block',
  size: '  size its masters, and find critical paths',
  columns: '  choose columns for all masters together',
  rows: '  choose rows for each master',
  flops: '  place flip-flops, and lay control lines',
  grow: '  if a channel overflows, lengthen and repeat',
});

/** Visits to a link that each step may spend over the whole strip, at normal effort. */
const WORK = 2.5e7;
/** The integer program is not tried on more choices of a LUT's column than this. */
export const MAX_EXACT = 400;

type Context = LabContext<Strip>;

/** `share` is the block's part of the strip's LUTs. */
async function chooseColumns(model: ColumnModel, placing: Placing, share: number, title: string, context: Context) {
  const { problem, luts } = model;
  const [scale, random] = [EFFORT[context.effort], context.random()];
  const perMove = workOfMove(model);
  const moves = (each: number): number => Math.ceil(scale * Math.min(each * luts, (share * WORK) / perMove));
  let columns: ArrayLike<number> = annealColumns(model, moves(Math.min(1600, 400 * problem.length)), random);
  const draft = draftColumns(model);
  if (new Columns(model, draft).cost() < new Columns(model, columns).cost()) columns = draft;
  let isProved = problem.length === 1 || luts === 0;
  if (placing.solver === 'exact' && !isProved) {
    if (luts * problem.length <= MAX_EXACT) {
      const found = await solveColumns(problem, placing, new Columns(model, columns).cost(), 2000 * scale);
      [columns, isProved] = [found.columns ?? columns, found.isProved];
    }
    if (!isProved) context.notice(`the columns of ${title} are the best found, and too many to prove the best of all`);
  }
  return { columns: [...tidyColumns(model, columns, moves(500), random).columns].slice(0, luts), isProved };
}

/** Each LUT that was dragged changes places with whatever is in its cell. Gives the masters that changed. */
function moveByHand(
  problem: MicroProblem,
  words: readonly string[],
  columns: number[],
  rows: number[],
  context: Context,
): Set<number> {
  const changed = new Set<number>();
  for (const word of words) {
    const [index = -1, own = -1, column = -1, row = -1] = word.split('/').slice(1).map(Number);
    const { firstLut = 0, luts = 0, height = 0 } = problem.masters[index] ?? {};
    const isBelow = (value: number, limit: number): boolean => Number.isInteger(value) && value >= 0 && value < limit;
    if (!isBelow(own, luts) || !isBelow(column, problem.length) || !isBelow(row, height)) {
      context.notice(`the move ${word.slice(0, 60)} fits no cell of today’s slices, and is passed over`);
      continue;
    }
    const lut = firstLut + own;
    const other =
      range(firstLut + luts)
        .slice(firstLut)
        .find((each) => columns[each] === column && rows[each] === row) ?? lut;
    [columns[other], rows[other]] = [columns[lut]!, rows[lut]!];
    [columns[lut], rows[lut]] = [column, row];
    changed.add(index);
  }
  return changed;
}

/** Nothing if the control lines do not fit. */
async function placeBlock(
  block: Block,
  problem: MicroProblem,
  placing: Placing,
  share: number,
  name: string,
  title: string,
  context: Context,
): Promise<Placement | undefined> {
  const { masters, length } = problem;
  const { trace } = context;
  const { delayWeight, lineWeight, alignWeight, offsets } = placing;
  const aims = { delayWeight, lineWeight, alignWeight, offsets };
  const model = new ColumnModel(problem, aims);
  const { columns, isProved } = await chooseColumns(model, placing, share, title, context);
  const [scale, random] = [EFFORT[context.effort], context.random()];
  const rowsOf = (master: (typeof masters)[number], given?: readonly number[]): ReturnType<typeof chooseRows> => {
    const affordable = (share * WORK * master.luts) / (model.luts || 1) / (master.links.length + 1) / 4;
    const [moves, nodes] = [Math.min(30 * master.luts * master.height, affordable), Math.min(20_000, affordable)];
    return chooseRows(master, columns, length, { moves: scale * moves, nodes: scale * nodes }, random, given);
  };
  let chosen = masters.map((master) => rowsOf(master));
  const rows = chosen.flatMap((each) => each.rows);
  const words = placing.moved.split(/\s+/).filter((word) => word.startsWith(`${name}/`));
  const isMoved = moveByHand(problem, words, columns, rows, context).size > 0;
  if (isMoved)
    chosen = masters.map((master) => rowsOf(master, rows.slice(master.firstLut, master.firstLut + master.luts)));
  const columnCost = new Columns(model, columns).cost(false);
  trace?.({
    ...PLACE.columns,
    message: `${title} has ${count(model.luts, 'LUT')} to place in ${count(length, 'column')}, at a cost of ${+columnCost.toFixed(2)}${isProved && !isMoved ? ', the least there is' : ''}.`,
  });
  trace?.({
    ...PLACE.rows,
    message: `With its rows chosen, the worst path in a slice of ${title} passes ${count(
      maxOf(chosen, ({ switches }) => switches),
      'switch matrix',
      'switch matrices',
    )}.`,
    panels: [
      {
        kind: 'bars',
        title: 'Switch matrices',
        bars: chosen.slice(0, 32).map(({ switches }, at) => ({ label: `Master ${at + 1}`, value: switches })),
      },
    ],
  });

  const lines = new ControlLines(problem);
  problem.controls.forEach((signals, lut) => lines.change(signals, columns[lut]!, 1));
  const cells = masters.map((master, at) => {
    const { luts } = block.masters[at]!;
    const flops = placeFlops(
      master,
      { length, columns, rows },
      lines,
      scale * Math.min(1500, 100 * master.flops.length, (share * WORK) / masters.length / (30 + workOfLines(problem))),
      random,
    );
    const places = new Map([
      ...nodesOfKind(luts, 'gate').map(
        (node, own) => [node, { column: columns[master.firstLut + own]!, row: rows[master.firstLut + own]! }] as const,
      ),
      ...nodesOfKind(luts, 'latch').map((node, own) => [node, flops[own]!] as const),
    ]);
    return luts.nodes.map((_, node) => places.get(node));
  });
  const laid = lines.laid();
  if (laid.excess === 0)
    return {
      ...{ length, cells, problem, aims, columnCost, lines: laid.lines },
      switches: chosen.map(({ switches }) => switches),
      areColumnsProved: isProved && !isMoved,
      areRowsProved: chosen.every((each) => each.isProved),
    };
  return undefined;
}

export async function microplace(
  model: Model,
  blocks: readonly Block[],
  assembly: Assembly,
  placing: Placing,
  context: Context,
): Promise<Placement[]> {
  const { circuit, frame, linesPerChannel } = model;
  const surroundings = { circuit, assembly, readers: readersIn(assembly), slack: placing.slack };
  const sizeOf = ({ masters }: Block): number => sumOf(masters, ({ luts }) => luts.nodes.length);
  const placements: Placement[] = [];
  for (const [at, block] of blocks.entries()) {
    context.progress?.(0.4 + (0.5 * sumOf(blocks.slice(0, at), sizeOf)) / sumOf(blocks, sizeOf));
    const [stack, title] = [stackOf(block, frame), titleOf(circuit, block)];
    const { carriers, ...rest } = problemOf(surroundings, at, block, stack.heights);
    const name = circuit.modules[block.modules[0]!]!.name;
    context.trace?.({
      ...PLACE.size,
      message: `${title} needs ${count(stack.length, 'column')} and ${count(rest.signals, 'control signal')}. ${count(
        sumOf(rest.masters, ({ links }) => links.filter(({ isCritical }) => isCritical).length),
        'connection',
      )} in its masters are critical.`,
    });
    let placed: Placement | undefined;
    const least = Math.max(stack.length, Math.ceil(rest.signals / linesPerChannel));
    for (let length = least; !placed; length = Math.ceil(length * 1.2)) {
      if (length > 3 * least + 4)
        infeasible(
          `the control signals of ${title} do not fit ${count(linesPerChannel, 'line')} in each channel; allow more`,
          {
            options: { linesPerChannel: 2 * linesPerChannel, moved: '' },
          },
        );
      if (length > least)
        context.trace?.({
          ...PLACE.grow,
          message: `A channel of ${title} overflows, so it grows to ${length} columns.`,
        });
      placed = await placeBlock(
        block,
        { ...rest, length, linesPerChannel },
        placing,
        sizeOf(block) / sumOf(blocks, sizeOf),
        name,
        title,
        context,
      );
    }
    const lines = placed.lines.map(({ signal, channel }) => ({ signal: carriers[signal]!, channel }));
    placements.push({ ...placed, lines });
    context.trace?.({
      ...PLACE.flops,
      message: `The masters of ${title} get their ${count(
        sumOf(rest.masters, ({ flops }) => flops.length),
        'flip-flop',
      )}, and ${count(lines.length, 'long line')} for ${count(rest.signals, 'control signal')}.`,
      decided: { placements: { [at]: { length: placed.length, cells: placed.cells, lines } } },
    });
  }
  return placements;
}
