// The timing rules of the regular distributed-register architecture. The verifier states them again on its own.
import type { Site, Unit } from './design';
import { distanceUm } from './free';
import type { Library, UnitType } from './library';
import type { Problem } from './problem';
import { converterBetween } from './supply';
import { betweenNs, cornerOf } from './timing-fpga';

/** Sums such as 0.1 + 0.2 must not cost a step. */
export const EPSILON = 1e-9;

type Clocking = Pick<Problem, 'clockNs' | 'wire' | 'grid'>;

export const stepsIn = (delayNs: number, clockNs: number): number =>
  Math.max(1, Math.ceil(delayNs / clockNs - EPSILON));

export const stepsOf = (type: UnitType, clockNs: number): number => stepsIn(type.delayNs, clockNs);

/** Where a library counts the register's delay in every unit's, a chained operation reads no register and saves it. */
export const chainSavingNs = ({ register, units }: Library): number =>
  register.inUnitDelays === true ? Math.min(register.delayNs, ...units.map((type) => type.delayNs)) : 0;

/** The steps for which an operation holds its unit and its operands. */
export const busyStepsOf = (type: UnitType, clockNs: number): number => (type.pipelined ? 1 : stepsOf(type, clockNs));

export const hopsBetween = (a: Site, b: Site): number => Math.abs(a.col - b.col) + Math.abs(a.row - b.row);

export const wireDelayNs = ({ wire }: Clocking, hops: number): number => wire.delayNs * hops ** wire.exponent;

/** What a slow chip adds between opposite corners. No chain crosses such a link. */
export const extraSteps = ({ wire, grid }: Clocking, hops: number): number =>
  grid && hops > 0 && hops === grid.cols + grid.rows - 2 ? (wire.farExtraSteps ?? 0) : 0;

/** Steps that only carry the value: none if the wire fits in what is left of the producer's last step. */
export function transferSteps(problem: Clocking, producer: UnitType, hops: number): number {
  const { clockNs } = problem;
  const wireNs = wireDelayNs(problem, hops);
  const fits = producer.delayNs + wireNs <= stepsOf(producer, clockNs) * clockNs + EPSILON;
  return (fits ? 0 : Math.ceil(wireNs / clockNs - EPSILON)) + extraSteps(problem, hops);
}

/** From one site to another, through a level converter if their supplies differ. */
export function linkDelayNs(problem: Problem, from: Site, to: Site): number {
  if (!problem.free) return wireDelayNs(problem, hopsBetween(from, to));
  const { fpga } = problem.free;
  if (fpga) return betweenNs(fpga.planned, cornerOf(from.rectangle!), cornerOf(to.rectangle!));
  const hops = distanceUm(from.rectangle!, to.rectangle!) / problem.free.hopUm;
  return wireDelayNs(problem, hops) + (converterBetween(from.volts, to.volts)?.delayNs ?? 0);
}

/** The registers inside a pipelined unit. One on a divided clock is not pipelined. */
export const stagesOf = (type: UnitType, unit: Pick<Unit, 'steps'>, { divider = 1 }: Site, clockNs: number): number =>
  type.pipelined && divider === 1 ? (unit.steps ?? stepsOf(type, clockNs)) - 1 : 0;
