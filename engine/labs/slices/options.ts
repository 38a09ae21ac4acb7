import { z } from 'zod';
import { dial, toggle } from '../../methods/options';
import { SEARCHES } from './floorplan/search';
import { MAX_WIDTH } from './parse';

export const MAX_HEIGHT = 256;

const weight = (title: string, description: string) => dial(title, description, 1, { most: 100, reach: 5, step: 0.25 });
const byHand = (title: string, description: string) =>
  z.string().max(20_000).default('').meta({ title, description, isByHand: true });

/** Those of the problem, which hold for every method. */
export const LAB_OPTIONS = z.object({
  width: dial('Word width', 'Of every signal that states none of its own.', 0, {
    most: MAX_WIDTH,
    reach: 64,
    unit: 'bits',
    blank: 'as written',
    isMain: true,
  }),
  height: dial('Datapath height', 'Taller modules fold into more columns.', 16, {
    least: 1,
    most: MAX_HEIGHT,
    reach: 32,
    unit: 'blocks',
    isMain: true,
  }),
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
  lutInputs: dial('LUT size', 'The XC4000 has four inputs.', 4, { least: 3, most: 6, unit: 'inputs', isMain: true }),
  chipLength: dial('Chip length', 'A longer floorplan is penalized, not refused.', 20, {
    least: 1,
    most: 10_000,
    reach: 100,
    unit: 'blocks',
  }),
  folding: z.enum(['alternate', 'same']).default('alternate').meta({
    title: 'Folding',
    description: 'Whether every other fold of a tall module runs downwards.',
  }),
  linesPerChannel: dial('Long lines', 'For control signals, in each vertical channel.', 10, {
    least: 2,
    most: 1000,
    reach: 20,
    unit: 'lines',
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
  runs: dial('Floorplan runs', 'The best is kept. The thesis needed 10 to 20.', 3, { least: 1, most: 100, reach: 20 }),
};

export const BREEDING = {
  ...RUNS,
  mutation: dial('Mutation rate', 'Just after a gain. It then falls to a sixth.', 0.3, { most: 1, step: 0.05 }),
  fuzzy: toggle('Fuzzy control', 'Without it, the population and the mutation rate never change.'),
  eachCriterion: toggle('Select by each criterion', 'Without it, only the weighted sum decides which plans survive.'),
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
  solver: z.enum(['annealing', 'exact']).default('annealing').meta({
    title: 'Columns by',
    description: 'Ensemble annealing, or an integer program that starts from it.',
    isMain: true,
  }),
  offsets: z.enum(['in-path', 'aligned']).default('in-path').meta({
    title: 'Offsets between slices',
    description: 'They count in a path’s delay, or in a term of their own.',
  }),
  slack: dial('Critical slack', 'A path with so many levels to spare still counts. The thesis allows none.', 0, {
    most: 1000,
    reach: 8,
    unit: 'levels',
  }),
  delayWeight: weight('Weight on path delay', 'In the choice of columns.'),
  lineWeight: weight('Weight on control lines', 'In the choice of columns.'),
  alignWeight: weight('Weight on alignment', 'In the choice of columns, when offsets are aligned.'),
  moved: byHand('Moved LUTs', 'Give module/master/LUT/column/row for each, with spaces between.'),
};
