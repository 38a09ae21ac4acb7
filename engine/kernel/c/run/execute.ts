import { badInput, type Span } from '../../../base/diagnostic';
import { constant } from '../../wiring';
import { LIMITS } from '../limits';
import type { Loop, Statement } from '../syntax/ast';
import { applyBinary, convert, truthOf } from './arithmetic';
import { declare } from './declare';
import { constantOf, evaluate, testOf } from './evaluate';
import type { Flow, Frame, Machine, RunningLoop } from './machine';
import { both, recall, type Literal } from './paths';
import { promote } from './types';
import { asInteger, cellsOf, integerValue, type IntegerValue } from './values';

type Of<Kind> = Extract<Statement, { kind: Kind }>;

export function execute(machine: Machine, statement: Statement): void {
  if (!machine.flow) return;
  machine.attempt(() => {
    machine.depth++;
    machine.spend(1, statement.span);
    run(machine, statement);
    machine.depth--;
  });
}

export function executeAll(machine: Machine, statements: readonly Statement[]): void {
  for (const statement of statements) execute(machine, statement);
}

function run(machine: Machine, statement: Statement): void {
  const { span } = statement;
  const frame = machine.frames.at(-1)!;
  switch (statement.kind) {
    case 'declaration':
      return declare(machine, statement);
    case 'block':
      return machine.scoped(() => executeAll(machine, statement.body));
    case 'expression':
      return void evaluate(machine, statement.value);
    case 'if':
      return runIf(machine, statement);
    case 'loop':
      return machine.scoped(() => {
        if (statement.start) execute(machine, statement.start);
        if (machine.flow && machine.control) machine.control.repeat(frame, statement);
        else unroll(machine, frame, statement);
      });
    case 'switch':
      return machine.scoped(() => runSwitch(machine, frame, statement));
    case 'return':
      if (statement.value) {
        const value = convert(machine, evaluate(machine, statement.value), frame.result.type, statement.value.span);
        cellsOf(value).forEach((cell, offset) => machine.write(frame.result, offset, cell));
      }
      return leave(machine, frame.returns);
    case 'break':
      return leave(machine, frame.breaks ?? badInput('this break is outside any loop or switch; remove it', span));
    case 'continue':
      return leave(machine, frame.continues ?? badInput('this continue is outside any loop; remove it', span));
    case 'assertion':
      if (constantOf(machine, statement.test, 'an assertion') === 0n)
        badInput('this assertion is false; correct the constants that it tests', statement.test.span);
      return;
    case 'case':
      return badInput('a case label must stand directly in its switch’s braces; move it there', span);
    case 'goto':
      return badInput('goto is not supported; use break, continue or an early return', span);
  }
}

function runIf(machine: Machine, { arms, otherwise }: Of<'if'>): void {
  const ends: [Flow | undefined, Span][] = [];
  for (const { test, then } of arms) {
    const sides = machine.flow && machine.attempt(() => machine.split(testOf(machine, test), test.span));
    if (!sides) break;
    machine.flow = sides[0];
    execute(machine, then);
    ends.push([machine.flow, test.span]);
    machine.flow = sides[1];
  }
  if (otherwise) execute(machine, otherwise);
  for (const [flow, span] of ends.reverse()) machine.join([flow, machine.flow], span);
}

function leave(machine: Machine, exits: Flow[]): void {
  exits.push(machine.live);
  machine.flow = undefined;
}

/**
 * Each pass runs only in the flows that stayed, so the loop ends when the ranges show that none can.
 * `beforeNext` sees the flow that would start another pass, and may take it away.
 */
export function unroll(
  machine: Machine,
  frame: Frame,
  { test, next, body, testsLast, span }: Loop,
  beforeNext?: (loop: RunningLoop) => void,
): void {
  const { breaks, continues } = frame;
  const loop: RunningLoop = { span, isUndecided: false };
  const exits: Flow[] = (frame.breaks = []);
  const earlierReturns = frame.returns.length;
  let undecidedPasses = 0;
  const check = (condition: Loop['test']): void => {
    const literal = condition && machine.flow && machine.attempt(() => testOf(machine, condition));
    if (literal) {
      const sides = machine.split(literal, condition.span);
      const [stays, leaves] =
        sides[0] && sides[1] && machine.cases.isImpossible(sides[0].path) ? [undefined, machine.flow] : sides;
      if (leaves) exits.push(leaves);
      if (stays && leaves && ++undecidedPasses > LIMITS.undecidedPasses) machine.refuseUnbounded(loop);
      machine.flow = stays;
    }
    loop.isUndecided = exits.length > 0 || frame.returns.length > earlierReturns;
  };
  machine.loops.push(loop);
  while (machine.flow) {
    if (!testsLast) check(test);
    const skipped: Flow[] = (frame.continues = []);
    const entered = machine.flow?.path;
    execute(machine, body);
    machine.join([...skipped, machine.flow], span);
    if (entered && machine.flow) recall(machine.flow.path, entered);
    if (next) execute(machine, { kind: 'expression', value: next, span });
    check(testsLast ? test : undefined);
    if (machine.flow) beforeNext?.(loop);
  }
  machine.loops.pop();
  Object.assign(frame, { breaks, continues });
  machine.join(exits, span);
}

function runSwitch(machine: Machine, frame: Frame, { value, body, span }: Of<'switch'>): void {
  const { type, operand } = asInteger(evaluate(machine, value), value.span);
  const subject = integerValue(promote(type), operand);
  const labels = body.filter((statement) => statement.kind === 'case');
  const entries = new Map<Statement, Flow | undefined>();
  const seen = new Set<bigint | undefined>();
  for (const label of labels) {
    if (!machine.flow) break;
    const first = label.value && constantOf(machine, label.value, 'a case');
    if (seen.has(first)) badInput('this case is already in the switch; remove one', label.span);
    seen.add(first);
    if (first === undefined) continue;
    const [taken, passed] = machine.split(
      matches(machine, subject, first, label.last && constantOf(machine, label.last, 'a case'), label.span),
      label.span,
    );
    entries.set(label, taken);
    machine.flow = passed;
  }
  const fallback = labels.find((label) => !label.value);
  const unmatched = machine.flow;
  if (fallback) entries.set(fallback, unmatched);

  const { breaks } = frame;
  const exits: Flow[] = (frame.breaks = []);
  machine.flow = undefined;
  for (const statement of body) {
    if (statement.kind === 'case') machine.join([machine.flow, entries.get(statement)], statement.span);
    // A later case may use a variable whose declaration was jumped over.
    else if (statement.kind === 'declaration' && !machine.flow) machine.attempt(() => declare(machine, statement));
    else execute(machine, statement);
  }
  frame.breaks = breaks;
  machine.join([...exits, machine.flow, fallback ? undefined : unmatched], span);
}

function matches(
  machine: Machine,
  subject: IntegerValue,
  first: bigint,
  last: bigint | undefined,
  span: Span,
): Literal {
  const compare = (operator: string, bound: bigint): Literal => {
    const label = integerValue(subject.type, machine.builder.convert(constant(bound), subject.type));
    return truthOf(machine, applyBinary(machine, operator, subject, label, span), span);
  };
  return last === undefined ? compare('==', first) : both(machine.builder, compare('>=', first), compare('<=', last));
}
