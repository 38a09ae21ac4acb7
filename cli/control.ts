// `atoll synth` and `atoll check`, for the controller lab.
import { badInput } from '../engine/base/diagnostic';
import { listOf } from '../engine/base/text';
import lab from '../engine/labs/control';
import { candidatesOf, fileOf, readFile } from '../engine/labs/control/file';
import { measureController } from '../engine/labs/control/measure';
import { chosenOf, type Trajectory } from '../engine/labs/control/model';
import { verifyController } from '../engine/labs/control/verify/verify';
import { runLab } from '../engine/labs/run';
import { toJson } from '../engine/model/design-file';
import { DEFAULT_LIBRARY, presetLike } from '../engine/model/presets';
import { passes } from '../engine/verify/rejection';
import type { Output, SynthFlags } from './outputs';
import { blame, formatDiagnostic, within, type TextFile } from './files';
import { libraryFrom } from './flags';
import { metricRows, writeExports } from './lab';
import { figure, printTrace, table } from './report';

const MOST_ROWS = 20;
const ONE_SITE = 'a controller is one site, with no floorplan';

/** Why a flag does not apply, and what does. */
const IDLE_FLAGS: Partial<Record<keyof SynthFlags, string>> = {
  maxSteps: 'limit the time with --set maxTimeNs=N, or the states on a path with --set maxPathLength=N',
  units: 'units follow from the states, so limit them with --set maxAreaUm2=N',
  ...{ grid: ONE_SITE, capacity: ONE_SITE, wire: ONE_SITE, wireExponent: ONE_SITE, package: ONE_SITE },
  pin: 'split a state by hand with --set splits=NODE',
  variant: 'flow graphs are not restructured',
  without: 'every optimization stays on',
};

function frontTable({ points, chosen }: Trajectory): string {
  const shown = [...points.entries()].filter(([at, { isOnFront }]) => isOnFront || at === chosen);
  const stride = Math.ceil(shown.length / MOST_ROWS);
  const rows = shown
    .filter(([at], place) => place % stride === 0 || at === chosen)
    .map(([at, { states, areaUm2, periodNs, timeNs, move }]) => [
      `${at + 1}${at === chosen ? ', built' : ''}`,
      ...[states, areaUm2, periodNs, timeNs].map(figure),
      move,
    ]);
  const header = ['Candidate', 'States', 'Area, µm²', 'Period, ns', 'Time, ns', 'Last move'];
  return `${table([header, ...rows])}\nBuild another with --set candidate=N${stride > 1 ? '; --json lists them all' : ''}.`;
}

export async function synthController(file: TextFile, flags: SynthFlags, notices: readonly string[]): Promise<void> {
  const { method = lab.methods[0]!.id, effort, seed, clock, top } = flags;
  if (flags.hotspot) badInput(`${method} cannot write --hotspot, since ${ONE_SITE}; leave it out`);
  if (clock !== undefined && !(clock > 0)) badInput('the clock is out of range; make it more than 0');
  const idle = Object.entries(IDLE_FLAGS)
    .filter(([key]) => key in flags)
    .map(
      ([key, why]) =>
        `--${key.replace(/[A-Z]/g, '-$&').toLowerCase()} does not apply to ${method}, and is passed over: ${why}`,
    );
  for (const message of idle) console.error(formatDiagnostic(file, { message }, 'notice: '));
  const library = flags.library === undefined ? DEFAULT_LIBRARY : libraryFrom(flags.library);
  const options = {
    ...(presetLike(library) ? { library: library.name } : { ownLibrary: JSON.stringify(library) }),
    ...(clock !== undefined && { maxPeriodNs: clock }),
    ...(top !== undefined && { top }),
    ...flags.set,
  };
  const source = { name: file.name, text: file.text };
  const result = await runLab(
    lab,
    source,
    { method, effort, seed, options },
    { trace: flags.trace ? printTrace : undefined },
  ).catch((error: unknown) => blame(file, error));
  const { model, solution, metrics, solveMs } = result;
  for (const notice of result.notices) console.error(formatDiagnostic(file, notice, 'notice: '));
  writeExports(lab, file, result, flags, [file.name, flags.library ?? file.name]);
  const heading = [
    ['Kernel', model.program.name],
    ['Method', method],
  ];
  const functions = ['State machines', listOf(model.program.procedures.map(({ name }) => name))];
  console.log(
    flags.json
      ? toJson({
          ...fileOf(model, chosenOf(solution), metrics),
          candidates: candidatesOf(solution),
          notices: [...notices, ...idle, ...result.notices.map(({ message }) => message)],
          run: { method, solveMs },
        })
      : `${table([...heading, functions, ...metricRows(lab, metrics)])}\n\n${frontTable(solution)}`,
  );
}

/** Throws a `Rejection` if the design breaks a rule. */
export function checkController(file: TextFile, { json }: Output): void {
  const { source, problem: read, controller } = within(file, readFile);
  const problem = within({ ...source, name: `${file.name}, in its source ${source.name}` }, read);
  passes(verifyController(problem, controller).violations);
  const metrics = measureController(problem, controller);
  console.log(
    json
      ? toJson({ ...fileOf(problem, controller, metrics), verified: true, violations: [] })
      : table([['Kernel', problem.program.name], ...metricRows(lab, metrics)]),
  );
}
