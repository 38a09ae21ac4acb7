// `atoll lab`: one run of a lab's method.
import { existsSync, statSync } from 'node:fs';
import type { Command } from 'commander';
import { badInput } from '../engine/base/diagnostic';
import { listOf } from '../engine/base/text';
import { check } from '../engine/explore/check';
import type { Lab, LabMetrics, LabSettings, LabSource } from '../engine/labs/lab';
import { allLabs, loadLab } from '../engine/labs/registry';
import { runLab, withExample, type LabResult } from '../engine/labs/run';
import { DESIGN_FORMAT, MAX_DESIGN_BYTES, parseDesignFile, toJson } from '../engine/model/design-file';
import type { Output } from './outputs';
import { blame, formatDiagnostic, readText, within, writeText } from './files';
import { withSearchFlags, type DesignFlags } from './flags';
import { figure, printTrace, table } from './report';

/** Beside these, the id of each export names a file to write. */
export type LabFlags = Pick<DesignFlags, 'method' | 'effort' | 'seed' | 'set'> & Output & { readonly trace?: boolean };

export function withLabFlags(command: Command, labs: readonly Lab[]): Command {
  withSearchFlags(command).option('--trace', 'print the method’s decisions to standard error');
  for (const { id, title } of new Map(labs.flatMap(({ exports }) => exports.map((kind) => [kind.id, kind]))).values())
    command.option(`--${id} <file>`, `write: ${title}`);
  return command;
}

/** A file, a design file that the lab turns into its own input, or an example's name. */
function inputOf(
  lab: Lab,
  input: string | undefined,
  settings: LabSettings,
): { source: LabSource; settings: LabSettings } {
  const isFile = input !== undefined && existsSync(input) && !statSync(input).isDirectory();
  const example = isFile ? undefined : withExample(lab, input, settings);
  if (example) return example;
  const ids = lab.examples.map(({ id }) => id);
  const file = readText(input!, {
    limit: MAX_DESIGN_BYTES,
    isJson: true,
    cure: `give a file, or an example: ${listOf(ids, Infinity)}`,
  });
  if (!/^\s*\{/.test(file.text) || !file.text.includes(`"${DESIGN_FORMAT.format}"`)) return { source: file, settings };
  const source = within(file, (text) => {
    const { problem, design } = parseDesignFile(text);
    if (!lab.fromDesign) badInput(`this lab cannot take a design file; give it its own input. ${lab.input.help}`);
    return lab.fromDesign.write(check(problem, design));
  });
  return { source, settings };
}

/** Each export whose id is among the flags. */
export function writeExports<Model, Solution>(
  { exports }: Pick<Lab<Model, Solution>, 'exports'>,
  source: LabSource,
  { model, solution }: LabResult<Model, Solution>,
  flags: object,
  inputs: readonly string[],
): void {
  const kept = [...inputs];
  for (const kind of exports) {
    const name = (flags as Record<string, unknown>)[kind.id];
    if (typeof name !== 'string') continue;
    writeText(
      name,
      within(source, () => kind.write(model, solution)),
      kept,
    );
    kept.push(name);
  }
}

export const metricRows = (lab: Pick<Lab, 'metrics'>, metrics: LabMetrics): string[][] => [
  ...lab.metrics.flatMap(({ key, title, unit, isEstimate }) =>
    metrics[key] === undefined ? [] : [[title + (isEstimate ? ', est.' : ''), `${figure(metrics[key])} ${unit}`]],
  ),
  ['Verified', 'every rule holds'],
];

export async function runLabCommand(id: string, input: string | undefined, flags: LabFlags): Promise<void> {
  const lab = await loadLab(id);
  const { method, effort, seed, set: options } = flags;
  const { source, settings } = inputOf(lab, input, { method, effort, seed, options });
  const result = await runLab(lab, source, settings, { trace: flags.trace ? printTrace : undefined }).catch(
    (error: unknown) => blame(source, error),
  );
  const { model, solution, metrics, notices, solveMs } = result;
  for (const notice of notices) console.error(formatDiagnostic(source, notice, 'notice: '));
  writeExports(lab, source, result, flags, input === undefined ? [] : [input]);
  console.log(
    flags.json
      ? toJson({
          ...{ lab: id, method: result.method, input: source.name, metrics },
          solution: lab.report ? lab.report(model, solution) : solution,
          notices: notices.map(({ message }) => message),
          run: { solveMs },
        })
      : table([['Method', result.method], ['Input', source.name], ...metricRows(lab, metrics)]),
  );
}

/** `name` is a method of some lab, or a lab, for its default method. */
export async function labCommand(name: string, input: string | undefined, flags: LabFlags): Promise<void> {
  const labs = await allLabs();
  const owner = labs.find(({ lab }) => lab.methods.some(({ id }) => id === name));
  const ids = labs.flatMap(({ lab }) => lab.methods.map(({ id }) => id));
  const { id, lab } =
    owner ??
    labs.find((each) => each.id === name) ??
    badInput(`there is no lab method ${name}; choose from ${listOf(ids, Infinity)}`);
  const own = lab.exports.map((kind) => kind.id);
  const stray = labs.flatMap((other) => other.lab.exports).find((kind) => kind.id in flags && !own.includes(kind.id));
  if (stray) badInput(`${name} cannot write --${stray.id}; it has ${listOf(own.map((kind) => `--${kind}`))}`);
  await runLabCommand(id, input, { ...flags, method: owner && name });
}
