// Runs each module's generator, and wires them together.
import { groupBy, range, topologicalOrder } from '../../base/collections';
import { badInput, type Diagnostic } from '../../base/diagnostic';
import { count, listOf } from '../../base/text';
import { selectBits } from '../../datapath/datapath';
import { bitName } from '../fabric/lower-control';
import { liveNodes, renumber, type Logic } from '../fabric/netlist';
import { WordBuilder, type Word } from '../fabric/word-builder';
import { spread } from '../fabric/words';
import type { Circuit, Module } from './circuit';
import { GENERATORS, type Generator, type Role } from './generators';
import { MAX_WIDTH, type Declared, type Index, type Operand, type Piece, type Statement, type Text } from './parse';

export const MAX_GATES = 40_000;
const USUAL_WIDTH = 16;
const MAX_ADDRESS_BITS = 5;

type Notice = (diagnostic: Diagnostic) => void;

/** Notes where each node belongs. Equal gates in two rows stay two, or no slice would repeat. */
class SliceBuilder extends WordBuilder {
  module = -1;
  /** By module, the row of its lowest bit. */
  lifts: readonly number[] = [];
  readonly places = new Map<number, readonly [module: number, row: number]>();
  readonly steered: Set<number>[] = [];

  place(node: number): number {
    this.places.set(node, [this.module, this.row + (this.lifts[this.module] ?? 0)]);
    return node;
  }

  override add(logic: Logic, name?: string): number {
    // The two constants are made before this class has its fields.
    return logic.inputs.length > 0 ? this.place(super.add(logic, name)) : super.add(logic, name);
  }

  override steer(signal: number): number {
    (this.steered[this.module] ??= new Set()).add(signal);
    return signal;
  }

  /** A constant that must be on a wire takes a cell of its own. */
  driven(signal: number): number {
    return signal === this.zero || signal === this.one ? this.place(this.constant(signal === this.one)) : signal;
  }

  protected override scope(): string {
    return `${this.module} ${this.row}`;
  }
}

function generatorOf({ generator: word, operands, name }: Statement): Generator {
  const generator =
    GENERATORS.get(word.text.toLowerCase()) ??
    badInput(
      `there is no function ${word.text.slice(0, 40)}; choose from ${listOf([...GENERATORS.keys()], Infinity)}`,
      word,
    );
  if (operands.length < generator.least || operands.length > generator.most)
    badInput(
      `${word.text} cannot take ${count(operands.length, 'operand')}; write ${name.text} = ${word.text} ${generator.usage}`,
      operands[generator.most] ?? word,
    );
  return generator;
}

/** Each module after those whose logic it reads. */
function buildOrder({ modules }: Text, generators: readonly Generator[]): number[] {
  const places = new Map(modules.map(({ name }, at) => [name.text, at]));
  const { order, cycle } = topologicalOrder(modules.length, (at) =>
    modules[at]!.operands.flatMap(({ pieces }) => pieces)
      .flatMap(({ name = '' }) => places.get(name.replace('.carry', '')) ?? [])
      .filter((source) => generators[source]!.gives !== 'state'),
  );
  if (!cycle) return order;
  const names = cycle.map((at) => modules[at]!.name);
  badInput(`a loop runs through ${listOf(names.map(({ text }) => text))} with no register; put a reg in it`, names[0]);
}

const bitAt = ({ value, isFromTop }: Index, width: number): number => (isFromTop ? width - 1 - value : value);

function bitsOf(net: WordBuilder, signals: ReadonlyMap<string, Word>, operand: Operand): Word {
  const pieceOf = (piece: Piece): Word => {
    const { name, value, bits } = piece;
    if (!name) return net.literal(value!, value! < 0n ? MAX_WIDTH : value!.toString(2).length);
    const word =
      signals.get(name) ??
      badInput(
        signals.has(name.replace('.carry', ''))
          ? `there is no ${name}; only add, sub, addsub and alu181 have a carry`
          : `there is no signal ${name.slice(0, 40)}; declare it with input or control, or make it a module`,
        piece,
      );
    if (!bits) return word;
    const [high, low] = bits.map((index) => bitAt(index, word.length)) as [number, number];
    if (low < 0 || high < low || high >= word.length)
      badInput(`${name} has no bits ${high}:${low}; choose from ${word.length - 1}:0, the higher first`, piece);
    return word.slice(low, high + 1);
  };
  const word: number[] = [];
  for (const piece of operand.pieces.toReversed()) {
    const bits = pieceOf(piece);
    if (word.length + bits.length * piece.copies > MAX_WIDTH)
      badInput(`this has more than ${MAX_WIDTH} bits; make it narrower`, operand);
    for (let copy = 0; copy < piece.copies; copy++) word.push(...bits);
  }
  return word;
}

function fit(
  net: WordBuilder,
  word: Word,
  role: Role,
  operand: Operand,
  width: number,
  signed: boolean,
  notice: Notice,
): Word {
  const { literal } = operand;
  if (role === 'field') return word;
  if (role === 'line')
    return word.length === 1 ? word : badInput(`this has ${word.length} bits, where one is needed; add [0]`, operand);
  if (role === 'number' && literal === undefined) badInput('a rom holds numbers; write one here', operand);
  if (word.length > width && (literal ?? 0n) >= 0n)
    notice({ message: `only the low ${width} of these ${word.length} bits are used`, span: operand });
  if (literal !== undefined) return net.literal(literal, width);
  return role === 'gate' && word.length === 1 && width > 1
    ? spread(net, word[0]!, width)
    : net.resize(word, width, signed);
}

function checkFields({ generator, operands: [first] }: Statement, [field, ...others]: readonly Word[]): void {
  const name = generator.text.toLowerCase();
  const needed = selectBits(others.length);
  if (name === 'mux' && field!.length !== needed && first!.literal === undefined)
    badInput(
      `${others.length} choices need a select of ${count(needed, 'bit')}, and this has ${field!.length}; declare it as control name:${needed}`,
      first,
    );
  if (name === 'ram' && field!.length > MAX_ADDRESS_BITS)
    badInput(`a ram is made of flip-flops, and has at most ${MAX_ADDRESS_BITS} address bits; use fewer`, first);
}

/** `wordWidth` takes the place of the text's own. Modules named in `flipped` change between hard and soft. */
export function elaborate(
  text: Text,
  title: string,
  wordWidth: number,
  flipped: readonly string[],
  notice: Notice,
): Circuit {
  const usual = wordWidth || (text.width ?? USUAL_WIDTH);
  const net = new SliceBuilder(title);
  const signals = new Map<string, Word>();
  const controlInputs: number[] = [];
  for (const names of [[...text.inputs, ...text.modules], text.outputs])
    for (const [name, [, again]] of groupBy<string, Declared>(names, (each) => each.name.text))
      if (again) badInput(`${name.slice(0, 40)} is already taken; choose another name`, again.name);
  for (const { name, isControl, width = isControl ? 1 : usual } of text.inputs) {
    if (net.places.size > MAX_GATES) badInput(`there are over ${count(MAX_GATES, 'input bit')}; use fewer`, name);
    const word = net.each(width, (bit) => net.place(net.input(bitName(name.text, bit, width))));
    signals.set(name.text, word);
    if (isControl) controlInputs.push(...word);
  }

  const generators = text.modules.map(generatorOf);
  net.lifts = text.modules.map(({ marks: { at } }) => (at ? Math.max(0, bitAt(at, usual)) : 0));
  const flopsOf = (name: string, width: number, initial = 0n): Word =>
    net.each(width, (bit) => net.place(net.latch(bitName(name, bit, width), Number((initial >> BigInt(bit)) & 1n))));
  text.modules.forEach(({ name, width = usual, marks }, at) => {
    net.module = at;
    if (generators[at]!.gives === 'state') signals.set(name.text, flopsOf(name.text, width, marks.init));
  });
  const terminals: Module['terminals'][] = [];
  for (const at of buildOrder(text, generators)) {
    const [statement, generator] = [text.modules[at]!, generators[at]!];
    const { name, width = usual, marks } = statement;
    const { signed = false } = marks;
    const roleOf = (place: number): Role => generator.roles[place] ?? generator.roles.at(-1)!;
    [net.module, net.row] = [at, 0];
    const operands = statement.operands.map((operand, place) =>
      fit(net, bitsOf(net, signals, operand), roleOf(place), operand, width, signed, notice),
    );
    checkFields(statement, operands);
    terminals[at] = operands.flatMap((word, place) =>
      ['word', 'gate'].includes(roleOf(place))
        ? word.map((signal, row) => [signal, row + net.lifts[at]!] as const)
        : [],
    );
    let words = 0;
    const result = generator.build({
      ...{ net, operands, width, signed },
      state: signals.get(name.text) ?? [],
      flops: () => flopsOf(`${name.text}.${words++}`, width, marks.init),
      store(flops, data, enable = net.one) {
        const clock = enable === net.one ? undefined : net.steer(net.driven(enable));
        net.each(width, (bit) => (net.drive(flops[bit]!, net.driven(data[bit]!), { clock }), 0));
      },
    });
    signals.set(name.text, result.slice(0, width));
    if (generator.gives === 'carry') signals.set(`${name.text}.carry`, result.slice(width));
    if (net.places.size > MAX_GATES)
      badInput(
        `with ${name.text} the datapath passes the limit of ${count(MAX_GATES, 'gate')}; make it narrower, or use fewer multipliers and dividers`,
        name,
      );
  }

  const end = text.modules.at(-1)?.name ?? text.inputs.at(-1)?.name;
  if (text.outputs.length === 0)
    badInput(
      end
        ? 'nothing leaves the datapath; add a line such as “output sum”'
        : 'there is no datapath here; write lines such as “input a b”, “sum = add a b” and “output sum”',
      end,
    );
  let pins = 0;
  for (const { name, value } of text.outputs) {
    const word = bitsOf(net, signals, value);
    if ((pins += word.length) > MAX_GATES)
      badInput(`there are over ${count(MAX_GATES, 'output bit')}; use fewer`, name);
    // A constant bit is driven from the module that drives the word, or from the first that has any logic.
    const [module = -1] =
      [...word.map((bit) => net.places.get(bit)), ...net.places.values()].find((place) => place && place[0] >= 0) ?? [];
    net.module = module;
    net.each(word.length, (bit) => (net.output(bitName(name.text, bit, word.length), net.driven(word[bit]!)), 0));
  }

  const all = net.build();
  const kept = liveNodes(all);
  const renumbered = new Map(kept.map((node, at) => [node, at]));
  const owned = groupBy(range(kept.length), (at) => net.places.get(kept[at]!)![0]);
  const built = range(text.modules.length).filter((at) => owned.has(at));
  if (built.length === 0)
    badInput(
      'the outputs depend on no logic, so there is nothing to lay out; name a module after output',
      text.outputs[0]!.name,
    );
  const hasNodes = new Set([...net.places.values()].map(([module]) => module));
  text.modules.forEach(({ name }, at) => {
    if (hasNodes.has(at) && !owned.has(at))
      notice({ message: `${name.text} reaches no output, and is left out`, span: name });
  });
  const modules = built.map((at): Module => {
    const { name, generator, width = usual, marks } = text.modules[at]!;
    const { kind, sliceBits = 1 } = generators[at]!;
    const isHard = (marks.hard ?? kind === 'hard') !== flipped.includes(name.text);
    const steered = net.steered[at] ?? new Set();
    return {
      name: name.text,
      generator: generator.text.toLowerCase(),
      kind: isHard ? 'hard' : kind === 'hard' ? 'complex' : kind,
      width,
      sliceBits: marks.slice ?? sliceBits,
      nodes: owned.get(at)!,
      terminals: terminals[at]!.flatMap(([signal, row]) =>
        renumbered.has(signal) && !steered.has(signal) ? [[renumbered.get(signal)!, row] as const] : [],
      ),
      controls: [...steered].flatMap((signal) => renumbered.get(signal) ?? []),
    };
  });
  return {
    gates: renumber(all, kept),
    modules,
    moduleOf: kept.map((node) => built.indexOf(net.places.get(node)![0])),
    rowOf: kept.map((node) => net.places.get(node)![1]),
    controlInputs: new Set(controlInputs.map((input) => renumbered.get(input)!)),
  };
}
