import { z } from 'zod';
import { CONTROLLER } from '../../kernel/c/limits';
import { toggle } from '../../methods/options';
import { labMethodOf, type LabMethod } from '../lab';
import type { ControlProblem, Trajectory } from './model';
import { enumerate } from './search/exhaustive';
import { optimize, type Moves } from './search/optimize';

const defineMethod = labMethodOf<ControlProblem, Trajectory>();

const source = {
  authors: 'Togawa, Ienaga, Yanagisawa and Ohtsuki',
  title: 'An Area/Time Optimizing Algorithm in High-Level Synthesis for Control-Based Hardwares',
  year: 'undated',
} as const;

const ablation = (id: string, title: string, summary: string, moves: Moves): LabMethod<ControlProblem, Trajectory> =>
  defineMethod({
    id,
    title,
    summary,
    options: z.object({}),
    run: (problem, _, context) => optimize(problem, moves, context),
  });

export const METHODS: readonly LabMethod<ControlProblem, Trajectory>[] = [
  defineMethod({
    id: CONTROLLER.method,
    title: 'State partitioning',
    summary: 'Forms the fewest states, then splits states and exchanges units for slow ones, listing each design.',
    source,
    options: z.object({
      stopEarly: toggle(
        'Stop at a violation',
        'Ends, as the paper does, when the move of least area breaks a timing limit, even if others do not.',
        false,
      ),
    }),
    run: (problem, { stopEarly }, context) =>
      optimize(problem, { partitions: true, exchanges: true, stopsEarly: stopEarly }, context),
  }),
  ablation('control-fewest-states', 'Fewest states', 'The first step alone: as few states as can be, on fast units.', {
    partitions: false,
    exchanges: false,
  }),
  ablation('control-partitions', 'Splits only', 'Splits states, and keeps every unit fast.', {
    partitions: true,
    exchanges: false,
  }),
  ablation('control-exchanges', 'Exchanges only', 'Keeps the fewest states, and exchanges units for slow ones.', {
    partitions: false,
    exchanges: true,
  }),
  defineMethod({
    id: 'control-exhaustive',
    title: 'Every set of start points',
    summary: 'Tries all the ways to split a small flow graph, exchanging units on each.',
    options: z.object({}),
    run: (problem, _, context) => enumerate(problem, context),
  }),
];
