// Parses a file, and runs its top function on a machine.
import { badInput, type Notices } from '../../base/diagnostic';
import { listOf } from '../../base/text';
import type { Output, State } from '../graph';
import { inline } from './run/calls';
import { execute } from './run/execute';
import { Rerun, type Machine } from './run/machine';
import { Ports } from './run/ports';
import { Statics } from './run/statics';
import type { Declarator, FunctionDefinition, Program } from './syntax/ast';
import { preprocess } from './syntax/preprocess';
import { parseProgram } from './syntax/statements';

const MAX_RUNS = 4;

export interface Parsed {
  readonly program: Program;
  readonly functions: readonly FunctionDefinition[];
  readonly top: FunctionDefinition;
}

/** Each is in terms of the nodes of the machine's builder. */
export interface Run<Kind extends Machine> {
  readonly machine: Kind;
  readonly inputs: readonly { readonly node: number; readonly id: string; readonly byValue: boolean }[];
  readonly outputs: readonly Output[];
  readonly states: readonly State[];
}

export function parseC(text: string, top: string | undefined, notices: Notices): Parsed {
  const program = parseProgram(preprocess(text, notices), notices);
  const functions = program.filter((item) => item.kind === 'function');
  return { program, functions, top: chooseTop(functions, top, notices) };
}

/** Runs again, on a new machine, until it is known which statics are state. */
export function runTop<Kind extends Machine>(parsed: Parsed, make: (statics: Statics) => Kind): Run<Kind> {
  const stateful = new Set<Declarator>();
  for (let run = 1; ;) {
    const statics = new Statics(stateful);
    try {
      const result = elaborate(make(statics), parsed);
      if (statics.written.size === 0) return result;
    } catch (error) {
      if (error instanceof Rerun) continue;
      if (statics.written.size === 0) throw error;
    }
    // A write may hide behind a test of another static. After a few rounds of that, all that the kernel touches are state.
    for (const declarator of [...statics.written, ...(run++ < MAX_RUNS ? [] : statics.touched)])
      stateful.add(declarator);
  }
}

function chooseTop(
  functions: readonly FunctionDefinition[],
  top: string | undefined,
  notices: Notices,
): FunctionDefinition {
  const start = { from: 0, to: 0 };
  const last =
    functions.at(-1) ??
    badInput('there is no function to build; write one, like int f(int a, int b) { return a * b; }', start);
  if (top !== undefined) {
    const names = listOf(functions.map(({ name }) => name));
    return (
      functions.find(({ name }) => name === top) ?? badInput(`there is no function ${top}; choose from ${names}`, start)
    );
  }
  const kernel = last.name === 'main' ? functions.at(-2) : undefined;
  if (kernel) notices.add(`main is taken for a test driver, so ${kernel.name} is built`, last.span);
  return kernel ?? last;
}

function elaborate<Kind extends Machine>(machine: Kind, { program, top }: Parsed): Run<Kind> {
  const { builder } = machine;
  for (const item of program) {
    if (item.kind !== 'function') execute(machine, item);
    else if (machine.globals.names.get(item.name)?.kind === 'function')
      badInput(`${item.name} is defined twice; rename one`, item.span);
    else machine.globals.names.set(item.name, item);
  }
  const ports = new Ports(machine);
  const result = machine.attempt(() =>
    inline(machine, top, (at) => ({ value: ports.argument(top.parameters[at]!), span: top.parameters[at]!.span })),
  );
  if (!result) badInput(machine.undefinedBehaviour!.message, machine.undefinedBehaviour!.span);
  machine.control?.finish();
  const { inputs, outputs } = ports.finish(result, top.span);
  if (outputs.length === 0)
    badInput(
      `${top.name} gives no result, so its graph is empty; return a value, or write one through a pointer`,
      top.span,
    );
  const states = machine.statics.states(machine);
  for (const { node, id } of inputs) builder.nodes[node] = { ...builder.nodes[node]!, id };

  return { machine, inputs, outputs, states };
}
