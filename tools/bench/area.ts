// The area estimate against the size of the same design's Verilog after Yosys has synthesized it.
import { sumOf } from '../../engine/base/collections';
import { verilog } from '../../engine/datapath/verilog/modules';
import { onChip } from '../../engine/explore/check';
import type { Settings } from '../../engine/explore/settings';
import { synthesize } from '../../engine/explore/synthesize';
import { exampleGraph } from '../../examples';
import { runIn } from '../fuzz/external';
import { report } from './measure';

const KERNELS = ['dct', 'hal', 'arf', 'ewf', 'fir', 'parker', 'matmul', 'horner', 'crc8', 'sort'];
const STYLES: readonly Settings[] = [
  { method: 'best', options: { objective: 'units' } },
  { method: 'list', units: { adder: 4, multiplier: 3 } },
  { method: 'rdr-mcas', units: { adder: 2, multiplier: 2 }, clockNs: 2 },
  { method: 'hdr-voltage', units: { adder: 3, multiplier: 1 } },
];

/** In two-input gates and plain flip-flops, which are all that Yosys can count transistors for. */
function transistorsOf(code: string): number {
  const script =
    'read_verilog -sv design.v; synth -flatten -auto-top -noabc; dffunmap; abc -fast -g cmos2; stat -tech cmos';
  const printed = runIn({ 'design.v': code }, ['yosys', '-p', script]);
  const [, number] = /Estimated number of transistors: +(\d+)\n/.exec(printed) ?? [];
  if (!number) throw new Error(`Yosys left a cell uncounted:\n${printed.slice(-900)}`);
  return Number(number);
}

/** Spearman's, with tied values given their mean rank. */
function rankCorrelation(pairs: readonly (readonly [number, number])[]): number {
  const centred = (side: 0 | 1): number[] =>
    pairs.map((own) => sumOf(pairs, (other) => Math.sign(own[side] - other[side])));
  const [a, b] = [centred(0), centred(1)];
  const dot = (one: number[], other: number[]): number => sumOf(one.keys(), (at) => one[at]! * other[at]!);
  return dot(a, b) / Math.sqrt(dot(a, a) * dot(b, b));
}

export async function againstYosys(): Promise<void> {
  const all: [number, number][][] = [];
  for (const kernel of KERNELS) {
    // Styles that give the same design count once.
    const codes = new Map<number, string>();
    for (const settings of STYLES) {
      const { problem, datapath, metrics } = onChip(await synthesize(exampleGraph(kernel), settings));
      codes.set(metrics.areaUm2, verilog(problem.graph, datapath));
    }
    const pairs = [...codes].map(([area, code]): [number, number] => [area, transistorsOf(code)]);
    const shown = pairs.map(([area, transistors]) => `${Math.round(area)} : ${transistors}`.padStart(16));
    console.log(`    ${kernel.padEnd(8)}${shown.join('')}  (µm² : transistors)`);
    all.push(pairs);
  }
  report(`rank correlation over ${all.flat().length} designs`, 100 * rankCorrelation(all.flat()), '%', { atLeast: 90 });
  const varied = all.filter((pairs) => pairs.length > 2);
  report(
    'mean rank correlation among one kernel’s designs',
    (100 * sumOf(varied, rankCorrelation)) / varied.length,
    '%',
  );
}
