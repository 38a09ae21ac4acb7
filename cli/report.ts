// What the commands print for people.
import { groupBy, maxOf } from '../engine/base/collections';
import { count } from '../engine/base/text';
import { describeBound } from '../engine/explore/describe';
import type { ChipResult, FpgaResult, Result } from '../engine/explore/check';
import type { Site } from '../engine/model/design';
import type { Trace } from '../engine/synthesis/trace';
import { deviceOf } from '../engine/model/fpga';
import { printable } from './files';

export function table(rows: readonly (readonly string[])[]): string {
  const cells = rows.map((row) => row.map(printable));
  const widths = cells[0]?.map((_, column) => maxOf(cells, (row) => row[column]?.length ?? 0)) ?? [];
  return cells
    .map((row) =>
      row
        .map((cell, column) => cell.padEnd(widths[column]!))
        .join('  ')
        .trimEnd(),
    )
    .join('\n');
}

export const printTrace: Trace = ({ phase, message }) => console.error(printable(`${phase}: ${message}`));

export const figure = (value: number): string =>
  value.toLocaleString('en-US', Math.abs(value) < 100 ? { maximumSignificantDigits: 3 } : { maximumFractionDigits: 0 });
const shares = (parts: Readonly<Record<string, number>>): string =>
  Object.entries(parts)
    .filter(([, value]) => value > 0)
    .map(([name, value]) => `${name} ${figure(value)}`)
    .join(', ');

const chipRows = ({ metrics }: ChipResult): string[][] => [
  ['area, est.', `${figure(metrics.areaUm2)} µm² (${shares(metrics.area)})`],
  ['energy, est.', `${figure(metrics.energyPj)} pJ (${shares(metrics.energy)})`],
  ['heat, est.', `${figure(metrics.peakRiseK)} K above ambient, ${figure(metrics.hotSpotK)} K above the mean`],
];

function deviceRows({ problem, metrics, device }: FpgaResult): string[][] {
  const { title, columns, rows } = deviceOf(problem.free!.fpga!);
  const [path] = device.paths;
  const parts = path && `logic ${figure(path.logicNs)}, wire ${figure(path.wireNs)} and skew ${figure(path.skewNs)} ns`;
  return [
    ['device', `${title}, ${count(metrics.huddles, 'huddle')}`],
    [
      'slices, est.',
      `${figure(metrics.slices)} of ${figure(columns * rows)}, with ${figure(metrics.flipFlops)} flip-flops`,
    ],
    ['LUTs, est.', `${figure(metrics.luts)} (${shares(metrics.lutsIn)})`],
    ['latency, est.', `${figure(metrics.pathLatencyNs)} ns with the clock set to the slowest path`],
    ...(path ? [['slowest, est.', `${parts}, in ${count(path.steps, 'step')}`]] : []),
  ];
}

export function summary(result: Result): string {
  const { problem, design, metrics } = result;
  const { grid, free, clockNs } = problem;
  const { slowSteps, comparisons, errorProbability } = metrics;
  const escapes = errorProbability === undefined ? '' : `, error probability ${figure(errorProbability)}, est.`;
  const domain = ({ id, volts = 1, divider = 1 }: Site): string =>
    `${id} ${volts.toFixed(1)} V${divider > 1 ? ` ÷${divider}` : ''}`;
  const units = [...groupBy(design.units, (unit) => unit.type)].map(([type, all]) => `${all.length} ${type}`);
  const warning = metrics.exceedsClock ? `longer than the ${clockNs} ns clock` : `within the ${clockNs} ns clock`;
  return table([
    ['kernel', `${problem.graph.name}, ${count(design.operations.length, 'operation')}`],
    ['latency', `${figure(metrics.latencyNs)} ns, ${count(metrics.steps, 'step')}: ${describeBound(result)}`],
    ...(problem.maxSteps === undefined ? [] : [['step limit', String(problem.maxSteps)]]),
    ...(slowSteps === undefined ? [] : [['slow chip', count(slowSteps, 'step')]]),
    ['units', `${units.join(', ') || 'none'}${grid ? ` on ${grid.cols}x${grid.rows} islands` : ''}`],
    ...(free && !result.device
      ? [['sites', `${design.sites.map(domain).join(', ')}, on ${figure(result.metrics.dieAreaUm2)} µm²`]]
      : []),
    ...(comparisons === undefined ? [] : [['protection', `${count(comparisons, 'comparison')}${escapes}`]]),
    [
      'storage',
      `${count(metrics.registers, 'register')}, ${count(metrics.multiplexers, 'multiplexer')}${design.gates?.length ? `, ${count(design.gates.length, 'clock gate')}` : ''}`,
    ],
    ...(result.device ? deviceRows(result) : chipRows(result)),
    ['path, est.', `${figure(metrics.criticalPathNs)} ns with registers and multiplexers, ${warning}`],
    ['verified', 'every rule holds'],
  ]);
}
