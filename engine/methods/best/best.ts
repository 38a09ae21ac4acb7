// `best`: an anytime search over placement, order and binding together.
// It is never longer than another heuristic when it minimizes steps, and optimal when it meets the lower bound.
import { z } from 'zod';
import { inputNotices, withInputWidths } from '../chaining/narrow-inputs';
import { allowLoopsOption, chainStepsOption, inputWidthsOption, sizedUnitsOption } from '../chaining/rules';
import { defineMethod } from '../method';
import { activityOption, binderOption, timingOptions, withTiming } from '../options';
import { GOALS, isGoal } from './goals';
import { withEveryKnob } from './knobs';
import { leastOnHuddles } from './least-on-huddles';
import { leastOnIslands } from './least-on-islands';
import { bestSchedule } from './schedule';

export { searchBest, stepLimitOf, type Found } from './schedule';

const usesHuddles = ({ objective, huddles }: { objective: string; huddles: string }): boolean =>
  isGoal(objective) && (huddles === 'auto' ? objective === 'energy' : huddles === 'on');

export const best = defineMethod({
  id: 'best',
  title: 'Place and schedule',
  summary: 'Searches placement, order and binding together, and stops at the lower bound.',
  aim: 'fast',
  isBase: true,
  options: z.object({
    objective: z.enum(['auto', 'steps', 'units', 'area', 'energy', 'temperature']).default('auto').meta({
      title: 'Minimize',
      description:
        'Steps, or something else within the step limit. Auto takes units when there is a limit and some count is left open.',
    }),
    huddles: z.enum(['auto', 'on', 'off']).default('auto').meta({
      title: 'Huddles',
      description:
        'For area, energy or temperature: sets the grid aside, and searches huddles, voltages, clocks and gates. Auto does so for energy.',
    }),
    activity: activityOption,
    binder: binderOption,
    ...timingOptions,
    chainSteps: chainStepsOption(1),
    allowLoops: allowLoopsOption,
    sizedUnits: sizedUnitsOption(false),
    inputWidths: inputWidthsOption,
  }),
  prepare(problem, options) {
    const { chaining, chainSteps, allowLoops, sizedUnits, inputWidths } = options;
    const timed = withTiming(withInputWidths(problem, inputWidths), options);
    if (usesHuddles(options)) return withEveryKnob(timed, options.activity);
    return {
      ...timed,
      ...(chaining && { chains: { maxSteps: chainSteps, allowsLoops: allowLoops } }),
      ...(sizedUnits && { sizedUnits }),
    };
  },
  async run(problem, options, context) {
    const { objective, binder, chainSteps, inputWidths } = options;
    const notices = [
      ...inputNotices(inputWidths),
      chainSteps > 1 && !options.chaining && 'chainSteps does nothing without chaining; set chaining=true',
      problem.free &&
        (options.chaining || options.sizedUnits) &&
        'huddles have no chaining and no sized units; set huddles=off to use them',
      options.huddles === 'on' &&
        !problem.free &&
        'huddles are searched only for area, energy or temperature; set objective to one of those',
    ].filter((notice) => typeof notice === 'string');
    if (isGoal(objective)) {
      const outcome = problem.free
        ? await leastOnHuddles(problem, GOALS[objective], context)
        : await leastOnIslands(problem, GOALS[objective], options, context);
      return { ...outcome, notices };
    }
    return { ...(await bestSchedule(problem, { objective, binder }, context)), notices };
  },
});
