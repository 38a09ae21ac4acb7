// Random C kernels of mixed widths, free of undefined behaviour under -fwrapv, as trees that can be shrunk.
import { range } from '../../engine/base/collections';
import type { IntType } from '../../engine/kernel/graph';
import { randomValue } from '../../engine/kernel/vectors';
import type { Random } from '../../engine/solvers/random';

export interface Piece {
  readonly role: 'value' | 'statement' | 'fixed';
  readonly parts: readonly (string | Piece)[];
}

export interface ScalarType extends IntType {
  readonly name: string;
}

export interface Parameter {
  readonly name: string;
  readonly type: ScalarType;
  /** An array's length. */
  readonly length?: number;
}

export interface RandomKernel {
  readonly returns: ScalarType;
  readonly parameters: readonly Parameter[];
  readonly code: Piece;
}

export const render = (piece: Piece | string): string =>
  typeof piece === 'string' ? piece : piece.parts.map(render).join('');

export const TYPES: readonly ScalarType[] = [
  ...[8, 16, 32, 64].flatMap((width) => [
    { name: `int${width}_t`, width, signed: true },
    { name: `uint${width}_t`, width, signed: false },
  ]),
  { name: 'char', width: 8, signed: true },
  { name: 'bool', width: 1, signed: false },
];
const OPERATORS = '+ + - - * * & | ^ == != < <= > >= && ||'.split(' ');

const piece =
  (role: Piece['role']) =>
  (text: TemplateStringsArray, ...holes: (string | number | Piece | Piece[])[]): Piece => ({
    role,
    parts: text.flatMap((literal, at) => [
      literal,
      ...[holes[at] ?? ''].flat().map((hole) => (typeof hole === 'number' ? String(hole) : hole)),
    ]),
  });
export const [value, statement, fixed] = [piece('value'), piece('statement'), piece('fixed')];

export interface Scope {
  readonly scalars: readonly string[];
  /** Loop counters, which must not be assigned. */
  readonly counters: readonly string[];
  readonly arrays: readonly { name: string; length: number }[];
  readonly calls: boolean;
  readonly inLoop?: boolean;
}

export class Generator {
  protected serial = 0;

  constructor(protected readonly random: Random) {}

  kernel(): RandomKernel {
    const { random } = this;
    const type = (): ScalarType => random.pick(TYPES);
    const scalars = range(2 + random.below(3)).map((at) => ({ name: `x${at}`, type: type() }));
    const arrays = range(1 + random.below(2)).map((at) => ({
      name: `a${at}`,
      type: type(),
      length: 2 + random.below(4),
    }));
    const returns = type();
    const helperScope: Scope = { scalars: ['p', 'q'], counters: [], arrays: [], calls: false };
    const scope: Scope = {
      scalars: [...scalars.map(({ name }) => name), 't', 'u', 's.f', 's.g[1]', 'kept'],
      counters: [],
      arrays: [...arrays, { name: 's.g', length: 2 }],
      calls: true,
    };
    const list = [
      ...scalars.map((scalar) => `${scalar.type.name} ${scalar.name}`),
      ...arrays.map((array) => `${array.type.name} ${array.name}[${array.length}]`),
    ];
    const code = fixed`#include <stdbool.h>
#include <stdint.h>
#define SAFE(a, op, b) ((b) == 0 || (b) + 1 == 0 ? (a) : (a) op (b))
typedef struct { ${type().name} f; ${type().name} g[2]; } pair;
static const ${type().name} TABLE[2][3] = {${range(6)
      .map(() => this.literal())
      .join(', ')}};
static ${type().name} helper(${type().name} p, ${type().name} q) {
${this.statements(helperScope, 1, 1)}return ${this.value(helperScope, 2)};
}
static void bump(pair *to, ${type().name} by) { if (by & 1) to->f += by; else to->g[by < 0] ^= by; }
${returns.name} kernel(${list.join(', ')}) {
static ${type().name} kept = ${this.literal()};
${type().name} t = x0, u = ${this.literal()};
pair s = {x1, {[1] = ${this.literal()}}};
${this.statements(scope, 2, 2 + random.below(4))}return ${this.value(scope, 2)} + t + s.f;
}
`;
    return { returns, parameters: [...scalars, ...arrays], code };
  }

  protected literal(): string {
    const { random } = this;
    if (random.below(2))
      return `${random.pick([0, 1, 2, 3, 4, 7, 8, 15, 16, 100, 255, 256, 0xf0, 32767, 65535])}${random.pick(['', '', '', 'u', 'L'])}`;
    const bits = randomValue({ width: random.pick([8, 16, 32, 64]), signed: false }, random);
    return `${random.pick(['', '', '-'])}0x${bits.toString(16)}${random.pick(['', '', 'U', 'LL'])}`;
  }

  private element(scope: Scope, depth: number): Piece {
    const { name, length } = this.random.pick(scope.arrays);
    if (depth <= 0 || this.random.below(2)) return fixed`${name}[${this.random.below(length)}]`;
    return fixed`${name}[(uint8_t)(${this.value(scope, depth - 1)}) % ${length}]`;
  }

  protected value(scope: Scope, depth: number): Piece {
    const { random } = this;
    const inner = (): Piece => this.value(scope, depth - 1 - random.below(2));
    const leaf = (): Piece =>
      value`${random.below(4) ? random.pick([...scope.scalars, ...scope.counters]) : `(${this.literal()})`}`;
    if (depth <= 0) return leaf();
    const binary = (): Piece => value`(${inner()} ${random.pick(OPERATORS)} ${inner()})`;
    const shift = (): string => random.pick(['<<', '>>']);
    return random.pick([
      binary,
      binary,
      binary,
      binary,
      () => value`(${random.pick(['-', '~', '!'])} ${inner()})`,
      () => value`((${random.pick(TYPES).name})${inner()})`,
      () => value`((${random.pick(TYPES).name})${inner()})`,
      () => value`(${inner()} ${shift()} ${random.below(32)})`,
      () => value`(${inner()} ${shift()} (${inner()} & 31))`,
      () => value`((${random.pick(['', 'u'])}int64_t)${inner()} ${shift()} (${inner()} & 63))`,
      () =>
        value`(${inner()} ${random.pick(['/', '%', '*', '&'])} ${random.pick(['2', '3', '8', '10u', '16u', '-7', '0x3c', '255'])})`,
      () => value`SAFE(${leaf()}, ${random.pick(['/', '%'])}, ${leaf()})`,
      () => value`(${inner()} ? ${inner()} : ${inner()})`,
      () => value`TABLE[${inner()} & 1][(uint8_t)${leaf()} % 3]`,
      () => (scope.arrays.length > 0 ? value`${this.element(scope, depth)}` : leaf()),
      () => (scope.calls ? value`helper(${inner()}, ${inner()})` : value`sizeof(${inner()})`),
    ])();
  }

  protected statements(scope: Scope, depth: number, count: number): Piece[] {
    return range(count).map(() => this.statement(scope, depth));
  }

  protected statement(scope: Scope, depth: number): Piece {
    const { random } = this;
    const some = (levels = 2): Piece => this.value(scope, levels);
    const target = (): Piece =>
      scope.arrays.length > 0 && random.below(2) ? this.element(scope, 1) : fixed`${random.pick(scope.scalars)}`;
    const assign = (): Piece =>
      statement`${target()} ${random.pick(['=', '=', '=', '+=', '-=', '*=', '^=', '|=', '&='])} ${some(3)};\n`;
    const simple = [
      assign,
      assign,
      assign,
      () => statement`${target()}${random.pick(['++', '--', ' >>= 3', ' <<= 2'])};\n`,
      () =>
        statement`if (${some(1)} ${random.pick(['&&', '||'])} ${target()}--) ${random.pick(scope.scalars)} = ${some(1)};\n`,
      () =>
        statement`if (${some()}) ${scope.inLoop ? random.pick(['break', 'continue']) : fixed`return ${some(1)}`};\n`,
      () => (scope.calls ? statement`bump(&s, ${some(1)});\n` : assign()),
    ];
    if (depth <= 0 || random.below(2)) return random.pick(simple)();
    const block = (inner = scope): Piece[] => this.statements(inner, depth - 1, 1 + random.below(2));
    const counter = `i${this.serial++}`;
    const looped: Scope = { ...scope, counters: [...scope.counters, counter], inLoop: true };
    const arm = (label: string): Piece => fixed`${label}: ;\n${block()}${random.below(3) ? 'break;\n' : ''}`;
    return random.pick([
      () => statement`if (${some()}) {\n${block()}}\n`,
      () => statement`if (${some()}) {\n${block()}} else {\n${block()}}\n`,
      () =>
        statement`for (int ${counter} = 0; ${counter} < ${random.below(2) ? 1 + random.below(3) : fixed`(${some(1)} & 3)`}; ${counter}++) {\n${block(looped)}}\n`,
      () => statement`{ uint8_t ${counter} = ${some(1)} & 3; while (${counter}--) {\n${block(looped)}} }\n`,
      () =>
        statement`{ unsigned ${counter} = ${some(1)} & 7; do {\n${block(looped)}if (${some(1)}) return ${some(1)};\n} while (${counter} ${random.pick(['>>= 1', `&= ${counter} - 1`])}); }\n`,
      () =>
        statement`{ int ${counter} = 0, ${counter}_end = ${1 + random.below(3)}; while (${counter} < ${counter}_end) {\nif (${some(1)}) ${counter}++; else ${counter}_end--;\n${block(looped)}} }\n`,
      () => statement`switch (${some(1)} & 3) {\n${['case 0', 'default', 'case 2: case 5'].map(arm)}}\n`,
    ])();
  }
}

export const randomKernel = (random: Random): RandomKernel => new Generator(random).kernel();
