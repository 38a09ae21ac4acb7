import { badInput, type Span } from '../../../base/diagnostic';
import { count } from '../../../base/text';
import type { Expression, FunctionDefinition } from '../syntax/ast';
import { STANDARD_FUNCTIONS } from '../syntax/headers';
import { tokenize, type Token } from '../syntax/lexer';
import { parseProgram } from '../syntax/statements';
import { convert } from './arithmetic';
import { evaluate } from './evaluate';
import { executeAll } from './execute';
import { callLibrary, isLibraryRoutine, refuseUnknown } from './library';
import { Unreachable, type Frame, type Machine } from './machine';
import { loadCells, valueFrom } from './memory';
import { checkComplete, resolveParameter, resolveType } from './resolve';
import type { CType } from './types';
import { cellsOf, NOTHING, startOf, type Value } from './values';

export type Call = Extract<Expression, { kind: 'call' }>;

export interface Argument {
  readonly value: Value;
  readonly span: Span;
}

/** The definition to inline, or nothing for a library routine that is handled directly. */
export function functionNamed(machine: Machine, name: string, span: Span): FunctionDefinition | undefined {
  const binding = machine.lookup(name);
  if (binding?.kind === 'function') return binding;
  if (binding)
    badInput(`${name} is not a function; call functions directly by name, or add the missing operator`, span);
  const source = STANDARD_FUNCTIONS.get(name);
  if (!source) return isLibraryRoutine(name) ? undefined : refuseUnknown(name, span);
  // Its operations take the call's position, as a macro's do.
  const here = (): Token[] =>
    [...tokenize(source), { kind: 'end', text: '' } as const].map((token) => ({
      ...token,
      from: span.from,
      to: span.to,
    }));
  return machine.statics.once(span, () => parseProgram(here())[0] as FunctionDefinition);
}

export function call(machine: Machine, expression: Call): Value {
  const { name, values, span } = expression;
  const definition = functionNamed(machine, name, span);
  if (!definition) return callLibrary(machine, expression);
  if (machine.frames.some((frame) => frame.definition === definition)) {
    badInput(`${name} calls itself, and recursion cannot be built; rewrite it as a loop with a fixed bound`, span);
  }
  if (values.length !== definition.parameters.length) {
    badInput(
      `${name} takes ${count(definition.parameters.length, 'argument')}, not ${values.length}; match its definition`,
      span,
    );
  }
  // C leaves the order open, and gcc goes from the last to the first.
  const given = values
    .toReversed()
    .map((value) => ({ value: evaluate(machine, value), span: value.span }))
    .reverse();
  return machine.control?.call(definition, given, span) ?? inline(machine, definition, (at) => given[at]!);
}

/** Runs a function's body. Arguments are asked for in turn, in the scope of the parameters before them. */
export function inline(
  machine: Machine,
  definition: FunctionDefinition,
  argument: (position: number, type: CType) => Argument,
): Value {
  const { name, span } = definition;
  const { path } = machine.live;
  return machine.scoped(() => {
    const returns = resolveType(machine, definition.returns);
    if (returns.kind === 'refused') badInput(returns.message, returns.span);
    if (returns.kind !== 'void') checkComplete(returns, span);
    const frame: Frame = { definition, result: machine.local({ name, span }, returns), returns: [] };
    machine.frames.push(frame);
    try {
      machine.scoped(() => {
        definition.parameters.forEach((parameter, at) => {
          const type = resolveParameter(machine, parameter.type);
          checkComplete(type, parameter.span);
          const given = argument(at, type);
          const variable = machine.local(parameter, type, cellsOf(convert(machine, given.value, type, given.span)));
          machine.scope.names.set(parameter.name, { kind: 'variable', variable: () => variable });
        });
        executeAll(machine, definition.body);
      });
    } finally {
      machine.frames.pop();
    }
    if (machine.flow && returns.kind !== 'void' && frame.returns.length === 0 && name !== 'main') {
      machine.notices.add(`${name} ends without returning a value, which is taken as 0; add a return`, span);
    }
    machine.join([...frame.returns, machine.flow], span);
    if (!machine.flow) throw new Unreachable();
    machine.flow = { ...machine.flow, path };
    if (returns.kind === 'void') return NOTHING;
    return valueFrom(
      machine,
      returns,
      loadCells(machine, startOf(frame.result).address, frame.result.cells, span),
      span,
      name,
    );
  }, machine.globals);
}
