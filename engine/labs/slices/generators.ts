// The module library (Koch 1997, Table 2.1). Each generator builds its function at any width, row by row.
import { range } from '../../base/collections';
import type { Word, WordBuilder } from '../fabric/word-builder';
import { add, addOrSubtract, bitwise, choose, lookUp, negateIf, operate, shift } from '../fabric/words';
import type { ModuleKind } from './floorplan/criteria';

/**
 * How an operand is fitted: a `word` to the module's width, `gate` too but with a single bit spread over it,
 * a `line` to one bit, a `field` as it is, and a `number` likewise but constant.
 */
export type Role = 'word' | 'gate' | 'line' | 'field' | 'number';

export interface Request {
  readonly net: WordBuilder;
  readonly operands: readonly Word[];
  readonly width: number;
  readonly signed: boolean;
  /** The module's own flip-flops, for one that has state. */
  readonly state: Word;
  /** Clocks a word into flip-flops, while `enable` is high. */
  readonly store: (flops: Word, data: Word, enable?: number) => void;
  readonly flops: () => Word;
}

export interface Generator {
  readonly kind: ModuleKind;
  /** The operands, as the manual writes them. */
  readonly usage: string;
  /** The last repeats up to `most` operands. */
  readonly roles: readonly Role[];
  readonly least: number;
  readonly most: number;
  readonly sliceBits?: number;
  /** `state` is its flip-flops, `bit` one bit, and `carry` a word with one more bit for `.carry`. */
  readonly gives?: 'state' | 'bit' | 'carry';
  build(request: Request): Word;
}

type Definition = Omit<Generator, 'kind' | 'usage' | 'roles' | 'least' | 'most'> & Partial<Generator>;

const generator = (kind: ModuleKind, usage: string, roles: readonly Role[], rest: Definition): Generator => ({
  ...{ kind, usage, roles, least: roles.length, most: roles.length },
  ...rest,
});

const gate = (name: 'and' | 'or' | 'xor', last: 'nand' | 'nor' | 'xnor' | typeof name = name): Generator =>
  generator('primitive', 'a b …', ['gate', 'gate'], {
    most: 16,
    build: ({ net, operands }) =>
      operands.reduce((sum, word, at) => bitwise(net, at === operands.length - 1 ? last : name, sum, word)),
  });

const operator = (kind: ModuleKind, name: string, usage: string, roles: readonly Role[], gives?: 'bit'): Generator =>
  generator(kind, usage, roles, { gives, build: ({ net, operands, signed }) => operate(net, name, operands, signed) });

const rotation = (way: 'left' | 'right'): Generator =>
  generator('complex', 'a distance', ['word', 'field'], {
    build: ({ net, operands: [a, by] }) => shift(net, a!, by!, way),
  });

const stepped = (net: WordBuilder, a: Word, isDown: number): Word =>
  addOrSubtract(net, a, net.literal(1, a.length), isDown).slice(0, -1);

/** The 74181 with active-high data, four bits to a slice, whose carries are active low and look ahead within it. */
function alu181({ net, operands, width }: Request): Word {
  const [a, b, select, [mode], [carryIn]] = operands as [Word, Word, Word, Word, Word];
  const [s0, s1, s2, s3] = net.resize(select, 4).map((line) => net.steer(line)) as [number, number, number, number];
  // Both are active low.
  const propagates = net.each(width, (bit) => net.logic('nor', a[bit]!, net.logic('mux', b[bit]!, s1, s0)));
  const generates = net.each(width, (bit) => net.logic('nand', a[bit]!, net.logic('mux', b[bit]!, s2, s3)));
  /** The carry out of the bits from `first` up to `end`, in two levels. */
  const carryOf = (first: number, end: number, carry: number): number => {
    const stopped = range(end - first).map((at) =>
      net.join('and', [propagates[first + at]!, ...generates.slice(first + at + 1, end)]),
    );
    return net.logic(
      'or',
      net.join('or', stopped),
      net.logic('and', net.join('and', generates.slice(first, end)), carry),
    );
  };
  let carry = carryIn!;
  const result = net.each(width, (bit) => {
    const first = bit - (bit % 4);
    const toggles = net.logic('or', net.steer(mode!), net.logic('not', carryOf(first, bit, carry)));
    if (bit % 4 === 3 || bit === width - 1) carry = carryOf(first, bit + 1, carry);
    return net.logic('xor', net.logic('xor', propagates[bit]!, generates[bit]!), toggles);
  });
  return [...result, carry];
}

const two: readonly Role[] = ['word', 'word'];

export const GENERATORS: ReadonlyMap<string, Generator> = new Map(
  Object.entries({
    not: operator('primitive', 'not', 'a', ['gate']),
    and: gate('and'),
    or: gate('or'),
    xor: gate('xor'),
    nand: gate('and', 'nand'),
    nor: gate('or', 'nor'),
    xnor: gate('xor', 'xnor'),
    andn: generator('primitive', 'a b', ['gate', 'gate'], {
      build: ({ net, operands }) => bitwise(net, 'andn', ...operands),
    }),
    wire: generator('primitive', 'a', ['word'], { build: ({ operands }) => operands[0]! }),
    mux: generator('complex', 'select a b …', ['field', 'word', 'word'], {
      most: 1025,
      build: ({ net, operands: [select, ...choices] }) => choose(net, select!, choices),
    }),
    shl: operator('complex', 'shl', 'a distance', ['word', 'field']),
    shr: operator('complex', 'shr', 'a distance', ['word', 'field']),
    rol: rotation('left'),
    ror: rotation('right'),
    reg: generator('complex', 'a [enable]', ['word', 'line'], {
      least: 1,
      gives: 'state',
      build: ({ operands: [data, enable], state, store }) => (store(state, data!, enable?.[0]), state),
    }),
    count: generator('hard', '[enable [load value]]', ['line', 'line', 'word'], {
      least: 0,
      gives: 'state',
      build({ net, operands: [enable, load = [net.zero], value], state, store }) {
        store(
          state,
          choose(net, load, [stepped(net, state, net.zero), value ?? net.literal(0, state.length)]),
          enable?.[0],
        );
        return state;
      },
    }),
    ram: generator('hard', 'address a write', ['field', 'word', 'line'], {
      build({ net, operands: [address, data, write], store, flops }) {
        const words = range(2 ** address!.length).map((at) => {
          const word = flops();
          net.row = 0;
          store(word, data!, net.logic('and', write![0]!, net.holds(address!, at)));
          return word;
        });
        return choose(net, address!, words);
      },
    }),
    rom: generator('hard', 'address number …', ['field', 'number'], {
      most: 4097,
      build({ net, operands: [address, ...words], width }) {
        const table = words.map((word) => word.reduceRight((sum, bit) => 2n * sum + BigInt(bit === net.one), 0n));
        return lookUp(net, table, address!, width);
      },
    }),
    add: generator('hard', 'a b [carry]', [...two, 'line'], {
      least: 2,
      gives: 'carry',
      build: ({ net, operands: [a, b, carry] }) => add(net, a!, b!, carry?.[0]),
    }),
    sub: generator('hard', 'a b', two, {
      gives: 'carry',
      build: ({ net, operands: [a, b] }) => addOrSubtract(net, a!, b!, net.one),
    }),
    addsub: generator('hard', 'a b subtract', [...two, 'line'], {
      gives: 'carry',
      build: ({ net, operands: [a, b, isMinus] }) => addOrSubtract(net, a!, b!, isMinus![0]!),
    }),
    incdec: generator('hard', 'a down', ['word', 'line'], {
      build: ({ net, operands: [a, isDown] }) => stepped(net, a!, isDown![0]!),
    }),
    neg: operator('hard', 'neg', 'a', ['word']),
    abs: generator('hard', 'a', ['word'], { build: ({ net, operands: [a] }) => negateIf(net, a!, a!.at(-1)!) }),
    ...Object.fromEntries(['mul', 'div', 'rem'].map((name) => [name, operator('hard', name, 'a b', two)])),
    ...Object.fromEntries(
      ['eq', 'ne', 'lt', 'le', 'gt', 'ge'].map((name) => [name, operator('hard', name, 'a b', two, 'bit')]),
    ),
    alu181: generator('complex', 'a b select mode carry', [...two, 'field', 'line', 'line'], {
      sliceBits: 4,
      gives: 'carry',
      build: alu181,
    }),
  }),
);
