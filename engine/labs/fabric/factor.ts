// Algebraic factoring of a sum of products, by division by a kernel (Brayton's quick factoring).
import { FALSE, TRUE, type AndGraph } from './and-graph';
import type { Logic } from './netlist';

/** Literals in rising order. */
export type Cube = readonly number[];

/** Folds constants and repeated inputs, and drops the cubes that can never hold. */
export function productsOf({ cubes }: Pick<Logic, 'cubes'>, literals: readonly number[]): Cube[] {
  const products = new Map<string, Cube>();
  for (const cube of cubes) {
    const own = new Set<number>();
    for (let pin = 0; pin < cube.length; pin++)
      if (cube[pin] !== '-') own.add(literals[pin]! ^ Number(cube[pin] === '0'));
    own.delete(TRUE);
    const product = [...own].sort((a, b) => a - b);
    if (!own.has(FALSE) && !product.some((literal) => own.has(literal ^ 1))) products.set(product.join(), product);
  }
  return [...products.values()];
}

const without = (cube: Cube, part: Cube): Cube => cube.filter((literal) => !part.includes(literal));
const commonTo = (sum: readonly Cube[]): Cube =>
  sum[0]!.filter((literal) => sum.every((cube) => cube.includes(literal)));
const dividedBy = (sum: readonly Cube[], part: Cube): Cube[] =>
  sum.filter((cube) => part.every((literal) => cube.includes(literal))).map((cube) => without(cube, part));
const cubeFree = (sum: readonly Cube[]): Cube[] => dividedBy(sum, commonTo(sum));

/** The literal in most cubes, if any is in two. */
function commonest(sum: readonly Cube[], among?: Cube): number | undefined {
  const counts = new Map<number, number>();
  let [best, most] = [-1, 1];
  for (const cube of sum)
    for (const literal of cube) {
      if (among && !among.includes(literal)) continue;
      const count = (counts.get(literal) ?? 0) + 1;
      counts.set(literal, count);
      if (count > most) [best, most] = [literal, count];
    }
  return best < 0 ? undefined : best;
}

function divide(sum: readonly Cube[], divisor: readonly Cube[]): { quotient: Cube[]; rest: Cube[] } {
  let quotient = dividedBy(sum, divisor[0]!);
  for (const part of divisor.slice(1)) {
    const own = new Set(dividedBy(sum, part).map(String));
    quotient = quotient.filter((cube) => own.has(String(cube)));
  }
  const made = new Set(
    quotient.flatMap((cube) => divisor.map((part) => String([...cube, ...part].sort((a, b) => a - b)))),
  );
  return { quotient, rest: sum.filter((cube) => !made.has(String(cube))) };
}

export function factor(graph: AndGraph, products: readonly Cube[]): number {
  const terms: number[] = [];
  let sum = products;
  if (sum.some((cube) => cube.length === 0)) return TRUE;
  for (let first; (first = commonest(sum)) !== undefined;) {
    let kernel = sum;
    for (let next: number | undefined = first; next !== undefined; next = commonest(kernel))
      kernel = cubeFree(dividedBy(kernel, [next]));
    const { quotient } = divide(sum, kernel);
    const outer = quotient.length > 1 ? cubeFree(quotient) : undefined;
    const inner = outer && divide(sum, outer);
    const shared = inner ? commonTo(inner.quotient) : quotient[0]!;
    if (outer && inner && shared.length === 0) {
      terms.push(graph.and(factor(graph, outer), factor(graph, inner.quotient)));
      sum = inner.rest;
    } else {
      const literal = commonest(sum, shared) ?? first;
      const part = dividedBy(sum, [literal]);
      terms.push(graph.all([literal, ...commonTo(part), factor(graph, cubeFree(part))]));
      sum = sum.filter((cube) => !cube.includes(literal));
    }
  }
  return graph.any([...terms, ...sum.map((cube) => graph.all(cube))]);
}
