import { describe, expect, test } from 'vitest';
import { dot, example, twoTypes } from '../../../testing/helpers';
import { lintVerilog, runIcarus } from '../../../tools/fuzz/external';
import { verilog } from '../../datapath/verilog/modules';
import { testbench, testVectors } from '../../datapath/verilog/testbench';
import { price } from '../../estimate/estimate';
import { problemOf } from '../../explore/settings';
import { synthesize } from '../../explore/synthesize';
import { separateLayout } from '../../synthesis/free/layout';
import { workloadOf } from '../../synthesis/workload';
import { build, settle } from '../free/realize';
import { withFreeFloorplan } from '../free/setup';
import { align, windowOf } from './align';
import { withGates } from './gates';
import { similarity, similarityOf } from './similarity';

const solve = (kernel, options, more, watchers) =>
  synthesize(example(kernel), { method: 'hdr-clock-gating', effort: 'quick', options, ...more }, watchers);
const energiesOf = ({ exhibit }) => exhibit.rivals.map(({ energy }) => Object.values(energy).reduce((a, b) => a + b));

test('the paper’s gates closed in {1} and in {1, 2, 5} agree in three steps', () => {
  expect(similarity(Uint8Array.of(1, 0, 0, 0, 0), Uint8Array.of(1, 1, 0, 0, 1))).toBe(3);
});

test('similarity weighs neighbours by their root gates, and a merged huddle is closed where both were', () => {
  const gates = [
    { site: 0, closed: [[1, 1]] },
    { site: 0, parent: 0, closed: [[1, 4]] },
    {
      site: 1,
      closed: [
        [1, 2],
        [5, 5],
      ],
    },
  ];
  const affinity = similarityOf({ datapath: { gates, steps: 5 }, layout: { sites: [0, 1, 2, 3] }, kept: [0, 2, 3] });
  expect([affinity.weigh(0, 2, 10), affinity.weigh(2, 3, 10), affinity.weigh(0, 2, -10)]).toEqual([30, 20, -10]);
  affinity.merged(2, 0);
  expect(affinity.weigh(2, 3, 10)).toBe(40);
});

test('a product that would wait for a chain of sums is put off until it is needed', () => {
  const { graph } = dot('add1 -> add2 -> add3 -> add4 -> add5; mul6 -> add5');
  const stated = problemOf(graph, { library: twoTypes(1, 1), clockNs: 3 });
  const workload = workloadOf(withFreeFloorplan(stated, { gateStages: 1 }));
  const gated = (draft) => withGates(workload, build(workload, draft));
  const start = settle(workload, separateLayout([1, 1], 1), undefined, gated);
  const product = start.design.operations.findIndex(({ id }) => id === 'mul6');
  expect(windowOf(workload, start, product)).toEqual([2, 3, 4]);
  const aligned = align(workload, start, gated, 10);
  expect(aligned.design.operations[product].step).toBe(4);
  const [before, after] = [start, aligned].map(({ datapath }) => price(workload.problem, datapath).energyPj);
  expect(before - after).toBeGreaterThan(2 * 0.743);
});

test('three stages save at least 12% of ungated energy on average, and never use more than one', async () => {
  const savings = [];
  for (const [kernel, adder, multiplier, maxSteps] of [
    ['hal', 2, 2, 6],
    ['dct', 4, 4, 10],
    ['dct', 3, 3, 15],
    ['arf', 2, 4, 14],
    ['ewf3', 4, 2, 45],
  ]) {
    const result = await solve(kernel, {}, { effort: 'normal', clockNs: 2.5, maxSteps, units: { adder, multiplier } });
    const [ungated, coarse, , single] = energiesOf(result);
    expect(single).toBeLessThanOrEqual(coarse);
    expect(result.metrics.energyPj).toBeLessThanOrEqual(single + 1e-6);
    savings.push(1 - result.metrics.energyPj / ungated);
  }
  expect(savings.reduce((a, b) => a + b) / savings.length).toBeGreaterThan(0.12);
});

test('the baselines are the designs in the picture, and those without a loop share the schedule of hdr-voltage', async () => {
  const results = [];
  for (const options of [{ stages: 0 }, { gates: 'coarse' }, { gates: 'fine' }, { stages: 1 }, {}])
    results.push(await solve('arf', options));
  const [ungated, coarse, fine, , multi] = results;
  expect(energiesOf(multi)).toEqual(results.map(({ metrics }) => expect.closeTo(metrics.energyPj, 6)));
  expect(ungated.design).toEqual((await solve('arf', {}, { method: 'hdr-voltage' })).design);
  for (const { design } of [coarse, fine])
    expect([design.operations, design.units]).toEqual([ungated.design.operations, ungated.design.units]);
  expect(fine.design.gates.map(({ registers }) => registers)).toEqual(fine.design.registers.map(({ id }) => [id]));
  expect(fine.metrics.energy.clock).toBeGreaterThan(coarse.metrics.energy.clock);
});

test('dearer gates are fewer, and a register that is clocked only when written saves more', async () => {
  const [usual, dear, written] = await Promise.all(
    [{}, { gateFf: 1000 }, { activity: 'written' }].map((options) => solve('ewf', options)),
  );
  expect(dear.datapath.gates.length).toBeLessThan(usual.datapath.gates.length);
  expect(written.metrics.energyPj).toBeLessThan(usual.metrics.energyPj);
});

test('an edit by hand keeps the gates, and the operations that wait for them', async () => {
  const phases = new Set();
  const { design, metrics } = await solve('dct', {}, {}, { trace: ({ phase }) => phases.add(phase) });
  expect([...phases]).toEqual(expect.arrayContaining(['gate', 'align', 'merge']));
  const { id: operation, step } = design.operations[0];
  const edited = await solve('dct', {}, { pins: [{ operation, step }] });
  expect(edited.design.operations).toEqual(design.operations);
  expect(edited.metrics.energyPj).toBeCloseTo(metrics.energyPj, 0);
});

describe('the Verilog', () => {
  test.each([{}, { gates: 'fine', activity: 'written' }])(
    'passes its testbench, lint and Yosys with %o',
    async (options) => {
      const { datapath } = await solve('ewf', options);
      const code = verilog(example('ewf'), datapath);
      expect(code.match(/wire g\d+_ce/g)).toHaveLength(datapath.gates.length);
      expect(runIcarus(code, testbench(datapath, testVectors(example('ewf'))))).toContain('PASS: 32 runs');
      lintVerilog(code);
    },
  );

  test('fails if any one gate stays closed', async () => {
    const { datapath } = await solve('hal');
    const bench = testbench(datapath, testVectors(example('hal')));
    expect(datapath.gates.some(({ parent }) => parent !== undefined)).toBe(true);
    datapath.gates.forEach((gate, at) => {
      const gates = datapath.gates.with(at, { ...gate, closed: [[1, datapath.steps]] });
      expect(() => runIcarus(verilog(example('hal'), { ...datapath, gates }), bench)).toThrow(/run 1: out_/);
    });
  });
});
