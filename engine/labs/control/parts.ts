// What the library says of the parts of a controller. Sizes scale as in Explore's estimates.
import { getOrAdd, leastBy } from '../../base/collections';
import { badInput } from '../../base/diagnostic';
import type { FlowNode, FlowProgram } from '../../kernel/flow/program';
import { typeOf } from '../../kernel/wiring';
import { LIBRARY_WIDTH, typesRunning, type Library, type UnitType } from '../../model/library';
import { DEFAULT_LIBRARY, libraryNamed } from '../../model/presets';
import type { ControlOptions } from './options';

const GATES = ['and', 'or', 'xor', 'not', 'select'];
/** A table of this many words is the library's memory unit. */
const MEMORY_WORDS = 64;

/** Operations of one kind of unit may share one. Each table is a kind of its own. */
export interface UnitKind {
  readonly type: UnitType;
  readonly isShared: boolean;
  readonly hasSlow: boolean;
  /** Its area grows with the product of its operands' widths. */
  readonly isArray: boolean;
  readonly words: number;
}

/** In bits. */
export interface Size {
  readonly first: number;
  readonly second: number;
  readonly result: number;
}

export interface Parts {
  /** For each operation, by its node. */
  readonly needs: readonly ((Size & { readonly kind: UnitKind }) | undefined)[];
  readonly stateUm2: number;
  readonly bitUm2: number;
  readonly registerNs: number;
  readonly multiplexerNs: number;
  readonly memoryNs: number;
  readonly slowDelay: number;
  readonly slowArea: number;
}

export function unitUm2(parts: Parts, kind: UnitKind, { first, second, result }: Size, isSlow: boolean): number {
  const bits = kind.words
    ? (kind.words * result) / MEMORY_WORDS
    : kind.isArray
      ? (first * second) / LIBRARY_WIDTH
      : Math.max(first, second, result);
  return ((kind.type.areaUm2 * bits) / LIBRARY_WIDTH) * (isSlow ? parts.slowArea : 1);
}

/** With the multiplexer before a unit that can be shared. */
export const unitNs = (parts: Parts, { type, isShared }: UnitKind, isSlow: boolean): number =>
  type.delayNs * (isSlow ? parts.slowDelay : 1) + (isShared ? parts.multiplexerNs : 0);

function fastest(library: Library, operator: string): UnitType | undefined {
  const types = typesRunning(library, operator);
  return leastBy(
    types.some(({ optional }) => !optional) ? types.filter(({ optional }) => !optional) : types,
    (type) => type.delayNs,
  );
}

export function partsOf({ nodes, values }: FlowProgram, library: Library, options: ControlOptions): Parts {
  const kinds = new Map<string, UnitKind>();
  const kindOf = ({ operator, table, span }: FlowNode): UnitKind => {
    const type =
      fastest(library, operator!) ??
      badInput(`no unit of the library ${library.name} runs ${operator}; add it to the ops of one`, span);
    const isShared = !type.ops.every((op) => GATES.includes(op));
    return getOrAdd(kinds, `${table?.join() ?? ''} ${type.type}`, () => ({
      ...{ type, isShared, words: table?.length ?? 0 },
      hasSlow: isShared && !table && options.slowArea < 1,
      isArray: ['mul', 'div', 'rem'].some((op) => fastest(library, op) === type),
    }));
  };
  const { register, multiplexer } = library;
  return {
    needs: nodes.map((node) => {
      if (node.kind !== 'operation') return undefined;
      const [first = 1, second = first] = node.operands.map((operand) => typeOf(operand).width);
      return { kind: kindOf(node), first, second, result: values[node.value!]!.width };
    }),
    stateUm2: (options.stateAreaUm2 * register.areaUm2) / libraryNamed('dr-350nm')!.register.areaUm2,
    bitUm2: register.areaUm2 / LIBRARY_WIDTH,
    registerNs: register.inUnitDelays ? 0 : register.delayNs,
    multiplexerNs: multiplexer.delayNs,
    memoryNs: (fastest(library, 'load') ?? fastest(DEFAULT_LIBRARY, 'load')!).delayNs,
    slowDelay: options.slowDelay,
    slowArea: options.slowArea,
  };
}
