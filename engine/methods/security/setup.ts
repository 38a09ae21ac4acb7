// The options and the first steps that the three methods share.
import { z } from 'zod';
import { maxOf } from '../../base/collections';
import { infeasible } from '../../base/diagnostic';
import { deriveDatapath } from '../../datapath/derive';
import { islandAreas } from '../../estimate/estimate';
import type { Design } from '../../model/design';
import { MAX_GRID_SIDE, MAX_UNITS, type Problem } from '../../model/problem';
import { securitySchema, type Security } from '../../model/protection';
import { withIslands } from '../islands/mcas';
import type { Context } from '../method';
import { um2 } from './exhibit';
import { Plan } from './plan';

export const THESIS = {
  authors: 'Kawamura',
  title: 'Reliability-driven High-level Synthesis Algorithms for Distributed-register SoC Architectures',
  year: 2016,
};

export const pastLimitsOption = z.boolean().default(false).meta({
  title: 'Units past the limits',
  description: 'Applies the unit limits to the normal computation only, so that the copies may add more.',
});

export const comparingOption = securitySchema.shape.comparing.meta({
  title: 'Compare at',
  description:
    'Every broken edge, which lets no fault through; or, as published, only where a path of copies ends, which can miss a masked one.',
});

export const islandOption = z.number().min(0).max(1e7).default(0).meta({
  title: 'Island area, µm²',
  description:
    'The most that an island may hold, with registers, multiplexers and controller. At 0 the allowance sets it.',
});

export const allowanceOption = (percent: number) =>
  z
    .int()
    .min(0)
    .max(300)
    .default(percent)
    .meta({
      title: 'Area allowance',
      description: 'How far an island may outgrow the fullest island of the unprotected design.',
      slider: { max: 150, step: 5, unit: '%' },
    });

/** Without a grid, takes the one that the normal computation needs and a further row or column for the copies. */
export function withSpareIslands(problem: Problem): Problem {
  if (problem.grid) return problem;
  const { cols, rows } = withIslands({ ...problem, maxSteps: undefined }).grid!;
  const grown = (side: number): number => Math.min(MAX_GRID_SIDE, side + 1);
  return { ...problem, grid: cols <= rows ? { cols: grown(cols), rows } : { cols, rows: grown(rows) } };
}

export function withSecurity(problem: Problem, security: Security, pastLimits = false): Problem {
  if (!pastLimits) return { ...problem, security };
  const units = Object.fromEntries(Object.entries(problem.units).map(([type, limit]) => [type, limit && MAX_UNITS]));
  return { ...problem, units, security: { ...security, normalUnits: problem.units } };
}

/** Runs the base method, with no thought of protection, and starts a plan on its design. */
export async function planOn(base: string, problem: Problem, context: Context): Promise<Plan> {
  const { security, units, maxSteps } = problem;
  const design = await context.base(base, {
    ...problem,
    security: undefined,
    units: security!.normalUnits ?? units,
    // A base that only just met the limit would leave no steps for a full set of copies.
    maxSteps: security!.coverage === 'full' ? undefined : maxSteps,
  });
  return new Plan(problem, design);
}

export const unprotected = ({ base }: Plan): Design => ({ ...base, protection: { copies: [], comparisons: [] } });

export const areasOf = (problem: Problem, design: Design): number[] =>
  islandAreas(problem, deriveDatapath(problem, design));

export const fullest = (areas: Iterable<number>): number => maxOf(areas, (area) => area);

/** The area that each island must keep to. */
export function islandLimit({ problem, base }: Plan, allowance: number): number {
  const needed = fullest(areasOf(problem, base));
  const { islandUm2 = needed * (1 + allowance / 100) } = problem.security!;
  if (islandUm2 < needed)
    infeasible(
      `the unprotected design already has an island of ${um2(needed)}, over the limit of ${um2(islandUm2)}; set islandUm2 to ${Math.ceil(needed)} or more, or to 0`,
      { options: { islandUm2: 0 } },
    );
  return islandUm2;
}
