// Whatever the kernel and the settings, a method gives a verified design or a reasoned refusal.
import { range } from '../../engine/base/collections';
import { toCsv } from '../../engine/base/csv';
import { attempt, Refusal } from '../../engine/base/diagnostic';
import { verilog } from '../../engine/datapath/verilog/modules';
import { testbench, testVectors } from '../../engine/datapath/verilog/testbench';
import { check, designFileOf, type Result } from '../../engine/explore/check';
import { designDot } from '../../engine/explore/export/dot';
import { fpgaExport } from '../../engine/explore/export/fpga';
import { hotspotFiles } from '../../engine/explore/export/hotspot';
import { TABLES } from '../../engine/explore/export/tables';
import { problemOf, type Settings } from '../../engine/explore/settings';
import { synthesize } from '../../engine/explore/synthesize';
import { compile, type Kernel, type Source } from '../../engine/kernel/compile';
import { METHODS } from '../../engine/methods/registry';
import { parseDesignFile, toJson } from '../../engine/model/design-file';
import type { Pin } from '../../engine/model/pins';
import { Random } from '../../engine/solvers/random';
import { pictureOf } from '../../workers/picture';
import { briefly, EXTREMES, merged, ODD_KERNELS, optionExtremes, randomGraph } from './extremes';

export interface Trial {
  readonly source: Source;
  readonly settings: Settings;
  /** Seeds a hand edit of the design, which is then made again. */
  readonly edit?: number;
}

/** A method with a few controls at their extremes. Consecutive seeds take the methods in turn. */
export function randomTrial(seed: number): Trial {
  const random = new Random(seed);
  const method = METHODS[seed % METHODS.length]!;
  const some = (controls: Settings[][], most: number): Settings[] =>
    range(random.below(most + 1)).map(() => random.pick(random.pick(controls)));
  const usual = random.pick<Settings>([
    {},
    { grid: { cols: 2 + random.below(2), rows: 2 + random.below(2) } },
    { clockNs: (1 + random.below(60)) / 10, units: { adder: 1 + random.below(3) } },
    { maxSteps: 1 + random.below(30) },
  ]);
  const source = random.below(2) ? random.pick(Object.values(ODD_KERNELS)) : randomGraph(random, 2 + random.below(12));
  const extremes = [...some(Object.values(EXTREMES), 3), ...some(optionExtremes(method), 3)];
  const settings = merged({ method: method.id, effort: 'quick' }, usual, ...extremes, briefly(method));
  return { source, settings, edit: random.below(3) ? undefined : seed };
}

const NONSENSE = /\bNaN\b|Infinity|∞|\bundefined\b|\[object/;

/** The path to the first number that is not finite, or text that shows one. */
function nonsenseIn(value: unknown, seen = new Set<unknown>()): string | undefined {
  if (typeof value === 'number') return Number.isFinite(value) ? undefined : ` is ${value}`;
  if (typeof value === 'string') {
    const at = value.search(NONSENSE);
    return at < 0 ? undefined : ` says “${value.slice(Math.max(0, at - 80), at + 40)}”`;
  }
  if (typeof value !== 'object' || value === null || seen.has(value)) return undefined;
  seen.add(value);
  if (value instanceof Float64Array && value.every(Number.isFinite)) return undefined;
  for (const [key, inner] of value instanceof Map ? value : Object.entries(value)) {
    const found = nonsenseIn(inner, seen);
    if (found) return `.${key}${found}`;
  }
  return undefined;
}

function requireSense(name: string, value: unknown): void {
  const found = nonsenseIn(value);
  if (found) throw new Error(name + found);
}

/** Every text that the engine writes of a design, but for those that it refuses. */
export function exportsOf({ graph }: Pick<Kernel, 'graph'>, result: Result): Record<string, string> {
  const writers: (() => Record<string, string>)[] = [
    () => ({ json: toJson(designFileOf(result)), dot: designDot(result) }),
    () => ({ verilog: verilog(result.problem.graph, result.datapath) }),
    () => ({ testbench: testbench(result.datapath, testVectors(graph, 2)) }),
    () => hotspotFiles(result),
    () => (({ xdc, floorplan }) => ({ xdc, xml: floorplan }))(fpgaExport(result)),
    ...Object.entries(TABLES).map(([name, rows]) => () => ({ [`${name}.csv`]: toCsv(rows(result)) })),
  ];
  return Object.fromEntries(writers.flatMap((write) => Object.entries(attempt(write).value ?? {})));
}

async function judged(kernel: Kernel, settings: Settings): Promise<Result | Refusal> {
  let result: Result;
  try {
    result = await synthesize(kernel.graph, settings);
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
    const { message, fix = {} } = error.diagnostic;
    requireSense('refusal', { message, fix });
    if (!/; /.test(message) && Object.keys(fix).length === 0)
      throw new Error(`no cure in “${message}”`, { cause: error });
    const { refusal } = attempt(() => problemOf(kernel.graph, { ...fix, library: settings.library }));
    if (refusal) throw new Error(`the cure of “${message}” is refused: ${refusal.message}`, { cause: error });
    return error;
  }
  requireSense('picture', pictureOf(result, kernel));
  const written = exportsOf(kernel, result);
  requireSense('export', written);
  const { problem, design } = parseDesignFile(written.json!);
  if (toJson(check(problem, design).metrics) !== toJson(result.metrics)) throw new Error('its file scores otherwise');
  return result;
}

/** Throws on any fault. */
export async function runTrial({ source, settings, edit }: Trial): Promise<'design' | 'refusal'> {
  const kernel = compile(source);
  const result = await judged(kernel, settings);
  if (result instanceof Refusal) return 'refusal';
  const { operations, units, sites } = (result.base ?? result).design;
  if (edit === undefined || operations.length === 0 || settings.pins) return 'design';
  const random = new Random(edit);
  const { id: operation, step, unit } = random.pick(operations);
  const kept: Pin[] = [
    { operation, step },
    { operation, step, unit },
  ];
  const pin = random.pick([
    ...kept,
    { operation, step: random.pick([-1, 1, step + 1, 50_000, Number.MAX_SAFE_INTEGER]) },
    { operation, unit: random.pick(units).id },
    { unit, site: random.pick(sites).id },
  ]);
  const edited = await judged(kernel, { ...settings, pins: [pin] }).catch((error: Error) => {
    throw Object.assign(error, { message: `with the pin ${JSON.stringify(pin)}: ${error.message}` });
  });
  if (edited instanceof Refusal && kept.includes(pin) && !result.base)
    throw new Error(`${JSON.stringify(pin)} changes nothing, but is refused: ${edited.message}`);
  return 'design';
}
