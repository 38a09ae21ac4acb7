// Many runs of the machine, and a film of one.
import { range } from '../../base/collections';
import { infeasible } from '../../base/diagnostic';
import { count } from '../../base/text';
import type { Effort } from '../../methods/method';
import type { Random } from '../../solvers/random';
import { pseudocode, type Trace } from '../../synthesis/trace';
import type { LabContext } from '../lab';
import { levelAt, runMachine, type Schedule } from './machine';
import type { SpinSystem } from './model';

export const MAX_UPDATES = 1e11;
/** Every run's spins are kept for the verifier. */
const MAX_KEPT_SPINS = 5e7;
const USUAL_RUNS: Record<Effort, number> = { quick: 20, normal: 100, thorough: 500 };
const UPDATES_PER_RUN = 300_000;
const UPDATES_PER_REPORT = 500_000;
/** What a step costs beside its spins, in updates. */
const STEP_UPDATES = 16;
const FRAMES = 50;

export const MACHINE = pseudocode('anneal', 'The annealing machine', {
  start: 'set every spin at random',
  step: 'for each step, with less noise each time',
  update: '  let each spin follow its field, but for the noise',
  read: 'read the answer from the spins',
});

/** Left open, a large model gets fewer runs. */
export const runsFor = (runs: number, effort: Effort, updates = 1): number =>
  runs || Math.ceil(USUAL_RUNS[effort] * Math.max(0.03, Math.min(1, UPDATES_PER_RUN / updates)));

export const scheduleOf = ({
  firstFlip,
  lastFlip,
  ...rest
}: Omit<Schedule, 'from' | 'to'> & { firstFlip: number; lastFlip: number }): Schedule => ({
  ...{ steps: rest.steps, quietSteps: rest.quietSteps, noise: rest.noise },
  ...{ from: firstFlip, to: lastFlip },
});

/** One run, at steps evenly apart. */
export interface Film {
  readonly steps: number[];
  /** The flip chance or the temperature that led to each frame. */
  readonly levels: number[];
  readonly energies: number[];
  readonly frames: Int8Array[];
}

function filmOf(system: SpinSystem, schedule: Schedule, seed: number, tick: () => void): Film {
  const total = schedule.steps + schedule.quietSteps;
  const wanted = new Set(range(FRAMES + 1).map((frame) => Math.round((frame * total) / FRAMES)));
  const film: Film = { steps: [], levels: [], energies: [], frames: [] };
  runMachine(system, schedule, seed, (done) => {
    tick();
    if (!wanted.has(done)) return;
    film.steps.push(done);
    film.levels.push(levelAt(schedule, Math.max(0, done - 1)));
    film.energies.push(system.energy());
    film.frames.push(system.spins.slice());
  });
  return film;
}

function traceFilm({ steps, levels, energies }: Film, run: number, { noise }: Schedule, trace: Trace): void {
  const name = noise === 'metropolis' ? 'temperature' : 'flip chance';
  steps.forEach((step, at) => {
    if (at % 2 === 1 && at < steps.length - 1) return;
    const energy = +energies[at]!.toPrecision(5);
    trace?.({
      ...(at === 0 ? MACHINE.start : MACHINE.update),
      message:
        at === 0
          ? `Run ${run + 1} is shown again. Its random spins have the energy ${energy}.`
          : `After step ${step}, at a ${name} of ${+levels[at]!.toPrecision(2)}, the energy is ${energy}.`,
      panels: [{ kind: 'curve', title: 'Energy', along: 'step', x: step, values: { energy } }],
    });
  });
}

export interface Sampled<Run> {
  readonly runs: readonly Run[];
  /** The best run, or the nearest miss. */
  readonly shown: number;
  readonly film: Film;
}

interface Sampling<Run, Solution> {
  readonly system: SpinSystem;
  readonly schedule: Schedule;
  readonly runs: number;
  /** Reads the system's last spins, and traces what they mean. */
  readonly read: (run: number, random: Random) => Run;
  /** The run of least rank is filmed. */
  readonly rank: (run: Run) => number;
  readonly solutionOf: (sampled: Sampled<Run>) => Solution;
}

export function checkWork(spins: number, { steps, quietSteps }: Schedule, wanted: number, effort: Effort): number {
  const each = Math.max(1, spins) * Math.max(1, steps + quietSteps);
  const runs = runsFor(wanted, effort, each);
  const most = Math.floor(Math.min(MAX_UPDATES / each, MAX_KEPT_SPINS / spins));
  if (runs <= most) return runs;
  const options = most > 0 ? { runs: most } : { runs: 1, steps: Math.floor(MAX_UPDATES / spins) - quietSteps };
  return infeasible(
    `${count(runs, 'run')} of ${count(steps, 'step')} on ${count(spins, 'spin')} pass the limit of 100 billion updates or 50 million kept spins; set ${Object.entries(
      options,
    )
      .map((pair) => pair.join('='))
      .join(' and ')}, or less`,
    { options: options as Record<string, number> },
  );
}

export function sample<Run, Solution>(
  { system, schedule, runs: wanted, read, rank, solutionOf }: Sampling<Run, Solution>,
  { random, effort, trace, progress }: LabContext<Solution>,
): Solution {
  const total = checkWork(system.spins.length, schedule, wanted, effort);
  const source = random();
  const seeds = range(total).map(() => source.below(2 ** 32));
  const runs: Run[] = [];
  const sweeps = (total + 1) * (schedule.steps + schedule.quietSteps + 1);
  const reportEvery = Math.ceil(UPDATES_PER_REPORT / (system.spins.length + STEP_UPDATES));
  let [swept, shown] = [0, 0];
  let filmed: { run: number; film: Film } | undefined;
  const soFar = (tick = (): void => undefined): Solution => {
    if (filmed?.run !== shown) filmed = { run: shown, film: filmOf(system, schedule, seeds[shown]!, tick) };
    return solutionOf({ runs: [...runs], shown, film: filmed.film });
  };
  // Filming uses the system, so within a run there is only a share to report.
  const tick = (): void => void (++swept % reportEvery === 0 && progress?.(swept / sweeps));
  for (const [run, seed] of seeds.entries()) {
    const isLong = schedule.steps > 20 * reportEvery;
    runs.push(read(run, runMachine(system, schedule, seed, isLong ? tick : () => void swept++)));
    if (rank(runs[run]!) < rank(runs[shown]!)) shown = run;
    progress?.(swept / sweeps, () => soFar());
  }
  const solution = soFar(tick);
  traceFilm(filmed!.film, shown, schedule, trace);
  return solution;
}
