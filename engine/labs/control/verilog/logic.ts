// A controller's logic: what runs in each cycle, its units, and the ports of its memories.
import { groupBy, maxOf, range } from '../../../base/collections';
import { selectBits } from '../../../datapath/datapath';
import { portLetter } from '../../../datapath/verilog/names';
import { literal, plain, resize, vector, type Lines } from '../../../datapath/verilog/text';
import { operatorLines, tableLines } from '../../../datapath/verilog/unit';
import type { IntType } from '../../../kernel/graph';
import { typeOf, wireTo } from '../../../kernel/wiring';
import { isEntry, mergedAt } from '../verify/layout';
import type { Signals } from './signals';

type Choice = readonly [when: string, what: string];

/** Which nodes run, and the values that are merged where their paths meet. */
export function flowLines(signals: Signals): Lines {
  const { layout, reached, wires, declarations } = signals;
  const { program, controller, stateOf, procedureOf, unitOf, waysIn } = layout;
  const bit = (name: string, source: string): string => {
    declarations.push(`wire ${name};`);
    return `assign ${name} = ${source};`;
  };
  return program.nodes.flatMap(({ id, kind, operands, value, bank }, node) => {
    const lines: Lines[] = [];
    const ways = waysIn[node]!;
    const taken = ways.map(({ from, branch }) => (isEntry(layout, node) ? '' : signals.taken(from, branch)));
    if (isEntry(layout, node)) {
      reached[node] = signals.names.name(`reached ${node}`, controller.states[stateOf[node]!]!.id);
      const waits = kind === 'resume' ? ` && ${signals.isIdle(program.nodes[ways[0]!.from]!.callee!)}` : '';
      lines.push([bit(reached[node], `${signals.machine(procedureOf[node]!).name} == ${signals.code(node)}${waits}`)]);
    } else {
      reached[node] = ways.length === 1 ? taken[0]! : signals.names.name(`reached ${node}`, `at_${id}`);
      if (ways.length > 1) lines.push([bit(reached[node], taken.join(' || '))]);
    }
    for (const merged of mergedAt(layout, node)) {
      const { name = 'merged', width } = program.values[merged]!;
      const choices = ways.map(({ from, edge }, at): Choice => {
        const move = edge.moves.find((own) => own.value === merged)!;
        return [taken[at]!, signals.read(move.from, width, from)];
      });
      const [net, driven] = signals.drive(`${name}_at_${id}`, width, choices);
      wires.set(merged, net);
      lines.push(driven);
    }
    if (kind === 'condition') {
      const test = signals.read(operands[0]!, 1, node);
      lines.push(
        ['', '!'].map((sign, branch) => bit(signals.taken(node, branch), `${reached[node]} && ${sign}${test}`)),
      );
    }
    if (kind === 'load') wires.set(value!, { name: signals.bank(bank!, 'data'), width: program.banks[bank!]!.width });
    if (kind === 'operation') {
      const unit = unitOf[node];
      const own = { name: signals.names.name(`gate ${node}`, id), width: program.values[value!]!.width };
      wires.set(value!, unit === undefined ? own : signals.unit(unit));
    }
    return lines.flat();
  });
}

/** The type that holds each of these exactly. */
function holding(types: readonly IntType[]): IntType {
  const signed = types.some((type) => type.signed);
  return { signed, width: maxOf(types, (type) => type.width + Number(signed && !type.signed)) };
}

/** A unit, or a gate, behind the multiplexers that choose among its operations. */
function operatorOf(signals: Signals, id: string, tasks: readonly number[]): Lines {
  const { program, stateOf } = signals.layout;
  const result = signals.wires.get(program.nodes[tasks[0]!]!.value!)!;
  // The first in a state needs only the state, which keeps the conditions before it out of the unit's inputs.
  const firsts = new Set([...groupBy(tasks, (node) => stateOf[node]).values()].map(([node]) => node));
  const when = (node: number): string => (firsts.has(node) ? signals.active(node) : signals.reached[node]!);
  const lines: Lines[] = [];
  const ports = range(maxOf(tasks, (node) => program.nodes[node]!.operands.length)).map((at) => {
    const given = tasks.flatMap((node) =>
      program.nodes[node]!.operands.slice(at, at + 1).map((operand) => ({ node, operand })),
    );
    const type = holding(given.map(({ operand }) => typeOf(operand)));
    const choices = given.map(({ node, operand }): Choice => [when(node), signals.read(operand, type.width, node)]);
    const [net, driven] = signals.drive(`${id}_${portLetter(at)}`, type.width, choices);
    lines.push(driven);
    return { ...net, ...type };
  });
  const outcomes = new Map<string, string>();
  for (const [kind, [node]] of groupBy(tasks, (own) => program.nodes[own]!.operator!)) {
    const { table } = program.nodes[node!]!;
    const name = signals.names.name(`operator ${node}`, `${id}_${kind}`);
    const built = table
      ? tableLines(name, table, ports[0]!, result.width)
      : operatorLines(name, { kind }, ports, result.width);
    lines.push(built.lines);
    outcomes.set(kind, resize({ name, width: built.width, signed: built.signed }, result.width));
  }
  const choices = tasks.map((node): Choice => [when(node), outcomes.get(program.nodes[node]!.operator!)!]);
  return [...lines.flat(), ...signals.driveNet(result, choices)];
}

export function unitLines(signals: Signals): Lines {
  const { program, controller, tasks, unitOf } = signals.layout;
  return [
    ...[...tasks].flatMap(([at, own]) => {
      const { id, isSlow } = controller.units[at]!;
      const served = own.slice(0, 12).map((node) => program.nodes[node]!.id);
      const heading = `// Unit ${plain(id)}${isSlow ? ', slow' : ''}: ${served.join(', ')}${own.length > 12 ? ', ...' : ''}`;
      return ['', heading, ...operatorOf(signals, id, own)];
    }),
    '',
    ...program.nodes.flatMap(({ id, kind }, node) =>
      kind === 'operation' && unitOf[node] === undefined ? operatorOf(signals, id, [node]) : [],
    ),
  ];
}

export interface Memories {
  readonly logic: Lines;
  /** What the clocked block does to them at reset, at start, and in each cycle of a run. */
  readonly reset: Lines;
  readonly start: Lines;
  readonly writes: Lines;
}

export function memoryLines(signals: Signals): Memories {
  const { program } = signals.layout;
  const parts = program.banks.map(({ name, size, width, inputs, initial }, at): Memories => {
    const words = signals.bank(at);
    const own = [...program.nodes.entries()].filter(([, { bank }]) => bank === at);
    const accesses = own.filter(([, { operands }]) => operands.length > 0);
    const stores = own.filter(([, { kind }]) => kind === 'store');
    const given = inputs?.map((value) => signals.read(wireTo(value, program.values[value]!), width)) ?? [];
    const isWired = inputs && own.every(([, { kind }]) => kind === 'load');
    signals.declarations.push(`${isWired ? 'wire' : 'reg'} ${vector(width)} ${words} [0:${size - 1}];`);
    const logic: Lines[] = [['', `// Memory ${plain(name)}, with one port`]];
    const writes: Lines[] = [];
    if (isWired) logic.push(given.map((source, word) => `assign ${words}[${word}] = ${source};`));
    if (!inputs && !initial) {
      const index = signals.bank(at, 'word');
      logic.push([
        `integer ${index};`,
        `initial for (${index} = 0; ${index} < ${size}; ${index} = ${index} + 1) ${words}[${index}] = ${literal(width, 0)};`,
      ]);
    }
    const port = (part: string, bits: number, users: typeof own, operand: number): string => {
      const net = { name: signals.bank(at, part), width: bits };
      const choices = users.map(([node, { operands }]): Choice => [
        signals.reached[node]!,
        signals.read(operands[operand]!, bits, node),
      ]);
      logic.push(signals.driveNet(net, choices));
      return net.name;
    };
    if (accesses.length > 0) {
      const bits = Math.max(1, selectBits(size));
      const address = port('address', bits, accesses, 0);
      const isInside = size < 2 ** bits && `${address} < ${literal(bits, size)}`;
      const data = isInside ? `${isInside} ? ${words}[${address}] : ${literal(width, 0)}` : `${words}[${address}]`;
      if (accesses.length > stores.length)
        logic.push(signals.driveNet({ name: signals.bank(at, 'data'), width }, [['', data]]));
      if (stores.length > 0) {
        const enabled = `(${[...new Set(stores.map(([node]) => signals.reached[node]))].join(' || ')})`;
        writes.push([
          `if ${isInside ? `(${enabled} && ${isInside})` : enabled} ${words}[${address}] <= ${port('new', width, stores, 1)};`,
        ]);
      }
    }
    for (const [node, { words: filled = [] }] of own)
      writes.push(
        filled.map(([word, value]) => `if (${signals.reached[node]}) ${words}[${word}] <= ${literal(width, value)};`),
      );
    return {
      logic: logic.flat(),
      reset: initial?.map((value, word) => `${words}[${word}] <= ${literal(width, value)};`) ?? [],
      start: isWired ? [] : given.map((source, word) => `${words}[${word}] <= ${source};`),
      writes: writes.flat(),
    };
  });
  const all = (key: keyof Memories): Lines => parts.flatMap((part) => part[key]);
  return { logic: all('logic'), reset: all('reset'), start: all('start'), writes: all('writes') };
}
