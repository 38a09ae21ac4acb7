import { z } from 'zod';

import { badInput } from '../../base/diagnostic';
import { toCsv } from '../../base/csv';
import { fileName } from '../../base/text';
import { readBlif } from '../fabric/blif-read';
import { writeBlif } from '../fabric/blif-write';
import { lower } from '../fabric/lower';
import { defineLab } from '../lab';
import { EXAMPLES } from './examples';
import { annealing, mapFirst, maple, minCut } from './flows';
import { longLines } from './hierarchy/method';
import { measure, METRICS } from './measure';
import type { Chip, Solution } from './model';
import { dial } from '../../methods/options';
import { pathLength } from './paths/method';
import { pictureOf } from './picture';
import { MAX_LUT_INPUTS, refuseOversized } from './size';
import { segmentedRouting } from './textbook/method';
import { verifySolution } from './verify';

const MAX_SIDE = 160;

const side = (title: string): ReturnType<typeof dial> =>
  dial(
    title,
    'Of slots, with the ring of pads. Left open, the array is the smallest square whose logic is at most 80% full.',
    0,
    { most: MAX_SIDE, reach: 40, unit: 'slots', blank: 'to fit', isMain: true },
  );

const options = z.object({
  cols: side('Columns'),
  rows: side('Rows'),
  lutInputs: dial('LUT inputs', 'Left open, 4, or 3 under path-length bounds, as in the papers.', 0, {
    most: MAX_LUT_INPUTS,
    blank: 'as published',
    isMain: true,
  }),
  lutDelay: dial('LUT delay', 'In the units of the delay.', 3, { most: 1000, reach: 10, step: 0.5, unit: 'units' }),
  switchDelay: dial('Switch delay', 'Of each switch block that a connection passes, or each side of a cell.', 1, {
    most: 1000,
    reach: 4,
    step: 0.25,
    unit: 'units',
  }),
});

const placesOf = ({ device, blocks }: Solution): { name: string; kind: string; x: number; y: number }[] =>
  blocks.map(({ name, kind, slot }) => ({ name, kind, x: slot % device.cols, y: Math.floor(slot / device.cols) }));

export default defineLab<Chip, Solution, typeof options>({
  input: {
    noun: 'circuit',
    help: 'A circuit in BLIF: .inputs, .outputs, a .names table for each node, and .latch for each flip-flop. Yosys writes it with “synth -flatten; write_blif”.',
  },
  examples: EXAMPLES,
  options,
  methods: [maple, annealing, minCut, mapFirst, pathLength, longLines, segmentedRouting],
  metrics: METRICS,
  exports: [
    { id: 'blif', title: 'Mapped netlist', extension: '.blif', write: (_, { netlist }) => writeBlif(netlist) },
    {
      id: 'placement',
      title: 'Placement',
      extension: '.csv',
      write: (_, solution) =>
        toCsv([
          ['Block', 'Kind', 'Column', 'Row'],
          ...placesOf(solution).map(({ name, kind, x, y }) => [name, kind, x, y]),
        ]),
    },
  ],
  read({ text }, { cols, rows, lutInputs, lutDelay, switchDelay }, notice) {
    const size = cols || rows ? { cols: cols || rows, rows: rows || cols } : undefined;
    if (size && Math.min(size.cols, size.rows) < 3)
      badInput(`an array of ${size.cols}x${size.rows} has no slot inside its ring of pads; make it at least 3x3`);
    if (lutInputs === 1) badInput('a LUT of one input cannot join two signals; give it from 2 to 6');
    const source = readBlif(text, notice);
    refuseOversized(source);
    return { source, size, lutInputs: lutInputs || undefined, lutDelay, switchDelay };
  },
  fromDesign: {
    title: 'Lay out this design',
    write: ({ problem, datapath }) => ({
      name: fileName(datapath.name, '.blif'),
      text: writeBlif(lower(problem.graph, datapath)),
    }),
  },
  verify: verifySolution,
  measure,
  picture: pictureOf,
  report: (_, solution) => ({
    device: solution.device,
    blocks: placesOf(solution),
    routes: solution.routes.map(({ signal, ...route }) => ({ name: solution.netlist.nodes[signal]!.name, ...route })),
    channel: solution.channel,
  }),
});
