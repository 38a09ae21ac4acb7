// Flattens the models of a BLIF file into one netlist.
import { topologicalOrder } from '../../base/collections';
import { badInput, type Diagnostic, type Span } from '../../base/diagnostic';
import { listOf } from '../../base/text';
import { cellOf } from './blif-cells';
import { parseBlif, quoted, type Instance, type Model, type Word } from './blif-parse';
import { endsOf, renumber, sweep, type Netlist, type NetlistNode } from './netlist';

const MAX_SIGNALS = 200_000;
const MAX_NESTING = 64;
/** Yosys may use these without defining them. */
const CONSTANTS = new Map([
  ['$false', []],
  ['$undef', []],
  ['$true', ['']],
]);

type Scope = (word: Word) => number;

class Flattener {
  readonly nodes: (NetlistNode | undefined)[] = [];
  /** Where each signal is driven, or else first read. */
  readonly words: Word[] = [];
  private readonly names: string[] = [];
  private instances = 0;

  constructor(private readonly models: ReadonlyMap<string, Model>) {}

  scope(prefix: string, known = new Map<string, number>()): Scope {
    return (word) =>
      known.get(word.text) ?? known.set(word.text, this.signal(word, prefix + word.text)).get(word.text)!;
  }

  drive(scope: Scope, word: Word, node: (name: string) => NetlistNode): void {
    const signal = scope(word);
    if (this.nodes[signal]) badInput(`${quoted(word)} is driven twice; rename one, or remove it`, word);
    this.nodes[signal] = node(this.names[signal]!);
    this.words[signal] = word;
  }

  expand(model: Model, scope: Scope, within: readonly Model[]): void {
    for (const statement of model.statements) {
      if (statement.kind === 'cell') this.instantiate(statement, scope, [...within, model]);
      else if (statement.kind === 'names') {
        const { signals, cubes, isInverted } = statement;
        const inputs = signals.slice(0, -1).map(scope);
        this.drive(scope, signals.at(-1)!, (name) => ({ kind: 'gate', name, inputs, cubes, isInverted }));
      } else {
        const { data, output, trigger, initial } = statement;
        const [inputs, clock] = [[scope(data)], statement.clock && scope(statement.clock)];
        this.drive(scope, output, (name) => ({ kind: 'latch', name, inputs, initial, trigger, clock }));
      }
    }
  }

  private signal(word: Word, name: string): number {
    if (this.names.length >= MAX_SIGNALS) this.refuseSize(word);
    this.words.push(word);
    this.nodes.push(undefined);
    return this.names.push(name) - 1;
  }

  private refuseSize(span: Span): never {
    return badInput(`this circuit has over ${MAX_SIGNALS} signals or cells; lay out a part of it`, span);
  }

  private instantiate(instance: Instance, scope: Scope, within: readonly Model[]): void {
    const { type, pins } = instance;
    const model = this.models.get(type.text);
    if (++this.instances > MAX_SIGNALS) this.refuseSize(type);
    const checkPins = (known: readonly (string | undefined)[]): void => {
      const names = new Set(known);
      for (const [pin, word] of pins)
        if (!names.has(pin))
          badInput(
            `${quoted(type)} has no pin ${quoted({ text: pin })}; use ${listOf(known.filter((name) => name !== undefined))}`,
            word,
          );
    };
    if (model && !model.isBlackBox) {
      if (within.includes(model) || within.length > MAX_NESTING)
        badInput(`${quoted(type)} contains itself, or lies over ${MAX_NESTING} models deep; flatten it`, type);
      checkPins([...model.inputs, ...model.outputs, ...model.clocks].map(({ text }) => text));
      const bound = new Map([...pins].map(([pin, word]) => [pin, scope(word)]));
      return this.expand(model, this.scope(`${model.name}${this.instances}/`, bound), within);
    }
    const { inputs: inputPins, output, cubes, isInverted, latch } = cellOf(instance);
    checkPins([...new Set([...inputPins, output, latch?.clock])]);
    const wordOf = (pin: string): Word =>
      pins.get(pin) ?? badInput(`pin ${pin} of ${quoted(type)} is open; add ${pin}=SIGNAL`, type);
    const inputs = inputPins.map((pin) => scope(wordOf(pin)));
    const gate = (name: string): NetlistNode => ({ kind: 'gate', name, inputs, cubes, isInverted });
    if (!latch) return this.drive(scope, wordOf(output), gate);
    const data = this.signal(wordOf(output), `${wordOf(output).text}_next`);
    this.nodes[data] = gate(this.names[data]!);
    const clock = latch.clock === undefined ? undefined : scope(wordOf(latch.clock));
    this.drive(scope, wordOf(output), (name) => ({
      kind: 'latch',
      name,
      inputs: [data],
      initial: 2,
      trigger: latch.trigger,
      clock,
    }));
  }
}

/** The first model that no other uses. */
function topOf(models: readonly Model[], text: string): Model {
  const used = new Set(
    models.flatMap(({ statements }) => statements.flatMap((each) => (each.kind === 'cell' ? [each.type.text] : []))),
  );
  const real = models.filter(({ isBlackBox }) => !isBlackBox);
  return (
    real.find(({ name }) => !used.has(name)) ??
    real[0] ??
    badInput('there is no circuit here; write .model, .inputs, .outputs and .names lines', {
      from: 0,
      to: Math.min(1, text.length),
    })
  );
}

export function readBlif(text: string, notice: (diagnostic: Diagnostic) => void = () => {}): Netlist {
  const models = parseBlif(text, notice);
  const byName = new Map<string, Model>();
  for (const model of models) {
    if (byName.has(model.name))
      badInput(`there are two models named ${quoted({ text: model.name })}; rename one`, model.span);
    byName.set(model.name, model);
  }
  const top = topOf(models, text);
  const flat = new Flattener(byName);
  const scope = flat.scope('');
  const input = (name: string): NetlistNode => ({ kind: 'input', name, inputs: [] });
  for (const word of top.inputs) flat.drive(scope, word, input);
  const outputs = [...new Map(top.outputs.map((word) => [word.text, scope(word)]))].map(([name, node]) => ({
    name,
    node,
  }));
  flat.expand(top, scope, []);
  for (const word of top.clocks) if (!flat.nodes[scope(word)]) flat.drive(scope, word, input);

  const { words } = flat;
  const nodes = flat.nodes.map(
    (node, at): NetlistNode =>
      node ?? { kind: 'gate', name: words[at]!.text, inputs: [], cubes: CONSTANTS.get(words[at]!.text) ?? [] },
  );
  const whole = { name: top.name, nodes, outputs };
  const live = new Set(endsOf(whole));
  if (live.size === 0) badInput('this circuit has no output; list some after .outputs', top.span);
  for (const at of live) {
    if (!flat.nodes[at] && !CONSTANTS.has(words[at]!.text))
      badInput(
        `nothing drives ${quoted(words[at]!)}; list it in .inputs or define it (in Yosys, “setundef -undriven -zero”)`,
        words[at],
      );
    for (const signal of nodes[at]!.inputs) live.add(signal);
  }
  const { order, cycle } = topologicalOrder(nodes.length, (at) =>
    nodes[at]!.kind === 'gate' && live.has(at) ? nodes[at]!.inputs : [],
  );
  if (cycle)
    badInput(
      `${quoted(words[cycle[0]!]!)} depends on itself through gates alone; break the loop with a .latch`,
      words[cycle[0]!],
    );
  return sweep(
    renumber(
      whole,
      order.filter((at) => live.has(at) || nodes[at]!.kind !== 'gate'),
    ),
  );
}
