// BLIF's text as models and their statements, with every word's place kept for errors.
import { badInput, joinSpans, type Diagnostic, type Span } from '../../base/diagnostic';

export interface Word extends Span {
  readonly text: string;
}

export type Statement =
  | { readonly kind: 'names'; readonly signals: readonly Word[]; readonly cubes: string[]; isInverted: boolean }
  | {
      readonly kind: 'latch';
      readonly data: Word;
      readonly output: Word;
      readonly trigger?: string;
      readonly clock?: Word;
      readonly initial: number;
    }
  | Instance;

export interface Instance {
  readonly kind: 'cell';
  readonly type: Word;
  readonly pins: ReadonlyMap<string, Word>;
  readonly parameters: Map<string, string>;
}

export interface Model {
  readonly name: string;
  readonly span: Span;
  readonly inputs: Word[];
  readonly outputs: Word[];
  readonly clocks: Word[];
  readonly statements: Statement[];
  isBlackBox: boolean;
}

/** Delays, loads and names that change no function. */
const IGNORED = new Set(
  `attr cname area delay wire_load_slope wire input_arrival default_input_arrival output_required
  default_output_required input_drive default_input_drive output_load default_output_load max_input_load
  default_max_input_load cycle clock_event latch_order and_gate_delay`.split(/\s+/),
);
const TRIGGERS = ['re', 'fe', 'ah', 'al', 'as'];

export const quoted = ({ text }: Pick<Word, 'text'>): string =>
  `“${text.length > 60 ? `${text.slice(0, 60)}…` : text}”`;

function* linesOf(text: string): Generator<Word[]> {
  let words: Word[] = [];
  let isContinued = false;
  for (const { 0: found, index: from } of text.matchAll(/\n|#.*|[^\s#]\S*/g)) {
    if (found === '\n') {
      const last = words.at(-1);
      if (isContinued && last) {
        words.pop();
        if (last.text.length > 1) words.push({ text: last.text.slice(0, -1), from: last.from, to: last.to - 1 });
      } else if (last) {
        yield words;
        words = [];
      }
      isContinued = false;
    } else if (found[0] !== '#') {
      const word = found.split('#')[0]!;
      words.push({ text: word, from, to: from + word.length });
      isContinued = word.endsWith('\\');
    }
  }
  if (words.length > 0) yield words;
}

function addRow(statement: Statement | undefined, words: readonly Word[]): void {
  const span = joinSpans(words[0]!, words.at(-1)!);
  if (statement?.kind !== 'names')
    badInput(
      `${quoted(words[0]!)} is not BLIF here; start a command with a dot, or put rows under a .names line`,
      span,
    );
  const width = statement.signals.length - 1;
  const cube = words
    .slice(0, -1)
    .map(({ text }) => text)
    .join('');
  const value = words.at(-1)!.text;
  if (cube.length !== width || /[^01-]/.test(cube) || !/^[01]$/.test(value))
    badInput(`this row does not fit its .names line; write ${width} of 0, 1 and -, then a space and 0 or 1`, span);
  if (statement.cubes.length > 0 && statement.isInverted !== (value === '0'))
    badInput('this table has rows for both 0 and 1; keep only one kind', span);
  statement.isInverted = value === '0';
  statement.cubes.push(cube);
}

function latchOf(command: Word, words: readonly Word[]): Statement {
  const [data, output, ...rest] = words;
  const initial = rest.length % 2 === 1 ? rest.pop()! : undefined;
  const [trigger, clock] = rest;
  if (!data || !output || rest.length > 2)
    badInput('this latch is malformed; write .latch INPUT OUTPUT [re CLOCK] [INITIAL]', command);
  if (trigger && !TRIGGERS.includes(trigger.text))
    badInput(`${quoted(trigger)} is no kind of latch; write one of ${TRIGGERS.join(', ')}`, trigger);
  if (initial && !/^[0-3]$/.test(initial.text))
    badInput(`${quoted(initial)} is no initial value; write 0, 1, 2 for either, or 3 for unknown`, initial);
  return {
    ...{ kind: 'latch', data, output, trigger: trigger?.text },
    clock: clock?.text === 'NIL' ? undefined : clock,
    initial: Number(initial?.text ?? 3),
  };
}

function instanceOf(command: Word, [type, ...words]: readonly Word[]): Statement {
  if (!type) badInput(`${command.text} names no cell; write ${command.text} CELL PIN=SIGNAL …`, command);
  const pins = new Map<string, Word>();
  for (const word of words) {
    const at = word.text.indexOf('=');
    if (at < 1 || at === word.text.length - 1) badInput(`${quoted(word)} is no connection; write PIN=SIGNAL`, word);
    if (pins.has(word.text.slice(0, at))) badInput('this pin is connected twice; keep one connection', word);
    pins.set(word.text.slice(0, at), { text: word.text.slice(at + 1), from: word.from + at + 1, to: word.to });
  }
  return { kind: 'cell', type, pins, parameters: new Map() };
}

export function parseBlif(text: string, notice: (diagnostic: Diagnostic) => void): Model[] {
  const models: Model[] = [];
  let open: Model | undefined;
  let last: Statement | undefined;
  let skipsUntil: string | undefined;
  const start = (name: string, span: Span): Model => {
    models.push({ name, span, inputs: [], outputs: [], clocks: [], statements: [], isBlackBox: false });
    return models.at(-1)!;
  };
  for (const line of linesOf(text)) {
    const [command, words] = [line[0]!, line.slice(1)];
    const name = command.text.slice(1);
    if (skipsUntil && command.text !== skipsUntil && command.text !== '.model') continue;
    skipsUntil = undefined;
    if (command.text[0] !== '.') addRow(last, line);
    else if (name === 'model') [open, last] = [start(words[0]?.text ?? 'circuit', words[0] ?? command), undefined];
    else if (name === 'end') open = last = undefined;
    else if (name === 'exdc') {
      notice({ message: 'the external don’t-cares are not used', span: command });
      skipsUntil = '.end';
    } else if (name === 'param') {
      if (last?.kind === 'cell' && words[1]) last.parameters.set(words[0]!.text, words[1].text);
    } else if (!IGNORED.has(name)) {
      if (!open && models.length > 0) badInput('this follows .end; move it up, or start a new .model', command);
      const model = (open ??= start('circuit', command));
      last = undefined;
      const list = { inputs: model.inputs, outputs: model.outputs, clock: model.clocks };
      if (name === 'inputs' || name === 'outputs' || name === 'clock') for (const word of words) list[name].push(word);
      else if (name === 'blackbox') model.isBlackBox = true;
      else model.statements.push((last = statementOf(command, words)));
    }
  }
  return models;
}

function statementOf(command: Word, words: readonly Word[]): Statement {
  switch (command.text) {
    case '.names':
      if (words.length === 0) badInput('.names has no signal; list its inputs, then its output', command);
      return { kind: 'names', signals: words, cubes: [], isInverted: false };
    case '.conn':
    case '.barbuf':
      if (words.length !== 2) badInput(`${command.text} joins two signals; write ${command.text} FROM TO`, command);
      return { kind: 'names', signals: words, cubes: ['1'], isInverted: false };
    case '.latch':
      return latchOf(command, words);
    case '.subckt':
    case '.gate':
      return instanceOf(command, words);
    case '.search':
      return badInput('.search reads another file; paste its models into this one', command);
    case '.start_kiss':
      return badInput('a state table has no gates yet; encode its states, and write the circuit with .latch', command);
    default:
      return badInput(
        `${quoted(command)} is not supported; describe the circuit with .names, .latch and .subckt`,
        command,
      );
  }
}
