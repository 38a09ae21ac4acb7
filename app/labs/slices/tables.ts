// The data behind the datapath's pictures. Columns and rows count from 1, as they are drawn.
import type { BlockPicture, MasterPicture, NodePicture, StripPicture } from '../../../engine/labs/slices/picture';
import { tabulate, type Rows, type Tables } from '../../views/table/rows';
import { countOf } from './chosen';

const PLACE = {
  Column: ({ column }: { column: number }) => column + 1,
  Row: ({ row }: { row: number }) => row + 1,
};

export function stripTables({ modules, blocks, arcs, passing, path, flat }: StripPicture): Tables {
  const longest = path.length > 0 && { 'Longest path': () => tabulate(path, { Part: ({ name }) => name, ...PLACE }) };
  if (flat)
    return {
      Cells: () =>
        tabulate(flat, {
          Kind: ({ isFlop }) => (isFlop ? 'flip-flop' : 'LUT'),
          'From master': ({ block = -1, master = 0 }) => blocks[block]?.masters[master]!.label,
          ...PLACE,
        }),
      ...longest,
    };
  const slices = () =>
    blocks.flatMap(({ slices, masters, column, length }) =>
      slices.map((slice) => ({ ...slice, ...masters[slice.master]!, column: column + slice.fold * length })),
    );
  return {
    Modules: () =>
      tabulate(modules, {
        Module: ({ name }) => name,
        Function: ({ generator }) => generator,
        Bits: ({ width }) => width,
        Hard: ({ kind }) => kind === 'hard',
        'Bits per block': ({ pitch }) => pitch,
        Run: (_, at) => blocks.find((block) => block.modules.includes(at))!.title,
        'Wires to its left': (_, at) => passing[at],
      }),
    Slices: () =>
      tabulate(slices(), {
        Master: ({ label }) => label,
        'Lowest bit': ({ bit }) => bit,
        ...PLACE,
        LUTs: ({ luts }) => countOf(luts, 'gate'),
        'Flip-flops': ({ luts }) => countOf(luts, 'latch'),
      }),
    Buses: () =>
      tabulate(arcs, {
        From: ({ from }) => modules[from]!.name,
        To: ({ to }) => modules[to]!.name,
        Wires: ({ wires }) => wires,
      }),
    ...longest,
  };
}

/** Gates have no names, and are numbered as the cells are. */
function namesOf(nodes: readonly NodePicture[], noun: string): string[] {
  let gates = 0;
  return nodes.map(({ kind, name }) => (kind === 'gate' ? `${noun} ${++gates}` : name));
}

export const networkRows =
  (nodes: readonly NodePicture[], noun: string): Rows =>
  () => {
    const names = namesOf(nodes, noun);
    return tabulate(nodes, {
      Part: (_, at) => names[at],
      Kind: ({ kind }) => ({ input: 'port', gate: noun, latch: 'flip-flop' })[kind],
      Level: ({ level }) => level,
      Reads: ({ inputs }) => inputs.map((input) => names[input]).join(', '),
      'Leaves the slice': ({ isOutput }) => isOutput,
    });
  };

export const cellTables = ({ lines }: BlockPicture, { luts, cells = [], critical }: MasterPicture): Tables => ({
  Cells: () =>
    tabulate(
      namesOf(luts, 'LUT').flatMap((name, at) => (cells[at] ? { name, ...cells[at] } : [])),
      { Part: ({ name }) => name, ...PLACE },
    ),
  'Critical connections': () =>
    tabulate(critical, {
      'From column': ({ from }) => from.column + 1,
      'From row': ({ from }) => from.row + 1,
      'To column': ({ to }) => to.column + 1,
      'To row': ({ to }) => to.row + 1,
      'Switch matrices': ({ switches }) => switches,
    }),
  'Control lines': () =>
    tabulate(lines, { Signal: ({ name }) => name, 'Left of column': ({ channel }) => channel + 1 }),
});
