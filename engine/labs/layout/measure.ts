import { maxOf } from '../../base/collections';
import { demandOf } from '../fabric/circuit';
import { countGates, depthOf, nodesOfKind } from '../fabric/netlist';
import { survey } from '../fabric/survey';
import { metric, type LabMetric, type LabMetrics } from '../lab';
import type { Chip, Solution } from './model';
import type { ChannelRouter } from './textbook/channel';
import { lengthsOf } from './verify';

export const METRICS: readonly LabMetric[] = [
  metric('tracks', 'Tracks', '', 'The most nets in any one channel, or across any one side of a cell.', 'lower'),
  metric(
    'wireLength',
    'Wire length',
    'channels',
    'The channels that the nets run through, summed. A long line counts in full.',
    'lower',
  ),
  metric(
    'delay',
    'Delay',
    'units',
    'The slowest path between pads and flip-flops, from its LUTs and the switches on its routes.',
    'lower',
  ),
  metric('luts', 'LUTs', '', 'In the mapped netlist.', 'lower'),
  metric('levels', 'LUT levels', '', 'The most LUTs on one path.', 'lower'),
  metric(
    'latches',
    'Flip-flops',
    '',
    'Each shares a block with the LUT that feeds it, unless something else reads that LUT.',
  ),
  metric('pads', 'Pads', '', 'One for each input and output.'),
  metric('cols', 'Columns', 'slots', 'Of the array, with its ring of pads.'),
  metric('rows', 'Rows', 'slots', 'Of the array, with its ring of pads.'),
  metric('used', 'Logic used', '%', 'The share of the array’s logic blocks that hold something.'),
  metric('localLines', 'Local lines', '', 'In each channel of the device.', 'lower'),
  metric(
    'baselineDelay',
    'Baseline’s delay',
    'units',
    'Of the same method with no bound, or of net priority on the same placement.',
  ),
  metric('baselineTracks', 'Baseline’s tracks', '', 'Of the same baseline.'),
  metric('baselineWire', 'Baseline’s wire length', 'channels', 'Of the same baseline.'),
  metric('delayBound', 'Delay bound', 'units', 'The share asked for of the delay with no bound.'),
  metric('boundedPaths', 'Paths bounded', '', 'The slow paths whose length is bounded.'),
  metric('violations', 'Bounds missed', '', 'The paths or connections that are longer than their bounds.', 'lower'),
  metric('repaired', 'Nets left to the maze search', '', 'Those for which an assignment found no segment.', 'lower'),
  metric(
    'firstFitDelay',
    'Channel delay, first fit',
    'units',
    'The slowest interval of your segmented channel, by SEG-ROUTER.',
    'lower',
  ),
  metric(
    'leastDelay',
    'Channel delay, least delay',
    'units',
    'The slowest interval of your segmented channel, by FSCR.',
    'lower',
  ),
];

export function measure(_: Chip, solution: Solution): LabMetrics {
  const { device, netlist, baseline, paths, bounds, channel, delayBound } = solution;
  const { tracks, wireLength, delay, hops } = survey(solution);
  const { logic, pads } = demandOf(solution);
  const lengthOf = lengthsOf(solution);
  const slowest = (router: ChannelRouter): number | undefined => {
    const steps = channel?.layouts[0]!.routings.find((routing) => routing.router === router)!.steps;
    return steps?.every(({ track }) => track >= 0) ? +maxOf(steps, (step) => step.delay).toFixed(6) : undefined;
  };
  return {
    ...{ tracks, wireLength, delay: +delay.toFixed(6), luts: countGates(netlist), levels: depthOf(netlist) },
    ...{ latches: nodesOfKind(netlist, 'latch').length, pads, cols: device.cols, rows: device.rows },
    used: Math.round((100 * logic) / ((device.cols - 2) * (device.rows - 2) * device.lutsPerSlot)),
    localLines: device.tracks?.local,
    ...{ baselineDelay: baseline?.delay, baselineTracks: baseline?.tracks, baselineWire: baseline?.wireLength },
    delayBound,
    boundedPaths: paths?.length,
    violations:
      paths?.filter((path) => lengthOf(path) > path.bound).length ??
      (bounds && hops.flat().filter((wires, at) => wires + 1 > bounds[at]! + 1e-9).length),
    repaired: solution.repaired,
    ...{ firstFitDelay: slowest('first-fit'), leastDelay: slowest('least-delay') },
  };
}
