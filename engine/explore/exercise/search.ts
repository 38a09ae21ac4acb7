// Branch and bound over a puzzle's pieces, and a search of its neighbourhoods for puzzles too large to finish.
import { Random } from '../../solvers/random';

/** The spot of a piece that has none yet. */
export const OPEN = -1;

/** Every piece takes one numbered spot. */
export interface Puzzle {
  /** The pieces, in the order to decide them. */
  readonly order: readonly number[];
  /** The answer that the obvious rule gives. */
  readonly firstTry: readonly number[];
  /** No answer costs less. */
  readonly floor: number;
  /** The legal spots beside the pieces that have one. It may leave out mirror images, and what must cost `limit` or more. */
  spotsFor(piece: number, spots: readonly number[], limit: number): number[];
  /** With pieces still open, no more than any completion costs. */
  costOf(spots: readonly number[]): number;
}

export interface Solution {
  readonly spots: readonly number[];
  readonly cost: number;
}

interface Branching {
  readonly pieces: readonly number[];
  readonly limit: number;
  readonly floor: number;
  readonly nodes: number;
  /** Breaks ties, so that a repeated search finds another answer. */
  readonly random?: Random;
}

/** The cheapest answer under `limit` that moves only `pieces`, and whether every other was ruled out. */
function branch(puzzle: Puzzle, from: readonly number[], how: Branching): { found?: Solution; isComplete: boolean } {
  const { pieces, floor, random } = how;
  let { limit, nodes } = how;
  let found: Solution | undefined;
  const spots = [...from];
  for (const piece of pieces) spots[piece] = OPEN;
  const descend = (depth: number, cost: number): void => {
    const piece = pieces[depth];
    if (piece === undefined) return void ([found, limit] = [{ spots: [...spots], cost }, cost]);
    const children = puzzle.spotsFor(piece, spots, limit).map((spot) => {
      spots[piece] = spot;
      return { spot, bound: puzzle.costOf(spots), tie: random?.next() ?? 0 };
    });
    nodes -= children.length + 1;
    for (const { spot, bound } of children.sort((a, b) => a.bound - b.bound || a.tie - b.tie)) {
      if (bound >= limit || limit <= floor || nodes < 0) break;
      spots[piece] = spot;
      descend(depth + 1, bound);
    }
    spots[piece] = OPEN;
  };
  if (limit > floor) descend(0, 0);
  return { found, isComplete: nodes >= 0 || limit <= floor };
}

export const firstTryOf = (puzzle: Puzzle): Solution => ({
  spots: puzzle.firstTry,
  cost: puzzle.costOf(puzzle.firstTry),
});

export function prove(
  puzzle: Puzzle,
  nodes: number,
  known = firstTryOf(puzzle),
  floor = puzzle.floor,
): Solution & { isProved: boolean } {
  const { found, isComplete } = branch(puzzle, known.spots, { pieces: puzzle.order, limit: known.cost, floor, nodes });
  return { ...(found ?? known), isProved: isComplete };
}

const ROUNDS = 1500;
const REACH = 16;
const NODES_PER_ROUND = 150;

/** Frees some neighbouring pieces and puts them back as well as can be, keeping ties. Any piece must be free to go first. */
export function improve(puzzle: Puzzle, from: Solution): Solution {
  const { order, floor } = puzzle;
  const random = new Random(1);
  let best = from;
  for (let round = 0; round < ROUNDS && best.cost > floor; round++) {
    const middle = random.below(order.length);
    const pieces = order.filter((_, at) => at === middle || (Math.abs(at - middle) < REACH && random.below(3) === 0));
    const how = { pieces, limit: best.cost + 1, floor, nodes: NODES_PER_ROUND, random };
    best = branch(puzzle, best.spots, how).found ?? best;
  }
  return best;
}
