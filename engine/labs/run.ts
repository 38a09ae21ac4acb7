// The one way through a lab: read, run a method, verify, and measure.
import { badInput, Notices, type Diagnostic } from '../base/diagnostic';
import { checkSize, listOf, normalizeText } from '../base/text';
import { readOptions } from '../methods/describe';
import { Random } from '../solvers/random';
import type { Trace } from '../synthesis/trace';
import { passes } from '../verify/rejection';
import type { Lab, LabMethod, LabMetrics, LabSettings, LabSource } from './lab';

export interface LabResult<Model = unknown, Solution = unknown> {
  readonly method: string;
  readonly model: Model;
  readonly solution: Solution;
  readonly metrics: LabMetrics;
  readonly notices: readonly Diagnostic[];
  readonly solveMs: number;
}

export interface LabWatchers<Model, Solution> {
  readonly trace?: Trace;
  /** What there is so far is verified and measured only if it is asked for. */
  readonly progress?: (share: number, soFar?: () => LabResult<Model, Solution>) => void;
}

export function labMethodNamed<Model, Solution>(
  { methods }: Lab<Model, Solution>,
  id = methods[0]!.id,
): LabMethod<Model, Solution> {
  const ids = methods.map((method) => method.id);
  return methods[ids.indexOf(id)] ?? badInput(`this lab has no method ${id}; choose from ${listOf(ids, Infinity)}`);
}

export async function runLab<Model, Solution>(
  lab: Lab<Model, Solution>,
  source: LabSource,
  settings: LabSettings = {},
  { trace, progress }: LabWatchers<Model, Solution> = {},
): Promise<LabResult<Model, Solution>> {
  const { seed = 1, effort = 'normal' } = settings;
  const method = labMethodNamed(lab, settings.method);
  const options = readOptions(
    { id: method.id, options: lab.options.extend(method.options.shape) },
    settings.options ?? {},
  );
  if (!Number.isInteger(seed) || seed < 0) badInput('the seed is out of range; make it a whole number');
  checkSize(source.text.length, lab.input.mostBytes);
  const notices = new Notices();
  const started = performance.now();
  const model = lab.read(
    { name: source.name, text: normalizeText(source.text) },
    options,
    ({ message, span }) => notices.add(message, span),
    progress,
  );
  const scored = (solution: Solution): LabResult<Model, Solution> => {
    const solveMs = performance.now() - started;
    passes(lab.verify(model, solution));
    const metrics = lab.measure(model, solution);
    return { method: method.id, model, solution, metrics, notices: notices.list(), solveMs };
  };
  return scored(
    await method.run(model, options, {
      random: () => new Random(seed),
      effort,
      trace,
      notice: (message) => notices.add(message),
      progress: progress && ((share, soFar) => progress(share, soFar && (() => scored(soFar())))),
    }),
  );
}

/** An example brings the options that suit it, under the user's own. */
export function withExample(
  lab: Pick<Lab, 'examples'>,
  id: string | undefined,
  settings: LabSettings,
): { source: LabSource; settings: LabSettings } | undefined {
  const example = id === undefined ? lab.examples[0] : lab.examples.find((each) => each.id === id);
  if (!example) return undefined;
  const { name, text, options } = example;
  return { source: { name, text }, settings: { ...settings, options: { ...options, ...settings.options } } };
}
