// Verifies and scores a design, whoever made it.
import { badInput, type Diagnostic } from '../base/diagnostic';

import type { Datapath } from '../datapath/datapath';
import { deriveDatapath } from '../datapath/derive';
import { estimate, islandAreas, type Estimate } from '../estimate/estimate';
import {
  estimateOnDevice,
  slicesBySite,
  type DeviceFigures,
  type FpgaEstimate,
  type Lacking,
} from '../estimate/fpga/estimate';
import type { Exhibit } from '../methods/method';
import { withSlowSchedule } from '../synthesis/bind-slow';
import type { Design, Schedule } from '../model/design';
import { DESIGN_FORMAT } from '../model/design-file';
import { atFastestSupply } from '../model/fastest';
import type { Problem } from '../model/problem';
import { protectedGraph } from '../model/protection';
import { slowDesign, slowProblem } from '../model/slow-chip';
import { bindStorage } from '../synthesis/bind';
import { lowerBound, type Bound } from '../synthesis/bounds';
import { workloadOf } from '../synthesis/workload';
import { passes, Rejection } from '../verify/rejection';
import {
  verify,
  verifyBehaviour,
  verifyCopies,
  verifyDevice,
  verifyFit,
  verifyLevels,
  verifySecurity,
} from '../verify/verify';

interface Verified {
  /** The graph of a protected design includes its copies and comparisons. */
  readonly problem: Problem;
  readonly design: Design;
  readonly datapath: Datapath;
  readonly bound: { readonly steps: number; readonly cause: Bound['cause'] | 'proof'; readonly unitCost?: number };
  readonly notices: readonly Diagnostic[];
  readonly solveMs: number;
  /** The design that the method started from. */
  readonly base?: ChipResult;
  readonly exhibit?: Exhibit;
}

export interface ChipResult extends Verified, Estimate, Lacking<'device'> {
  readonly metrics: Estimate['metrics'] & Lacking<keyof DeviceFigures>;
}

export interface FpgaResult extends Verified, FpgaEstimate, Lacking<'heat'> {}

/** The two targets share no measure of area, so whatever reads one must ask which it has: only an FPGA's has a `device`. */
export type Result = ChipResult | FpgaResult;

/** A result for what needs square micrometres, energy or heat. */
export function onChip(result: Result, wanted = 'area in µm², energy or heat'): ChipResult {
  requireChip(result.problem, wanted);
  return result as ChipResult;
}

export function onFpga(result: Result, wanted = 'device'): FpgaResult {
  if (!result.device) badInput(`only an FPGA design has a ${wanted}; choose a method such as fpga-hls-critical-path`);
  return result;
}

export function requireChip({ free }: Problem, wanted: string): void {
  if (free?.fpga) badInput(`an FPGA design has no ${wanted}; choose a method that is not for FPGAs`);
}

export { Rejection };

/** The problem that a design's operations answer to. */
export const problemFor = (stated: Problem, { protection }: Partial<Design>): Problem =>
  protection ? { ...stated, graph: protectedGraph(stated.graph, protection) } : stated;

/** A design without registers has them bound here. */
export function check(stated: Problem, given: Schedule & Partial<Design>): Result {
  passes(verifyCopies(stated, given));
  const problem = problemFor(stated, given);
  passes(verify(problem, given));
  if (!given.registers) return check(stated, bindStorage(problem, given, 'left-edge'));
  const design = { ...given, registers: given.registers };
  if (design.slow && !design.slow.registers)
    return check(stated, withSlowSchedule(problem, design, design.slow.operations));
  const datapath = deriveDatapath(problem, design);
  passes(verifyBehaviour(problem.graph, datapath));
  if (problem.security) passes(verifySecurity(problem, design, datapath, islandAreas(problem, datapath)));
  const isFpga = problem.free?.fpga !== undefined;
  if (isFpga) passes(verifyDevice(problem, datapath, slicesBySite(problem, datapath)));
  else if (problem.free) passes(verifyFit(design, islandAreas(problem, datapath)));
  if (problem.free?.ports?.timesMultiplexers) passes(verifyLevels(problem, datapath));
  // Another design may choose other copies, so the bound counts only the originals.
  const { steps, cause } = lowerBound(workloadOf(atFastestSupply(stated)));
  return {
    problem,
    design,
    datapath,
    ...(isFpga ? estimateOnDevice : estimate)(problem, datapath),
    bound: { steps, cause },
    notices: [],
    solveMs: 0,
  };
}

/** A design with two schedules as a chip with slow wires runs it. */
export function inSlowMode(result: Result): ChipResult | undefined {
  if (result.device) return undefined;
  const { problem, design, datapath } = result;
  return (
    datapath.slow && {
      ...result,
      problem: slowProblem(problem),
      design: slowDesign(design),
      datapath: datapath.slow,
      ...estimate(problem, datapath, datapath.slow),
      base: undefined,
    }
  );
}

/** An FPGA's problem without the figures of a chip. Reading the file gives them defaults, which nothing uses. */
function withoutChipFigures({ graph, library, clockNs, maxSteps, units, free }: Problem): object {
  const types = library.units.map(({ type, ops, delayNs, cost, optional }) => ({ type, ops, delayNs, cost, optional }));
  const parts = { name: library.name, units: types, register: { delayNs: library.register.delayNs } };
  return { clockNs, maxSteps, units, free: { sizeLimit: free!.sizeLimit, fpga: free!.fpga }, library: parts, graph };
}

/** The contents of a design file. */
export function designFileOf({
  problem,
  design,
  metrics,
  bound,
  criticalPath: { stages, steps },
  solveMs,
}: Result): object {
  const nodes = problem.graph.nodes.filter((node) => node.copies === undefined && node.checks === undefined);
  const stated = { ...problem, graph: { ...problem.graph, nodes } };
  return {
    ...DESIGN_FORMAT,
    problem: problem.free?.fpga ? withoutChipFigures(stated) : stated,
    design,
    metrics,
    bound,
    criticalPath: { stages, steps },
    run: { solveMs },
  };
}
