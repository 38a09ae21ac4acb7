// A slice of `npm run fuzz -- --methods`, and the faults that it found.
import { describe, expect, test } from 'vitest';
import { dot, example, refusalOf } from '../../testing/helpers';
import { briefly, EXTREMES, merged, ODD_KERNELS, optionExtremes, randomGraph } from '../../tools/fuzz/extremes';
import { runTrial } from '../../tools/fuzz/methods';
import { range } from '../base/collections';
import { synthesize } from '../explore/synthesize';
import { compile } from '../kernel/compile';
import { DEFAULT_LIBRARY } from '../model/presets';
import { Random } from '../solvers/random';
import { METHODS } from './registry';

const keyOf = ({ options }) => Object.keys(options)[0];
const random = new Random(1);
const kernels = [...Object.values(ODD_KERNELS), ...range(6).map((at) => randomGraph(random, 3 + at))];
const limits = Object.values(EXTREMES).flat();
let turn = 0;

/** Every extreme of every option, two or three at a time, while the kernels and the other controls take turns. */
const PLANS = METHODS.map((method) => {
  const extremes = optionExtremes(method);
  const rounds = Math.max(6, Math.ceil(extremes.flat().length / 3), ...extremes.map(({ length }) => length));
  const trials = range(rounds).map((round) => ({
    options: extremes.flat().filter((_, at) => at % rounds === round),
    source: kernels[turn % kernels.length],
    limit: limits[turn % limits.length],
    edit: turn++ % 4 === 0 ? turn : undefined,
  }));
  return [method.id, method, trials];
});

test('the trials reach every extreme', () => {
  expect(turn).toBeGreaterThan(3 * limits.length);
  for (const [, method, trials] of PLANS) {
    expect(trials.flatMap(({ options }) => options)).toHaveLength(optionExtremes(method).flat().length);
    for (const { options } of trials) expect(new Set(options.map(keyOf)).size).toBe(options.length);
  }
});

test.each(PLANS)('%s gives a verified design or a reasoned refusal at its extremes', async (id, method, trials) => {
  let designs = 0;
  for (const { options, source, limit, edit } of trials) {
    // A refusal that the limit alone causes would leave the options untried.
    for (const other of [limit, {}]) {
      const settings = merged({ method: id, effort: 'quick' }, other, ...options, briefly(method));
      const outcome = await runTrial({ source, settings, edit }).catch((error) => {
        throw new Error(`${source.text}\n${JSON.stringify(settings)}`, { cause: error });
      });
      if (outcome === 'design' && ++designs) break;
    }
  }
  expect(designs).toBeGreaterThan(trials.length / 2);
});

describe('faults that were found', () => {
  const { one } = ODD_KERNELS;

  test('no cure is a clock past the longest', async () => {
    const slow = { delayNs: 1000, areaUm2: 1, energyPj: 1, leakageUw: 1 };
    const library = { ...DEFAULT_LIBRARY, register: slow, multiplexer: slow };
    const settings = { method: 'dr-floorplan', options: { multiplexerDelay: true }, library };
    expect(await refusalOf(synthesize(compile(one).graph, settings))).toMatchObject({
      message: expect.stringMatching(/; give the library faster registers/),
      fix: undefined,
    });
  });

  test('units added past the highest limit leave a file that opens', async () => {
    const settings = { method: 'rdr-thermal', options: { pastLimits: true }, units: { adder: 100_000 } };
    expect(await runTrial({ source: one, settings })).toBe('design');
  });

  test.each([
    ['dr-floorplan', 'parker', {}],
    ['dr-mux-reduction', 'parker', { clockNs: 1.5 }],
    ['hdr-voltage', 'hal', {}],
  ])('%s keeps its design of %s under pins that change nothing', async (method, id, more) => {
    const solve = (pins) => synthesize(example(id), { method, effort: 'quick', ...more, pins });
    const { design } = await solve();
    const pins = design.operations.map(({ id: operation, step, unit }) => ({ operation, step, unit }));
    expect((await solve(pins)).design).toEqual(design);
  });

  test('a pin is not blamed for a step limit that the method chose and missed', async () => {
    const settings = { method: 'hdr-voltage', effort: 'quick', options: { supplies: '0.8V' } };
    const { graph } = dot('mul1 -> mul2; add3');
    const { notices, design } = await synthesize(graph, settings);
    expect(notices[0].message).toMatch(/aimed at 4 steps and takes 6/);
    expect(design.operations.find(({ id }) => id === 'add3').step).toBe(1);
    const pinned = await synthesize(graph, { ...settings, pins: [{ operation: 'add3', step: 2 }] });
    expect(pinned.design.operations.find(({ id }) => id === 'add3').step).toBe(2);
  });

  test('partial redundancy never protects less for being allowed more steps', async () => {
    const risks = [];
    for (const extraSteps of [0, 3]) {
      const { metrics } = await synthesize(example('hal'), {
        method: 'rdr-partial-redundancy',
        options: { extraSteps },
      });
      risks.push(metrics.errorProbability);
    }
    expect(risks[1]).toBeLessThanOrEqual(risks[0]);
  });

  test('units that a lavish limit allows but the graph cannot use are not placed', async () => {
    const adders = (size) => range(size).map((at) => `add${at}`);
    const settings = { effort: 'quick', units: { adder: 100_000 } };
    const { problem } = await synthesize(dot(adders(200).join(' -> ')).graph, { ...settings, method: 'rdr-mcas' });
    expect(problem.grid.cols * problem.grid.rows * problem.capacity).toBeLessThan(48);

    const wide = dot(adders(200).join(' ')).graph;
    const { message, fix } = await refusalOf(synthesize(wide, { ...settings, method: 'fpga-hls-mux-reduction' }));
    expect([message, fix]).toEqual([expect.stringMatching(/200 units built.* at most 160/), { units: { adder: 80 } }]);
  });
});
