// Structural Verilog for a datapath: a top module, and for each site in use a module and its controller.
import { groupBy, range } from '../../base/collections';
import { Refusal } from '../../base/diagnostic';
import { count } from '../../base/text';
import type { Graph } from '../../kernel/graph';
import { whatIsMissing } from '../../kernel/interpret';
import { isTap, signalKey, type Datapath, type Signal, type Source } from '../datapath';
import { feedingGates } from '../gates';
import { outputSources, overBothModes, remembersMode, stateSources } from '../modes';
import { controller } from './controller';
import { clockOf, dividerLines, on } from './divider';
import { refuseLoops } from './loops';
import { Names } from './names';
import {
  expression,
  indent,
  instanceOf,
  literal,
  moduleOf,
  multiplexer,
  plain,
  textOf,
  vector,
  type Line,
  type Lines,
} from './text';
import { unitLines } from './unit';

const signalsOf = (sources: readonly Source[]): Signal[] => [
  ...new Map(sources.filter(isTap).map(({ signal }) => [signalKey(signal), signal])).values(),
];

/** The inputs that every module of a design takes. */
export const controlInputs = ({ slow }: Datapath): string[] => ['clk', 'rst', 'start', ...(slow ? ['slow'] : [])];

/** A result, from the register in which the mode has left it. */
function resultOf(sources: readonly Source[], width: number, mode: string, names: Names): string {
  const [nominal, slow] = sources.map((source) => expression(source, width, names.net));
  return slow ? `${mode} ? ${slow} : ${nominal}` : nominal!;
}

export function requireComplete(graph: Graph): void {
  const missing = whatIsMissing(graph);
  if (missing) throw new Refusal('input', { ...missing, message: `there is no Verilog, because ${missing.message}` });
}

/** Names are given as they are first needed, so whatever refers to the Verilog passes its own `names` and reads them afterwards. */
export function verilogLines(graph: Graph, datapath: Datapath, names = new Names(datapath)): Line[] {
  requireComplete(graph);
  refuseLoops(datapath);
  const { units, registers, states, home } = datapath;
  const owner = ({ kind, index }: Signal): number | undefined =>
    kind === 'unit'
      ? units[index]!.site
      : kind === 'register'
        ? registers[index]!.site
        : kind === 'state'
          ? home
          : undefined;
  const sites = range(datapath.sites.length)
    .filter((site) => site === home || [...units, ...registers].some((part) => part.site === site))
    .map((site) => {
      const muxes = [
        ...units.filter((unit) => unit.site === site).flatMap((unit) => unit.ports),
        ...registers.filter((register) => register.site === site),
      ];
      const sources = [
        ...muxes.flatMap((mux) => mux.sources),
        ...(site === home ? states.flatMap((_, index) => stateSources(datapath, index)) : []),
      ];
      const tested = units
        .flatMap((unit) => (unit.site === site ? unit.tasks : []))
        .flatMap(({ when = [] }) => when.map(({ signal, bit }) => ({ signal, drop: bit, keep: 1, fill: 0, pad: 0 })));
      return { site, imports: signalsOf([...sources, ...tested]).filter((signal) => owner(signal) !== site) };
    });
  const wanted = [
    ...sites.flatMap(({ imports }) => imports),
    ...signalsOf(datapath.outputs.flatMap((_, index) => outputSources(datapath, index))),
  ];
  const exported = groupBy(new Map(wanted.map((signal) => [signalKey(signal), signal])).values(), owner);
  const hardware = overBothModes(datapath);
  const built = sites.map(({ site, imports }) =>
    siteModule(graph, datapath, hardware, site, imports, exported.get(site) ?? [], names),
  );

  const alarms = [...new Set(hardware.alarms?.map(({ unit }) => names.alarm(units[unit]!.site)))];

  const signedness = (port: { signed: boolean }): string => (port.signed ? 'signed ' : '');
  const ports = [
    ...controlInputs(datapath).map((name) => `input wire ${name}`),
    'output wire done',
    ...(datapath.alarms ? ['output wire error'] : []),
    ...datapath.inputs.map(
      (input) =>
        `input wire ${signedness(input)}${vector(input.width)} ${names.net({ kind: 'input', index: input.node }).name}`,
    ),
    ...datapath.outputs.map(
      (output, at) => `output wire ${signedness(output)}${vector(output.width)} ${names.output(at)}`,
    ),
  ];
  const body: Lines = [
    ...sites
      .flatMap(({ site }) => exported.get(site) ?? [])
      .map(names.net)
      .map((net) => `wire ${vector(net.width)} ${net.name};`),
    ...alarms.map((name) => `wire ${name};`),
    ...dividerLines(datapath, names),
    ...built.flatMap(({ instance }) => ['', ...instance]),
    '',
    ...(datapath.alarms ? [`assign error = ${alarms.join(' | ') || "1'b0"};`] : []),
    ...datapath.outputs.map(({ width }, at) => {
      const { value } = graph.outputs[at]!;
      return {
        text: `assign ${names.output(at)} = ${resultOf(outputSources(datapath, at), width, 'slow', names)};`,
        nodes: 'node' in value ? [value.node] : [],
      };
    }),
  ];
  const header = [
    `// Module ${names.stem}, built by Atoll: ${count(datapath.steps, 'step')}, ${count(units.length, 'unit')}, ${count(registers.length + states.length, 'register')}.`,
    `// Raise start for one cycle and hold the inputs. done rises ${datapath.steps + 1} cycles later,`,
    '// and it and the outputs hold until the next start. rst is synchronous.',
    ...(datapath.slow
      ? [
          `// With slow high it runs the schedule for slow wires, and done rises after ${datapath.slow.steps + 1} cycles.`,
          '// Hold slow from start until the outputs have been read.',
        ]
      : []),
    '`default_nettype none',
    '',
  ];
  const all = [
    ...header,
    ...moduleOf(names.top, ports, body),
    ...built.flatMap(({ lines }) => lines),
    '`default_nettype wire',
  ];
  return all.map((line) => (typeof line === 'string' ? { text: line } : line));
}

export const verilog = (graph: Graph, datapath: Datapath): string =>
  `${verilogLines(graph, datapath).map(textOf).join('\n')}\n`;

function siteModule(
  graph: Graph,
  datapath: Datapath,
  hardware: Datapath,
  site: number,
  imports: readonly Signal[],
  exports: readonly Signal[],
  names: Names,
): { lines: Lines; instance: Lines } {
  const instance = names.instance(site);
  const module = `${names.stem}_${instance}`;
  const isHome = site === datapath.home;
  const control = controller(graph, datapath, site, `${module}_control`, names);
  const handshake = [...controlInputs(datapath), ...clockOf(datapath, site, names).inputs, ...(isHome ? ['done'] : [])];
  const own = <Part extends { site: number }>(parts: readonly Part[]): [Part, number][] =>
    parts.flatMap((part, index) => (part.site === site ? [[part, index]] : []));
  const [units, registers, states] = [
    own(hardware.units).filter(([unit]) => unit.tasks.length > 0),
    own(datapath.registers),
    own(datapath.states),
  ];

  const gateOf = feedingGates(datapath);
  const checkers = [...new Set(hardware.alarms?.map(({ unit }) => unit))].filter(
    (unit) => datapath.units[unit]!.site === site,
  );
  const alarm = checkers.length > 0 ? [names.alarm(site)] : [];
  const ranSlow = isHome && remembersMode(datapath) ? names.name('mode', 'ran_slow') : '';

  const declare = (signal: Signal): string =>
    `${signal.kind === 'unit' ? 'wire' : 'reg'} ${vector(names.net(signal).width)} ${names.net(signal).name}`;
  const leaving = new Set(exports.map(signalKey));
  const local: Signal[] = [
    ...registers.map(([, index]): Signal => ({ kind: 'register', index })),
    ...states.map(([{ node }]): Signal => ({ kind: 'state', index: node })),
    ...units.map(([, index]): Signal => ({ kind: 'unit', index })),
  ];
  const ports = [
    ...handshake.map((name) => `${name === 'done' ? 'output' : 'input'} wire ${name}`),
    ...imports.map(names.net).map((net) => `input wire ${vector(net.width)} ${net.name}`),
    ...exports.map((signal) => `output ${declare(signal)}`),
    ...alarm.map((name) => `output reg ${name}`),
  ];
  const body: Lines = [
    ...local.filter((signal) => !leaving.has(signalKey(signal))).map((signal) => `${declare(signal)};`),
    ...control.signals.map((net) => `wire ${vector(net.width)} ${net.name};`),
    ...[...control.tests].map(([name, { signal, bit }]) => `wire ${name} = ${names.net(signal).name}[${bit}];`),
    '',
    ...instanceOf(`${module}_control`, 'control', [
      ...handshake,
      ...control.tests.keys(),
      ...control.signals.map((net) => net.name),
    ]),
    '',
    ...units.flatMap(([unit, index]) => unitLines(unit, index, names)),
    ...own(datapath.gates).flatMap(([, index]) => gateLines(datapath, index, names)),
    ...registers.flatMap(([, index]) => registerLines(graph, hardware, index, gateOf.get(index), names)),
    ...alarm.flatMap((name) => alarmLines(name, checkers, names)),
    ...(ranSlow
      ? ['// The mode of the last run', `reg ${ranSlow};`, `always @(posedge clk) if (start) ${ranSlow} <= slow;`, '']
      : []),
    ...states.flatMap(([{ node, width, initial }, index]) => {
      const { name } = names.net({ kind: 'state', index: node });
      const updates = [
        `if (rst) ${name} <= ${literal(width, initial)};`,
        `else if (start && done) ${name} <= ${resultOf(stateSources(datapath, index), width, ranSlow, names)};`,
      ];
      return ['// Kept from one run to the next', 'always @(posedge clk) begin', ...indent(updates), 'end', ''];
    }),
  ];
  return {
    lines: [...moduleOf(module, ports, body.slice(0, -1)), ...control.lines],
    instance: instanceOf(module, instance, [
      ...handshake,
      ...[...imports, ...exports].map((signal) => names.net(signal).name),
      ...alarm,
    ]),
  };
}

/** A gate is a clock enable, which cannot glitch. Synthesis may map it to a gating cell. */
function gateLines({ gates, registers }: Datapath, index: number, names: Names): Lines {
  const { id, parent, registers: fed } = gates[index]!;
  const shown = fed.slice(0, 8).map((register) => plain(registers[register]!.id));
  const above = parent === undefined ? '' : `${names.ofGate(parent, 'ce')} && `;
  return [
    `// Clock gate ${plain(id)}: ${shown.join(', ')}${fed.length > shown.length ? ', ...' : ''}`,
    `wire ${names.ofGate(index, 'ce')} = ${above}${names.ofGate(index, 'open')};`,
    '',
  ];
}

function registerLines(graph: Graph, datapath: Datapath, index: number, gate: number | undefined, names: Names): Lines {
  const { id, site, width, sources, writes } = datapath.registers[index]!;
  if (writes.length === 0) return [];
  const nodes = [...new Set(writes.map((write) => write.node))];
  const users = groupBy(writes, (write) => write.select);
  const choices = sources.map((source, select) => ({
    text: expression(source, width, names.net),
    nodes: users.get(select)?.map((write) => write.node),
  }));
  const next = choices.length > 1 ? names.ofRegister(index, 'next') : choices[0]!.text;
  const clocked = gate === undefined ? '' : `if (${names.ofGate(gate, 'ce')}) `;
  const held = nodes.slice(0, 8).map((node) => plain(graph.nodes[node]!.id));
  return [
    { text: `// Register ${plain(id)}: ${held.join(', ')}${nodes.length > held.length ? ', ...' : ''}`, nodes },
    ...(choices.length > 1 ? multiplexer(next, width, names.registerSelect(index), choices) : []),
    {
      text: `always @(posedge clk) ${clocked}if (${on(clockOf(datapath, site, names).edge)}${names.ofRegister(index, 'en')}) ${names.ofRegister(index, '')} <= ${next};`,
      nodes,
    },
    '',
  ];
}

function alarmLines(name: string, units: readonly number[], names: Names): Lines {
  const differs = units.map(
    (index) => `(${names.checking(index).name} && ${names.net({ kind: 'unit', index }).name}[0])`,
  );
  return [
    '// Set when a value differs from its copy, and held until the next start',
    'always @(posedge clk) begin',
    ...indent([`if (rst || start) ${name} <= 1'b0;`, `else if (${differs.join(' || ')}) ${name} <= 1'b1;`]),
    'end',
    '',
  ];
}
