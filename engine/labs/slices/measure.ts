import { maxOf, minOf, sumOf } from '../../base/collections';
import { countGates, depthOf, nodesOfKind } from '../fabric/netlist';
import { survey } from '../fabric/survey';
import type { LabMetric, LabMetrics } from '../lab';
import { extentOf } from './chip';
import type { Model, Strip } from './model';

const lower = (key: string, title: string, unit: string, help: string, isEstimate?: boolean): LabMetric => ({
  ...{ key, title, unit, help, isEstimate },
  better: 'lower',
});

export const METRICS: readonly LabMetric[] = [
  lower(
    'delay',
    'Delay',
    'units',
    'The longest routed path: 3 for each LUT, and 1 for each step between logic blocks.',
    true,
  ),
  lower('luts', 'LUTs', '', 'In all slices together.'),
  lower('levels', 'Levels', 'LUTs', 'The most LUTs on any path.'),
  lower('length', 'Length', 'columns', 'Of the strip, in logic blocks.'),
  lower('planCost', 'Floorplan cost', '', 'The weighted sum of the floorplan’s criteria, each scaled to about 1.'),
  lower('wireLength', 'Wire length', 'steps', 'Of all routes together.'),
  lower('tracks', 'Tracks', '', 'The most nets that cross one side of a logic block.'),
  { key: 'flops', title: 'Flip-flops', unit: '', help: 'In all slices together.' },
  lower('masters', 'Masters', '', 'The kinds of slice, each mapped and placed once.'),
  { key: 'slices', title: 'Slices', unit: '', help: 'The copies of the masters.' },
  lower('sliceLuts', 'Largest master', 'LUTs', 'The most LUTs in one slice.'),
  lower('sliceLevels', 'Deepest master', 'LUTs', 'The most LUTs on a path inside one slice.'),
  lower('netDelayNs', 'Slowest net', 'ns', 'Between two modules, by the floorplan’s model of the XC4010.', true),
  lower('planSpread', 'Worst run', '× the best', 'The cost of the worst floorplan run over that of the best.'),
  lower('lines', 'Control lines', '', 'The vertical long lines, in every fold.'),
  lower('columnCost', 'Column cost', '', 'The objective of the choice of columns, summed over the blocks.'),
  lower('unprovedBlocks', 'Unproved blocks', '', 'Those whose columns are not proved the best.'),
  lower('switches', 'Switch matrices', '', 'On the worst critical path inside a master.'),
];

export function measure(model: Model, strip: Strip): LabMetrics {
  const { netlist, blocks, placements, layout, search } = strip;
  const masters = blocks.flatMap((block) => block.masters);
  const { stacks, length } = extentOf(model, blocks, placements);
  const { delay, wireLength, tracks } = layout ? survey(layout) : ({} as LabMetrics);
  const best = minOf(search?.runs ?? [], Number);
  return {
    ...{ delay, wireLength, tracks },
    luts: countGates(netlist),
    levels: depthOf(netlist),
    flops: nodesOfKind(netlist, 'latch').length,
    length: layout && !placements ? undefined : length,
    planCost: strip.cost,
    netDelayNs: strip.criteria?.delay || undefined,
    planSpread: search && search.runs.length > 1 && best > 0 ? maxOf(search.runs, Number) / best : undefined,
    ...(blocks.length > 0 && {
      masters: masters.length,
      slices: sumOf(blocks, ({ instances }) => instances.length),
      sliceLuts: maxOf(masters, ({ luts }) => countGates(luts)),
      sliceLevels: maxOf(masters, ({ luts }) => depthOf(luts)),
    }),
    ...(placements && {
      lines: sumOf(placements.entries(), ([at, { lines }]) => lines.length * stacks[at]!.folds),
      unprovedBlocks: placements.filter(({ areColumnsProved }) => !areColumnsProved).length,
      columnCost: sumOf(placements, ({ columnCost }) => columnCost),
      switches: maxOf(
        placements.flatMap(({ switches }) => switches),
        Number,
      ),
    }),
  };
}
