import { badInput } from '../../../base/diagnostic';
import type { Declaration, Declarator } from '../syntax/ast';
import { initialize } from './initializers';
import type { Machine } from './machine';
import { checkArraySize } from './memory';
import { ALWAYS } from './paths';
import { checkComplete, resolveType } from './resolve';
import { cellsIn, elementOf, type CType } from './types';
import { isAddress, type Variable } from './values';

export function declare(machine: Machine, { storage, base, declarators }: Declaration): void {
  const isGlobal = machine.scope === machine.globals;
  // Struct tags and enum members come into scope even if no variable uses them.
  const inner = base.kind === 'const' ? base.of : base;
  if (inner.kind === 'struct' || inner.kind === 'enum') resolveType(machine, inner);
  for (const declarator of declarators) {
    const { name, type, span, initializer } = declarator;
    const earlier = machine.scope.names.has(name);
    if (storage === 'typedef') machine.scope.names.set(name, { kind: 'type', type: resolveType(machine, type) });
    else if (type.kind === 'function' || (storage === 'extern' && !initializer)) continue;
    else if (earlier && !isGlobal)
      badInput(`${name} is declared twice in this block; rename one, or drop its type`, span);
    else if (!isGlobal && storage !== 'static') declareLocal(machine, declarator);
    else if (!earlier || initializer) declareStatic(machine, declarator);
  }
}

function checkUsable(type: CType, { span }: Declarator): void {
  const element = elementOf(type);
  if (element.kind === 'refused') badInput(element.message, element.span);
  checkComplete(type, span);
  checkArraySize(type, span);
}

function declareLocal(machine: Machine, declarator: Declarator): void {
  const { name, initializer } = declarator;
  const declared = resolveType(machine, declarator.type);
  const bind = (variable: Variable): Variable => {
    machine.scope.names.set(name, { kind: 'variable', variable: () => variable });
    return variable;
  };
  // A variable is in scope in its own initializer, unless that is what gives its length.
  const isOpen = initializer && declared.kind === 'array' && declared.length === undefined;
  checkUsable(isOpen ? declared.of : declared, declarator);
  const early = isOpen ? undefined : bind(machine.local(declarator, declared));
  if (!initializer || !machine.flow) return;
  const { type, cells } = initialize(machine, declared, initializer);
  const variable = early ?? bind(machine.local(declarator, type));
  cells.forEach((cell, offset) => {
    if (cell && !isAddress(cell)) machine.builder.name(cell, name);
    machine.write(variable, offset, cell);
  });
}

/** Set up on first use, so that a file may hold data that this kernel cannot use and does not touch. */
function declareStatic(machine: Machine, declarator: Declarator): void {
  const { scope } = machine;
  const { name, initializer, span } = declarator;
  let underway = false;
  const create = (): Variable => {
    if (underway) badInput(`${name} is set from itself; start it as a constant`, span);
    underway = true;
    const { flow } = machine;
    machine.flow = { path: ALWAYS, store: flow?.store, at: flow?.at };
    const declared = resolveType(machine, declarator.type);
    if (elementOf(declared).kind === 'refused') checkUsable(declared, declarator);
    const { type, cells } = initializer
      ? initialize(machine, declared, initializer)
      : { type: declared, cells: undefined };
    machine.flow = flow;
    checkUsable(type, declarator);
    return machine.statics.create(machine, declarator, type, cellsIn(type), cells);
  };
  scope.names.set(name, {
    kind: 'variable',
    variable: () => machine.statics.once(declarator, () => machine.scoped(create, scope)),
  });
}
