// What a worker can be asked as the sliders move.
import { feasibleRange, type Axis, type Feasible } from '../engine/explore/ranges';
import type { Settings } from '../engine/explore/settings';
import { synthesize } from '../engine/explore/synthesize';
import type { Source } from '../engine/kernel/compile';
import { answer, kernelOf, type Answer } from './answer';
import { pictureOf, type Picture } from './picture';
import { rehearse } from './rehearse';

/** A graph this large shows its first design at once; a smaller one finishes before that would help. */
const SLOW_OPERATIONS = 100;
const PROGRESS_EVERY_MS = 120;

export const exploring = {
  rehearse,

  /** `progress` is given better designs while the search goes on; with `eager`, the very first too. */
  solve: (
    source: Source,
    settings: Settings,
    progress?: (picture: Picture) => void,
    eager = false,
  ): Promise<Answer<Picture>> =>
    answer(async () => {
      const kernel = kernelOf(source);
      let due = eager || kernel.graph.nodes.length > SLOW_OPERATIONS ? 0 : performance.now() + PROGRESS_EVERY_MS;
      const result = await synthesize(kernel.graph, settings, {
        improved(better, isBase) {
          if (!progress || (!isBase && performance.now() < due)) return;
          const shown = better();
          if (!shown) return;
          progress(pictureOf(shown, kernel));
          due = eager ? 0 : performance.now() + PROGRESS_EVERY_MS;
        },
      });
      return pictureOf(result, kernel);
    }),

  ranges: (source: Source, settings: Settings, axes: readonly Axis[]): Promise<Answer<[Axis['key'], Feasible][]>> =>
    answer(() => axes.map((axis) => [axis.key, feasibleRange(kernelOf(source).graph, settings, axis)])),
};
