import { z } from 'zod';
import { toCsv } from '../../base/csv';
import { badInput, infeasible } from '../../base/diagnostic';
import { dial } from '../../methods/options';
import { quboFile } from '../ising/qubo-file';
import { defineLab, type LabExample } from '../lab';
import { CONVENTIONAL } from './conventional';
import { rectanglesOf } from './design';
import { measure, METRICS } from './measure';
import { connected, embedded, pairwise, places, PUBLISHED_WEIGHTS } from './methods';
import { pictureOf } from './picture';
import { publishedModel } from './published';
import { readRectangles } from './read';
import type { PackingProblem, PackingSolution } from './solution';
import { verifyPackings } from './verify';

const MAX_RECTANGLES = 16;
/** The published model of so many has 1.6 million couplings. */
const MAX_EXPORTED = 10;

const THESIS_SIZES = ['4 6', '4 4', '2 3', '5 1', '1 1', '7 8', '10 2', '3 9', '5 7', '4 1'];
const example = (number: number, title: string, sizes: readonly string[]): LabExample => ({
  id: `inst${number}`,
  name: `inst${number}.rects`,
  title: `inst${number}: ${title}`,
  text: `# Width and height\n${sizes.join('\n')}\n`,
});
const firstOf = (count: number): LabExample => example(count, `${count} rectangles`, THESIS_SIZES.slice(0, count));

const EXAMPLES = [
  firstOf(4),
  example(1, '3 squares', ['1 1', '1 1', '1 1']),
  example(2, '3 rectangles', THESIS_SIZES.slice(0, 3)),
  example(3, 'the same, 10 times as long', ['40 60', '40 40', '20 30']),
  ...[5, 6, 7, 8, 9, 10].map(firstOf),
];

const options = z.object({
  rectangles: dial('Rectangles', 'Packs only the first so many of the list.', 0, {
    most: MAX_RECTANGLES,
    blank: 'all',
    isMain: true,
  }),
});

const BITS = {
  published:
    'bit b*N^3 + (i*N + j)*N + k, all from 0: rectangle k is i-th and j-th in the two orders (b = 0), on the path across (1), on the path up (2)',
  pairwise: 'bit k*(k-1) + 2*j + o, for j < k, all from 0: rectangle j precedes rectangle k in order o',
  places: 'first the places listed below, then the strips of the width and of the height',
};

function writeQubo({ rectangles }: PackingProblem, { machine }: PackingSolution): string {
  const kind = machine?.energy.kind ?? 'published';
  if (kind === 'published' && rectangles.length > MAX_EXPORTED)
    badInput(
      `the published model is written for at most ${MAX_EXPORTED} rectangles; set rectangles=${MAX_EXPORTED}, or use packing-pairwise`,
    );
  const listed = machine?.energy.kind === 'places' ? machine.energy.places : [];
  return quboFile((machine?.formulation ?? publishedModel(rectangles, PUBLISHED_WEIGHTS)).qubo(), [
    `Rectangle packing, ${kind} model, N = ${rectangles.length}`,
    ...rectangles.map(
      ({ name, width, height }, at) => `rectangle ${at} is ${width} by ${height}: ${name.slice(0, 60)}`,
    ),
    BITS[kind],
    ...listed.map(({ rectangle, x, y }, bit) => `bit ${bit}: rectangle ${rectangle} at ${x} ${y}`),
  ]);
}

export default defineLab<PackingProblem, PackingSolution, typeof options>({
  input: {
    noun: 'list',
    mostBytes: 1e6,
    help: 'One rectangle on each line: a name if you like, then a width and a height. A Bookshelf .blocks file is read too. Rectangles do not turn.',
  },
  examples: EXAMPLES,
  options,
  methods: [connected, pairwise, places, embedded, ...CONVENTIONAL],
  metrics: METRICS,
  exports: [
    { id: 'qubo', title: 'The model as a QUBO', extension: '.qubo', write: writeQubo },
    {
      id: 'csv',
      title: 'Every run’s area',
      extension: '.csv',
      write: (_, { runs }) =>
        toCsv([
          ['Run', 'Feasible', 'Energy', 'Width', 'Height', 'Area'],
          ...runs.map(({ isFeasible, energy, packing }, at) => [
            at + 1,
            isFeasible ? 'yes' : 'no',
            energy,
            packing?.width,
            packing?.height,
            packing?.area,
          ]),
        ]),
    },
  ],
  fromDesign: { title: 'Pack Explore’s design', write: rectanglesOf },
  read({ text }, given, notice) {
    const problem = readRectangles(text, notice);
    const rectangles = problem.rectangles.slice(0, given.rectangles || undefined);
    if (rectangles.length > MAX_RECTANGLES)
      infeasible(
        `there are ${rectangles.length} rectangles, and this lab takes ${MAX_RECTANGLES}; set rectangles=10 to pack the first ten, or use atoll pack on a .blocks file`,
        { options: { rectangles: 10 } },
      );
    return { ...problem, rectangles };
  },
  verify: verifyPackings,
  measure,
  picture: pictureOf,
  report({ rectangles }, { runs, shown }) {
    const { packing } = runs[shown]!;
    const named = (order: readonly number[]): string[] => order.map((at) => rectangles[at]!.name);
    return {
      sequencePair: packing ? [named(packing.orders.first), named(packing.orders.second)] : null,
      rectangles: packing
        ? rectangles.map(({ name, width, height }, at) => ({ name, x: packing.x[at], y: packing.y[at], width, height }))
        : null,
      runs: runs.map(({ isFeasible, energy, packing: own }) => ({ isFeasible, energy, area: own?.area ?? null })),
    };
  },
});
