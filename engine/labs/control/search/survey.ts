// What is true of a program however it is split, worked out once.
import { groupBy, maxOf, range, sumOf } from '../../../base/collections';
import { END, isFeedback, movedFrom, valuesIn, type FlowProgram, type Move } from '../../../kernel/flow/program';
import type { ControlProblem } from '../model';
import { BitRows } from './rows';
import type { Forward } from './states';

export interface Survey extends Forward {
  readonly problem: ControlProblem;
  readonly reads: readonly (readonly number[])[];
  /** The values that are set on the way into each node, with all that they are set from. */
  readonly merges: readonly (readonly { readonly value: number; readonly sources: readonly number[] }[])[];
  readonly visits: readonly number[];
  /** The values that are needed later, as a node starts. */
  readonly liveAt: (node: number) => readonly number[];
  /** Scratch space: the state in which each value is made, and when; and rows for binding and for registers. */
  readonly madeIn: Int32Array;
  readonly readyNs: Float64Array;
  readonly unitRows: BitRows;
  readonly stateRows: BitRows;
}

const setOf = (values: readonly number[]): bigint => values.reduce((all, value) => all | (1n << BigInt(value)), 0n);

function livenessOf({ nodes, procedures, inputs }: FlowProgram): Survey['liveAt'] {
  const live = nodes.map(() => 0n);
  procedures.forEach(({ first, end, results }, own) => {
    // Inputs are held from outside, and a callee keeps its own results.
    const others = procedures.flatMap((other, at) => (at === own ? [] : other.results));
    const [kept, atEnd] = [~setOf([...inputs.map(({ value }) => value), ...others]), setOf(results)];
    for (let isChanged = true; isChanged;) {
      isChanged = false;
      for (let at = end - 1; at >= first; at--) {
        const { next, value, operands } = nodes[at]!;
        let needed = 0n;
        for (const edge of next) {
          const later = (edge.to === END ? atEnd : live[edge.to]!) & ~setOf(edge.moves.map((move) => move.value));
          needed |= later | setOf(movedFrom(edge));
        }
        needed = ((needed & ~setOf(value === undefined ? [] : [value])) | setOf(valuesIn(operands))) & kept;
        isChanged ||= needed !== live[at] && nodes[at]!.kind === 'loop';
        live[at] = needed;
      }
    }
  });
  const lists: number[][] = [];
  return (node) => {
    if (lists[node]) return lists[node];
    const digits = live[node]!.toString(2);
    return (lists[node] = [...digits.matchAll(/1/g)].map(({ index }) => digits.length - 1 - index).reverse());
  };
}

export function surveyOf(problem: ControlProblem): Survey {
  const { program, parts, runs } = problem;
  const { nodes, values, procedures } = program;
  const before = nodes.map((): number[] => []);
  const moved = nodes.map((): Move[] => []);
  nodes.forEach(({ kind, next }, at) => {
    for (const edge of next) {
      if (edge.to === END || isFeedback(at, edge)) continue;
      before[edge.to]!.push(at);
      if (kind !== 'call') moved[edge.to]!.push(...edge.moves);
    }
  });
  const reads = nodes.map(({ operands }) => valuesIn(operands));
  const loads = new Map(nodes.flatMap(({ kind, value }, at) => (kind === 'load' ? [[value!, at] as const] : [])));
  const shared = maxOf(
    procedures,
    ({ first, end }) => parts.needs.slice(first, end).filter((need) => need?.kind.isShared).length,
  );
  return {
    ...{ problem, before, reads },
    mustStart: nodes.map(({ kind }, at) => kind === 'loop' || kind === 'resume' || before[at]!.length === 0),
    ...(program.banks.length > 0 && {
      banks: nodes.map(({ bank }) => (bank === undefined ? 0n : 1n << BigInt(bank))),
      loadsRead: nodes.map(({ next }, at) =>
        [...reads[at]!, ...next.flatMap(movedFrom)].flatMap((value) => loads.get(value) ?? []),
      ),
    }),
    merges: moved.map((moves) =>
      [...groupBy(moves, ({ value }) => value)].map(([value, own]) => ({
        value,
        sources: movedFrom({ to: END, moves: own }),
      })),
    ),
    visits: range(nodes.length).map((at) => sumOf(runs, ({ visits }) => visits[at]!)),
    liveAt: livenessOf(program),
    madeIn: new Int32Array(values.length).fill(-1),
    readyNs: new Float64Array(values.length),
    unitRows: new BitRows(values.length + 2 * nodes.length + shared + 2, shared),
    stateRows: new BitRows(
      2 * values.length,
      maxOf(procedures, ({ first, end }) => end - first),
    ),
  };
}
