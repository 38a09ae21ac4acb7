import { expect, test } from 'vitest';
import { EXAMPLES } from '../../../examples';
import { c, dot, example, refusal } from '../../../testing/helpers';
import { lintVerilog, runIcarus } from '../../../tools/fuzz/external';
import { check } from '../../explore/check';
import { problemOf } from '../../explore/settings';
import { synthesize } from '../../explore/synthesize';
import { sitesOf } from '../../model/design';
import { librarySchema } from '../../model/library';
import { verilog } from './modules';
import { testbench, testVectors } from './testbench';

async function build(graph, settings) {
  const { datapath, design, metrics } = await synthesize(graph, settings);
  return { design, metrics, code: verilog(graph, datapath), bench: testbench(datapath, testVectors(graph)) };
}

function expectSound({ code, bench }, passes, runs = 32) {
  expect(runIcarus(code, bench)).toContain(`PASS: ${runs} runs`);
  lintVerilog(code, passes);
}

test.each(EXAMPLES.map(({ id }) => id))('%s passes its testbench, Verilator’s lint and Yosys synthesis', async (id) => {
  expectSound(
    await build(example(id), { method: 'rdr-mcas', units: { adder: 2, multiplier: 1 } }),
    'synth -auto-top -flatten -noabc',
  );
});

test.each([
  [
    'chains across islands',
    'dct',
    { clockNs: 6, wireNs: 0.1, grid: { cols: 3, rows: 3 }, options: { chaining: true } },
  ],
  ['chains on shared units', 'sort', { units: { logic: 3, comparator: 2 }, options: { chaining: true } }],
  ['pipelined units', 'ewf', { clockNs: 1, units: { multiplier: 1 }, options: { pipelined: true } }],
])('%s', async (_, id, settings) => expectSound(await build(example(id), settings)));

test('it has a module and a controller for each site in use, and exactly the design’s parts', async () => {
  const { code, design, metrics } = await build(example('dct'), {
    grid: { cols: 3, rows: 2 },
    units: { adder: 4, multiplier: 3 },
  });
  const sites = [...new Set(design.units.map(({ site }) => site))].sort();
  expect([...code.matchAll(/^module (\w+)/gm)].map(([, name]) => name)).toEqual([
    'dct',
    ...sites.flatMap((site) => [`dct_site_${site}`, `dct_site_${site}_control`]),
  ]);
  expect(code.match(/ \* /g)).toHaveLength(3);
  expect(code.match(/if \(r\d+_en\)/g)).toHaveLength(metrics.registers);
  expect(code.match(/^ +\d+'d\d+: \w+_(a|b|next) = /gm)).toHaveLength(metrics.multiplexers);
});

test('the testbench fails a wrong design, and one that is never done', async () => {
  const { code, bench } = await build(example('horner'), {});
  expect(() => runIcarus(code.replace('adder1_a + adder1_b', 'adder1_a - adder1_b'), bench)).toThrow(
    /out_return is \w+, not/,
  );
  expect(() => runIcarus(code.replace("done <= 1'b1", "done <= 1'b0"), bench)).toThrow(/done did not rise/);
});

test('a function may have a Verilog keyword for its name', async () =>
  expectSound(await build(c('int edge(int wire, int reg) { return wire * reg; }').graph, {})));

test('hostile names stay names', async () => {
  const { graph } =
    dot(`digraph "9 */ endmodule" { "a b" [label=input]; "a-b" [label=input]; "x\n\`define \\"" [label=add]; "é; $finish" [label=output];
    {"a b" "a-b"} -> "x\n\`define \\"" -> "é; $finish" }`);
  const built = await build(graph, { library: librarySchema.parse({ units: [{ type: '1 /*\n', ops: ['*'] }] }) });
  expect(built.code).not.toMatch(/`define|\$finish|\/\*/);
  expectSound(built);
});

test('a value carried round a loop is kept between runs', async () => {
  expectSound(
    await build(
      dot('x [label=input]; m [label=mul]; s [label=add]; x -> m; s -> m [distance=2]; x -> s; m -> s').graph,
      { method: 'rdr-mcas' },
    ),
  );
});

test('a graph that lacks operands is scored, but has no Verilog', async () => {
  const { graph } = dot('mul1 -> add2');
  const { datapath, metrics } = await synthesize(graph, {});
  expect(metrics.areaUm2).toBeGreaterThan(4661 + 282);
  expect(refusal(() => verilog(graph, datapath)).message).toMatch(
    /no Verilog, because .* mul1 \(mul\) has 0 operands and needs 2/,
  );
});

test('two schedules: the testbench runs each for its own length, and fails a design that ignores the port', async () => {
  const built = await build(example('dct'), {
    method: 'rdr-delay-variation',
    grid: { cols: 2, rows: 2 },
    units: { adder: 4, multiplier: 2 },
    options: { stretch: false },
  });
  expectSound(built, undefined, 64);
  const { code, bench, metrics } = built;
  const muxes = code.match(/^ +\d+'d\d+: \w+_(a|b|next) = |assign out_\w+ = slow \?/gm);
  expect([muxes.length, code.match(/if \(r\d+_en\)/g).length]).toEqual([metrics.multiplexers, metrics.registers]);
  expect(() => runIcarus(code.replaceAll('.slow(slow)', ".slow(1'b0)"), bench)).toThrow(/done did not rise after 13/);
});

test('state survives a change of mode between runs, though each mode leaves it in another register', () => {
  const { graph } = dot('x [label=input]; s [label=add]; o [label=output]; x -> s; s -> s [distance=1]; s -> o');
  const mode = (step, id) => ({
    operations: [{ id: 's', unit: 'adder1', step }],
    registers: [{ id, site: 'A', holds: ['s'] }],
  });
  const { datapath } = check(
    { ...problemOf(graph, {}), variation: { extraSteps: 1 } },
    { sites: sitesOf(), units: [{ id: 'adder1', type: 'adder', site: 'A' }], ...mode(1, 'r1'), slow: mode(2, 'r2') },
  );
  const bench = testbench(datapath, testVectors(graph)).replace('runs = runs + 1;', 'runs = runs + 1; slow = !slow;');
  expectSound({ code: verilog(graph, datapath), bench }, undefined, 64);
});
