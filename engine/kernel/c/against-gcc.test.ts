// Each kernel goes through gcc, the interpreter, the datapath simulator and Icarus Verilog, which must all agree.
import { expect, test } from 'vitest';
import { compareAll, fuzzOne } from '../../../tools/fuzz/compare';
import { OPTIMIZATION_IDS } from '../optimizations';

const int = (width, signed) => ({ name: `${signed ? '' : 'u'}int${width}_t`, width, signed });
const SIGNATURE = {
  returns: int(64, true),
  parameters: [
    { name: 'a', type: int(32, true) },
    { name: 'b', type: int(8, false) },
    { name: 'c', type: int(16, true) },
    { name: 'd', type: int(64, false) },
    { name: 'v', type: int(8, true), length: 4 },
  ],
};

/** What stands before `@` goes above the function. */
function kernel(text) {
  const [above, body] = text.includes('@') ? text.split('@') : ['', text];
  return `#include <limits.h>\n#include <stdbool.h>\n#include <stdint.h>\n#include <stdlib.h>\n#include <string.h>\n${above}
int64_t kernel(int32_t a, uint8_t b, int16_t c, uint64_t d, int8_t v[4]) {\n${body}\n}\n`;
}

const CASES = {
  'casts bind tighter than products and shifts':
    'typedef int8_t T; @ v[0] = (T)-a; v[1] = (a) - (b) * c; return (int)d * b + ((int16_t)(a + b) >> 2) + ((a) + b * c);',
  'assignment takes the whole conditional': 'int y; y = a ? b : c; return y + (a < b || c > (int)(d));',
  'mixed signs compare as C says':
    'v[0] = a < 5u; v[1] = c < b; v[2] = a < d; v[3] = -1 < (long)b; return (a < 5L) + 2 * (-1 < 1u);',
  'literals take the type that fits':
    'return (a < 0x80000000) + 2 * (a < 2147483648) + 4 * (c > -0xFFFFFFFF) + 017 + 0b101 + sizeof(1ll) + sizeof 4294967295 + sizeof(0xFFFFFFFF);',
  'characters and strings': `return 'a' + '\\n' + '\\xff' + '\\377' + "0123456789abcdef"[b & 15] + sizeof "ab" "c" + sizeof('a');`,
  limits:
    'return (a == INT32_MIN) + (d > UINT64_MAX / 2) + (c < SHRT_MIN + 9) + (UINT8_MAX - 256 < 0) + (UINT32_MAX + 1 == 0) + INT64_C(1) * LONG_MIN + CHAR_MIN + sizeof(int_fast16_t);',
  bool: 'bool t = a & 256, u = d; t++; u += c; bool w = b; w--; return t + 2 * u + 4 * w + (bool)0x100000000 + sizeof(bool) + ~(bool)c;',
  'the type of an arm that is never taken':
    'return (1 ? a : 0u) + (0 ? d : c) / 2 + sizeof(b ? b : b) + sizeof(a++) + a;',
  'an enum is unsigned unless a member is negative':
    'enum e { P, Q = 5, R }; enum n { M = -1 }; @ enum e x = a; enum n y = a; return (x > 1) + 2 * (y > 1) + 4 * (P - 1 < 0) + R + (int64_t)x;',
  division:
    'v[0] = c / 8; v[1] = c % 8; v[2] = c / -1; return a / (b + 1) + a % -(b + 2) + d / (b | 1) + (int64_t)d / 10 + d % 1000003;',
  'division that a branch protects': 'return c != 0 && c != -1 ? a / c + a % c : 7;',
  'the most negative narrow value over minus one':
    'return (int16_t)(c & -32768) / (v[0] | -1) + (int8_t)(b & 128) / (v[1] | 1);',
  shifts:
    'v[0] = c >> 12; v[1] = (uint16_t)c >> 12; v[2] = (uint32_t)c >> 20; v[3] = b << 25 >> 28; return (a << (b & 31)) + (d >> (b & 63)) + ((int64_t)d >> (c & 63));',
  rotation: 'uint32_t x = a; return x << (b & 31) | x >> (-b & 31);',
  'compound assignment narrows': 'b += 200; c *= b; v[0] >>= 1; v[1] /= 3; v[2] -= a; d ^= c; return b + c + d;',
  'short circuits skip side effects':
    'if (a > 0 && b++ > 9 || c-- < 0) v[0] = 1; a < 0 ? v[1]++ : v[2]--; return b + c + (a, b);',
  structs:
    'typedef struct { int8_t re; int32_t im; int8_t z[3]; } cx; static cx turn(cx p) { p.im = -p.im; return p; } @ cx p = {b, a}, q = turn(p), r = c < 0 ? p : q; q.z[b % 3] = 4; return r.im + q.z[1] + turn(q).re + sizeof(cx) + sizeof p.z;',
  initializers:
    'struct s { int x[2], y; }; @ int m[2][3] = {1, 2, 3, a}; int n[] = {[4] = c, 7, [1] = 3}; struct s t[] = {{.y = b}, 5, 6, 7, [2].x[1] = 9}; char w[5] = "ab"; return m[1][0] + m[1][2] + n[4] * n[5] + sizeof n + t[0].y + t[1].y + t[2].x[1] + sizeof t + w[b % 5] + ((int[]){4, 5})[a & 1];',
  'arrays of structs at a run-time index':
    'struct { int8_t k; int16_t w[2]; } t[3] = {{1, {2, 3}}, {4, {5, c}}, {b, {8, 9}}}; t[b % 3].w[a & 1] += 10; return t[d % 3].w[c & 1] + t[b % 3].k;',
  'a table of three dimensions':
    'static const int16_t T[2][3][2] = {{{1, -2}, {3, 4}, {5, 6}}, {{7, 8}, {-900, 10}, {11, 12}}}; @ return T[a & 1][b % 3][c & 1] + T[1][d % 3][0];',
  'indices that start above or below zero':
    'int8_t *m = v + 2; m[(b & 3) - 2] = 5; return v[1 + b % 3] + m[-(a & 1)] + *(v + (c & 1) + (d & 2));',
  pointers:
    'static void swap(int8_t *p, int8_t *q) { int8_t t = *p; *p = *q; *q = t; } @ for (int8_t *p = v, *q = v + 3; p < q; p++, q--) swap(p, q); int *w = &a, **u = &w; **u += 2; swap(&v[b & 3], v); return a + (&v[3] - v) + (w != NULL) + !w + 1[v];',
  'a pointer that moves only on some paths':
    'int8_t out[4] = {0}, *p = out; for (int i = 0; i < 4; i++) if (v[i] > 0) *p++ = v[i]; memcpy(v, out, sizeof out); return p - out;',
  'rows passed to a helper':
    'static int sum(int n, const int r[n]) { int s = 0; while (n--) s += *r++; return s; } static int all(int (*m)[2]) { return sum(2, m[0]) - sum(2, m[1]); } @ int m[2][2] = {{a, b}, {c, 4}}; return all(m) + sum(2, m[b & 1]) + sum(4, &m[0][0]);',
  switch:
    'int r = 0; switch (b & 7) { int t; case 0: t = 3; r = t; default: r += 2; case 3: case 4: if (a < 0) break; r += c; break; case 5 ... 6: return -1; } switch (c) { case -1: r++; } return r;',
  'continue inside a switch inside a loop':
    'int r = 0; for (int i = 0; i < 4; i++) { switch (v[i] & 3) { case 0: continue; case 1: break; case 2: return r; default: r += i; } r = r * 3 + 1; } return -r;',
  'loops bounded by a range':
    'int r = 0; for (int i = 0; i < (b & 7); i++) r += i; for (unsigned x = b; x; x >>= 1) r += x & 1; for (int x = c; x != 0; x /= 10) r += x % 10; uint8_t n = a & 3; while (n--) r *= 3; return r;',
  'counting bits by clearing the lowest':
    'int n = 0; while (b) { b &= b - 1; n++; } for (uint16_t x = c; x; x = (x - 1) & x) n++; return n;',
  'a search that stops at the array’s end':
    'int i = 0; while (i < 4 && v[i] != (int8_t)b) i++; int j = 3; do if (v[j] < 0) break; while (--j >= 0); return 8 * i + j;',
  'a countdown whose body has many exits':
    'uint8_t n = b & 3; while (n--) { for (int i = 0; i < 4; i++) { if (v[i] == 1) return 1; if (v[i] > c + n) return n; if (a < v[i]) return 9; } a++; } return a;',
  'a loop from one value to a few past it':
    'int r = 0; for (int i = c; i <= c + 3; i++) r += i ^ a; for (int i = a; i < a + 2; i++) r += i; v[0] = a + 1 > a; v[1] = (uint8_t)(b + 1) > b; v[2] = a + 1L == a + 1; return r;',
  'binary search':
    'int lo = 0, hi = 4; for (int pass = 0; pass < 3 && lo < hi; pass++) { int mid = (lo + hi) / 2; if (v[mid & 3] < c) lo = mid + 1; else hi = mid; } return lo;',
  'binary search with no stated bound':
    'int lo = 0, hi = 3; while (lo <= hi) { int mid = lo + (hi - lo) / 2; if (v[mid] == (int8_t)b) return mid; if (v[mid] < c) lo = mid + 1; else hi = mid - 1; } return -lo;',
  // Shrunk from a random kernel.
  'two counters that close on each other':
    'int i = 0, end = 2; int16_t u = 1; while (i < end) { if (v[(uint8_t)u % 2]) i++; else end--; u = c; } return i;',
  'insertion sort':
    'for (int i = 1; i < 4; i++) { int8_t key = v[i]; int j = i - 1; while (j >= 0 && v[j] > key) { v[j + 1] = v[j]; j--; } v[j + 1] = key; } return v[0];',
  'integer square root':
    'uint16_t x = c, r = 0, bit = 1 << 14; while (bit > x) bit >>= 2; while (bit) { if (x >= r + bit) { x -= r + bit; r = (r >> 1) + bit; } else r >>= 1; bit >>= 2; } return r;',
  'gcc’s bit functions':
    'v[0] = __builtin_popcount(a); v[1] = __builtin_clz(a | 1); v[2] = __builtin_ctzll(d | 1ULL << 63); v[3] = __builtin_parity(c); return __builtin_expect(b > 3, 0) ? __builtin_bswap64(d) : __builtin_bswap16(c);',
  'static state':
    'int16_t line[3]; static unsigned head = 1; int gain[2] = {3, -5}; @ static int8_t last = -7; line[head] = c; head = (head + 1) % 3; int r = line[head] * gain[b & 1] + last; last = b; return r;',
  macros:
    '#define CAT(x, y) x##y\n#define XCAT(x, y) CAT(x, y)\n#define W 16\n#define SQ(x) ((x) * \\\n (x))\n#define FIRST(x, ...) x\n#define SUM(...) add(__VA_ARGS__)\n#define c (c + 1)\n#undef c\n#define LEN(x) sizeof(#x)\n#define E\nstatic int add(int p, int q) { return p + q; } @\n#define b (b + 1)\nXCAT(XCAT(int, W), _t) CAT(x, 1) = SQ(SQ(b)); return x1 + FIRST(a, 2, 3) + SUM(c, CAT(, 4)) E + LEN(p  + q) + CAT(0x, 1F);\n#undef b',
  conditionals:
    "#define A 2\n#if A > 3\n#error no\n#elif defined(A) && !defined B && (A << 2) == 8 && -1 < 0 && !(-1 < 0u) && UNSET == 0\n#define K 5\n#if 0\nit's not C “at all”\n#else\n#define L 6\n#endif\n#else\n#define K 9\n#endif\n@ return a * K + L;",
  'library routines':
    'int16_t t[3]; memset(t, 0x81, sizeof t); memmove(v + 1, v, 3); return abs(c) + labs((long)a) + t[b % 3];',
  'shadowing and labels':
    'typedef int T; @ T x = a; { int T = 3, x = T * b; c += x; } outer: for (T i = 0; i < 2; i++) { T x = i; c += x; } return x + c;',
  'arguments run from last to first, as in gcc':
    'static int next(int *n) { return (*n)++; } static int pair(int p, int q) { return 10 * p + q; } @ int n = b; return pair(next(&n), next(&n));',
  'only wiring': 'v[0] = v[3]; v[1] = 7; return (uint16_t)(a >> 9);',
};

test.each(Object.entries(CASES))('%s', async (_, text) => {
  const units = { adder: 2, multiplier: 1, divider: 1, comparator: 1, shifter: 1, logic: 2 };
  const optimized = await compareAll(kernel(text), SIGNATURE, { settings: { method: 'list', units }, lint: true });
  const plain = await compareAll(kernel(text), SIGNATURE, {
    settings: { method: 'rdr-mcas', units },
    without: OPTIMIZATION_IDS,
  });
  expect(optimized).toBeLessThanOrEqual(plain);
});

// Only as wiring are a shifted value's bits known to be those that the first test saw.
test('normalizing a value that is not zero', async () => {
  const text =
    'int n = 0; uint32_t x = a; if (b == 0 || !x) return 8; while (!(b & 0x80)) { b <<= 1; n++; } while ((x & 1) == 0) { x >>= 1; n++; } return n * b + x;';
  expect(await compareAll(kernel(text), SIGNATURE, { settings: { method: 'list' } })).toBeLessThan(200);
});

test.each(Array.from({ length: 20 }, (_, at) => at + 1))('random kernel %i', async (seed) => {
  await expect(fuzzOne(seed, seed % 4 === 0)).resolves.toBeTypeOf('number');
});
