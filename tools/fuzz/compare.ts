// One kernel through gcc, the interpreter, the datapath simulator and Icarus Verilog.
import { range } from '../../engine/base/collections';
import { simulate } from '../../engine/datapath/simulate';
import { verilog } from '../../engine/datapath/verilog/modules';
import { testbench } from '../../engine/datapath/verilog/testbench';
import type { Settings } from '../../engine/explore/settings';
import { synthesize } from '../../engine/explore/synthesize';
import { compile } from '../../engine/kernel/compile';
import { interpret, type Evaluation, type Values } from '../../engine/kernel/interpret';
import { OPTIMIZATION_IDS, type Optimization } from '../../engine/kernel/optimizations';
import { randomValue } from '../../engine/kernel/vectors';
import { optionsOf } from '../../engine/methods/describe';
import { METHODS } from '../../engine/methods/registry';
import { librarySchema } from '../../engine/model/library';
import { DEFAULT_LIBRARY } from '../../engine/model/presets';
import { Random } from '../../engine/solvers/random';
import { portsOf, runGcc, runIcarus, runIn } from './external';
import { randomKernel, type RandomKernel } from './generate';
import { shrinking } from './shrink';

export interface Trial {
  readonly settings?: Settings;
  readonly without?: readonly Optimization[];
  /** Also holds the Verilog to Verilator's lint. */
  readonly lint?: boolean;
}

const RUNS = 16;
/** One unit for everything makes operations of every sign and width share ports. */
export const ONE_TYPE = librarySchema.parse({ name: 'one-type', units: [{ type: 'alu', ops: ['*'], delayNs: 1.3 }] });

export function checkRuns(
  judge: string,
  runs: readonly Values[],
  expected: readonly Values[],
  outputs: readonly Values[],
): void {
  runs.forEach((inputs, run) => {
    for (const [id, right] of expected[run]!) {
      // An element that is never written has no port, and keeps its value.
      const found = outputs[run]!.get(id) ?? inputs.get(id);
      if (found !== right)
        throw new Error(`${judge}: ${id} is ${found} in run ${run}, gcc says ${right}, for ${[...inputs].join(' ')}`);
    }
  });
}

/** Throws at the first disagreement. Gives the number of operations. */
export async function compareAll(
  text: string,
  signature: Omit<RandomKernel, 'code'>,
  { settings = {}, without, lint }: Trial = {},
): Promise<number> {
  const random = new Random(1);
  const runs = range(RUNS).map(
    () => new Map(signature.parameters.flatMap(portsOf).map(({ id, type }) => [id, randomValue(type, random)])),
  );
  const expected = runGcc(text, signature, runs);
  const { graph } = compile({ name: 'kernel.c', text, top: 'kernel', without });
  const hold = (judge: string, evaluate: (inputs: Values, state: Values) => Evaluation): void => {
    let state: Values = new Map();
    const found = runs.map((inputs) => {
      const result = evaluate(inputs, state);
      state = result.state;
      return result.outputs;
    });
    checkRuns(judge, runs, expected, found);
  };
  hold('interpreter', (inputs, state) => interpret(graph, inputs, state));
  const { problem, datapath, design } = await synthesize(graph, { effort: 'quick', ...settings });
  hold('simulator', (inputs, state) => simulate(datapath, inputs, state));
  const code = verilog(problem.graph, datapath);
  const printed = runIcarus(
    code,
    testbench(
      datapath,
      runs.map((inputs, run) => ({ inputs, outputs: expected[run]! })),
    ),
  );
  if (!printed.includes(`PASS: ${datapath.slow ? 2 * RUNS : RUNS} runs`)) throw new Error(`vvp: ${printed}`);
  if (lint) runIn({ 'kernel.v': code }, ['verilator', '--lint-only', 'kernel.v']);
  return design.operations.length;
}

function randomTrial(random: Random): Trial {
  const method = random.pick(METHODS.filter(({ isSlow }) => !isSlow));
  const library = random.below(3) ? DEFAULT_LIBRARY : ONE_TYPE;
  const options = optionsOf(method).flatMap(({ key, type, enum: choices }) => {
    // These refuse most clocks, narrow the inputs, and may have no Verilog, all on purpose.
    if (['multicycle', 'inputWidths', 'allowLoops'].includes(key)) return [];
    return choices ? [[key, random.pick(choices)]] : type === 'boolean' ? [[key, random.below(3) === 0]] : [];
  });
  const settings: Settings = {
    method: method.id,
    options: Object.fromEntries(options) as Settings['options'],
    library,
    clockNs: random.pick([1, 1.7, 3, 3, 6]),
    units: random.below(4) ? Object.fromEntries(library.units.map(({ type }) => [type, 1 + random.below(2)])) : {},
    ...(random.below(2) && { grid: { cols: 4, rows: 3 }, wireNs: random.pick([0.1, 0.5, 1]) }),
  };
  return { settings, without: random.below(3) ? [] : OPTIMIZATION_IDS.filter(() => random.below(3) === 0) };
}

/** The kernel and settings of one seed. A failure is shrunk, and thrown with the kernel's text. */
export function fuzzOne(seed: number, lint = false): Promise<number> {
  const random = new Random(Math.imul(seed, 0x9e3779b1));
  const kernel = randomKernel(random);
  const trial = { ...randomTrial(random), lint };
  const shown = { ...trial, settings: { ...trial.settings, library: trial.settings?.library?.name } };
  return shrinking(seed, kernel.code, shown, (text) => compareAll(text, kernel, trial));
}
