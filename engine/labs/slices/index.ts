import type { z } from 'zod';
import { toCsv } from '../../base/csv';
import type { Diagnostic } from '../../base/diagnostic';
import { fileName } from '../../base/text';
import { writeBlif } from '../fabric/blif-write';
import { defineLab, type LabSource } from '../lab';
import { extentOf } from './chip';
import { Compactor, titleOf } from './compact';
import { elaborate } from './elaborate';
import { withoutEnables } from './enables';
import { EXAMPLES } from './examples';
import type { PlanProblem } from './floorplan/criteria';
import { modulesOf } from './from-design';
import { GENERATORS } from './generators';
import { busesOf, PITCHES, shapesOf } from './library';
import { measure, METRICS } from './measure';
import { METHODS } from './methods';
import type { Model, Strip } from './model';
import { LAB_OPTIONS } from './options';
import { parse } from './parse';
import { pictureOf } from './picture';
import { verifyStrip } from './verify';

function read(
  { name, text }: LabSource,
  options: z.output<typeof LAB_OPTIONS>,
  notice: (diagnostic: Diagnostic) => void,
): Model {
  const { height, chipLength, lutInputs, linesPerChannel, order, mapping: goal } = options;
  const flipped = options.flipped.match(/\S+/g) ?? [];
  const circuit = elaborate(parse(text), fileName(name, ''), options.width, flipped, notice);
  const frame = { height, isAlternating: options.folding === 'alternate' };
  const compactor = new Compactor(circuit, lutInputs, goal);
  const pitches = options.pitch === 'any' ? PITCHES : [Number(options.pitch)];
  let library: PlanProblem | undefined;
  return {
    ...{ circuit, frame, lutInputs, goal, linesPerChannel, order, compactor },
    library: () =>
      (library ??= {
        ...{ height, chipLength, buses: busesOf(circuit) },
        modules: circuit.modules.map(({ name, kind }, at) => ({
          name,
          kind,
          shapes: shapesOf(compactor, at, pitches, frame),
        })),
        weights: {
          delay: options.netWeight,
          length: options.lengthWeight,
          fit: options.fitWeight,
          density: options.densityWeight,
          pitch: options.pitchWeight,
          wire: options.wireWeight,
        },
      }),
  };
}

function report(model: Model, { blocks, placements, criteria, search }: Strip) {
  const { stacks, starts } = extentOf(model, blocks, placements);
  return {
    criteria,
    runs: search?.runs,
    blocks: blocks.map((block, at) => ({
      title: titleOf(model.circuit, block),
      modules: block.modules.map((module) => model.circuit.modules[module]!.name),
      pitch: block.pitch,
      column: starts[at]!,
      length: stacks[at]!.length,
      slices: block.instances.map(({ master, bit }, instance) => ({ master, bit, ...stacks[at]!.places[instance]! })),
      cells: placements?.[at]!.cells.map((cells, master) =>
        cells.flatMap((cell, node) => (cell ? [{ kind: block.masters[master]!.luts.nodes[node]!.kind, ...cell }] : [])),
      ),
      areColumnsProved: placements?.[at]!.areColumnsProved,
      areRowsProved: placements?.[at]!.areRowsProved,
    })),
  };
}

/** A row for each LUT, flip-flop and pad of a layout, or before there is one for each slice. */
function placementCsv(model: Model, strip: Strip): string {
  const { layout } = strip;
  if (!layout)
    return toCsv([
      ['Block', 'Lowest bit', 'Master', 'Column', 'Row'],
      ...report(model, strip).blocks.flatMap(({ title, column, length, slices }) =>
        slices.map(({ bit, master, fold, row }) => [title, bit, master + 1, 1 + column + fold * length, 1 + row]),
      ),
    ]);
  const { cols } = layout.device;
  return toCsv([
    ['Name', 'Kind', 'Column', 'Row'],
    ...layout.blocks.map(({ name, kind, lut, slot }) => [
      name,
      kind !== 'logic' ? kind : lut === undefined ? 'flip-flop' : 'LUT',
      slot % cols,
      Math.floor(slot / cols),
    ]),
  ]);
}

export default defineLab<Model, Strip, typeof LAB_OPTIONS>({
  input: {
    noun: 'datapath',
    mostBytes: 1e6,
    help: `Declare width, input, control and output, and write one module to a line, as in “sum = add a b” or “low:8 = mux s a[7:0] 0”. The functions are ${[...GENERATORS.keys()].join(', ')}. End a line with hard, soft or signed.`,
  },
  examples: EXAMPLES,
  options: LAB_OPTIONS,
  methods: METHODS,
  metrics: METRICS,
  exports: [
    {
      id: 'blif',
      title: 'Mapped netlist',
      extension: '.blif',
      write: (_, { netlist }) => writeBlif(withoutEnables(netlist)),
    },
    { id: 'csv', title: 'Placement', extension: '.csv', write: placementCsv },
  ],
  fromDesign: { title: 'Slice this design’s datapath', write: modulesOf },
  read,
  verify: verifyStrip,
  measure,
  picture: pictureOf,
  report,
});
