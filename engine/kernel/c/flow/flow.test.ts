import { describe, expect, test } from 'vitest';
import { TYPES } from '../../../../tools/fuzz/generate';
import { compareController, fuzzLoops } from '../../../../tools/fuzz/loops';
import { attempt, Notices } from '../../../base/diagnostic';
import { compile } from '../../compile';
import { FlowInterpreter } from '../../flow/interpret';
import { interpret } from '../../interpret';
import { compileFlow } from './compile';

const flow = (text, options) =>
  compileFlow(text, undefined, { unrollUpTo: 128, inlineUpTo: 6, memoryFrom: 5, ...options }, new Notices());
const kinds = (text, options) => flow(text, options).nodes.map(({ kind, operator }) => operator ?? kind);
const inputsOf = (given) => new Map(Object.entries(given).map(([id, value]) => [id, BigInt(value)]));

describe('against gcc', () => {
  const type = (name) => TYPES.find((each) => each.name === name);
  const signature = {
    returns: type('uint32_t'),
    parameters: [
      { name: 'x', type: type('uint8_t') },
      { name: 'y', type: type('uint16_t') },
      { name: 'a', type: type('int16_t'), length: 8 },
    ],
  };
  const kernel = (helpers, body, array = 'int16_t a[8]') =>
    `#include <stdint.h>\n#include <string.h>\n${helpers}\nuint32_t kernel(uint8_t x, uint16_t y, ${array}) {\n${body}\n}`;

  test.each([
    [
      'a sort with its own stack, and a callee that loops over the caller’s array',
      kernel(
        `static int part(int16_t *v, int l, int h) { int16_t p = v[h]; int i = l;
           for (int j = l; j < h; j++) if (v[j] < p) { int16_t t = v[i]; v[i++] = v[j]; v[j] = t; }
           v[h] = v[i]; v[i] = p; return i; }`,
        `int lo[9] = {0}, hi[9] = {7}, n = 1;
         while (n--) { int l = lo[n], h = hi[n]; if (l >= h) continue; int p = part(a, l, h);
           lo[n] = l; hi[n++] = p - 1; lo[n] = p + 1; hi[n++] = h; }
         return a[x & 7];`,
      ),
    ],
    [
      'static state in a struct, text, and calls inside conditions',
      kernel(
        `static struct { uint16_t b[8]; uint8_t n; } log;
         static int f(uint16_t v) { int c = 0; while (v) { v = v * 3 / 5; c++; } log.b[log.n++ & 7] = c; return c; }`,
        `int n = 0; while (n < 3 && (x & 1 ? f(y + n) : f(x)) > 2) n++;
         for (const char *p = "hello, world" + (x & 7); *p; p++) n = n * 31 + *p;
         char b[8], *q = b; do *q++ = y % 10; while (y /= 10);
         while (q > b) n = n * 3 + *--q;
         return n + log.b[x & 7];`,
      ),
    ],
    [
      'a switch in an endless loop, and buffers that swap',
      kernel(
        '',
        `int16_t b[8]; memset(b, 0, sizeof b); int16_t *p = a, *q = b;
         for (int k = 0; k < 3; k++) { for (int i = 0; i < (x & 7); i++) q[i] = p[i] + p[i + 1]; int16_t *t = p; p = q; q = t; }
         for (int pc = 0, s = y;; pc++) {
           if (pc == 8) return s;
           switch (p[pc] & 3) { case 0: s *= 3; case 1: s ^= x; continue; case 2: if (s & 4) return -s; break;
             default: while (s & 1 && s > 0) s >>= 1; }
           s++;
         }`,
      ),
    ],
    [
      'pointers that may be null, and a linked list',
      kernel(
        `typedef struct node { int v; struct node *next; } node;
         static int16_t *find(int16_t *v, int n) { for (int i = 0; i < n; i++) if (v[i] & 1) return v + i; return 0; }`,
        `node pool[4], *head = 0;
         for (int i = 0; i < x % 5; i++) { pool[i] = (node){a[i], head}; if (a[i] & 2) head = &pool[i]; }
         int s = 0; for (node *n = head; n != NULL; n = n->next) s = s * 5 + n->v;
         int16_t *p = find(a, y & 3), *q = find(a, x & 1);
         return s * 4 + (p == q) + 2 * !q + (p ? *p : 7);`,
      ),
    ],
    [
      'a pointer with no length, whose loop must be unrolled',
      kernel(
        '',
        'int s = 0; for (int i = 0; i < 8; i++) { if (a[i] < 0) break; for (int v = a[i]; v; v /= 3) s++; a[i] = s; } return s;',
        'int16_t *a',
      ),
    ],
  ])('%s', (_, text) => compareController(text, signature, { settings: { method: 'control-fewest-states' } }));

  test.each([1, 2, 3])('random kernel %i', (seed) => fuzzLoops(seed, seed === 1));
});

describe('the flow graph', () => {
  test('has a loop node, and no joins', () => {
    const gcd = 'int gcd(int a, int b) { while (b) { if (a > b) a -= b; else b -= a; } return a; }';
    expect(kinds(gcd)).toEqual(['empty', 'loop', 'ne', 'condition', 'gt', 'condition', 'sub', 'sub']);
  });

  test('unrolls a small fixed loop, and keeps a large one', () => {
    const power = (n) => `int f(int a) { for (int i = 0; i < ${n}; i++) a *= a; return a; }`;
    expect(kinds(power(3))).toEqual(['mul', 'mul', 'mul']);
    expect(kinds(power(3), { unrollUpTo: 0 })).toContain('loop');
    expect(kinds(power(1_000_000)).filter((kind) => kind === 'mul')).toHaveLength(1);
  });

  test('computes what a loop does not change before it', () => {
    const order = kinds('int f(int a, int b, int n) { while (n > 0) n -= a * b; return n; }');
    expect(order.indexOf('mul')).toBeLessThan(order.indexOf('loop'));
  });

  test('builds a function once, however often it is called', () => {
    const text = `int g(int v) { while (v > 9) v /= 7; return v; } int h(int v) { return v + 1; }
      int f(int a, int b) { return g(a) + g(h(b)) + g(100); }`;
    expect(flow(text).procedures.map(({ name }) => name)).toEqual(['f', 'g']);
    expect(flow(text, { inlineUpTo: 0 }).procedures).toHaveLength(3);
  });

  test('puts an array that the data indexes in memory, and a constant one in a table', () => {
    const text = `static const char T[8] = {3, 1, 4, 1, 5, 9, 2, 6};
      int f(int n) { int h[64] = {0}; for (; n > 0; n--) h[T[n & 7]]++; return h[1]; }`;
    expect(flow(text).banks).toMatchObject([{ name: 'h', size: 64, width: 32 }]);
    expect(
      kinds(text)
        .filter((kind) => ['fill', 'load', 'store', 'table'].includes(kind))
        .sort(),
    ).toEqual(['fill', 'load', 'load', 'store', 'table']);
    expect(new FlowInterpreter(flow(text)).run(inputsOf({ n: 16 }), 1000).outputs.get('return')).toBe(4n);
  });

  test('a run that is stopped names its loop, and leaves the statics as they were', () => {
    const text = 'int f(int a) { static int n; n++; while (a != 1) a += 2; return n; }';
    const interpreter = new FlowInterpreter(flow(text));
    expect(text.slice(interpreter.run(inputsOf({ a: 0 }), 100).stuckIn.span.from)).toMatch(/^while/);
    expect(interpreter.run(inputsOf({ a: -3 }), 100).outputs.get('return')).toBe(1n);
  });
});

test.each([
  ['int f(int a) { for (;;) a++; }', /never ends; give it a way out/, 'for'],
  ['int f(int *v, int n) { int s = 0; while (n--) s += v[n]; return s; }', /declare it like v\[16\]/, 'v[n]'],
  ['int f(int n) { while (n > 1) n = f(n / 2); return n; }', /recursion/, 'f(n / 2)'],
  ['int f(int a, int b) { int *p = &a; while (*p > 0) { --*p; p = &b; } return a; }', /which variable/, '*p > 0'],
])('%s is refused at its place', (text, message, place) => {
  const { diagnostic } = attempt(() => flow(text)).refusal;
  expect(diagnostic.message).toMatch(message);
  expect(diagnostic.fix).toBeUndefined();
  expect(text.slice(diagnostic.span.from, diagnostic.span.from + place.length)).toBe(place);
});

test('a pointer that may be null is unrolled too', () => {
  const { graph } = compile({
    name: 'k.c',
    text: 'int f(int a[2], int c) { int *p = c ? &a[c & 1] : 0; return p ? *p : -1; }',
  });
  const results = [0, 1, 2].map((c) => interpret(graph, inputsOf({ a_0: 5, a_1: 6, c })).outputs.get('return'));
  expect(results).toEqual([-1n, 6n, 5n]);
});
