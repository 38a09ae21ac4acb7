// A controller as one Verilog module, with Atoll's usual ports, and its testbench.
import { range, sumOf } from '../../../base/collections';
import { badInput } from '../../../base/diagnostic';
import { count } from '../../../base/text';
import { testbench, type Vector } from '../../../datapath/verilog/testbench';
import { indent, literal, moduleOf, plain, resize, textOf, vector, type Lines } from '../../../datapath/verilog/text';
import { FlowInterpreter } from '../../../kernel/flow/interpret';
import { END } from '../../../kernel/flow/program';
import type { Values } from '../../../kernel/interpret';
import { randomValue } from '../../../kernel/vectors';
import { wireTo } from '../../../kernel/wiring';
import { Random } from '../../../solvers/random';
import type { Controller, ControlProblem } from '../model';
import { heldAfter, layoutOf, leavesState, type Layout } from '../verify/layout';
import { flowLines, memoryLines, unitLines } from './logic';
import { portsOf, Signals } from './signals';

const RANDOM_RUNS = 32;
/** A random run that passes more nodes is left out, so that the testbench stays quick. */
const RANDOM_RUN_NODES = 4000;

/** What the clock's edge does at each way out of a state. */
function transitionLines(signals: Signals): Lines {
  const { layout } = signals;
  const { program, procedureOf, stateOf, madeIn } = layout;
  return program.nodes.flatMap(({ next, callee }, node) =>
    next.flatMap((edge, branch) => {
      if (!leavesState(layout, edge)) return [];
      const own = procedureOf[node]!;
      const moved = new Map(edge.moves.map(({ value, from }) => [value, from]));
      const writes = heldAfter(layout, node, edge).flatMap((value) => {
        const source =
          moved.get(value) ?? (madeIn.get(value) === stateOf[node] && wireTo(value, program.values[value]!));
        const { name, width } = signals.register(value);
        const text = source && signals.read(source, width, node);
        const note = program.values[value]!.name;
        return text && text !== name ? `${name} <= ${text};${note ? ` // ${plain(note)}` : ''}` : [];
      });
      const steps = [
        `${signals.machine(own).name} <= ${edge.to === END ? signals.idle(own) : signals.code(edge.to)};`,
        ...(callee === undefined
          ? []
          : [`${signals.machine(callee).name} <= ${signals.code(program.procedures[callee]!.first)};`]),
        ...(edge.to === END && own === 0 ? ["done <= 1'b1;"] : []),
      ];
      return [`if (${signals.taken(node, branch)}) begin`, ...indent([...steps, ...writes]), 'end'];
    }),
  );
}

export function verilogOf({ program }: ControlProblem, controller: Controller): string {
  const signals = new Signals(layoutOf(program, controller));
  const { names } = signals;
  const machines = range(program.procedures.length);
  const stores = [
    ...machines.map((at) => signals.machine(at)),
    ...controller.registers.map(({ values }) => signals.register(values[0]!)),
  ];
  const [flow, units, memories] = [flowLines(signals), unitLines(signals), memoryLines(signals)];
  const reset = [
    ...machines.map((at) => `${signals.machine(at).name} <= ${signals.idle(at)};`),
    "done <= 1'b0;",
    ...program.statics.map(
      ({ value, initial }) => `${signals.register(value).name} <= ${literal(signals.register(value).width, initial)};`,
    ),
  ];
  const clocked = [
    'if (rst) begin',
    ...indent([...reset, ...memories.reset]),
    `end else if (start && ${signals.isIdle(0)}) begin`,
    ...indent([`${signals.machine(0).name} <= ${signals.code(0)};`, "done <= 1'b0;", ...memories.start]),
    'end else begin',
    ...indent([...transitionLines(signals), ...memories.writes]),
    'end',
  ];
  const results = program.outputs.map((port, at) => {
    const source =
      'value' in port
        ? signals.read(wireTo(port.value, port), port.width)
        : resize(
            { name: `${signals.bank(port.bank)}[${port.word}]`, width: program.banks[port.bank]!.width },
            port.width,
          );
    return `assign ${names.output(at)} = ${source};`;
  });
  const ports = [
    ...['clk', 'rst', 'start'].map((name) => `input wire ${name}`),
    'output reg done',
    ...program.inputs.map(
      ({ value, width }) => `input wire ${vector(width)} ${names.net({ kind: 'input', index: value }).name}`,
    ),
    ...program.outputs.map(({ width }, at) => `output wire ${vector(width)} ${names.output(at)}`),
  ];
  const body = [
    ...stores.map(({ name, width }) => `reg ${vector(width)} ${name};`),
    ...signals.declarations,
    '',
    '// The state that runs, and the path that it takes. A caller waits until its callee is idle.',
    ...flow,
    ...units,
    ...memories.logic,
    '',
    'always @(posedge clk) begin',
    ...indent(clocked),
    'end',
    '',
    ...results,
  ];
  const header = `// ${names.stem}, built by Atoll as ${count(machines.length, 'state machine')} with ${count(controller.states.length, 'state')}.`;
  return [header, ...moduleOf(names.top, ports, body)].map(textOf).join('\n');
}

/** Those of the runs that end, with results from the interpreter, which knows nothing of the controller. */
export function vectorsOf({ program, members }: Layout, runs: readonly (readonly [Values, limit: number])[]): Vector[] {
  const interpreter = new FlowInterpreter(program);
  return runs.flatMap(([inputs, limit]) => {
    const run = interpreter.run(inputs, limit);
    return 'stuckIn' in run
      ? []
      : { inputs, outputs: run.outputs, steps: sumOf(members, ([entry]) => run.visits[entry!]!) };
  });
}

/** The timed runs, then random ones. */
export function testbenchOf({ program, runs, options }: ControlProblem, controller: Controller): string {
  const random = new Random(1);
  const drawn = range(RANDOM_RUNS).map(
    () => new Map(program.inputs.map((port) => [port.id, randomValue(port, random)])),
  );
  const vectors = vectorsOf(layoutOf(program, controller), [
    ...runs.map(({ inputs }) => [inputs, options.simulateUpTo] as const),
    ...drawn.map((inputs) => [inputs, RANDOM_RUN_NODES] as const),
  ]);
  if (vectors.length === 0)
    badInput('a testbench needs a run that ends, and none does; set inputs for which every loop ends');
  return testbench(portsOf(program), vectors);
}
