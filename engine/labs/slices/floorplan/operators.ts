// The genetic operators and the four rules of selection (Koch 1997, Sections 4.4 to 4.8). Places count from 0.
import { maxOf, range, sumOf } from '../../../base/collections';
import type { Random } from '../../../solvers/random';

export interface Gene {
  readonly position: number;
  readonly module: number;
  readonly shape: number;
}

/** The order of the list says nothing about the layout, but decides what a crossover keeps together. */
export type Chromosome = readonly Gene[];

/** Deals modules, with their shapes, onto positions that stay put. */
const dealt = (onto: Chromosome, genes: Chromosome): Chromosome =>
  genes.map((gene, at) => {
    const { position } = onto[at]!;
    return gene.position === position ? gene : { position, module: gene.module, shape: gene.shape };
  });

export function uniformCrossover(first: Chromosome, second: Chromosome, random: Random): Chromosome {
  const inSecond: Gene[] = [];
  for (const gene of second) inSecond[gene.module] = gene;
  return dealt(
    first,
    random.shuffled(first).map((gene) => (random.below(2) ? gene : inSecond[gene.module]!)),
  );
}

/** Refills the places from `from` up to `to` with their own modules, in the second parent's order and shapes. */
export function twoPointCrossover(first: Chromosome, second: Chromosome, from: number, to: number): Chromosome {
  const isFreed: boolean[] = [];
  for (let at = from; at < to; at++) isFreed[first[at]!.module] = true;
  return dealt(first, first.toSpliced(from, to - from, ...second.filter(({ module }) => isFreed[module])));
}

export const onePointCrossover = (first: Chromosome, second: Chromosome, kept: number): Chromosome =>
  twoPointCrossover(first, second, kept, first.length);

export const reshape = (genes: Chromosome, at: number, shape: number): Chromosome =>
  genes.with(at, { ...genes[at]!, shape });

/** Changes the encoding and not the layout. */
export const invert = (genes: Chromosome, one: number, other: number): Chromosome =>
  genes.with(one, genes[other]!).with(other, genes[one]!);

export const exchange = (genes: Chromosome, one: number, other: number): Chromosome =>
  dealt(genes, invert(genes, one, other));

/** Moves the run from `first` through `last` so that it ends at `end`. */
export function translocate(genes: Chromosome, first: number, last: number, end: number): Chromosome {
  const run = genes.slice(first, last + 1);
  return dealt(genes, genes.toSpliced(first, run.length).toSpliced(end + 1 - run.length, 0, ...run));
}

export const reverse = (genes: Chromosome, first: number, last: number): Chromosome =>
  dealt(genes, genes.toSpliced(first, last + 1 - first, ...genes.slice(first, last + 1).reverse()));

/** Picks `count` places in a list of fitnesses. */
export type Selection = (fitness: readonly number[], count: number, random: Random) => number[];

export const byChance: Selection = (fitness, count, random) => range(count).map(() => random.below(fitness.length));

export const byRank: Selection = (fitness, count) =>
  range(fitness.length)
    .sort((a, b) => fitness[b]! - fitness[a]!)
    .slice(0, count);

export const byExpectedValue: Selection = (fitness, count, random) => {
  const total = sumOf(fitness, (value) => value);
  const copies: number[] = [];
  fitness.forEach((value, at) => {
    for (let left = Math.floor((count * value) / total); left > 0; left--) copies.push(at);
  });
  return [...copies, ...byChance(fitness, count - copies.length, random)];
};

/** Odds against the fittest pick the same survivors as odds against the sum would, in far fewer draws. */
export const byFitness: Selection = (fitness, count, random) => {
  const most = maxOf(fitness, (value) => value);
  const picked: number[] = [];
  while (picked.length < count) {
    const at = random.below(fitness.length);
    if (random.next() * most < fitness[at]!) picked.push(at);
  }
  return picked;
};
