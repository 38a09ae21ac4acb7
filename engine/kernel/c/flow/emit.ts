// A routine's points and operations as nodes and edges. Joins vanish here, leaving their phis as moves on the edges.
import { END, movedFrom, type Edge, type FlowNode, type Move } from '../../flow/program';
import { isWire, type Node, type Operand } from '../../graph';
import { rewire } from '../../wiring';
import { placeOperations } from './place';
import type { BankDraft, Point, Routine } from './points';
import { isFork, isLoop, type Skeleton } from './skeleton';
import type { Widths } from './widths';

/** The numbers that the finished program gives to things. */
export interface Numbering {
  readonly value: (node: number) => number;
  readonly bank: (bank: BankDraft) => number;
  readonly routine: (routine: Routine) => number;
}

type Draft = Omit<FlowNode, 'id' | 'next'> & { next: Way[] };

interface Way {
  readonly to?: Draft;
  readonly moves: readonly Move[];
  /** It is the only way forward to its node, so what was set before it can still be read there. */
  readonly isOnly?: boolean;
}

/** `first`, then `way`'s own moves, as one set of moves. */
function composed(first: readonly Move[], way: Way): Move[] {
  const sources = new Map(first.map(({ value, from }) => [value, from]));
  const through = (from: Operand): Operand =>
    isWire(from) && sources.has(from.node) ? rewire(from, sources.get(from.node)!) : from;
  return [...(way.isOnly ? first : []), ...way.moves.map(({ value, from }) => ({ value, from: through(from) }))];
}

export function emit(
  skeleton: Skeleton,
  nodes: readonly Node[],
  widths: Widths,
  numbering: Numbering,
  first: number,
): FlowNode[] {
  const { points, after } = skeleton;
  const placed = placeOperations(skeleton, nodes, widths);
  const renumbered = (operand: Operand): Operand =>
    isWire(operand) ? { ...operand, node: numbering.value(operand.node) } : operand;

  function own(point: Point): Omit<Draft, 'next'> | undefined {
    const { kind, span, value, words, callee } = point;
    const access = (): Pick<Draft, 'operands' | 'bank' | 'span'> => ({
      operands: widths.operandsAt(point).map(renumbered),
      bank: point.bank && numbering.bank(point.bank),
      span,
    });
    if (isFork(skeleton, point)) return { kind: 'condition', ...access() };
    if (kind === 'store') return { kind: words ? 'fill' : 'store', ...access(), words };
    if (kind === 'load' && widths.isRead(value!)) return { kind, ...access(), value: numbering.value(value!) };
    if (kind === 'call') return { kind, operands: [], span, callee: numbering.routine(callee!) };
    return kind === 'resume' || isLoop(point)
      ? { kind: kind === 'resume' ? kind : 'loop', operands: [], span }
      : undefined;
  }

  function operation(node: number): Omit<Draft, 'next'> {
    const { kind: operator, table, span } = nodes[node]!;
    const operands = widths.operandsOf(node).map(renumbered);
    return { kind: 'operation', operator, table, span, operands, value: numbering.value(node) };
  }

  const drafts = new Map(
    points.map((point) => {
      const parts = [own(point) ?? [], (placed.get(point) ?? []).map(operation)].flat();
      return [point, parts.map((part): Draft => ({ ...part, next: [] }))];
    }),
  );
  /** The way on from each point that has no node. */
  const through = new Map<Point, Way>();

  function wayTo(point: Point, before: Point): Way {
    const at = point.from.indexOf(before);
    const moves = point.phis
      .filter(({ value }) => widths.isRead(value))
      .map(({ value, sources }) => ({
        value: numbering.value(value),
        from: renumbered(widths.movedTo(value, sources[at]!)),
      }));
    if (point.kind === 'end') return { moves };
    const isOnly = point.kind === 'loop' ? at === 0 : point.from.length === 1;
    const [to] = drafts.get(point)!;
    if (to) return { to, moves, isOnly };
    const rest = through.get(point)!;
    return { to: rest.to, moves: composed(moves, rest), isOnly: isOnly && rest.isOnly };
  }

  for (const point of points.toReversed()) {
    const chain = drafts.get(point)!;
    const ways = after.get(point)!.map((next) => wayTo(next, point));
    const last = chain.at(-1);
    // Data comes a cycle after its address, so a node must be there to take it. A routine too must start at a node.
    const isTooSoon = last?.kind === 'load' && movedFrom({ to: END, moves: ways[0]!.moves }).includes(last.value!);
    if (isTooSoon || (point.kind === 'start' && !last && (ways[0]!.moves.length > 0 || !ways[0]!.to)))
      chain.push({ kind: 'empty', operands: [], next: [], span: last?.span });
    chain.forEach((draft, at) => (draft.next = chain[at + 1] ? [{ to: chain[at + 1], moves: [] }] : ways));
    if (chain.length === 0 && ways[0]) through.set(point, ways[0]);
  }

  const order = [...drafts.values()].flat();
  const numbers = new Map(order.map((draft, at) => [draft, first + at]));
  return order.map((draft, at) => ({
    ...draft,
    id: `${draft.operator ?? (draft.kind === 'condition' ? 'if' : draft.kind)}${first + at + 1}`,
    span: draft.span && { from: draft.span.from, to: draft.span.to },
    next: draft.next.map(({ to, moves }): Edge => ({ to: to ? numbers.get(to)! : END, moves })),
  }));
}
