import { expect, test } from 'vitest';
import { dot, example, twoTypes } from '../../testing/helpers';
import { parseDesignFile, toJson } from '../model/design-file';
import { explain } from './explain';
import { feasibleRange } from './ranges';
import { surveyOf } from './survey';
import { check, designFileOf } from './check';
import { synthesize } from './synthesize';

async function explained(text, settings) {
  const { problem, design } = await synthesize(dot(text).graph, {
    method: 'list',
    library: twoTypes(),
    clockNs: 2,
    ...settings,
  });
  const { operations, edges } = explain(problem, design);
  const id = (node) => problem.graph.nodes[node]?.id;
  return {
    reasons: Object.fromEntries(
      operations.map(({ node, reason }) => [id(node), [reason.cause, id(reason.blocker)].filter(Boolean).join(' ')]),
    ),
    mobility: Object.fromEntries(operations.map(({ node, asap, alap }) => [id(node), [asap, alap]])),
    critical: edges.filter((edge) => edge.isCritical).map(({ from, to }) => `${id(from)}>${id(to)}`),
  };
}

test('why here: an operand, a wire, a busy unit, a chain, or the method’s choice', async () => {
  const onIslands = await explained('add1 -> mul2 -> add3; add4', { grid: { cols: 2, rows: 1 }, units: { alu: 1 } });
  expect(onIslands.reasons).toEqual({ add1: 'start', mul2: 'operand add1', add3: 'wire mul2', add4: 'unit add1' });
  expect((await explained('add1 -> add2', { options: { chaining: true } })).reasons.add2).toBe('chain add1');
  expect((await explained('mul1 -> mul2; add3', { method: 'alap' })).reasons.add3).toBe('choice');
});

test('an edge between two critical operations need not be critical', async () => {
  const { critical, mobility } = await explained('add1 -> add2 -> add3; add1 -> add3; mul4 -> add3');
  expect(critical).toEqual(['add1>add2', 'add2>add3']);
  expect(mobility).toEqual({ add1: [1, 1], add2: [2, 2], add3: [3, 3], mul4: [1, 2] });
});

test('a slider’s range is bounded by the step limit below and the grid above', () => {
  const settings = { grid: { cols: 3, rows: 2 }, units: { adder: 4, multiplier: 3 } };
  const range = (key, more, max = 8) =>
    feasibleRange(example('dct'), { ...settings, ...more }, { key, min: 1, max, step: 1 });
  expect(range('units.multiplier')).toEqual([1, 4]);
  expect(range('units.multiplier', { maxSteps: 11 })).toEqual([2, 4]);
  expect(range('maxSteps', {}, 24)).toEqual([9, 24]);
  expect(range('capacity')).toEqual([2, 8]);
  expect(range('units.adder', { maxSteps: 3 })).toBeUndefined();
});

test('every point of a survey is distinct and can be built', async () => {
  const points = surveyOf(example('hal'), { grid: { cols: 1, rows: 1 } });
  expect(new Set(points.map((point) => JSON.stringify(point))).size).toBe(points.length);
  const latencies = await Promise.all(
    points.map(async (point) => (await synthesize(example('hal'), { ...point, effort: 'quick' })).metrics.latencyNs),
  );
  expect(new Set(latencies).size).toBeGreaterThan(3);
});

test('a design file scores as the design did, with or without its registers', async () => {
  const result = await synthesize(example('parker'), { method: 'rdr-mcas' });
  const { problem, design } = parseDesignFile(toJson(designFileOf(result)));
  expect(check(problem, design).metrics).toEqual(result.metrics);
  expect(check(problem, { ...design, registers: undefined }).metrics).toEqual(result.metrics);
});
