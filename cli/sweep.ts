// `atoll sweep` and `atoll merge`.
import { existsSync, realpathSync, statSync, type Stats } from 'node:fs';
import { availableParallelism } from 'node:os';
import { setFlagsFromString } from 'node:v8';
import { basename, resolve } from 'node:path';
import { attempt, badInput } from '../engine/base/diagnostic';
import { count, listOf } from '../engine/base/text';
import {
  cellsOf,
  MAX_SWEEP_BYTES,
  parseSweepFile,
  sweepCsv,
  sweepJson,
  type Results,
} from '../engine/explore/sweep/file';
import { mergeShards } from '../engine/explore/sweep/merge';
import {
  DEFAULT_OBJECTIVES,
  MEASURES,
  objectivesFor,
  targetOf,
  targetsOf,
  type Target,
} from '../engine/explore/sweep/metrics';
import { checkAxis, MAX_POINTS, planOf, sizeOf, type Job, type Plan } from '../engine/explore/sweep/plan';
import { frontOf, runSweep, totalOf } from '../engine/explore/sweep/run';
import type { Point, Score } from '../engine/explore/sweep/score';
import { pose } from '../engine/explore/synthesize';
import { CONTROLLER, isControllerMethod } from '../engine/kernel/c/limits';
import { compile } from '../engine/kernel/compile';
import type { Graph } from '../engine/kernel/graph';
import { libraryNamed } from '../engine/model/presets';
import { blame, formatDiagnostic, printable, readText, within, writeText } from './files';
import { kernelFile, libraryFrom, setAsideNotice } from './flags';
import { table } from './report';
import { axesFrom, type ResultFlags, type SweepFlags } from './sweep-flags';
import { openJournal } from './sweep-journal';

/** For a space too large to enumerate, if the user gave no figure. */
const DEFAULT_EVALUATIONS = 5000;
const MOST_ROWS = 30;

/** A method's kind of floorplan does not depend on the kernel. */
const NO_KERNEL: Graph = { name: '', nodes: [], outputs: [], states: [] };

const isCsv = (name = ''): boolean => /\.csv$/i.test(name);

function planFrom(input: string, flags: SweepFlags): Plan {
  const axes = axesFrom(flags);
  const valuesOf = (key: string): string[] | undefined => axes.find((axis) => axis.key === key)?.values.map(String);
  const instead = `${CONTROLLER.method} lists its own designs over area and time, so it is not swept; run "atoll synth ${input} --method ${CONTROLLER.method}", whose --json has every candidate`;
  if (valuesOf('method')?.some(isControllerMethod)) badInput(instead);
  const files = valuesOf('library')?.filter((name) => !libraryNamed(name)) ?? [];
  const file = kernelFile(input);
  // Without its folder, the kernel is the same on every machine of a cluster.
  const source = { name: basename(file.name), text: file.text, without: flags.without };
  const plan = planOf({
    source,
    base: { pins: flags.pin },
    axes,
    libraries: Object.fromEntries(files.map((name) => [name, libraryFrom(name)])),
    objectives: flags.objectives ?? DEFAULT_OBJECTIVES,
    evaluations: flags.evaluations ?? (sizeOf(axes) > MAX_POINTS ? DEFAULT_EVALUATIONS : undefined),
  });
  for (const axis of plan.axes) checkAxis(plan, axis);
  for (const top of valuesOf('top') ?? [undefined]) {
    const { value: kernel, refusal } = attempt(() => compile({ ...source, top }));
    const { fix, span } = refusal?.diagnostic ?? {};
    if (fix?.lab)
      within(file, () => badInput(`this loop cannot be unrolled, and needs a controller. ${instead}`, span, fix));
    for (const notice of (kernel ?? blame(file, refusal)).notices)
      console.error(formatDiagnostic(file, notice, 'notice: '));
  }
  for (const method of valuesOf('method') ?? []) {
    const notice = setAsideNotice(method, (flag) => valuesOf(flag) !== undefined);
    if (notice && pose(NO_KERNEL, { method }).problem.free) console.error(`notice: ${notice}`);
  }
  return plan;
}

/** Finds now what would otherwise stop the results being written at the end. */
function checkOutputs({ out, journal, shard, csv }: SweepFlags, inputs: readonly string[]): void {
  if (shard && (out === undefined ? csv : isCsv(out)))
    badInput('shards are merged from JSON; write this one as JSON, and ask "atoll merge" for CSV');
  if (out === undefined) return;
  const stats = (name: string): Stats | undefined => (existsSync(name) ? statSync(name) : undefined);
  const pathOf = (name: string): string => (stats(name) ? realpathSync(name) : resolve(name));
  within({ name: out, text: '' }, () => {
    if (out === '' || stats(out)?.isFile() === false) badInput('this is not a plain file; give --out a file’s name');
    if (journal !== undefined && pathOf(journal) === pathOf(out))
      badInput('this is the journal; write to another file');
    if (stats(out) && inputs.some((input) => pathOf(input) === pathOf(out)))
      badInput('this is one of the inputs; write to another file');
  });
}

const duration = (seconds: number): string =>
  seconds < 100
    ? `${Math.ceil(seconds)} s`
    : seconds < 6000
      ? `${Math.round(seconds / 60)} min`
      : `${(seconds / 3600).toFixed(1)} h`;

/** One line that a terminal redraws; a log gets a line every few seconds. */
function progress(total: number, resumed: number): (more: number) => void {
  const { isTTY } = process.stderr;
  const started = performance.now();
  let [done, shownAt] = [resumed, started];
  return (more) => {
    done += more;
    const now = performance.now();
    if (done < total && now - shownAt < (isTTY ? 100 : 5000)) return;
    shownAt = now;
    const seconds = (now - started) / 1000;
    const time =
      done < total
        ? `, about ${duration((seconds * (total - done)) / (done - resumed))} left`
        : ` in ${duration(seconds)}`;
    const line = `${done.toLocaleString('en-US')} of ${count(total, 'point')}${time}`;
    process.stderr.write(isTTY ? `\r${line}\x1b[K${done < total ? '' : '\n'}` : `${line}\n`);
  };
}

/** Chips and FPGAs share no column, so a sweep of both has two tables. */
function summary(results: Results): string {
  const targets = targetsOf(results.points.map(({ metrics }) => metrics));
  const part = (target: Target, at: number): string => {
    const points = results.points.filter(({ metrics }) => (metrics ? targetOf(metrics) === target : at === 0));
    const heading = targets.length > 1 ? `${target === 'fpga' ? 'FPGA' : 'Chip'} designs\n` : '';
    return heading + frontTable({ ...results, points }, target);
  };
  return targets.map(part).join('\n\n');
}

function frontTable({ plan, points, shard }: Results, target: Target): string {
  const { axes } = plan;
  const objectives = objectivesFor(target, plan.objectives);
  const flags = frontOf(points, objectives);
  const first = ({ metrics }: Point): number => metrics![objectives[0]!] ?? Infinity;
  const front = points.filter((_, row) => flags[row]).sort((a, b) => first(a) - first(b));
  const refused = points.filter(({ metrics }) => !metrics);
  const varied = <T>(cells: readonly T[]): T[] => cells.filter((_, at) => axes[at]!.values.length > 1);
  const header = [...varied(axes).map(({ key }) => key), ...objectives];
  const row = (point: Point): string[] => [
    ...varied(cellsOf(plan, point)).map(String),
    ...objectives.map((key) => String(+(point.metrics![key]?.toPrecision(5) ?? NaN)).replace('NaN', '-')),
  ];
  const over = listOf(objectives.map((key) => MEASURES[key].name));
  return [
    `${count(points.length, 'point')}${shard ? ` in shard ${shard.number}/${shard.count}` : ''}: ${refused.length} infeasible, ${front.length} on the front over ${over}`,
    front.length > 0 && table([header, ...front.slice(0, MOST_ROWS).map(row)]),
    front.length > MOST_ROWS && `and ${front.length - MOST_ROWS} more; --csv or --json gives every point`,
    refused.length > 0 && printable(`the first infeasible point: ${refused[0]!.reason}`),
  ]
    .filter(Boolean)
    .join('\n');
}

function save(results: Results, { out }: ResultFlags, inputs: readonly string[]): void {
  if (out !== undefined) writeText(out, isCsv(out) ? sweepCsv(results) : sweepJson(results), inputs);
}

/** Waits until the text is out, since the journal is removed next. */
const print = (results: Results, { json, csv }: ResultFlags): Promise<unknown> =>
  new Promise((written) =>
    process.stdout.write(json ? sweepJson(results) : csv ? sweepCsv(results) : `${summary(results)}\n`, written),
  );

/** Gives the exit status. */
export async function sweepCommand(input: string, flags: SweepFlags): Promise<number> {
  const { shard, out, quiet } = flags;
  const plan = planFrom(input, flags);
  const space = count(sizeOf(plan.axes), 'point');
  if (shard && plan.evaluations)
    badInput(
      `an adaptive search of ${space} cannot be sharded; leave out --shard, or enumerate at most ${count(MAX_POINTS, 'point')}`,
    );
  const inputs = [input, ...Object.keys(plan.libraries)];
  checkOutputs(flags, inputs);
  const journalName = flags.journal ?? (out && `${out}.journal`);
  const journal = journalName ? openJournal(journalName, plan, shard, inputs) : undefined;
  const known = journal?.known ?? [];
  const total = totalOf(plan, shard);
  if (plan.evaluations && !(quiet && flags.evaluations))
    console.error(`searching ${space} adaptively, with ${count(total, 'evaluation')} (--evaluations)`);
  if (known.length > 0 && !quiet)
    console.error(printable(`resuming with ${count(known.length, 'point')} from ${journalName}`));

  const threads = Math.max(1, Math.min(flags.workers ?? availableParallelism(), total - known.length));
  // Each thread optimizes its own copy of the engine, which cost as much as a short sweep's work. Later V8s lack the flag.
  if (process.versions.v8.startsWith('11.')) setFlagsFromString('--interrupt-budget=800000');
  const { Tinypool } = await import('tinypool');
  const filename = new URL('sweep.worker.js', import.meta.url).href;
  const pool = new Tinypool({ filename, minThreads: threads, maxThreads: threads });
  const advance = quiet ? undefined : progress(total, known.length);
  const score = (jobs: Job[]): Promise<Score[]> => pool.run(jobs) as Promise<Score[]>;
  const onPoints = (fresh: Point[]): void => {
    journal?.add(fresh);
    advance?.(fresh.length);
  };
  const points = await runSweep(plan, { width: threads, batchMs: 200, score }, { shard, known, onPoints }).finally(() =>
    pool.destroy(),
  );
  const results = { plan, shard, points: points! };
  save(results, flags, inputs);
  await print(results, flags);
  journal?.remove();
  const faults = results.points.filter(({ isFault }) => isFault);
  if (faults.length > 0)
    console.error(
      printable(`atoll: ${count(faults.length, 'point')} failed, first ${faults[0]!.index}: ${faults[0]!.reason}`),
    );
  return Number(faults.length > 0);
}

export async function mergeCommand(names: readonly string[], flags: ResultFlags): Promise<void> {
  const results = mergeShards(
    names.map((name) => ({
      name,
      ...within(readText(name, { limit: MAX_SWEEP_BYTES, isJson: true }), parseSweepFile),
    })),
  );
  save(results, flags, names);
  await print(results, flags);
}
