import fc from 'fast-check';
import { expect, test } from 'vitest';
import { bruteForceSteps } from '../../testing/brute-force';
import { dot, smallGraph, twoTypes } from '../../testing/helpers';
import { Refusal } from '../base/diagnostic';
import { check } from '../explore/check';
import { pose, synthesize } from '../explore/synthesize';
import { solveMilp } from '../solvers/milp';
import { scheduleOf } from '../synthesis/fleet';
import { workloadOf } from '../synthesis/workload';
import { constrainChains } from './exact/chaining';
import { formulate, timetableFrom } from './exact/formulation';
import { METHODS } from './registry';

const RUNS = Number(process.env.FUZZ_RUNS ?? 120);
const seed = Number(process.env.FUZZ_SEED ?? 1);
const count = fc.integer({ min: 1, max: 2 });

const setting = fc.record({
  library: fc.constantFrom(twoTypes(), twoTypes(0.6, 1.7), twoTypes(1.3, 2.7)),
  clockNs: fc.constantFrom(1, 2, 3),
  units: fc.record({ multiplier: count, alu: fc.integer({ min: 1, max: 3 }) }),
  grid: fc.constantFrom(undefined, { cols: 2, rows: 2 }, { cols: 4, rows: 1 }),
  wireNs: fc.constantFrom(0.3, 1),
  options: fc.record({ chaining: fc.boolean(), pipelined: fc.boolean() }),
});

// Started from a list schedule, the integer program has to find the optimum itself.
const solveExactly = (graph, settings) =>
  synthesize(graph, { ...settings, method: 'exact', effort: 'quick', options: { ...settings.options, start: 'list' } });

/** The integer program with no help from heuristics or bounds, which on tiny problems usually leave it nothing to do. */
async function solveAlone(problem, steps) {
  const workload = workloadOf(problem);
  const none = workload.steps.map(() => 0);
  const formulation = formulate(workload, { head: none, tail: none }, steps);
  if (problem.chaining) constrainChains(workload, formulation);
  const { status, values } = await solveMilp(formulation.program, 60);
  return values
    ? check(problem, scheduleOf(workload, timetableFrom(workload, formulation, values))).metrics.steps
    : status;
}

test('bound ≤ exact = brute force ≤ best ≤ list', async () => {
  await fc.assert(
    fc.asyncProperty(smallGraph(7), setting, async (text, settings) => {
      const { graph } = dot(text);
      const [exact, best, list] = [
        await solveExactly(graph, settings),
        await synthesize(graph, settings),
        await synthesize(graph, { ...settings, method: 'list' }),
      ];
      const optimum = bruteForceSteps(exact.problem, settings.units, Boolean(settings.grid));
      expect(list.bound.steps).toBeLessThanOrEqual(optimum);
      expect([exact.metrics.steps, exact.bound.steps]).toEqual([optimum, optimum]);
      expect(best.metrics.steps).toBeGreaterThanOrEqual(optimum);
      expect(best.metrics.steps).toBeLessThanOrEqual(list.metrics.steps);
      expect(await solveAlone(exact.problem, optimum)).toBe(optimum);
      if (optimum > 1) expect(await solveAlone(exact.problem, optimum - 1)).toBe('infeasible');
    }),
    { numRuns: RUNS, seed },
  );
});

test('for a step limit: bound ≤ exact = brute force ≤ best, in unit cost', async () => {
  await fc.assert(
    fc.asyncProperty(smallGraph(6), setting, fc.nat(2), async (text, { units, ...settings }, slack) => {
      const { graph } = dot(text);
      const maxSteps = (await synthesize(graph, { ...settings, units })).metrics.steps + slack;
      const [exact, best] = [
        await solveExactly(graph, { ...settings, maxSteps }),
        await synthesize(graph, { ...settings, maxSteps }),
      ];
      const mixes = [0, 1, 2].flatMap((multiplier) =>
        [0, 1, 2, 3, 4, 5, 6].map((alu) => ({ multiplier, alu, cost: 2 * multiplier + alu })),
      );
      const isEnough = (mix) =>
        graph.nodes.every(({ kind }) => mix[kind === 'mul' ? 'multiplier' : 'alu'] > 0) &&
        bruteForceSteps(exact.problem, mix, Boolean(settings.grid), maxSteps) <= maxSteps;
      const least = [...mixes, { multiplier: 3, alu: 0, cost: 6 }].sort((a, b) => a.cost - b.cost).find(isEnough).cost;
      expect([exact.metrics.unitCost, exact.bound.unitCost]).toEqual([least, least]);
      expect(best.bound.unitCost).toBeLessThanOrEqual(least);
      expect(best.metrics.unitCost).toBeGreaterThanOrEqual(least);
    }),
    { numRuns: RUNS / 2, seed },
  );
});

test('best takes no more steps than any other heuristic, at any effort and with any counts left open', async () => {
  const rulesOf = (problem) => JSON.stringify({ ...problem, graph: undefined });
  const compared = new Set();
  const someUnits = fc.record({ multiplier: count, alu: count }, { requiredKeys: [] });
  await fc.assert(
    fc.asyncProperty(
      smallGraph(40),
      setting,
      someUnits,
      fc.constantFrom('quick', 'normal'),
      async (text, given, units, effort) => {
        const { graph } = dot(text);
        const best = await synthesize(graph, { ...given, units, effort });
        for (const { id, isSlow, needsIslands, options } of METHODS.slice(1)) {
          if (isSlow || (needsIslands && !given.grid)) continue;
          const shared = Object.entries(given.options).filter(([key]) => key in options.shape);
          const settings = { ...given, units, effort, method: id, options: Object.fromEntries(shared) };
          // A method with rules or graphs of its own solves another problem.
          const { method, problem } = pose(graph, settings);
          if (method.graphs || rulesOf(problem) !== rulesOf(best.problem)) continue;
          expect(best.metrics.steps, id).toBeLessThanOrEqual((await synthesize(graph, settings)).metrics.steps);
          compared.add(id);
        }
      },
    ),
    { numRuns: RUNS / 2, seed },
  );
  expect([...compared]).toEqual(expect.arrayContaining(['rdr-mcas', 'list', 'force-directed', 'asap', 'alap']));
});

test('any setting, however extreme, gives a verified design or a reasoned refusal', async () => {
  const some = (...choices) => fc.constantFrom(undefined, ...choices);
  const extreme = fc.record({
    method: fc.constantFrom(...METHODS.filter(({ isSlow }) => !isSlow).map(({ id }) => id)),
    clockNs: some(0.05, 0.7, 1000),
    maxSteps: some(1, 9, 100_000),
    units: some({ adder: 1 }, { adder: 0, subtractor: 3 }, { multiplier: 100_000 }, { adder: 1, subtractor: 1 }),
    grid: some({ cols: 1, rows: 1 }, { cols: 1, rows: 5 }, { cols: 32, rows: 32 }),
    capacity: some(0.5, 3, 10_000),
    wireNs: some(0, 100),
    effort: fc.constant('quick'),
  });
  await fc.assert(
    fc.asyncProperty(smallGraph(14), extreme, async (text, settings) => {
      const outcome = await synthesize(dot(text.replace('add', 'sub')).graph, settings).catch((error) => error);
      if (outcome instanceof Error)
        return void expect(outcome instanceof Refusal ? outcome.reason : outcome).toBe('infeasible');
      expect(outcome.device ? outcome.metrics.slices : outcome.metrics.peakRiseK).toBeGreaterThan(0);
      expect(outcome.bound.steps).toBeLessThanOrEqual(outcome.metrics.steps);
    }),
    { numRuns: RUNS, seed },
  );
});
