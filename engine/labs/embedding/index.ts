import { z } from 'zod';
import { toCsv } from '../../base/csv';
import { infeasible } from '../../base/diagnostic';
import { count } from '../../base/text';
import { dial } from '../../methods/options';
import { CHIP } from '../ising/lattice';
import { UNBOUNDED } from '../ising/options';
import { defineLab, type LabExample } from '../lab';
import { measure, METRICS } from './measure';
import { METHODS } from './methods';
import { pictureOf } from './picture';
import type { CutProblem, CutSolution } from './problem';
import { MAX_VERTICES, readEdges } from './read';
import { verifyCuts } from './verify';

const example = (id: string, title: string, text: string): LabExample => ({ id, title, text, name: `${id}.edges` });

const EXAMPLES = [
  example(
    'grid3x3',
    '3×3 grid, whose model is K9',
    '# Balance couples every two vertices, so the model is K9.\ngrid 3x3\n',
  ),
  ...[4, 5, 8, 9, 10, 11, 12].map((size) => example(`k${size}`, `K${size}`, `complete ${size}\n`)),
  example('k80', 'K80, the most that the chip holds', 'complete 80\n'),
  example(
    'se3',
    'Shuffle-exchange graph SE3',
    '# Exchanges\n0 1\n2 3\n4 5\n6 7\n# Shuffles\n1 2\n2 4\n4 1\n3 6\n6 5\n5 3\n',
  ),
  example('grid4x4', '4×4 grid', 'grid 4x4\n'),
  example('grid8x8', '8×8 grid', 'grid 8x8\n'),
];

const side = (title: string, usual: number): z.ZodDefault<z.ZodInt> =>
  z
    .int()
    .min(2)
    .max(MAX_VERTICES)
    .default(usual)
    .meta({ title, description: `The chip has ${usual}, in two layers.` });

const options = z.object({
  balanceWeight: dial('Balance weight', 'The penalty on uneven sides. At 0 they may be of any size.', 1, {
    ...UNBOUNDED,
    reach: 10,
    isMain: true,
  }),
  latticeColumns: side('Lattice columns', CHIP.columns),
  latticeRows: side('Lattice rows', CHIP.rows),
});

export default defineLab<CutProblem, CutSolution, typeof options>({
  input: {
    noun: 'graph',
    mostBytes: 2e6,
    help: 'One edge on each line: two vertices, numbered or named, and perhaps a weight. A Gset or DIMACS header is understood. Or write one line, such as complete 9, grid 4x4 or cycle 7.',
  },
  examples: EXAMPLES,
  options,
  methods: METHODS,
  metrics: METRICS,
  exports: [
    {
      id: 'csv',
      title: 'Every run’s cut',
      extension: '.csv',
      write: ({ names }, { runs }) =>
        toCsv([
          ['Run', 'Feasible', 'Cut', 'Energy', ...names],
          ...runs.map(({ isFeasible, cut, energy, sides }, at) => [
            at + 1,
            isFeasible ? 'yes' : 'no',
            cut,
            energy,
            ...sides,
          ]),
        ]),
    },
  ],
  read({ text }, { balanceWeight, latticeColumns: columns, latticeRows: rows }, notice) {
    const graph = readEdges(text, notice);
    const { length } = graph.names;
    const most = Math.min(columns, rows);
    if (length > most) {
      const larger = {
        ...(columns < length && { latticeColumns: length }),
        ...(rows < length && { latticeRows: length }),
      };
      const settings = Object.keys(larger).map((key) => `${key}=${length}`);
      infeasible(
        `${length} vertices need ${length} × ${length} sites in each layer, and the ${columns} × ${rows} lattice holds ${most}; remove ${count(length - most, 'vertex', 'vertices')}, or set ${settings.join(' and ')} for a larger chip`,
        { options: larger },
      );
    }
    return { ...graph, balanceWeight, lattice: { columns, rows } };
  },
  verify: verifyCuts,
  measure,
  picture: pictureOf,
  report: ({ names }, { runs, shown, chains }) => ({
    vertices: names,
    sides: runs[shown]!.isFeasible ? [...runs[shown]!.sides] : null,
    chains: chains.map((chain) => chain.map(({ x, y, z }) => [x, y, z])),
    runs: runs.map(({ cut, isFeasible, energy }) => ({ cut, isFeasible, energy })),
  }),
});
