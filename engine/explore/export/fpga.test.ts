import { expect, test } from 'vitest';
import { c, dot, example, refusal } from '../../../testing/helpers';
import { runIn } from '../../../tools/fuzz/external';
import { verilog } from '../../datapath/verilog/modules';
import { check } from '../check';
import { pose, synthesize } from '../synthesize';
import { clockRatio, constraintOf, ratioCovering } from './clock-ratio';
import { fpgaExport } from './fpga';
import { hotspotFiles } from './hotspot';

const method = 'fpga-hls-critical-path';

test('the clock ratios are the published ones, and never slower than the constraint', () => {
  expect([6.4, 5].map(clockRatio)).toEqual([
    { numerator: 8, denominator: 25, periodNs: 6.378 },
    { numerator: 5, denominator: 20, periodNs: 4.983 },
  ]);
  expect([clockRatio(0.5).denominator, clockRatio(0.3)]).toEqual([40, undefined]);
  for (let ns = 0.7; ns < 40; ns += 0.137) {
    expect(clockRatio(ns).periodNs).toBeLessThanOrEqual(ns);
    expect(clockRatio(constraintOf(ratioCovering(ns))).periodNs).toBeGreaterThanOrEqual(ns - 1e-9);
  }
});

/** As Yosys reads them: the top module's instances, and each flip-flop under them as Vivado would name it. */
function cellsOf({ problem, datapath }) {
  const script = 'read_verilog -sv design.v; hierarchy -auto-top; proc; write_json design.json';
  const { modules } = JSON.parse(
    runIn({ 'design.v': verilog(problem.graph, datapath) }, ['yosys', '-q', '-p', script], ['cat', 'design.json']),
  );
  const top = Object.values(modules).find(({ attributes }) => attributes.top);
  const instances = Object.entries(top.cells).filter(([, { type }]) => Object.hasOwn(modules, type));
  const registers = instances.flatMap(([instance, { type }]) => {
    const stored = new Set(
      Object.values(modules[type].cells).flatMap((cell) => (cell.type === '$dff' ? String(cell.connections.Q) : [])),
    );
    return Object.entries(modules[type].netnames).flatMap(([name, { bits }]) =>
      stored.has(String(bits)) ? `${instance}/${name}_reg[*]` : [],
    );
  });
  return {
    instances: instances.map(([name]) => name),
    modules: instances.map(([, { type }]) => type),
    registers,
    ports: Object.keys(top.ports),
  };
}

const HOSTILE = `digraph "a b]$[exec x] <&\\"}" { "site_A" [label=input]; "r1" [label=input]; "{x}" [label=mul]; "[y]" [label=add];
  "$z" [label=mul]; o [label=output]; {site_A r1} -> "{x}"; {"{x}" r1} -> "[y]"; {"[y]" "{x}"} -> "$z"; "$z" -> o }`;
const STATEFUL = 'short module(short site_A, short r1) { static short r2 = 1; r2 = r2 * site_A + r1; return r2 * r1; }';

test.each([
  ['dct', () => example('dct'), { acrossScale: 4, downScale: 4 }],
  ['a hostile graph', () => dot(HOSTILE).graph, {}],
  ['a kernel with state and a keyword for its name', () => c(STATEFUL).graph, {}],
])('every name in the constraints of %s is in its Verilog', async (_, graph, options) => {
  const result = await synthesize(graph(), { method, effort: 'quick', options });
  const { xdc, floorplan, huddles } = fpgaExport(result);
  const { instances, modules, registers, ports } = cellsOf(result);
  const named = [...xdc.matchAll(/get_cells \{(.*?)\}/g)].flatMap(([, list]) => list.split(' '));
  expect(new Set(named.filter((name) => !name.includes('/')))).toEqual(new Set(instances));
  expect(new Set(huddles.map(({ module }) => module))).toEqual(new Set(modules));
  expect(named.some((name) => name.includes('/'))).toBe(true);
  expect([...instances, ...registers]).toEqual(expect.arrayContaining(named));
  expect(ports).toContain(/get_ports (\w+)/.exec(xdc)[1]);
  expect(xdc).toMatch(/UNTESTED IN VIVADO/);
  expect(xdc + floorplan).not.toMatch(/[$&\\]|\[exec/);
});

test('rows are counted from the bottom, transfers are multicycle, and clashing names follow the Verilog', () => {
  const { graph } = dot(
    'x [label=input]; a [label=add]; b [label=add]; z [label=output]; x -> a [operand=0]; x -> a [operand=1]; {a x} -> b; b -> z',
  );
  const result = check(pose(graph, { method, clockNs: 5 }).problem, {
    sites: [
      { id: 'A+', col: 0, row: 0, rectangle: { x: 0, y: 0, width: 5, height: 4 } },
      { id: 'A-', col: 0, row: 0, rectangle: { x: 217, y: 345, width: 5, height: 5 } },
    ],
    units: [
      { id: 'near', type: 'adder', site: 'A+', steps: 1, transfers: [{ site: 'A-', steps: 2 }] },
      { id: 'far', type: 'adder', site: 'A-', steps: 1 },
    ],
    operations: [
      { id: 'a', unit: 'near', step: 1 },
      { id: 'b', unit: 'far', step: 4 },
    ],
    registers: [
      { id: 'site_A_', site: 'A+', holds: ['a'] },
      { id: 'reg', site: 'A-', holds: ['a', 'b'] },
    ],
  });
  const { xdc, huddles } = fpgaExport(result);
  const { instances, registers } = cellsOf(result);
  expect(huddles.map(({ range }) => range)).toEqual(['SLICE_X0Y346:SLICE_X4Y349', 'SLICE_X217Y0:SLICE_X221Y4']);
  expect(new Set(huddles.map(({ instance }) => instance))).toEqual(new Set(instances));
  // Yosys also knows a register by the name of a port that it alone feeds.
  const [from, to] = huddles.map(({ instance }) =>
    registers.find((name) => name.startsWith(`${instance}/`) && !name.includes('far_')),
  );
  expect(xdc.split('\n').filter((line) => /^(set_multicycle|create_clock)/.test(line))).toEqual([
    'create_clock -name clk -period 4.983 [get_ports clk]',
    `set_multicycle_path 2 -setup -from [get_cells {${from}}] -to [get_cells {${to}}]`,
    `set_multicycle_path 1 -hold -from [get_cells {${from}}] -to [get_cells {${to}}]`,
  ]);
});

test('each target refuses the other’s files', async () => {
  const [chip, fpga] = [
    await synthesize(example('hal'), { method: 'list' }),
    await synthesize(example('hal'), { method, effort: 'quick' }),
  ];
  expect(refusal(() => fpgaExport(chip)).message).toMatch(/only an FPGA design/);
  expect(refusal(() => hotspotFiles(fpga)).message).toMatch(/an FPGA design has no power or heat/);
});
