import { expect, test } from 'vitest';
import { c, example } from '../../../testing/helpers';
import { flow, wordSimulator } from '../../../testing/slices';
import { range } from '../../base/collections';
import { attempt } from '../../base/diagnostic';
import { settingsOf } from '../../datapath/verilog/controller';
import { Names } from '../../datapath/verilog/names';
import { synthesize } from '../../explore/synthesize';
import { interpret } from '../../kernel/interpret';
import { randomValue, randomValues } from '../../kernel/vectors';
import { Random } from '../../solvers/random';
import { elaborate } from './elaborate';
import { modulesOf } from './from-design';
import { GENERATORS } from './generators';
import { parse } from './parse';

const gatesOf = (text, notice = () => {}) => elaborate(parse(text), 'x', 0, [], notice).gates;

/** The 74181's function table for active-high data: logic, then what arithmetic adds to the carry. */
// prettier-ignore
const table181 = (a, b, ones) => {
  const n = ones ^ b;
  return [
    [~a, ~(a | b), ~a & b, 0n, ~(a & b), n, a ^ b, a & n, ~a | b, ~(a ^ b), b, a & b, ones, a | n, a | b, a],
    [a, a | b, a | n, ones, a + (a & n), (a | b) + (a & n), a + n, (a & n) + ones, a + (a & b), a + b, (a | n) + (a & b), (a & b) + ones, a + a, (a | b) + a, (a | n) + a, a + ones],
  ];
};

// Each is a module's text, and its value from unsigned a and b, signed x and y, the lines s and t, and the field k.
// prettier-ignore
const FUNCTIONS = {
  'not a': ({ a }) => ~a, 'wire a': ({ a }) => a, 'and a b s': ({ a, b, s }) => a & b & -s, 'or a b': ({ a, b }) => a | b,
  'xor a b 5': ({ a, b }) => a ^ b ^ 5n, 'nand a b': ({ a, b }) => ~(a & b), 'nor a b t': ({ a, b, t }) => ~(a | b | -t),
  'xnor a b': ({ a, b }) => ~(a ^ b), 'andn a b': ({ a, b }) => a & ~b,
  'mux k[1:0] a b -1 6': ({ a, b, k }) => [a, b, -1n, 6n][k & 3n],
  'shl a k': ({ a, k }) => a << k, 'shr a k': ({ a, k }) => a >> k, 'shr a k signed': ({ x, k }) => x >> k,
  'rol a k': ({ a, k, w }) => (a << k % w) | (a >> (w - (k % w))), 'ror a k': ({ a, k, w }) => (a >> k % w) | (a << (w - (k % w))),
  'rom k[2:0] 7 0 12 -3 9': ({ k }) => [7n, 0n, 12n, -3n, 9n][k & 7n] ?? 0n,
  'add a b s': ({ a, b, s }) => a + b + s, 'sub a b': ({ a, b, ones }) => a + (ones ^ b) + 1n,
  'addsub a b s': ({ a, b, s, ones }) => a + (s ? ones ^ b : b) + s, 'incdec a s': ({ a, s }) => (s ? a - 1n : a + 1n),
  'neg a': ({ a }) => -a, 'abs a': ({ x }) => (x < 0n ? -x : x),
  'mul a b': ({ a, b }) => a * b, 'mul a -3': ({ a }) => a * -3n, 'mul k[2:0] b signed': ({ k, b }) => BigInt.asIntN(3, k) * b,
  'div a b': ({ a, b }) => b && a / b, 'div a b signed': ({ x, y }) => y && x / y,
  'rem a b': ({ a, b }) => b && a % b, 'rem a b signed': ({ x, y }) => y && x % y,
  'eq a b': ({ a, b }) => a === b, 'ne a b': ({ a, b }) => a !== b, 'lt a b': ({ a, b }) => a < b,
  'le a b signed': ({ x, y }) => x <= y, 'gt a b signed': ({ x, y }) => x > y, 'ge a b': ({ a, b }) => a >= b,
  'alu181 a b k 1 t': ({ a, b, k, ones }) => table181(a, b, ones)[0][k],
  'alu181 a b k 0 t': ({ a, b, k, t, ones }) => (table181(a, b, ones)[1][k] + 1n - t) ^ (ones + 1n),
  'reg a s init=5': ({ a, s }, state) => [state.held ?? 5n, (state.held = s ? a : state.held)][0],
  'count s t a': ({ a, s, t }, state) => [(state.held ??= 0n), s && (state.held = t ? a : state.held + 1n)][0],
  'ram k[1:0] a s': ({ a, k, s }, state) => [state[k & 3n] ?? 0n, s && (state[k & 3n] = a)][0],
};
const HAS_CARRY = /^(add|sub|alu181 a b k 0)/;

const textOf = (modules, width) =>
  `width ${width}\ninput a b\ncontrol s t k:4\n${modules.map((module, at) => `m${at} = ${module}\noutput o${at}=${HAS_CARRY.test(module) ? `{m${at}.carry m${at}}` : `m${at}`}`).join('\n')}`;

function expectFunctions(netlist, modules, width, rounds) {
  const [tick, random, states] = [wordSimulator(netlist), new Random(width), modules.map(() => ({}))];
  for (let round = 0; round < rounds; round++) {
    const [a, b, s, t, k] = [width, width, 1, 1, 4].map((bits) => randomValue({ width: bits, signed: false }, random));
    const values = {
      a,
      b,
      s,
      t,
      k,
      x: BigInt.asIntN(width, a),
      y: BigInt.asIntN(width, b),
      w: BigInt(width),
      ones: (1n << BigInt(width)) - 1n,
    };
    const seen = tick(values);
    const wrong = modules.filter(
      (module, at) =>
        seen[`o${at}`] !==
        BigInt.asUintN(width + HAS_CARRY.test(module), BigInt(FUNCTIONS[module](values, states[at]))),
    );
    expect(wrong, `at ${width} bits`).toEqual([]);
  }
}

test('every generator computes its function at every width', () => {
  const all = Object.keys(FUNCTIONS);
  expect(new Set(all.map((module) => module.split(' ')[0]))).toEqual(new Set(GENERATORS.keys()));
  for (const width of [...range(18).map((at) => at + 1), 31, 32, 33, 64]) {
    // Arrays grow with the square of the width.
    const modules = all.filter((module) => !/^(div|rem|mul a b)/.test(module) || width <= 10);
    expectFunctions(gatesOf(textOf(modules, width)), modules, width, width > 10 ? 12 : 32);
  }
});

test.each([
  [5, { pitch: '2' }],
  [7, { pitch: '0.5', height: 5, folding: 'same', lutInputs: 3, mapping: 'area', linesPerChannel: 4 }],
  [3, { pitch: '1', height: 2, lutInputs: 6 }],
])('and still does once compacted, folded and placed: %i bits, %o', async (width, options) => {
  const modules = Object.keys(FUNCTIONS).filter((_, at) => at % 3 === width % 3);
  const { solution } = await flow(textOf(modules, width), 'microplacement', {
    ...options,
    search: 'annealing',
    runs: 1,
  });
  expectFunctions(solution.netlist, modules, width, 40);
});

test.each([
  ['sort', example('sort')],
  [
    'mixed',
    c(
      'static const char T[3] = {4, -9, 7}; short f(signed char a, unsigned char u) { return (u ? a / (u | 1) : T[u % 3]) + (a >> (u & 3)) * -a + (a < u); }',
    ).graph,
  ],
])('a design’s datapath, as modules, computes its kernel under its own control words: %s', async (_, graph) => {
  const built = await synthesize(graph, { method: 'list' });
  const { datapath } = built;
  const notices = [];
  const [names, random] = [new Names(datapath), new Random(2)];
  const tick = wordSimulator(gatesOf(modulesOf(built).text, (notice) => notices.push(notice)));
  const settings = settingsOf(datapath, 0, names);
  for (let run = 0; run < 8; run++) {
    const inputs = randomValues(graph, 'input', random);
    const held = Object.fromEntries(
      datapath.inputs.map(({ id, node }) => [names.net({ kind: 'input', index: node }).name, inputs.get(id)]),
    );
    for (let step = 1; step <= datapath.steps; step++) {
      const lines = settings.filter((each) => each.step === step).flatMap(({ values }) => values);
      tick({ ...held, ...Object.fromEntries(lines.map(([{ name }, value]) => [name, BigInt(value)])) });
    }
    const { outputs } = interpret(graph, inputs);
    expect(tick(held)).toEqual(
      Object.fromEntries(
        datapath.outputs.map(({ id, width }, at) => [names.output(at), BigInt.asUintN(width, outputs.get(id))]),
      ),
    );
  }
  expect(notices).toEqual([]);
});

test.each([
  ['input a\ny = nott a\noutput y', 'nott', /no function nott; choose from not, and/],
  ['input a\ny = and a q\noutput y', 'q', /no signal q; declare it/],
  ['input a\ny = not a a\noutput y', 'a', /cannot take 2 operands; write y = not a/],
  ['input a\ny = not a[16]\noutput y', 'a[16]', /no bits 16:16; choose from 15:0/],
  ['input a\ny = and a z\nz = not y\noutput y', 'y', /loop runs through y and z with no register/],
  ['input a\ncontrol s\ny = mux s a a a\noutput y', 's', /3 choices need a select of 2 bits/],
  ['input a\ny = reg a a\noutput y', 'a', /16 bits, where one is needed/],
  ['input a\na = not a', 'a', /a is already taken/],
  ['width 999', '999', /from 1 to 128/],
  ['input a\ny = add a −1', '−', /typographic minus/],
  ['input a\ny = not {a 2}', '2', /between braces is one bit/],
  ['input a\ny = not a', 'y', /nothing leaves the datapath/],
  ['input a\ny = shl a 2\noutput y=a', 'y', /nothing to lay out/],
  ['width 128\ninput a b\ny = div a b\nz = div b a\noutput y z', /y|z/, /limit of 40,000 gates/],
])('%j is refused at its place', (text, place, message) => {
  const refused = attempt(() => gatesOf(text)).refusal.diagnostic;
  expect(refused.message).toMatch(message);
  expect(text.slice(refused.span.from, refused.span.to)).toMatch(place);
});

test('calls, commas, comments and any order of lines mean the same', () => {
  const plain = gatesOf('width 4\ninput a b\ny = add a b\noutput y');
  expect(gatesOf('OUTPUT y;\n\ty = ADD(a, b); // sum\ninputs a, b # data\nwidth = 4')).toEqual(plain);
});
