// The best cut by conventional means, and what chance gives.
import { range, sumOf } from '../../base/collections';
import type { Random } from '../../solvers/random';
import { cutOf, weightMatrix, type CutProblem, type CutSolution } from './problem';

export const randomSides = ({ names, balanceWeight }: CutProblem, random: Random): Int8Array =>
  Int8Array.from(
    balanceWeight === 0
      ? names.map(() => random.pick([-1, 1]))
      : random.shuffled(range(names.length).map((at) => (at % 2 === 0 ? 1 : -1))),
  );

const pairsAcross = (vertices: number): number => Math.floor(vertices / 2) * Math.ceil(vertices / 2);

/** Exactly, over all feasible cuts. */
export const randomMeanCut = ({ names: { length }, edges, balanceWeight }: CutProblem): number =>
  sumOf(edges, (edge) => edge.weight) *
  (balanceWeight === 0 ? 0.5 : (2 * pairsAcross(length)) / (length * (length - 1)));

/** Sides that know what moving each vertex would gain. */
class Sides {
  readonly gains: Float64Array;
  cut = 0;
  surplus: number;
  readonly sides: Int8Array;

  constructor(
    readonly matrix: Float64Array,
    count: number,
  ) {
    this.sides = new Int8Array(count).fill(1);
    this.surplus = count;
    this.gains = Float64Array.from(range(count), (at) => sumOf(matrix.subarray(at * count, (at + 1) * count), Number));
  }

  move(vertex: number): void {
    const { sides, gains, matrix } = this;
    const side = (sides[vertex] = -sides[vertex]!);
    this.cut += gains[vertex]!;
    this.surplus += 2 * side;
    gains[vertex] = -gains[vertex]!;
    for (let other = 0, row = vertex * sides.length; other < sides.length; other++)
      gains[other]! += 2 * side * sides[other]! * matrix[row + other]!;
  }
}

export interface Search {
  /** Up to this many vertices, every cut is tried. */
  readonly exactUpTo: number;
  readonly restarts: number;
}

/** Annealing, and then every cut of a small graph, unless the first already meets a bound. */
export function bestCut(
  problem: CutProblem,
  { exactUpTo, restarts }: Search,
  random: Random,
  improved?: (cut: number, how: 'annealing' | 'enumeration') => void,
): CutSolution['reference'] {
  const count = problem.names.length;
  const isBalanced = problem.balanceWeight > 0;
  const heaviest = problem.edges.map(({ weight }) => Math.max(0, weight)).sort((a, b) => b - a);
  const scale = sumOf(problem.edges, ({ weight }) => Math.abs(weight)) / problem.edges.length;
  const bound = sumOf(heaviest.slice(0, pairsAcross(count)), Number) - 1e-9 * scale;
  const state = new Sides(weightMatrix(problem), count);
  let best = { cut: -Infinity, sides: state.sides };
  const keep = (how: 'annealing' | 'enumeration'): void => {
    if (state.cut <= best.cut + 1e-9 * scale || (isBalanced && Math.abs(state.surplus) > 1)) return;
    best = { cut: state.cut, sides: state.sides.slice() };
    improved?.(state.cut, how);
  };
  const moves = Math.min(12 * count * count, 1000 * count);
  const hottest = scale * Math.sqrt((2 * problem.edges.length) / count);
  for (let restart = 0; restart < restarts && best.cut < bound; restart++) {
    randomSides(problem, random).forEach((side, vertex) => side !== state.sides[vertex] && state.move(vertex));
    keep('annealing');
    for (let move = 0; move < moves && best.cut < bound; move++) {
      const [one, other] = [random.below(count), random.below(count)];
      if (isBalanced && state.sides[one] === state.sides[other]) continue;
      const gain = state.gains[one]! + (isBalanced ? state.gains[other]! + 2 * state.matrix[one * count + other]! : 0);
      if (!random.accepts(-gain, hottest * 0.08 ** (move / moves))) continue;
      state.move(one);
      if (isBalanced) state.move(other);
      keep('annealing');
    }
  }
  const isEnumerated = count <= exactUpTo && best.cut < bound;
  // A Gray code moves one vertex at a time; the last may stay, since the sides are alike.
  if (isEnumerated)
    for (let code = 1; code < 2 ** (count - 1); code++) {
      state.move(31 - Math.clz32(code & -code));
      keep('enumeration');
    }
  return { ...cutOf(problem, best.sides), isProven: isEnumerated || best.cut >= bound };
}
