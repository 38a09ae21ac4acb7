// The flow of Structured Design Implementation, stopped after each of its stages, and what it is set beside.
import { z } from 'zod';
import { maxOf, sumOf } from '../../base/collections';
import { infeasible } from '../../base/diagnostic';
import { count } from '../../base/text';
import { pseudocode } from '../../synthesis/trace';
import { mapToLuts } from '../fabric/map';
import { countGates, depthOf } from '../fabric/netlist';
import { labMethodOf, type LabContext } from '../lab';
import { extentOf, layFlat, layStrip } from './chip';
import { assemble, titleOf, type Assembly } from './compact';
import { floorplan, type Planning } from './floorplan/search';
import { blocksOf } from './library';
import { microplace, type Placing } from './micro/place';
import type { Model, Strip } from './model';
import { BREEDING, MAX_HEIGHT, PLACING, PLANNING, RUNS } from './options';

type Context = LabContext<Strip>;
type Assembled = Strip & { readonly assembly: Assembly };

const MAX_COLUMNS = 1000;
/** Past this the genetic search gets no more generations, and falls well behind annealing. */
const MANY_MODULES = 30;

const method = labMethodOf<Model, Strip>();
const source = { authors: 'Koch', year: 1997, title: 'Regular Datapaths on Field-Programmable Gate Arrays' };

const COMPACT = pseudocode('compaction', 'Regular compaction', {
  loop: 'for each run of soft modules',
  join: '  join slices by the nets between modules',
  match: '  sort their terminals, and match the lists',
  map: '  map one master for each class',
  finish: 'copy the masters, and reconnect them',
});

function plan(model: Model, planning: Omit<Planning, 'order'>, isCompacted: boolean, context: Context): Assembled {
  const { circuit } = model;
  const chosen = floorplan(model.library(), { ...planning, order: model.order }, context);
  if (chosen.search.by === 'genetic' && circuit.modules.length > MANY_MODULES)
    context.notice(
      `the genetic search is weak on ${circuit.modules.length} modules; an annealed floorplan is usually much faster`,
    );
  const blocks = blocksOf(model, chosen, isCompacted);
  const assembly = assemble(circuit, blocks);
  const { netlist } = assembly;
  const trace = isCompacted ? context.trace : undefined;
  blocks.forEach((block, at) => {
    const { modules, pitch, masters, instances } = block;
    trace?.({
      ...COMPACT.map,
      message: `${titleOf(circuit, block)} has ${count(instances.length, 'slice')} of ${count(masters.length, 'kind')}, so only ${count(
        sumOf(masters, ({ luts }) => countGates(luts)),
        'LUT',
      )} must be mapped.`,
      panels: [
        {
          ...{ kind: 'table', title: 'Masters', columns: ['Master', 'Copies', 'Gates', 'LUTs', 'Levels'] },
          rows: masters.slice(0, 32).map(({ gates, luts }, index) => ({
            label: String(index + 1),
            cells: [
              instances.filter(({ master }) => master === index).length,
              countGates(gates),
              countGates(luts),
              depthOf(luts),
            ],
          })),
        },
      ],
      decided: { blocks: { [at]: { modules, pitch } } },
    });
  });
  trace?.({
    ...COMPACT.finish,
    message: `The datapath has ${count(countGates(netlist), 'LUT')} in ${count(depthOf(netlist), 'level')}.`,
  });
  return { ...chosen, blocks, assembly, netlist };
}

async function place(model: Model, strip: Assembled, placing: Placing, context: Context): Promise<Strip> {
  const { blocks, assembly } = strip;
  const { stacks, length } = extentOf(model, blocks);
  if (length > MAX_COLUMNS) {
    const height = maxOf(stacks, (stack) => stack.height * stack.folds);
    const isFolded = height > model.frame.height;
    infeasible(
      `the strip has ${count(length, 'column')}, past the limit of ${count(MAX_COLUMNS, 'column')} for placing it; ${isFolded ? 'make the datapath taller' : 'stop at compaction, or lay it out in parts'}`,
      isFolded ? { options: { height: Math.min(height, MAX_HEIGHT) } } : undefined,
    );
  }
  // A strip with no cells would take away the one whose LUT has just been moved.
  context.progress?.(0.4, placing.moved ? undefined : () => strip);
  const placements = await microplace(model, blocks, assembly, placing, context);
  return { ...strip, placements, layout: layStrip(model, blocks, assembly, placements) };
}

export const METHODS = [
  method({
    id: 'datapath-microplacement',
    title: 'Whole flow',
    summary: 'Orders the modules, merges soft neighbours, then places each master slice once and repeats it.',
    source,
    options: z.object({ ...PLANNING, ...PLACING }),
    run: (model, options, context) => place(model, plan(model, options, true, context), options, context),
  }),
  method({
    id: 'datapath-flat',
    title: 'Flat annealing',
    summary: 'Takes the whole flow’s LUTs and anneals them one by one, for timing, with no regard to slices.',
    options: z.object(PLANNING),
    run(model, options, context) {
      const strip = plan(model, options, true, context);
      const { length, height } = extentOf(model, strip.blocks);
      return { ...strip, layout: layFlat(model, strip.netlist, { cols: length, rows: height }, context) };
    },
  }),
  method({
    id: 'datapath-flat-mapping',
    title: 'Flat mapping and annealing',
    summary: 'Maps all the gates at once and anneals the result. It stands in for the vendor’s tools.',
    options: z.object({}),
    run(model, _, context) {
      const netlist = mapToLuts(model.circuit.gates, model);
      return { blocks: [], netlist, layout: layFlat(model, netlist, undefined, context) };
    },
  }),
  method({
    id: 'datapath-uncompacted',
    title: 'Without compaction',
    summary: 'The whole flow, with each module mapped and placed alone.',
    options: z.object({ ...PLANNING, ...PLACING }),
    run: (model, options, context) => place(model, plan(model, options, false, context), options, context),
  }),
  method({
    id: 'datapath-compaction',
    title: 'Up to compaction',
    summary: 'Finds the slices that repeat across each run of soft modules, and maps each kind once.',
    source,
    options: z.object(PLANNING),
    run: (model, options, context) => plan(model, options, true, context),
  }),
  method({
    id: 'datapath-floorplan',
    title: 'Genetic floorplan',
    summary: 'Breeds an order and an implementation for the modules, under fuzzy control.',
    source,
    options: z.object(BREEDING),
    run: (model, options, context) => plan(model, { ...options, search: 'genetic' }, false, context),
  }),
  method({
    id: 'datapath-floorplan-annealing',
    title: 'Annealed floorplan',
    summary: 'Anneals the same cost, as the thesis suggests instead, scoring about as many plans.',
    options: z.object(RUNS),
    run: (model, options, context) => plan(model, { ...options, search: 'annealing' }, false, context),
  }),
  method({
    id: 'datapath-floorplan-exhaustive',
    title: 'Best floorplan',
    summary: 'Scores every order with every implementation. It takes six to nine modules.',
    options: z.object({}),
    run: (model, _, context) => plan(model, { search: 'exhaustive' }, false, context),
  }),
];
