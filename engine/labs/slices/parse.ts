// Reads a datapath's text: one declaration or one module to a line.
import { badInput, joinSpans, type Span } from '../../base/diagnostic';
import { describeStray } from '../../base/text';
import { wordsOf, type Word as Token } from '../../base/words';

export const MAX_WIDTH = 128;
export const MAX_MODULES = 400;

/** A bit's number, or a distance below the top bit. */
export interface Index {
  readonly value: number;
  readonly isFromTop: boolean;
}

export interface Piece extends Span {
  /** A signal's name, with `.carry` if that is meant. A number has none. */
  readonly name?: string;
  readonly value?: bigint;
  readonly bits?: readonly [high: Index, low: Index];
  readonly copies: number;
}

/** A number alone takes the width of its use. Pieces are listed from the top bit down. */
export interface Operand extends Span {
  readonly literal?: bigint;
  readonly pieces: readonly Piece[];
}

export interface Declared {
  readonly name: Token;
  readonly width?: number;
}

export interface Marks {
  hard?: boolean;
  signed?: boolean;
  slice?: number;
  init?: bigint;
  /** The bit position of its lowest bit. */
  at?: Index;
}

export interface Statement extends Declared {
  readonly generator: Token;
  readonly operands: readonly Operand[];
  readonly marks: Marks;
}

export interface Text {
  width?: number;
  readonly inputs: (Declared & { readonly isControl: boolean })[];
  readonly modules: Statement[];
  readonly outputs: { readonly name: Token; readonly value: Operand }[];
}

const TOKEN = /\/\/.*|[\p{L}_][\p{L}\p{N}_]*(?:\.carry)?|\d\w*|[^\s(),;]/gu;
const NAME = /^[\p{L}_]/u;
const MARKS = ['hard', 'soft', 'signed'];
const SETTINGS = ['slice', 'init', 'at'];
const shown = ({ text }: Token): string => text.slice(0, 40);

class Line {
  private at = 0;

  constructor(private readonly tokens: readonly Token[]) {}

  get next(): Token | undefined {
    return this.tokens[this.at];
  }

  get last(): Token {
    return this.tokens[this.at - 1]!;
  }

  get isMark(): boolean {
    const word = this.next?.text ?? '';
    return MARKS.includes(word) || (SETTINGS.includes(word) && this.tokens[this.at + 1]?.text === '=');
  }

  accept(text: string): boolean {
    return this.next?.text === text && ++this.at > 0;
  }

  refuse(wanted: string): never {
    const { next } = this;
    if (!next) badInput(`the line ends after ${shown(this.last)}; add ${wanted}`, this.last);
    if (/^[^\p{L}\w=:[\]{}*-]|^[\uff01-\uff5e]/u.test(next.text)) badInput(describeStray([...next.text][0]!), next);
    badInput(`${shown(next)} does not belong here; write ${wanted}`, next);
  }

  expect(text: string, wanted = text): void {
    if (!this.accept(text)) this.refuse(wanted);
  }

  name(wanted: string): Token {
    return NAME.test(this.next?.text ?? '') ? this.tokens[this.at++]! : this.refuse(wanted);
  }

  number(wanted: string): bigint {
    const sign = this.accept('-') ? -1n : 1n;
    if (!/^(\d{1,40}|0x[\da-f]{1,32}|0b[01]{1,128})$/i.test(this.next?.text ?? '')) this.refuse(wanted);
    return sign * BigInt(this.tokens[this.at++]!.text);
  }

  count(what: string, least: number): number {
    const value = Number(this.number(`${what} as a whole number`));
    if (value < least || value > MAX_WIDTH)
      badInput(`${what} cannot be ${value}; make it from ${least} to ${MAX_WIDTH}`, this.last);
    return value;
  }

  declared(): Declared {
    const name = this.name('a name');
    if (MARKS.includes(name.text) || name.text.includes('.'))
      badInput(`${shown(name)} has a meaning of its own; choose another name`, name);
    return { name, width: this.accept(':') ? this.count('a width', 1) : undefined };
  }

  operand(): Operand {
    const first = this.next ?? this.refuse('a signal or a number');
    if (!this.accept('{')) {
      const piece = this.piece();
      return { literal: piece.value, pieces: [piece], ...joinSpans(first, this.last) };
    }
    const pieces = [this.piece()];
    while (!this.accept('}')) pieces.push(this.next ? this.piece() : this.refuse('}'));
    const wide = pieces.find(({ value }) => value !== undefined && value !== 0n && value !== 1n);
    if (wide) badInput('a number between braces is one bit; write 0 or 1, and 0*4 for four zeros', wide);
    return { pieces, ...joinSpans(first, this.last) };
  }

  private piece(): Piece {
    const first = this.next ?? this.refuse('a signal or a number');
    const name = NAME.test(first.text) ? this.name('').text : undefined;
    const value = name ? undefined : this.number('a signal or a number');
    let bits: Piece['bits'];
    if (name && this.accept('[')) {
      const high = this.index();
      bits = [high, this.accept(':') ? this.index() : high];
      this.expect(']');
    }
    const copies = this.accept('*') ? this.count('a number of copies', 1) : 1;
    return { name, value, bits, copies, ...joinSpans(first, this.last) };
  }

  index(): Index {
    const isFromTop = this.accept('msb');
    return { isFromTop, value: !isFromTop || this.accept('-') ? this.count('a bit', 0) : 0 };
  }
}

function readMark(line: Line, marks: Marks): void {
  const { text } = line.name('');
  if (text === 'hard' || text === 'soft') marks.hard = text === 'hard';
  else if (text === 'signed') marks.signed = true;
  else {
    line.accept('=');
    if (text === 'init') marks.init = line.number('a number');
    else if (text === 'at') marks.at = line.index();
    else if (![1, 2, 4, 8].includes((marks.slice = line.count('a slice', 1))))
      badInput(`a slice cannot have ${marks.slice} bits; give it 1, 2, 4 or 8`, line.last);
  }
}

function readModule(line: Line): Statement {
  const declared = line.declared();
  if (!line.accept('='))
    badInput(
      `${shown(declared.name)} starts no statement; write a module such as “sum = add a b”, or start the line with width, input, control or output`,
      declared.name,
    );
  const generator = line.name('a function, such as add');
  const [operands, marks]: [Operand[], Marks] = [[], {}];
  while (line.next)
    if (line.isMark) readMark(line, marks);
    else operands.push(line.operand());
  return { ...declared, generator, operands, marks };
}

export function parse(source: string): Text {
  const text: Text = { inputs: [], modules: [], outputs: [] };
  for (const words of wordsOf(source, () => TOKEN)) {
    const tokens = words.filter((word) => !word.text.startsWith('//'));
    if (tokens.length === 0) continue;
    const line = new Line(tokens);
    const isNamed = tokens[1]?.text === '=' || tokens[1]?.text === ':';
    const keyword = tokens[0]!.text.toLowerCase().replace(/s$/, '');
    if (keyword === 'width') {
      line.name('');
      line.accept('=');
      if (text.width)
        badInput('the width is given twice; keep one, and write name:8 for a signal of another', tokens[0]);
      text.width = line.count('the width', 1);
      if (line.next) line.refuse('nothing more on this line');
    } else if (!isNamed && ['input', 'control', 'output'].includes(keyword)) {
      line.name('');
      do {
        if (keyword === 'output') {
          const name = line.name('a name');
          const value = line.accept('=')
            ? line.operand()
            : { ...name, pieces: [{ ...name, name: name.text, copies: 1 }] };
          text.outputs.push({ name, value });
        } else text.inputs.push({ ...line.declared(), isControl: keyword === 'control' });
      } while (line.next);
    } else if (text.modules.push(readModule(line)) > MAX_MODULES)
      badInput(`this is one more than the limit of ${MAX_MODULES} modules; lay the datapath out in parts`, tokens[0]);
  }
  return text;
}
