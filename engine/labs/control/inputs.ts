// The input sequence on which a controller is timed: the user's own, or one that is drawn.
import { groupBy, minOf, sumOf } from '../../base/collections';
import { badInput, type Diagnostic } from '../../base/diagnostic';
import { count, findLookalike, listOf } from '../../base/text';
import { FlowInterpreter, type FlowRun } from '../../kernel/flow/interpret';
import type { FlowNode, FlowProgram } from '../../kernel/flow/program';
import type { Values } from '../../kernel/interpret';
import { wrap } from '../../kernel/wiring';
import { Random } from '../../solvers/random';

const DRAWN_RUNS = 4;
const MAX_RUNS = 256;
const MAX_STUCK = 4;

const arrayOf = (id: string): string => id.replace(/_\d+$/, '');

function refuse(problem: string): never {
  badInput(`in the inputs, ${problem}`, undefined, { options: { inputs: '' } });
}

function readRun({ name, inputs }: FlowProgram, text: string): Values {
  const ports = new Map(inputs.map((port) => [port.id, port]));
  const known = new Set(inputs.map(({ id }) => arrayOf(id)));
  const [before, ...parts] = text.split(/([A-Za-z_]\w*)\s*=/);
  if (before!.trim()) refuse(`${before!.trim().slice(0, 40)} names no input; write name=value, like a=48 b=18`);
  const values = new Map<string, bigint>();
  for (let at = 0; at < parts.length; at += 2) {
    const [key, words] = [parts[at]!, parts[at + 1]!.split(/[\s,{}[\]]+/).filter(Boolean)];
    if (!ports.has(key) && !known.has(key))
      refuse(
        `${name} reads nothing called ${key}; ${known.size > 0 ? `choose from ${listOf([...known])}` : 'give none'}`,
      );
    if (words.length === 0 || (ports.has(key) && words.length > 1))
      refuse(`${key} has ${count(words.length, 'value')}; give it one, and put a semicolon between runs`);
    words.forEach((word, place) => {
      const [, sign, digits] =
        /^([-+]?)(0x[\da-f]{1,16}|0b[01]{1,64}|\d{1,20})$/i.exec(word) ??
        refuse(findLookalike(word) ?? `${word.slice(0, 40)} is no whole number; give ${key} one, like 12 or 0x1f`);
      const value = sign === '-' ? -BigInt(digits!) : BigInt(digits!);
      const port = ports.get(key) ?? ports.get(`${key}_${place}`);
      if (!port) return;
      if (value !== wrap(value, port) && value !== BigInt.asUintN(port.width, value))
        refuse(`${word} does not fit ${port.id}; give a number of ${count(port.width, 'bit')}`);
      values.set(port.id, wrap(value, port));
    });
  }
  return values;
}

export function readInputs(program: FlowProgram, text: string): Values[] {
  const runs = text.split(/[;\n]/).filter((run) => run.trim());
  if (runs.length > MAX_RUNS) refuse(`there are ${count(runs.length, 'run')}; give at most ${MAX_RUNS}`);
  return runs.map((run) => readRun(program, run));
}

/** As `readInputs` reads it. */
export function writeRun(inputs: readonly { readonly id: string }[], values: Values): string {
  const groups = groupBy(inputs, ({ id }) => arrayOf(id));
  return [...groups]
    .flatMap(([name, ports]) => {
      const of = ({ id }: (typeof ports)[number]): bigint => values.get(id) ?? 0n;
      const isWhole = ports.every(({ id }, at) => id === `${name}_${at}`);
      return isWhole ? `${name}=${ports.map(of).join(' ')}` : ports.map((port) => `${port.id}=${of(port)}`);
    })
    .join(' ');
}

/** Small numbers, since counts and indices are among them. After a run that did not end, they are smaller still. */
function draw({ inputs, banks }: FlowProgram, random: Random, stuck: number): Values {
  const most = Math.min(
    stuck > 1 ? 4 : 100,
    minOf(banks, ({ size }) => Math.max(2, size - 1)),
  );
  const least = stuck === 0 ? 1 : 0;
  return new Map(inputs.map((port) => [port.id, wrap(BigInt(least + random.below(most)), port)]));
}

export function runInputs(
  program: FlowProgram,
  text: string,
  limit: number,
  notice: (diagnostic: Diagnostic) => void,
  progress?: (share: number) => void,
): FlowRun[] {
  const given = readInputs(program, text);
  const [interpreter, random] = [new FlowInterpreter(program), new Random(1)];
  const runs: FlowRun[] = [];
  const stuck: { readonly loop: FlowNode; readonly inputs: Values }[] = [];
  const next = (): Values | undefined => {
    if (stuck.length >= MAX_STUCK) return undefined;
    if (given.length > 0) return given[runs.length + stuck.length];
    const isEnough = runs.length >= DRAWN_RUNS || sumOf(runs, ({ visits }) => sumOf(visits, Number)) > limit;
    return isEnough ? undefined : draw(program, random, stuck.length);
  };
  for (let inputs = next(); inputs; inputs = next()) {
    const run = interpreter.run(inputs, limit, progress);
    if ('stuckIn' in run) stuck.push({ loop: run.stuckIn, inputs });
    else runs.push(run);
  }
  if (stuck[0]) {
    const inputs = writeRun(program.inputs, stuck[0].inputs);
    const timed = runs.length > 0 ? `only ${count(runs.length, 'run is', 'runs are')} timed` : 'no run is timed';
    notice({
      message:
        `this ${stuck[0].loop.kind === 'loop' ? 'loop' : 'call'} did not end within ${count(limit, 'node')}${inputs && ` for ${inputs.replace(/(?<=^.{60}).+/, '…')}`}, ` +
        `so the simulation was stopped and ${timed}; set inputs for which it ends, or raise simulateUpTo`,
      span: stuck[0].loop.span,
    });
  }
  return runs;
}
