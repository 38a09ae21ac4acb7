// Small random inputs for the labs, their options' extremes, and what must hold of any run.
import { range } from '../engine/base/collections';
import { Refusal } from '../engine/base/diagnostic';
import type { Lab, LabSettings } from '../engine/labs/lab';
import { runLab, type LabResult } from '../engine/labs/run';
import type { OptionInfo, OptionValue } from '../engine/methods/describe';
import type { Random } from '../engine/solvers/random';

const lines = (count: number, lineOf: (at: number) => string): string => range(count).map(lineOf).join('\n') + '\n';

const STATEMENTS = [
  'a = a * b + 1;',
  'if (a > b) a -= b; else b ^= a;',
  'while (a > 3) a >>= 1;',
  'for (int i = 0; i < 3; i++) b += a;',
  'table[a & 7] = b; b = table[b & 7];',
  'b = halve(a) + b;',
  'while (a & 1) b++;',
  'if (b == 2) return a;',
];
const MODULES = ['not @', 'xor @ @', 'mux s @ @', 'reg @ s', 'add @ @', 'sub @ @ soft', 'shl @ s', 'abs @', 'count s'];
const COVERS = ['11 1', '10 1\n01 1', '0- 1\n-0 1', '11 0'];

const INPUTS: Readonly<Record<string, (random: Random) => string>> = {
  control: (random) =>
    `static unsigned char table[8];\nstatic int halve(int x) { while (x > 9) x /= 2; return x; }\nint f(unsigned char a, unsigned char b) {\n${lines(random.below(3), () => random.pick(STATEMENTS))}return a + b;\n}\n`,
  simd: (random) =>
    'instructions add_1_uw add_2_sr1s\n' +
    ['add*', 'right*', 'sat*']
      .map(
        (needs, at) =>
          `subfunction s${at} ${1 + random.below(3)} ${needs}\n` +
          lines(1 + random.below(3), () => `candidate ${1 + random.below(9000)} ${(1 + random.below(30)) / 10}`),
      )
      .join(''),
  embedding(random) {
    const weights = random.pick([[1], [1, -2, 0.5], [0, 1e6]]);
    return lines(1 + random.below(4), (at) => `v${random.below(at + 1)} v${at + 1} ${random.pick(weights)}`);
  },
  packing(random) {
    const sides = random.pick([[1], [1, 2, 3, 5], [0.001, 7.5, 1e6]]);
    return lines(1 + random.below(3), (at) => `r${at} ${random.pick(sides)} ${random.pick(sides)}`);
  },
  layout(random) {
    const gates = 1 + random.below(6);
    const body = lines(gates, (at) =>
      random.below(5) === 0
        ? `.latch n${random.below(at + 3)} n${at + 3} 0`
        : `.names n${random.below(at + 2)} n${at + 2} n${at + 3}\n${random.pick(COVERS)}`,
    );
    return `.model m\n.inputs n0 n1 n2\n.outputs n${gates + 2}\n${body}.end\n`;
  },
  slices(random) {
    const modules = 1 + random.below(3);
    const body = lines(
      modules,
      (at) =>
        `n${at + 2} = ${random
          .pick(MODULES)
          .replace('@', `n${at + 1}`)
          .replace('@', `n${random.below(at + 1)}`)}`,
    );
    return `width ${1 + random.below(4)}\ninput n0 n1\ncontrol s\n${body}output n${modules + 1}\n`;
  },
};

/** A lab that has no generator here takes its first example. */
export const smallInput = (id: string, lab: Lab, random: Random): string =>
  INPUTS[id]?.(random) ?? lab.examples[0]!.text;

const ODD_TEXTS = ['0', '1 2', '<b>=[x] −1 a@0/0/0/0/0 __proto__'];

/** The ends of an option's range and the least value above 0, which often means “open”; or all its choices. */
export function extremesOf({ type, enum: choices, minimum = 0, maximum = 0, ...option }: OptionInfo): OptionValue[] {
  const numbers = [minimum, maximum, ...(minimum === 0 ? [type === 'integer' ? 1 : 1e-6] : [])];
  const values = choices ?? (type === 'boolean' ? [false, true] : type === 'string' ? ODD_TEXTS : numbers);
  return [...new Set<OptionValue>(values)].filter((value) => value !== option.default);
}

const BROKEN = /\bNaN\b|\bundefined\b|\bInfinity\b|\[object /;

/** A Float32Array is passed over, since it has no other way to mark a gap. */
function hasNaN(value: unknown, seen = new Set<unknown>()): boolean {
  if (typeof value !== 'object' || value === null || seen.has(value)) return Number.isNaN(value);
  if (value instanceof Float32Array) return false;
  seen.add(value);
  return Object.values(value).some((part) => hasNaN(part, seen));
}

function requireWhole(text: string): void {
  if (BROKEN.test(text)) throw new Error(`a text holds ${BROKEN.exec(text)![0]}: ${text.slice(0, 200)}`);
}

function inspect(lab: Lab, { model, solution, metrics, notices }: LabResult): void {
  for (const [key, value] of Object.entries(metrics))
    if (value !== undefined && !Number.isFinite(value)) throw new Error(`the figure ${key} is ${value}`);
  if (hasNaN(lab.picture(model, solution))) throw new Error('the picture holds NaN');
  for (const { message } of notices) requireWhole(message);
  for (const kind of lab.exports) requireWhole(kind.write(model, solution));
}

const PATIENCE = 300;

class Stop extends Error {}

/**
 * Throws unless the run is verified and whole, or refused in words. One whose pace foretells more than `PATIENCE`
 * reports of progress is stopped, as a user would stop it, and what it has so far is held to the same.
 */
export async function trial(
  lab: Lab,
  text: string,
  settings: LabSettings,
): Promise<'verified' | 'refused' | 'stopped'> {
  let reports = 0;
  const progress = (share: number, soFar?: () => LabResult): void => {
    if (!(share >= 0 && share <= 1)) throw new Error(`the progress is ${share}`);
    if (++reports <= 5 + PATIENCE * share) return;
    if (soFar) inspect(lab, soFar());
    throw new Stop();
  };
  try {
    inspect(lab, await runLab(lab, { name: lab.examples[0]!.name, text }, settings, { progress }));
    return 'verified';
  } catch (error) {
    if (error instanceof Stop) return 'stopped';
    if (!(error instanceof Refusal)) throw error;
    requireWhole(error.message);
    return 'refused';
  }
}
