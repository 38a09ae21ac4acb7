import { verilog } from '../engine/datapath/verilog/modules';
import { testbench, testVectors } from '../engine/datapath/verilog/testbench';
import { designFileOf, type Result as EngineResult } from '../engine/explore/check';
import { synthesize as synthesizeGraph } from '../engine/explore/synthesize';
import { toJson } from '../engine/model/design-file';
import { blame, compile, within, type KernelInput } from './kernel';
import { adopt } from './method';
import { readSettings, type Settings } from './settings';

/** A verified design. `problem`, `design`, `metrics` and `bound` are those of the design file. */
export interface Result extends Pick<EngineResult, 'problem' | 'design' | 'metrics' | 'bound'> {
  readonly notices: readonly string[];
  /** The method's own time, without verification. */
  readonly solveMs: number;
  verilog(): string;
  /** Checks itself against the kernel's interpreter, and prints PASS. */
  testbench(): string;
  /** The text that `atoll check` and the page read. */
  designFile(): string;
}

/** Makes one design, verifies it and scores it. */
export async function synthesize(kernel: KernelInput, settings: Settings = {}): Promise<Result> {
  const { source, graph, notices } = compile(kernel);
  const { settings: read, own } = readSettings(settings);
  let ownMs: number | undefined;
  const made = await synthesizeGraph(graph, read, {}, own && adopt(own, (ms) => (ownMs = ms))).catch((error: unknown) =>
    blame(source, error),
  );
  const result = { ...made, solveMs: ownMs ?? made.solveMs };
  const { problem, design, datapath, metrics, bound, solveMs } = result;
  return {
    ...{ problem, design, metrics, bound, solveMs },
    notices: [...notices, ...result.notices.map(({ message }) => message)],
    verilog: () => within(source, () => verilog(problem.graph, datapath)),
    testbench: () => within(source, () => testbench(datapath, testVectors(graph))),
    designFile: () => toJson(designFileOf(result)),
  };
}
