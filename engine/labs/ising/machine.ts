// The CMOS annealing machine: each spin in turn follows its local field, and is then inverted at random.
import { Random } from '../../solvers/random';
import type { SpinSystem } from './model';

/** Eight cycles at 100 MHz. */
export const STEP_NS = 80;

export interface Schedule {
  readonly steps: number;
  /** The chance of an inversion, or the temperature, at the first step and the last. It falls geometrically. */
  readonly from: number;
  readonly to: number;
  /** Steps without noise after the last, which the machine does not have. */
  readonly quietSteps: number;
  /** The thesis does not say whether a spin is inverted before the next is updated. Metropolis has no inversions. */
  readonly noise: 'each spin' | 'after the sweep' | 'metropolis';
}

export const levelAt = ({ steps, from, to }: Schedule, step: number): number =>
  step >= steps ? 0 : from * (to / from) ** (steps > 1 ? step / (steps - 1) : 1);

/** Spins with no field keep their value. */
function sweep(system: SpinSystem, chance: number, isAfter: boolean, random: Random): void {
  const { spins, noField } = system;
  // Drawing the gap to the next inversion is the same as tossing a coin for each spin, and cheaper.
  const scale = 1 / Math.log1p(-chance);
  const gap = (): number => Math.min(spins.length, Math.floor(Math.log(1 - random.next()) * scale));
  let inverted = chance > 0 ? gap() : spins.length;
  for (let at = 0; at < spins.length; at++) {
    let turns = system.field(at) * spins[at]! < -noField;
    if (at === inverted && !isAfter) {
      turns = !turns;
      inverted += 1 + gap();
    }
    if (turns) system.flip(at);
  }
  for (; inverted < spins.length; inverted += 1 + gap()) system.flip(inverted);
}

function metropolisSweep(system: SpinSystem, temperature: number, random: Random): void {
  const { spins, noField } = system;
  for (let at = 0; at < spins.length; at++) {
    const rise = 2 * system.field(at) * spins[at]!;
    // Always taking a level turn would push every break in a chain along with the sweep.
    if (Math.abs(rise) <= noField ? random.next() < 0.5 : rise < 20 * temperature && random.accepts(rise, temperature))
      system.flip(at);
  }
}

/** One run from random spins, which it leaves in the system. `watch` is told how many steps are done. Gives its generator. */
export function runMachine(
  system: SpinSystem,
  schedule: Schedule,
  seed: number,
  watch?: (stepsDone: number) => void,
): Random {
  const random = new Random(seed);
  system.spins.forEach((_, at) => (system.spins[at] = random.next() < 0.5 ? -1 : 1));
  system.refresh();
  watch?.(0);
  for (let step = 0; step < schedule.steps + schedule.quietSteps; step++) {
    const level = levelAt(schedule, step);
    if (schedule.noise === 'metropolis' && level > 0) metropolisSweep(system, level, random);
    else sweep(system, level, schedule.noise === 'after the sweep', random);
    watch?.(step + 1);
  }
  return random;
}
