// Asks each module's generator for its implementations, and groups the wires between modules into buses.
import { getOrAdd, groupBy, leastBy } from '../../base/collections';
import { readsOf } from '../fabric/netlist';
import type { Circuit } from './circuit';
import { runsOf, type Block, type Compactor } from './compact';
import type { Bus, Shape } from './floorplan/criteria';
import type { Floorplan, Model } from './model';
import { lengthOf, stackOf, type Frame } from './stack';

export const PITCHES = [2, 1, 0.5] as const;

/** Sizes come from the mapped slices. A pitch that must fold is offered only if that saves length. */
export function shapesOf(compactor: Compactor, module: number, pitches: readonly number[], frame: Frame): Shape[] {
  const shapes = pitches.map((pitch): Shape => {
    const stack = stackOf(compactor.blockOf([module], pitch), frame);
    return { pitch, folds: stack.folds, length: lengthOf(stack), height: stack.height };
  });
  return shapes.filter(({ folds, length }) => !shapes.some((other) => other.folds < folds && other.length <= length));
}

/** The controller's signals come up from below, and are in no bus. */
export function busesOf({ gates, moduleOf, controlInputs }: Circuit): Bus[] {
  const readers = gates.nodes.map(() => new Set<number>());
  gates.nodes.forEach((node, at) => {
    for (const input of readsOf(node)) if (moduleOf[input] !== moduleOf[at]) readers[input]!.add(moduleOf[at]!);
  });
  const leaving = new Set(gates.outputs.map(({ node }) => node));
  const buses = new Map<string, { -readonly [Key in keyof Bus]: Bus[Key] }>();
  readers.forEach((own, signal) => {
    const [to, toPads] = [[...own].sort((a, b) => a - b), leaving.has(signal)];
    if (controlInputs.has(signal) || (to.length === 0 && !toPads)) return;
    const from = moduleOf[signal]! < 0 ? undefined : moduleOf[signal];
    getOrAdd(buses, `${from} ${to.join()} ${toPads}`, () => ({ from, to, toPads, wires: 0 })).wires++;
  });
  return [...buses.values()];
}

/** A run takes the pitch that most of its modules have. */
export function blocksOf(
  model: Model,
  { order, shapes }: Pick<Floorplan, 'order' | 'shapes'>,
  isCompacted: boolean,
): Block[] {
  const { modules } = model.library();
  return (isCompacted ? runsOf(model.circuit, order) : order.map((module) => [module])).map((run) => {
    const pitches = groupBy(run, (module) => modules[module]!.shapes[shapes[module]!]!.pitch);
    return model.compactor.blockOf(run, leastBy(pitches, ([, own]) => -own.length)![0]);
  });
}
