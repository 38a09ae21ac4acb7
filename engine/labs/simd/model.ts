// A SIMD unit is a chain of subfunctions, each a chain of minimum modules, with registers between some of them.
import { maxOf, sumOf } from '../../base/collections';

export const TOLERANCE = 1e-9;

export interface Instruction {
  readonly name: string;
  /** Such as `mul4u`, `right2` and `sat4`. */
  readonly needs: readonly string[];
}

export interface Candidate {
  readonly areaUm2: number;
  readonly delayNs: number;
  readonly moduleNs: readonly number[];
  /** What it can do, where that is less than its subfunction. */
  readonly only?: readonly string[];
}

export interface Subfunction {
  readonly name: string;
  /** Needs; one that ends in `*` stands for all that start so. */
  readonly serves: readonly string[];
  readonly modules: number;
  /** Of a register after each module. */
  readonly registerUm2?: readonly number[];
  readonly candidates: readonly Candidate[];
}

/** A subfunction of the template, with what the instructions ask of it and the candidates that can do all that. */
export interface Slot extends Subfunction {
  readonly needs: readonly string[];
  readonly usable: readonly number[];
}

export interface UnitProblem {
  readonly listed: readonly Instruction[];
  readonly instructions: readonly Instruction[];
  readonly template: readonly Slot[];
  /** Of a register after each module of the whole chain. */
  readonly registerUm2: readonly number[];
  readonly registerNs: number;
  readonly stages: number;
  readonly maxAreaUm2: number;
  readonly maxDelayNs: number;
}

export interface Pipeline {
  /** For each subfunction of the template, from 0. */
  readonly candidates: readonly number[];
  /** For each register, how many modules come before it. */
  readonly cuts: readonly number[];
  /** For each subfunction, the ns that its next replacement costs for each µm² that it saves. */
  readonly slopes?: readonly (number | null)[];
}

export interface Listing {
  readonly designs: readonly Pipeline[];
  /** The place in the list of the one that the user looks at. */
  readonly chosen: number;
  /** That design, with any registers that the user has moved. */
  readonly shown: Pipeline;
}

export const chainOf = ({ template }: UnitProblem, candidates: readonly number[]): number[] =>
  template.flatMap((slot, at) => slot.candidates[candidates[at]!]!.moduleNs);

export const logicAreaOf = ({ template }: UnitProblem, candidates: readonly number[]): number =>
  sumOf(template.keys(), (at) => template[at]!.candidates[candidates[at]!]!.areaUm2);

export const stageSums = (chain: readonly number[], cuts: readonly number[]): number[] =>
  [0, ...cuts].map((from, at) => sumOf(chain.slice(from, cuts[at]), Number));

/** A unit of one stage has no register. */
export const overheadOf = ({ stages, registerNs }: UnitProblem): number => (stages > 1 ? registerNs : 0);

export interface Score {
  readonly areaUm2: number;
  readonly delayNs: number;
  readonly stageNs: readonly number[];
  /** What each stage would take if the chain could be cut anywhere. */
  readonly evenNs: number;
}

export function scoreOf(problem: UnitProblem, { candidates, cuts }: Pipeline): Score {
  const stageNs = stageSums(chainOf(problem, candidates), cuts).map((sum) => sum + overheadOf(problem));
  return {
    areaUm2: logicAreaOf(problem, candidates) + sumOf(cuts, (cut) => problem.registerUm2[cut - 1]!),
    delayNs: maxOf(stageNs, Number),
    stageNs,
    evenNs: sumOf(stageNs, Number) / stageNs.length,
  };
}
