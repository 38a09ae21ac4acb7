// A design as tables, each with its heading as the first row.
import type { Cell } from '../../base/csv';
import type { Datapath } from '../../datapath/datapath';
import { timelineOf } from '../../model/timeline';
import { hopsBetween } from '../../model/timing';
import type { ChipResult, FpgaResult, Result } from '../check';

const tidy = (value: number): number => Number(value.toPrecision(10));

function schedule({ problem, design }: Result): Cell[][] {
  const slots = timelineOf(problem, design).slots.filter((slot) => slot !== undefined);
  return [
    ['operation', 'kind', 'bits', 'first step', 'last step', 'start (ns)', 'unit', 'type', 'island'],
    ...slots
      .sort((a, b) => a.first - b.first || a.unit - b.unit)
      .map(({ node, first, last, offsetNs, unit, type, site }) => {
        const { id, kind, width } = problem.graph.nodes[node]!;
        const startNs = tidy((first - 1) * problem.clockNs + offsetNs);
        return [id, kind, width, first, last, startNs, design.units[unit]!.id, type.type, design.sites[site]!.id];
      }),
  ];
}

const chipParts = ({ floorplan, datapath }: ChipResult): Cell[][] => [
  ['part', 'island', 'count', 'area (um2)', 'dynamic energy (pJ)', 'leakage (uW)', 'power (mW)'],
  ...floorplan.blocks.map(({ kind, unit, site, count, areaUm2, energyPj, leakageUw, watts }) => [
    unit === undefined ? kind : datapath.units[unit]!.id,
    datapath.sites[site]!.id,
    ...[count, areaUm2, energyPj, leakageUw, 1000 * watts].map(tidy),
  ]),
];

const huddles = ({ device, datapath }: FpgaResult): Cell[][] => [
  ['huddle', 'unit LUTs', 'multiplexer LUTs', 'controller LUTs', 'flip-flops', 'slices'],
  ...device.huddles.map(({ luts, flipFlops, slices }, site) => [
    datapath.sites[site]!.id,
    luts.units,
    luts.multiplexers,
    luts.controllers,
    flipFlops,
    slices,
  ]),
];

const parts = (result: Result): Cell[][] => (result.device ? huddles(result) : chipParts(result));

const registers = ({ problem, datapath }: Result): Cell[][] => [
  ['register', 'island', 'bits', 'value', 'written after step', 'last read in step'],
  ...datapath.registers.flatMap(({ id, site, width, writes }) =>
    writes.map(({ node, step, lastRead }) => [
      id,
      datapath.sites[site]!.id,
      width,
      problem.graph.nodes[node]!.id,
      step,
      lastRead,
    ]),
  ),
];

function transfers({ problem, datapath: { sites, links } }: Result): Cell[][] {
  const rowsOf = ({ from, to, width, crossings }: Datapath['links'][number]): Cell[][] => {
    const route = [sites[from]!.id, sites[to]!.id, hopsBetween(sites[from]!, sites[to]!)];
    return crossings.map(({ node, first, last }) => [problem.graph.nodes[node]!.id, ...route, width, first, last]);
  };
  return [['value', 'from', 'to', 'hops', 'bits', 'first step', 'last step'], ...links.flatMap(rowsOf)];
}

const flattened = (name: string, value: unknown): Cell[][] =>
  typeof value === 'object' && value !== null
    ? Object.entries(value).flatMap(([key, inner]) => flattened(name ? `${name}.${key}` : key, inner))
    : value === undefined
      ? []
      : [[name, value as Cell]];

const metrics = (result: Result): Cell[][] => [['metric', 'value'], ...flattened('', result.metrics)];

export const TABLES = { schedule, parts, registers, transfers, metrics };
export type TableName = keyof typeof TABLES;
