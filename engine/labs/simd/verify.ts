// The rules, with arithmetic of their own.
import type { Violation } from '../../verify/facts';
import type { Listing, Pipeline, UnitProblem } from './model';

const SLACK = 1e-6;

const has = (patterns: readonly string[], need: string): boolean =>
  patterns.some(
    (pattern) =>
      pattern === need || (pattern.at(-1) === '*' && need.slice(0, pattern.length - 1) === pattern.slice(0, -1)),
  );

function* violationsOf(problem: UnitProblem, { candidates, cuts }: Pipeline): Generator<Violation, void, void> {
  const { template, instructions, stages } = problem;
  const parts = template.map((slot, at) => slot.candidates[candidates[at] ?? -1]);
  if (candidates.length !== template.length || !parts.every((part) => part !== undefined))
    return yield { rule: 'one-candidate', message: 'each subfunction must have one of its own candidates' };
  for (const { name, needs } of instructions)
    for (const need of needs) {
      const serving = [...template.keys()].filter((at) => has(template[at]!.serves, need));
      if (serving.length === 0 || serving.some((at) => parts[at]!.only && !has(parts[at]!.only, need)))
        yield { rule: 'covered', message: `${name} needs ${need}, which the unit cannot do` };
    }
  const modules = parts.flatMap(({ moduleNs }) => moduleNs);
  const edges = [0, ...cuts, modules.length];
  if (
    cuts.length !== stages - 1 ||
    edges.some((edge, at) => !Number.isInteger(edge) || (at > 0 && edge <= edges[at - 1]!))
  )
    return yield { rule: 'stages', message: `the registers must leave ${stages} stages, each with a module` };
  let [area, stage, slowest] = [parts.reduce((sum, { areaUm2 }) => sum + areaUm2, 0), 0, 0];
  for (const [at, delay] of modules.entries()) {
    slowest = Math.max(slowest, (stage += delay));
    if (cuts.includes(at + 1)) [area, stage] = [area + problem.registerUm2[at]!, 0];
  }
  if (cuts.length > 0) slowest += problem.registerNs;
  if (area > problem.maxAreaUm2 + SLACK)
    yield { rule: 'area', message: `${area} µm² is past the limit of ${problem.maxAreaUm2}` };
  if (slowest > problem.maxDelayNs + SLACK)
    yield { rule: 'delay', message: `${slowest} ns is past the limit of ${problem.maxDelayNs}` };
}

export const verifyListing = (problem: UnitProblem, { designs, shown }: Listing): Violation[] =>
  [...designs, shown].flatMap((design) => [...violationsOf(problem, design)]);
