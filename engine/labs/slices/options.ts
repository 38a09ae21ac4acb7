import { z } from 'zod';
import { dragged } from '../lab';
import { SEARCHES } from './floorplan/search';
import { MAX_WIDTH } from './parse';

export const MAX_HEIGHT = 256;

const slider = (max: number, step: number, unit = ''): z.GlobalMeta => ({ slider: { max, step, unit } });
const weight = (title: string, description: string) =>
  z
    .number()
    .min(0)
    .max(100)
    .default(1)
    .meta({ title, description, ...slider(5, 0.25) });
const byHand = (title: string, description: string) =>
  z.string().max(20_000).default('').meta({ title, description, isByHand: true });

/** Those of the problem, which hold for every method. */
export const LAB_OPTIONS = z.object({
  width: z
    .int()
    .min(0)
    .max(MAX_WIDTH)
    .default(0)
    .meta(dragged('Word width', 'Of every signal that states none of its own.', 64, 1, 'bits', 'as written')),
  height: z
    .int()
    .min(1)
    .max(MAX_HEIGHT)
    .default(16)
    .meta(dragged('Datapath height', 'Taller modules fold into more columns.', 32, 1, 'blocks')),
  pitch: z.enum(['any', '2', '1', '0.5']).default('any').meta({
    title: 'Bits per block',
    isMain: true,
    description: 'The bits in one logic block of height. With any, the floorplan chooses for each module.',
  }),
  mapping: z.enum(['depth', 'area']).default('depth').meta({
    title: 'Map for',
    description: 'The fewest levels of LUTs, or the fewest LUTs.',
    isMain: true,
  }),
  lutInputs: z
    .int()
    .min(3)
    .max(6)
    .default(4)
    .meta(dragged('LUT size', 'The XC4000 has four inputs.', 6, 1, 'inputs')),
  chipLength: z
    .int()
    .min(1)
    .max(10_000)
    .default(20)
    .meta({
      title: 'Chip length',
      description: 'A longer floorplan is penalized, not refused.',
      ...slider(100, 1, 'blocks'),
    }),
  folding: z.enum(['alternate', 'same']).default('alternate').meta({
    title: 'Folding',
    description: 'Whether every other fold of a tall module runs downwards.',
  }),
  linesPerChannel: z
    .int()
    .min(2)
    .max(1000)
    .default(10)
    .meta({
      title: 'Long lines',
      description: 'For control signals, in each vertical channel.',
      ...slider(20, 1, 'lines'),
    }),
  netWeight: weight('Weight on the slowest net', 'In the floorplan’s cost.'),
  lengthWeight: weight('Weight on length', 'In the floorplan’s cost, as estimated after compaction.'),
  fitWeight: weight('Weight on fitting', 'In the floorplan’s cost, for length beyond the chip’s.'),
  densityWeight: weight('Weight on density', 'In the floorplan’s cost, for wires beyond ten a row.'),
  pitchWeight: weight('Weight on even pitch', 'In the floorplan’s cost, for wires between unlike pitches.'),
  wireWeight: weight('Weight on wire length', 'In the floorplan’s cost, for the mean span of a wire.'),
  flipped: byHand('Modules made hard or soft', 'Give their names, with spaces between.'),
  order: byHand('Order of the modules', 'Give their names from the left, with spaces between, as in: a sum@2 b@1.'),
});

export const RUNS = {
  runs: z
    .int()
    .min(1)
    .max(100)
    .default(3)
    .meta({
      title: 'Floorplan runs',
      description: 'The best is kept. The thesis needed 10 to 20.',
      ...slider(20, 1),
    }),
};

export const BREEDING = {
  ...RUNS,
  mutation: z
    .number()
    .min(0)
    .max(1)
    .default(0.3)
    .meta({
      title: 'Mutation rate',
      description: 'Just after a gain. It then falls to a sixth.',
      ...slider(1, 0.05),
    }),
  fuzzy: z.boolean().default(true).meta({
    title: 'Fuzzy control',
    description: 'Without it, the population and the mutation rate never change.',
  }),
  eachCriterion: z.boolean().default(true).meta({
    title: 'Select by each criterion',
    description: 'Without it, only the weighted sum decides which plans survive.',
  }),
};

export const PLANNING = {
  search: z.enum(SEARCHES).default('genetic').meta({
    title: 'Floorplan by',
    description: 'The search for the order of the modules.',
    isMain: true,
  }),
  ...BREEDING,
};

export const PLACING = {
  solver: z
    .enum(['annealing', 'exact'])
    .default('annealing')
    .meta({
      ...{
        title: 'Columns by',
        description: 'Ensemble annealing, or an integer program that starts from it.',
        isMain: true,
      },
    }),
  offsets: z.enum(['in-path', 'aligned']).default('in-path').meta({
    title: 'Offsets between slices',
    description: 'They count in a path’s delay, or in a term of their own.',
  }),
  slack: z
    .int()
    .min(0)
    .max(1000)
    .default(0)
    .meta({
      title: 'Critical slack',
      description: 'A path with so many levels to spare still counts. The thesis allows none.',
      ...slider(8, 1, 'levels'),
    }),
  delayWeight: weight('Weight on path delay', 'In the choice of columns.'),
  lineWeight: weight('Weight on control lines', 'In the choice of columns.'),
  alignWeight: weight('Weight on alignment', 'In the choice of columns, when offsets are aligned.'),
  moved: byHand('Moved LUTs', 'Give module/master/LUT/column/row for each, with spaces between.'),
};
