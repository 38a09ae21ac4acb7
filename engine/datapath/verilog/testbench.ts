import { range } from '../../base/collections';
import type { Graph } from '../../kernel/graph';
import { interpret, type Values } from '../../kernel/interpret';
import { randomValues } from '../../kernel/vectors';
import { Random } from '../../solvers/random';
import type { Datapath } from '../datapath';
import { controlInputs, requireComplete } from './modules';
import { Names } from './names';
import { indent, instanceOf, literal, textOf, vector } from './text';

export interface Vector {
  readonly inputs: Values;
  readonly outputs: Values;
  /** Where they depend on the data. */
  readonly steps?: number;
}

/** Runs in sequence from reset, with results from the graph's interpreter, which knows nothing of the datapath. */
export function testVectors(graph: Graph, runs = 32): Vector[] {
  requireComplete(graph);
  const random = new Random(1);
  let state: Values = new Map();
  return range(runs).map(() => {
    const inputs = randomValues(graph, 'input', random);
    const result = interpret(graph, inputs, state);
    state = result.state;
    return { inputs, outputs: result.outputs };
  });
}

/** A testbench that prints PASS, or each mismatch and then stops with an error. It runs every vector in each mode. */
export function testbench(datapath: Datapath, vectors: readonly Vector[]): string {
  const names = new Names(datapath);
  const inputs = datapath.inputs.map(({ id, node, width }) => ({
    id,
    width,
    name: names.net({ kind: 'input', index: node }).name,
  }));
  const outputs = datapath.outputs.map(({ id, width }, at) => ({ id, width, name: names.output(at) }));
  const flags = datapath.alarms ? ['error'] : [];
  const { slow } = datapath;
  const varies = vectors.some(({ steps }) => steps !== undefined);
  const fixed = slow ? `(slow ? ${slow.steps + 1} : ${datapath.steps + 1})` : datapath.steps + 1;
  const cycles = varies ? 'expected' : fixed;
  const [format, figures] = slow || varies ? ['%0d', `runs, ${cycles}`] : [cycles, 'runs'];
  const run = [
    'runs = runs + 1;',
    "start = 1'b1;",
    '@(negedge clk);',
    "start = 1'b0;",
    `for (cycles = 1; done !== 1'b1 && cycles <= ${cycles}; cycles = cycles + 1) @(negedge clk);`,
    `if (cycles != ${cycles}) begin`,
    ...indent([`$display("run %0d: done did not rise after ${format} cycles", ${figures});`, 'errors = errors + 1;']),
    'end',
    ...flags.map(
      (name) => `if (${name} !== 1'b0) begin $display("run %0d: ${name} is raised", runs); errors = errors + 1; end`,
    ),
  ];
  const checks = vectors.flatMap((test) => [
    '',
    ...inputs.map(({ id, name, width }) => `${name} = ${literal(width, test.inputs.get(id) ?? 0n)};`),
    ...(varies ? [`expected = ${test.steps! + 1};`] : []),
    'run;',
    ...outputs.map(({ id, name, width }) => {
      const expected = literal(width, test.outputs.get(id)!);
      return `if (${name} !== ${expected}) begin $display("run %0d: ${name} is %0h, not %0h", runs, ${name}, ${expected}); errors = errors + 1; end`;
    }),
  ]);
  const pass = ['repeat (2) @(negedge clk);', "rst = 1'b0;", ...checks, ''];
  const passes = slow ? [...pass, "rst = 1'b1;", "slow = 1'b1;", ...pass] : pass;
  const verdict = [
    'if (errors != 0) $fatal(1, "FAIL: %0d mismatches", errors);',
    '$display("PASS: %0d runs", runs);',
    '$finish;',
  ];
  const body = [
    `reg clk = 1'b0, rst = 1'b1, start = 1'b0${slow ? ", slow = 1'b0" : ''};`,
    `wire ${['done', ...flags].join(', ')};`,
    ...inputs.map(({ name, width }) => `reg ${vector(width)} ${name};`),
    ...outputs.map(({ name, width }) => `wire ${vector(width)} ${name};`),
    `integer runs = 0, errors = 0, cycles${varies ? ', expected' : ''};`,
    '',
    ...instanceOf(names.top, 'dut', [
      ...controlInputs(datapath),
      'done',
      ...flags,
      ...[...inputs, ...outputs].map(({ name }) => name),
    ]),
    '',
    'always #5 clk = ~clk;',
    '',
    'task run;',
    ...indent(['begin', ...indent(run), 'end']),
    'endtask',
    '',
    'initial begin',
    ...indent([...passes, ...verdict]),
    'end',
  ];
  const header = `// Testbench for ${names.stem}, built by Atoll. Run: iverilog -g2012 -o bench *.v && vvp bench`;
  return [header, `module ${names.stem}_tb;`, ...indent(body), 'endmodule', ''].map(textOf).join('\n');
}
