// The FPGA methods against their baselines: by the estimate, by Yosys's LUTs, and routed on an iCE40 by nextpnr.
import { range, sumOf } from '../../engine/base/collections';
import { verilog } from '../../engine/datapath/verilog/modules';
import { Names } from '../../engine/datapath/verilog/names';
import { onFpga, type FpgaResult } from '../../engine/explore/check';
import { spreadOf } from '../../engine/explore/compare/trial';
import type { Settings } from '../../engine/explore/settings';
import { synthesize } from '../../engine/explore/synthesize';
import { exampleGraph } from '../../examples';
import { findProgram } from '../../scripts/programs.mjs';
import { runIn } from '../fuzz/external';
import { report } from './measure';

const [MUXES, MODELS, PATHS] = ['fpga-hls-mux-reduction', 'fpga-hls-delay-skew-models', 'fpga-hls-critical-path'];
const RIVALS = {
  'shared registers': { method: MUXES, options: { huddles: false } },
  MH4: { method: MUXES, options: { wiredFirst: false, pathRegisters: false } },
  'fewer multiplexers': { method: MUXES },
  'wire and skew': { method: MODELS },
  'no rebinding': { method: PATHS, options: { rebind: false } },
  'critical path': { method: PATHS },
} satisfies Record<string, Settings>;
type Rival = keyof typeof RIVALS;

const FOURS = { clockNs: 7, units: { adder: 4, multiplier: 4 } };
const CASES = {
  hal: { clockNs: 7, units: { adder: 1, subtractor: 1, multiplier: 2, comparator: 1 } },
  parker: { clockNs: 4, units: { adder: 2, subtractor: 2, comparator: 1 } },
  arf: FOURS,
  dct: FOURS,
  ewf: FOURS,
  fir: FOURS,
  ewf3: FOURS,
} satisfies Record<string, Settings>;
type Kernel = keyof typeof CASES;

const SEEDS = 8;

const solve = async (kernel: Kernel, rival: Rival, seed = 1): Promise<FpgaResult> =>
  onFpga(await synthesize(exampleGraph(kernel), { ...CASES[kernel], ...RIVALS[rival], seed }));

async function byEstimate(): Promise<void> {
  const latencies = new Map<Rival, number[]>();
  for (const rival of Object.keys(RIVALS) as Rival[]) {
    const own: number[] = [];
    for (const kernel of Object.keys(CASES) as Kernel[])
      for (const seed of range(SEEDS)) own.push((await solve(kernel, rival, seed + 1)).metrics.pathLatencyNs);
    latencies.set(rival, own);
  }
  const own = latencies.get('critical path')!;
  for (const [rival, theirs] of [...latencies].slice(0, -1)) {
    const { mean, deviation = 0 } = spreadOf(theirs.map((ns, at) => 100 * (1 - own[at]! / ns)))!;
    const error = (deviation / Math.sqrt(own.length)).toFixed(1);
    report(`critical path below ${rival}, standard error ${error}`, mean, '%', { atLeast: 0 });
  }
}

const codeOf = ({ problem, datapath }: FpgaResult): string => verilog(problem.graph, datapath);

/** From the last table of cells that Yosys printed. */
const cellsIn = (printed: string, type: string): number =>
  sumOf(
    printed.slice(printed.lastIndexOf('Number of cells')).matchAll(new RegExp(`${type} +(\\d+)`, 'g')),
    ([, number]) => Number(number),
  );

async function byYosys(): Promise<void> {
  const script =
    'read_verilog -sv design.v; hierarchy -auto-top; synth_xilinx -family xc7 -nodsp -noiopad -nowidelut -flatten';
  for (const kernel of ['hal', 'dct', 'fir', 'ewf3'] as const) {
    const luts: number[] = [];
    for (const rival of ['shared registers', 'fewer multiplexers'] as const) {
      const result = await solve(kernel, rival);
      const printed = runIn({ 'design.v': codeOf(result) }, ['yosys', '-p', script]);
      luts.push(cellsIn(printed, 'LUT\\d'));
      const { luts: estimated, flipFlops } = result.metrics;
      console.log(
        `    ${kernel}, ${rival}: ${luts.at(-1)} LUTs (est. ${estimated}), ${cellsIn(printed, 'FD\\w+')} flip-flops (est. ${flipFlops})`,
      );
    }
    report(`${kernel}: LUTs below shared registers`, 100 * (1 - luts[1]! / luts[0]!), '%', { atLeast: 0 });
  }
}

/** Six pins: the inputs are shifted in one bit at a time, and the results are folded into one register. */
function wrapperOf({ datapath }: FpgaResult): { code: string; flipFlops: number } {
  const names = new Names(datapath);
  const connect = (bus: string, ports: readonly { name: string; width: number }[]): [string[], number] => {
    let low = 0;
    return [ports.map(({ name, width }) => `.${name}(${bus}[${low + width - 1}:${(low += width) - width}])`), low];
  };
  const [inputs, inBits] = connect(
    'shifted',
    datapath.inputs.map(({ node }) => names.net({ kind: 'input', index: node })),
  );
  const [outputs, outBits] = connect(
    'results',
    datapath.outputs.map(({ width }, at) => ({ name: names.output(at), width })),
  );
  const code = `module pins(input clk, rst, start, serial, output done, output reg parity);
  reg [${inBits - 1}:0] shifted;
  wire [${outBits - 1}:0] results;
  always @(posedge clk) begin shifted <= {shifted, serial}; parity <= ^results; end
  ${names.top} core(.clk(clk), .rst(rst), .start(start), .done(done), ${[...inputs, ...outputs].join(', ')});
endmodule`;
  return { code, flipFlops: inBits + 1 };
}

async function byNextpnr(): Promise<void> {
  if (!findProgram('nextpnr-ice40')) return console.log('  not run: install nextpnr-ice40');
  for (const kernel of ['parker', 'hal', 'dct'] as const) {
    for (const rival of ['shared registers', 'critical path'] as const) {
      const result = await solve(kernel, rival);
      const wrapper = wrapperOf(result);
      const { fmax, utilization } = JSON.parse(
        runIn(
          { 'design.v': codeOf(result), 'pins.v': wrapper.code },
          ['yosys', '-q', '-p', 'read_verilog -sv design.v pins.v; synth_ice40 -top pins -json pins.json'],
          'nextpnr-ice40 -q --hx8k --package ct256 --seed 1 --timing-allow-fail --json pins.json --report report.json'.split(
            ' ',
          ),
          ['cat', 'report.json'],
        ),
      ) as { fmax: Record<string, { achieved: number }>; utilization: Record<string, { used: number }> };
      const { luts, criticalPathNs } = result.metrics;
      const routedNs = 1000 / Object.values(fmax)[0]!.achieved;
      console.log(
        `    ${kernel}, ${rival}: ${utilization.ICESTORM_LC!.used} cells, ${wrapper.flipFlops} of them the wrapper’s registers, at ${routedNs.toFixed(2)} ns (est. on a Virtex-7: ${luts} LUTs, ${criticalPathNs.toFixed(2)} ns)`,
      );
    }
  }
}

export const FPGA_SECTIONS = {
  fpga: {
    title: `Estimated latency on an FPGA, over ${Object.keys(CASES).length} kernels and ${SEEDS} seeds`,
    run: byEstimate,
  },
  'fpga-yosys': { title: 'LUTs and flip-flops after Yosys’s synth_xilinx', run: byYosys },
  'fpga-routed': { title: 'Placed and routed on an iCE40 HX8K by nextpnr', run: byNextpnr },
};
