// The files that `atoll synth` writes beside what it prints.
import type { Command } from 'commander';
import { verilog } from '../engine/datapath/verilog/modules';
import { testbench, testVectors } from '../engine/datapath/verilog/testbench';
import { onChip, type Result } from '../engine/explore/check';
import { designDot } from '../engine/explore/export/dot';
import { fpgaExport } from '../engine/explore/export/fpga';
import { hotspotFiles } from '../engine/explore/export/hotspot';
import type { Graph } from '../engine/kernel/graph';
import { printable, writeText } from './files';
import type { DesignFlags } from './flags';

export interface Output {
  readonly json?: boolean;
}

export type SynthFlags = DesignFlags & Output & OutputFlags & { readonly trace?: boolean };

export interface OutputFlags {
  readonly verilog?: string;
  readonly testbench?: string;
  readonly dot?: string;
  readonly hotspot?: string;
  readonly xdc?: string;
  readonly floorplan?: string;
}

export const withOutputFlags = (command: Command): Command =>
  command
    .option('--verilog <file>', 'write the design’s Verilog')
    .option('--testbench <file>', 'write a self-checking testbench for it')
    .option('--dot <file>', 'write the graph with its steps, units and islands')
    .option('--hotspot <stem>', 'write the floorplan and its power as <stem>.flp and <stem>.ptrace')
    .option('--xdc <file>', 'for an FPGA, write pblocks, the clock and multicycle paths (untested in Vivado)')
    .option('--floorplan <file>', 'for an FPGA, write the huddles and the clock ratio as XML');

export function writeOutputs(graph: Graph, result: Result, flags: OutputFlags, inputs: readonly string[]): void {
  // A file that the target lacks is refused before any is written.
  if (flags.hotspot) onChip(result, 'power or heat for HotSpot');
  const fpga = flags.xdc || flags.floorplan ? fpgaExport(result) : undefined;
  for (const caution of fpga?.cautions ?? []) console.error(printable(`notice: ${caution}`));
  const kept = [...inputs];
  const write = (name: string | undefined, text: () => string): void => {
    if (!name) return;
    writeText(name, text(), kept);
    kept.push(name);
  };
  write(flags.verilog, () => verilog(result.problem.graph, result.datapath));
  write(flags.testbench, () => testbench(result.datapath, testVectors(graph)));
  write(flags.dot, () => designDot(result));
  write(flags.xdc, () => fpga!.xdc);
  write(flags.floorplan, () => fpga!.floorplan);
  const stem = flags.hotspot?.replace(/\.(flp|ptrace)$/, '');
  for (const ending of ['flp', 'ptrace'] as const)
    write(stem && `${stem}.${ending}`, () => hotspotFiles(result)[ending]);
}
