import { groupBy } from '../../base/collections';
import type { Graph } from '../../kernel/graph';
import type { Span } from '../../model/gates';
import { selectBits, type Datapath, type Test } from '../datapath';
import { openSpans } from '../gates';
import { clockOf, on } from './divider';
import type { Names } from './names';
import { indent, literal, moduleOf, plain, vector, type Line, type Lines, type Net } from './text';

interface Setting {
  /** In periods of the site's own clock. */
  readonly step: number;
  readonly node: number;
  readonly action: string;
  readonly values: readonly (readonly [Net, number])[];
  readonly when?: readonly Test[];
}

export function settingsOf(datapath: Datapath, site: number, names: Names): Setting[] {
  const settings: Setting[] = [];
  const { divider = 1 } = datapath.sites[site]!;
  datapath.units.forEach((unit, index) => {
    if (unit.site !== site) return;
    for (const task of unit.tasks) {
      const values = [
        ...task.selects.map((select, port) => [names.portSelect(index, port), select] as const),
        [names.functionSelect(index), task.function] as const,
      ];
      for (let step = Math.ceil(task.first / divider); step <= task.lastRead / divider; step++)
        settings.push({ step, node: task.node, action: `runs on ${plain(unit.id)}`, values, when: task.when });
    }
  });
  datapath.registers.forEach((register, index) => {
    if (register.site !== site) return;
    const enable = { name: names.ofRegister(index, 'en'), width: 1 };
    for (const { step, node, select, when } of register.writes) {
      settings.push({
        step: step / divider,
        node,
        when,
        action: `goes to ${plain(register.id)}`,
        values: [
          [enable, 1],
          [names.registerSelect(index), select],
        ],
      });
    }
  });

  for (const { node, unit, step } of datapath.alarms ?? []) {
    if (datapath.units[unit]!.site === site)
      settings.push({ step: step / divider, node, action: 'may raise the alarm', values: [[names.checking(unit), 1]] });
  }
  return settings;
}

/** One step's word. What both modes set is written once, and the rest depends on `slow`. */
function byMode(nominal: readonly Line[], slow: readonly Line[]): Lines {
  const [first, second] = [new Set(nominal.map(({ text }) => text)), new Set(slow.map(({ text }) => text))];
  const branch = (condition: string, rows: readonly Line[]): Lines =>
    rows.length > 0 ? [`if (${condition}) begin`, ...indent(rows), 'end'] : [];
  return [
    ...nominal.filter(({ text }) => second.has(text)),
    ...branch(
      '!slow',
      nominal.filter(({ text }) => !second.has(text)),
    ),
    ...branch(
      'slow',
      slow.filter(({ text }) => !first.has(text)),
    ),
  ];
}

/** The periods of its site's clock in which a gate is open. */
export function gateSteps({ gates, steps, sites }: Datapath, gate: number): Span[] {
  const { divider = 1 } = sites[gates[gate]!.site]!;
  // The periods that end in a span. A run's end cuts the last one short.
  return openSpans(gates[gate]!, steps)
    .map(([from, through]): Span => [
      Math.ceil(from / divider),
      (through === steps ? Math.ceil : Math.floor)(through / divider),
    ])
    .filter(([from, through]) => from <= through);
}

/** Each gate's line, and when it is high. Between runs every gate is closed. */
function gateLines(datapath: Datapath, site: number, bits: number, names: Names): [Net, string][] {
  const during = ([from, through]: Span): string => {
    if (from === through) return `step == ${literal(bits, from)}`;
    // Lint refuses a comparison that always holds.
    const before = through < 2 ** bits - 1 ? ` && step <= ${literal(bits, through)}` : '';
    return `(step >= ${literal(bits, from)}${before})`;
  };
  return datapath.gates.flatMap((gate, index): [Net, string][] =>
    gate.site === site
      ? [
          [
            { name: names.ofGate(index, 'open'), width: 1 },
            gateSteps(datapath, index).map(during).join(' || ') || "1'b0",
          ],
        ]
      : [],
  );
}

/** A site's own step counter, and the selects and enables that it raises in each step. */
export function controller(
  graph: Graph,
  datapath: Datapath,
  site: number,
  module: string,
  names: Names,
): { lines: Lines; signals: Net[]; tests: Map<string, Test> } {
  const { slow } = datapath;
  const modes = (slow ? [datapath, slow] : [datapath]).map((mode) => settingsOf(mode, site, names));
  const signals = [
    ...new Map(
      modes
        .flat()
        .flatMap(({ values }) => values.flatMap(([net]) => (net.width > 0 ? [[net.name, net] as const] : []))),
    ).values(),
  ];
  const steps = Math.ceil(datapath.steps / (datapath.sites[site]!.divider ?? 1));
  const slowSteps = slow?.steps ?? steps;
  const bits = selectBits(Math.max(steps, slowSteps) + 1);
  const [idle, first, end, slowEnd] = [0, 1, steps, slowSteps].map((step) => literal(bits, step));
  const last = end === slowEnd ? end : `(slow ? ${slowEnd} : ${end})`;
  const tests = new Map(modes.flat().flatMap(({ when = [] }) => when.map((test) => [names.test(test), test] as const)));
  const rowOf = ({ node, action, values, when }: Setting): Line => {
    const assignments = values
      .filter(([net]) => net.width > 0)
      .map(([net, value]) => `${net.name} = ${literal(net.width, value)}; `);
    const condition = when?.map((test) => `${test.holds ? '' : '!'}${names.test(test)}`).join(' && ');
    const text =
      condition && assignments.length > 0
        ? `if (${condition}) begin ${assignments.join('')}end `
        : assignments.join('');
    return { text: `${text}// Node ${plain(graph.nodes[node]!.id)} ${action}`, nodes: [node] };
  };
  const byStep = modes.map((settings) => groupBy(settings, (setting) => setting.step));
  const words = [...new Set(byStep.flatMap((steps) => [...steps.keys()]))]
    .sort((a, b) => a - b)
    .flatMap((step) => {
      const [rows, slowRows] = byStep.map((steps) => steps.get(step)?.map(rowOf) ?? []);
      return [`${literal(bits, step)}: begin`, ...indent(slowRows ? byMode(rows!, slowRows) : rows!), 'end'];
    });
  const isHome = site === datapath.home;
  const gates = gateLines(datapath, site, bits, names);
  const decoder = [
    ...signals.map((net) => `${net.name} = ${literal(net.width, 0)};`),
    'case (step)',
    ...indent([...words, 'default: ;']),
    'endcase',
  ];
  const clock = clockOf(datapath, site, names);
  const body = [
    `reg ${vector(bits)} step; // 0 when idle${clock.edge ? ', and one for each period of the divided clock' : ''}`,
    'always @(posedge clk) begin',
    ...indent([
      `if (rst) step <= ${idle};`,
      `else if (start) step <= ${first};`,
      `else if (${on(clock.edge)}step == ${last}) step <= ${idle};`,
      `else if (${on(clock.edge)}step != ${idle}) step <= step + ${first};`,
    ]),
    ...indent(
      isHome ? ["if (rst || start) done <= 1'b0;", `else if (${on(clock.end)}step == ${last}) done <= 1'b1;`] : [],
    ),
    'end',
    ...(signals.length > 0 ? ['', 'always @* begin', ...indent(decoder), 'end'] : []),
    ...(gates.length > 0 ? ['', ...gates.map(([{ name }, when]) => `assign ${name} = ${when};`)] : []),
  ];
  const ports = [
    'input wire clk',
    'input wire rst',
    'input wire start',
    ...(slow ? ['input wire slow'] : []),
    ...clock.inputs.map((name) => `input wire ${name}`),
    ...[...tests.keys()].map((name) => `input wire ${name}`),
    ...(isHome ? ['output reg done'] : []),
    ...signals.map((net) => `output reg ${vector(net.width)} ${net.name}`),
    ...gates.map(([{ name }]) => `output wire ${name}`),
  ];
  return { lines: moduleOf(module, ports, body), signals: [...signals, ...gates.map(([net]) => net)], tests };
}
