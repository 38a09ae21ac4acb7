import { badInput, joinSpans, type Span } from '../../../base/diagnostic';
import { constant, ONE, ZERO } from '../../wiring';
import { NO_FLOATS, type Expression } from '../syntax/ast';
import { applyBinary, applyUnary, convert, truthOf, truthValue } from './arithmetic';
import { call } from './calls';
import { chooseCell } from './choose';
import { initialize } from './initializers';
import { Unreachable, type Binding, type Machine } from './machine';
import { advance, load, shifted, store, valueFrom } from './memory';
import { negate, type Literal } from './paths';
import { resolveType } from './resolve';
import { CHAR, cellsIn, decay, fieldOf, INT, integer, SIZE, sizeOf } from './types';
import { conditionalType, typeOfExpression } from './typing';
import { asInteger, cellsOf, integerValue, startOf, type Place, type Value } from './values';

type Of<Kind> = Extract<Expression, { kind: Kind }>;

export function evaluate(machine: Machine, expression: Expression): Value {
  machine.depth++;
  machine.spend(1, expression.span);
  const value = valueOf(machine, expression);
  machine.depth--;
  return value;
}

export const testOf = (machine: Machine, expression: Expression): Literal =>
  truthOf(machine, evaluate(machine, expression), expression.span);

export function constantOf(machine: Machine, expression: Expression, what: string): bigint {
  const { operand } = asInteger(evaluate(machine, expression), expression.span);
  return (
    machine.builder.known(operand) ??
    badInput(`${what} must be known at compile time; use a constant or a #define`, expression.span)
  );
}

function valueOf(machine: Machine, expression: Expression): Value {
  const { span } = expression;
  switch (expression.kind) {
    case 'integer':
      return integerValue(integer(expression.type), constant(expression.value));
    case 'float':
      return badInput(NO_FLOATS, span);
    case 'name': {
      const binding = valueBinding(machine, expression);
      return binding.kind === 'constant' ? binding.value : load(machine, startOf(binding.variable()), span);
    }
    case 'string':
    case 'literal':
    case 'dereference':
    case 'index':
    case 'member':
      return load(machine, placeOf(machine, expression), span);
    case 'address': {
      const { type, address } = placeOf(machine, expression.operand);
      return { kind: 'pointer', type: { kind: 'pointer', of: type }, address };
    }
    case 'unary':
      return applyUnary(machine, expression.operator, evaluate(machine, expression.operand), span);
    case 'binary':
      return evaluateChain(machine, expression);
    case 'step':
    case 'assign':
      return assign(machine, expression);
    case 'conditional':
      return evaluateConditional(machine, expression);
    case 'cast':
      return convert(machine, evaluate(machine, expression.operand), resolveType(machine, expression.type), span);
    case 'sizeOfType':
      return integerValue(SIZE, constant(sizeOf(resolveType(machine, expression.type), span).bytes));
    case 'sizeOfValue':
      return integerValue(SIZE, constant(sizeOf(typeOfExpression(machine, expression.operand), span).bytes));
    case 'call':
      return call(machine, expression);
  }
}

export function valueBinding(
  machine: Machine,
  { name, span }: Of<'name'>,
): Extract<Binding, { kind: 'variable' | 'constant' }> {
  const binding = machine.lookup(name);
  if (!binding && (name === 'true' || name === 'false'))
    return { kind: 'constant', value: integerValue(INT, name === 'true' ? ONE : ZERO) };
  if (!binding) badInput(`${name} is not declared; declare it before this line, or check its spelling`, span);
  if (binding.kind === 'variable' || binding.kind === 'constant') return binding;
  badInput(
    `${name} is a ${binding.kind}, not a value; ${binding.kind === 'type' ? 'name a variable' : 'call it directly, with ( )'}`,
    span,
  );
}

function evaluateChain(machine: Machine, { first, rest }: Of<'binary'>): Value {
  let value = evaluate(machine, first);
  let span = first.span;
  for (const { operator, right } of rest) {
    const leftSpan = span;
    span = joinSpans(span, right.span);
    if (operator === ',') value = evaluate(machine, right);
    else if (operator !== '&&' && operator !== '||')
      value = applyBinary(machine, operator, value, evaluate(machine, right), span);
    else value = shortCircuit(machine, operator, truthOf(machine, value, leftSpan), right, span);
  }
  return value;
}

function shortCircuit(machine: Machine, operator: '&&' | '||', left: Literal, right: Expression, span: Span): Value {
  const isAnd = operator === '&&';
  const [second, stopped] = machine.branch(
    isAnd ? left : negate(left),
    span,
    () => testOf(machine, right),
    () => true,
  );
  if (!machine.flow) throw new Unreachable();
  if (!second) return integerValue(INT, isAnd ? ZERO : ONE);
  machine.builder.span = span;
  return truthValue(machine, stopped ? machine.connect(isAnd, left, second) : second, span);
}

function evaluateConditional(machine: Machine, { test, then, otherwise, span }: Of<'conditional'>): Value {
  const literal = testOf(machine, test);
  const [a, b] = machine.branch(
    literal,
    span,
    () => evaluate(machine, then),
    () => evaluate(machine, otherwise),
  );
  if (!machine.flow) throw new Unreachable();
  const type = conditionalType(
    a?.type ?? decay(typeOfExpression(machine, then)),
    b?.type ?? decay(typeOfExpression(machine, otherwise)),
  );
  if (!a || !b) return convert(machine, (a ?? b)!, type, span);
  const [first, second] = [
    cellsOf(convert(machine, a, type, then.span)),
    cellsOf(convert(machine, b, type, otherwise.span)),
  ];
  machine.builder.span = span;
  return valueFrom(
    machine,
    type,
    first.map((cell, at) => chooseCell(machine.builder, machine.chooserAfter(literal), cell, second[at])),
    span,
  );
}

function assign(machine: Machine, expression: Of<'assign' | 'step'>): Value {
  const { operator, span } = expression;
  const isStep = expression.kind === 'step';
  const given = isStep ? integerValue(INT, ONE) : evaluate(machine, expression.value);
  const place = placeOf(machine, isStep ? expression.operand : expression.target);
  const old = operator ? load(machine, place, span) : undefined;
  const value = convert(machine, old ? applyBinary(machine, operator, old, given, span) : given, place.type, span);
  store(machine, place, value, span);
  return isStep && expression.postfix ? old! : value;
}

export function placeOf(machine: Machine, expression: Expression): Place {
  const { span } = expression;
  switch (expression.kind) {
    case 'name': {
      const binding = valueBinding(machine, expression);
      if (binding.kind === 'variable') return startOf(binding.variable());
      break;
    }
    case 'dereference':
      return targetOf(evaluate(machine, expression.operand), span);
    case 'index':
      return elementAt(machine, expression);
    case 'member': {
      const whole = isPlace(expression.base)
        ? placeOf(machine, expression.base)
        : temporary(machine, evaluate(machine, expression.base), span);
      const { type, offset } = fieldOf(whole.type, expression.field, span);
      return { type, address: shifted(whole.address, offset) };
    }
    case 'string': {
      const cells = expression.bytes.map((byte) => constant(BigInt.asIntN(8, BigInt(byte))));
      const type = { kind: 'array', of: { ...CHAR, isConst: true }, length: cells.length } as const;
      return startOf(
        machine.statics.once(expression, () =>
          machine.external({ name: 'the string', type, cells: cells.length, initial: (at) => cells[at] }, span),
        ),
      );
    }
    case 'literal': {
      const { type, cells } = initialize(machine, resolveType(machine, expression.type), expression.braces);
      return startOf(machine.local({ name: 'the literal', span }, type, cells));
    }
    default:
  }
  badInput(
    'this is a value, not a variable, so it cannot be assigned or have an address; store it in a variable',
    span,
  );
}

const isPlace = ({ kind }: Expression): boolean =>
  ['name', 'dereference', 'index', 'member', 'string', 'literal'].includes(kind);

const temporary = (machine: Machine, value: Value, span: Span): Place =>
  startOf(machine.local({ name: 'the value', span }, value.type, cellsOf(value)));

function targetOf(value: Value, span: Span): Place {
  if (value.kind !== 'pointer') badInput('this is not an array or a pointer; check the name, or its declaration', span);
  return { type: value.type.of, address: value.address };
}

function elementAt(machine: Machine, { base, index, span }: Of<'index'>): Place {
  const outer = base.kind !== 'name' && isPlace(base) ? placeOf(machine, base) : undefined;
  const left = outer ? load(machine, outer, base.span) : evaluate(machine, base);
  const right = evaluate(machine, index);
  const [pointer, position] = left.kind === 'integer' ? [right, left] : [left, right];
  const { type, address } = targetOf(pointer, span);
  if (type.kind === 'refused') badInput(type.message, type.span);
  const { operand } = asInteger(position, index.span);
  // A row or a field has its own length, inside the variable's.
  const length = outer?.type.kind === 'array' ? outer.type.length : undefined;
  machine.builder.span = span;
  return {
    type,
    address: advance(machine, address, { index: operand, stride: Math.max(1, cellsIn(type)), length }, span),
  };
}
