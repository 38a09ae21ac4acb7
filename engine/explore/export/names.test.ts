// Whatever a name holds, and whichever file brought it, it is only a name in every export.
import { spawnSync } from 'node:child_process';
import { parse } from '@ts-graphviz/ast';
import { csvParseRows } from 'd3-dsv';
import { expect, test } from 'vitest';
import { inScratchFolder } from '../../../testing/command';
import { c, dot } from '../../../testing/helpers';
import { exportsOf } from '../../../tools/fuzz/methods';
import { toCsv } from '../../base/csv';
import { parseDesignFile } from '../../model/design-file';
import { libraryCsv, libraryJson, parseLibrary } from '../../model/library';
import { check } from '../check';
import { synthesize } from '../synthesize';
import { reproductionOf } from './command';

/** A formula, markup, Tcl, Verilog, a shell's quotes, and a terminal's control codes. */
const NASTY = '=1+1</svg><a x="]]>&[exit]$x{*/`define\'$(x)\x1b[2J\x9b\x07\n';
const CONTROL = /(?![\t\n])\p{Cc}/u;

const quoted = (name) => `"${name.replaceAll('"', '\\"')}"`;
function dotWith(mark) {
  const [graph, a, b, m, s, t, y] = [...'gabmsty'].map((letter) => quoted(mark + letter));
  return `digraph ${graph} { ${a} [op=input]; ${b} [op=input]; ${m} [op=mul]; ${s} [op=add]; ${t} [op=add]; ${y} [op=output];
    {${a} ${b}} -> ${m}; ${m} -> ${s}; ${s} -> ${s} [distance=1]; {${s} ${a}} -> ${t} -> ${y} }`;
}
const sheetWith = (mark) =>
  toCsv([
    ['type', 'ops', 'delay (ns)', 'library'],
    [`${mark}m`, 'mul', 2, `${mark}l`],
    [`${mark}a`, '*', 1, ''],
  ]);

/** The exports of a design whose every name starts with `mark`: from DOT and a sheet, and the rest by its file. */
async function exportsWith(mark, method) {
  const { graph } = dot(dotWith(mark));
  const library = parseLibrary(sheetWith(mark));
  const file = JSON.parse(exportsOf({ graph }, await synthesize(graph, { method, library, effort: 'quick' })).json);
  const { sites, registers, gates = [] } = file.design;
  const own = new Set([...sites, ...registers, ...gates].map(({ id }) => id));
  const renamed = JSON.stringify(file, (_, value) => (own.has(value) ? mark + value : value));
  const { problem, design } = parseDesignFile(renamed);
  return {
    ...exportsOf({ graph }, check(problem, design)),
    'library.csv': libraryCsv(library),
    'library.json': libraryJson(library),
  };
}

const skeleton = (text) => text.replace(/\w+/g, 'w');
const statements = (text) => parse(text).children[0].children.map(({ type, children }) => [type, children.length]);
const keysOf = (text) => JSON.stringify(JSON.parse(text), (_, value) => (typeof value === 'object' ? value : 0));
function cellsOf(text) {
  const rows = csvParseRows(text);
  expect(rows.flat().filter((cell) => /^\s*[=+\-@]/.test(cell) && Number.isNaN(Number(cell)))).toEqual([]);
  return rows.map((row) => row.length);
}

/** What a reader of each kind of file makes of it, without the names. A new kind of export fails until it is here. */
const SHAPES = {
  ...{ verilog: skeleton, testbench: skeleton, xdc: skeleton, xml: skeleton, flp: skeleton, ptrace: skeleton },
  ...{ dot: statements, json: keysOf, csv: cellsOf },
};

test.each([
  ['hdr-clock-gating', 'flp'],
  ['rdr-fault-secure', 'verilog'],
  ['rdr-delay-variation', 'testbench'],
  ['fpga-hls-critical-path', 'xdc'],
])('every export of %s has the shape that it has with plain names', async (method, wanted) => {
  const [plain, nasty] = [await exportsWith('x_', method), await exportsWith(NASTY, method)];
  expect(Object.keys(nasty)).toEqual(expect.arrayContaining([wanted, ...Object.keys(plain)]));
  expect(JSON.parse(nasty.json).design.sites[0].id).toBe(`${NASTY}A`);
  for (const [name, text] of Object.entries(nasty)) {
    const shapeOf = SHAPES[name.split('.').at(-1)];
    expect(text, name).not.toMatch(CONTROL);
    expect(shapeOf(text), name).toEqual(shapeOf(plain[name]));
  }
});

test('the odd letters of a C name do not reach the Verilog', async () => {
  const { graph } = c('int $finish(int $display, int 積) { static int $stop; return $stop += $display * 積; }');
  expect(exportsOf({ graph }, await synthesize(graph, { method: 'list' })).verilog).not.toMatch(
    /\$(finish|display|stop)|積/,
  );
});

test('a command can be pasted, and gives the shell its very words', () => {
  const { line, words } = reproductionOf(
    { name: NASTY, text: '', top: NASTY },
    { pins: [{ operation: `\t\x03${NASTY}`, unit: NASTY }] },
  );
  expect(line).not.toMatch(/(?!\n)\p{Cc}/u);
  const { stdout } = spawnSync('sh', ['-c', `atoll() { printf '%s\\0' "$@"; }; ${line}`], { encoding: 'utf8' });
  expect(stdout.split('\0').slice(0, -1)).toEqual(words);
});

const { atoll, write } = inScratchFolder();

test.each([
  'synth g.dot --library l.json --method list --trace',
  'synth g.dot --library l.json --method list --json',
  'synth g.dot --library l.json --units none=1 --json',
  'sweep g.dot --library l.json --method list --units none=1 --json',
  'sweep g.dot --library l.json --method list --set multicycle=false --clock 0.5 --csv',
])('"atoll %s" prints no control code', (line) => {
  write('g.dot', dotWith(NASTY));
  write('l.json', JSON.stringify({ name: NASTY, units: [{ type: NASTY, ops: ['*'] }] }));
  const { stdout, stderr } = atoll(line);
  expect(stdout + stderr).toContain('[exit]');
  expect(stdout + stderr).not.toMatch(CONTROL);
});
