import { maxOf, minOf, sumOf } from '../../base/collections';
import { countGates, depthOf, nodesOfKind } from '../fabric/netlist';
import { survey } from '../fabric/survey';
import { estimate, metric, type LabMetric, type LabMetrics } from '../lab';
import { extentOf } from './chip';
import type { Model, Strip } from './model';

export const METRICS: readonly LabMetric[] = [
  estimate(
    'delay',
    'Delay',
    'units',
    'The longest routed path: 3 for each LUT, and 1 for each step between logic blocks.',
  ),
  metric('luts', 'LUTs', '', 'In all slices together.', 'lower'),
  metric('levels', 'Levels', 'LUTs', 'The most LUTs on any path.', 'lower'),
  metric('length', 'Length', 'columns', 'Of the strip, in logic blocks.', 'lower'),
  metric(
    'planCost',
    'Floorplan cost',
    '',
    'The weighted sum of the floorplan’s criteria, each scaled to about 1.',
    'lower',
  ),
  metric('wireLength', 'Wire length', 'steps', 'Of all routes together.', 'lower'),
  metric('tracks', 'Tracks', '', 'The most nets that cross one side of a logic block.', 'lower'),
  metric('flops', 'Flip-flops', '', 'In all slices together.'),
  metric('masters', 'Masters', '', 'The kinds of slice, each mapped and placed once.', 'lower'),
  metric('slices', 'Slices', '', 'The copies of the masters.'),
  metric('sliceLuts', 'Largest master', 'LUTs', 'The most LUTs in one slice.', 'lower'),
  metric('sliceLevels', 'Deepest master', 'LUTs', 'The most LUTs on a path inside one slice.', 'lower'),
  estimate('netDelayNs', 'Slowest net', 'ns', 'Between two modules, by the floorplan’s model of the XC4010.'),
  metric(
    'planSpread',
    'Worst run',
    '× the best',
    'The cost of the worst floorplan run over that of the best.',
    'lower',
  ),
  metric('lines', 'Control lines', '', 'The vertical long lines, in every fold.', 'lower'),
  metric('columnCost', 'Column cost', '', 'The objective of the choice of columns, summed over the blocks.', 'lower'),
  metric('unprovedBlocks', 'Unproved blocks', '', 'Those whose columns are not proved the best.', 'lower'),
  metric('switches', 'Switch matrices', '', 'On the worst critical path inside a master.', 'lower'),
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
