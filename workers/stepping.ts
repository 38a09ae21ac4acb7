// A run for the step-through player: its trace, and what is needed to draw it.
import type { Settings } from '../engine/explore/settings';
import { synthesize } from '../engine/explore/synthesize';
import type { Source } from '../engine/kernel/compile';
import { answer, kernelOf, type Answer } from './answer';
import { layOut, type Layout } from './layout';
import { pictureOf, type Picture } from './picture';
import { Recorder, type TraceLog } from './trace-log';

export interface Recording {
  readonly log: TraceLog;
  readonly picture: Picture;
  readonly layout: Layout;
}

export const record = (source: Source, settings: Settings): Promise<Answer<Recording>> =>
  answer(async () => {
    const [kernel, recorder] = [kernelOf(source), new Recorder()];
    const result = await synthesize(kernel.graph, settings, { trace: recorder.trace });
    const picture = pictureOf({ ...result, base: undefined, exhibit: undefined }, kernel);
    return { log: recorder.log, picture, layout: await layOut(result.problem.graph) };
  });
