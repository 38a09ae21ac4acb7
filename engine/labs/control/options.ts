import { z } from 'zod';
import { dial } from '../../methods/options';
import { LIBRARIES } from '../../model/presets';

const limit = (title: string, description: string, reach: number, step: number, unit: string) =>
  dial(title, description, 0, { most: 1e15, reach, step, unit, blank: 'none', isWhole: false, isMain: true });
const whole = (least: number, most: number, usual: number, title: string, description: string) =>
  z.int().min(least).max(most).default(usual).meta({ title, description });
const text = (title: string, description: string, isByHand?: true) =>
  z.string().default('').meta({ title, description, isByHand });

export const options = z.object({
  maxPeriodNs: limit('Period limit', 'The longest that any state may take.', 40, 0.1, 'ns'),
  maxTimeNs: limit('Time limit', 'The period times the cycles that all the inputs take.', 1000, 5, 'ns'),
  maxPathLength: dial('Path limit', 'The most states on a path through any function that has no loop.', 0, {
    most: 100_000,
    reach: 16,
    unit: 'states',
    blank: 'none',
    isMain: true,
  }),
  maxAreaUm2: limit('Area limit', 'Larger designs are not candidates.', 600_000, 1000, 'µm²'),
  stateAreaUm2: dial(
    'Area of a state',
    'The paper’s c₀, at 0.35 µm. In another library it shrinks as a register does.',
    2551,
    { most: 1e9, reach: 30_000, unit: 'µm²', isWhole: false, isMain: true },
  ),
  prefer: z.enum(['balance', 'area', 'time']).default('balance').meta({
    title: 'Prefer',
    description: 'Which candidate is built until one is chosen: the least area times time, area, or time.',
    isMain: true,
  }),
  candidate: z.int().min(0).max(1e6).default(0).meta({
    title: 'Chosen design',
    description: 'The number of the design to build.',
    isByHand: true,
  }),
  splits: text('Splits by hand', 'Give the ids of nodes at which to split the chosen design, like add3 if7.', true),
  inputs: text('Inputs', 'Give runs, like a=48 b=18; a=7 b=3, and an array as x=1 2 3. By default they are drawn.'),
  functionLimits: text(
    'Function limits',
    'Give limits for single functions, like gcd.area=90000 gcd.time=300 f.path=2.',
  ),
  library: z
    .enum(LIBRARIES.map(({ name }) => name))
    .default('dr-350nm')
    .meta({ title: 'Library', description: 'Gives the fast units, the registers and the multiplexers.' }),
  ownLibrary: text('Library file', 'Give the text of a library, which is used in place of a built-in one.', true),
  slowDelay: z.number().min(1).max(100).default(2).meta({
    title: 'Slow unit’s delay',
    description: 'As a multiple of the fast unit’s. The paper prints no library, so this is a stand-in.',
  }),
  slowArea: z.number().min(0.01).max(1).default(0.55).meta({
    title: 'Slow unit’s area',
    description: 'As a share of the fast unit’s. The paper prints no library, so this is a stand-in.',
  }),
  top: text('Top function', 'Give the C function to build. By default it is the last.'),
  unrollUpTo: whole(
    0,
    10_000,
    128,
    'Unroll up to',
    'A loop of fixed count is unrolled if that takes at most so many operations.',
  ),
  inlineUpTo: whole(
    0,
    10_000,
    6,
    'Inline up to',
    'A function with no loop is inlined if it has at most so many operations.',
  ),
  memoryFrom: whole(
    2,
    65_537,
    5,
    'Memory from',
    'An array indexed by data is put in memory if it has so many elements.',
  ),
  simulateUpTo: whole(1, 1e9, 200_000, 'Simulate up to', 'A run that passes more nodes than this is stopped.'),
});

export type ControlOptions = z.output<typeof options>;
