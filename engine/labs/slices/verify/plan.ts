// The floorplan's rules, with its criteria worked out again wire by wire.
import { groupBy, maxOf, range, sumOf } from '../../../base/collections';
import type { Floorplan, Model, Strip } from '../model';

export function* modulesAppearOnce(model: Model, { order, shapes }: Strip): Iterable<string> {
  if (!order) return;
  const { modules } = model.library();
  if (order.length !== modules.length) yield `the order has ${order.length} modules, not ${modules.length}`;
  for (const [at, { name, shapes: offered }] of modules.entries()) {
    const shape = offered[shapes![at]!];
    if (!order.includes(at)) yield `${name} is not in the order`;
    if (!shape) yield `${name} has an implementation that was not offered`;
    else if (shape.height > model.frame.height) yield `${name} is taller than the datapath`;
  }
}

export function* criteriaHold(model: Model, strip: Strip): Iterable<string> {
  if (!strip.order) return;
  const { order, shapes, criteria, cost } = strip as Floorplan;
  const { modules, chipLength, height, weights } = model.library();
  const { gates, moduleOf, controlInputs } = model.circuit;
  const shapeOf = (module: number) => modules[module]!.shapes[shapes[module]!]!;
  const isHard = (at: number): boolean => modules[order[at]!]?.kind === 'hard';
  const middles = new Map<number, number>();
  let [length, run] = [0, 0];
  for (const members of groupBy(order, (module) => {
    const at = order.indexOf(module);
    return (run += Number(isHard(at) || isHard(at - 1)));
  }).values()) {
    const lengths = members.map((module) => shapeOf(module).length);
    const total = sumOf(lengths, Number);
    const shrunk = Math.max(
      ...lengths,
      Math.ceil(total / (members.every((module) => modules[module]!.kind === 'primitive') ? 3 : 2)),
    );
    members.forEach((module, at) =>
      middles.set(module, length + ((sumOf(lengths.slice(0, at), Number) + lengths[at]! / 2) * shrunk) / total),
    );
    length += shrunk;
  }

  // The left pads are module −1, and the right ones −2.
  const ends = gates.nodes.map((_, signal) => new Set([moduleOf[signal]!]));
  gates.nodes.forEach((node, at) => {
    for (const input of [...node.inputs, ...(node.kind === 'latch' ? [node.clock ?? at] : [])])
      ends[input]!.add(moduleOf[at]!);
  });
  for (const { node } of gates.outputs) ends[node]!.add(-2);
  const wires = ends.filter((own, signal) => own.size > 1 && !controlInputs.has(signal)).map((own) => [...own]);
  const spans = (placeOf: (module: number) => number, left: number, right: number): [number, number][] =>
    wires.map((own) => {
      const places = own.map((module) => (module === -1 ? left : module === -2 ? right : placeOf(module)));
      return [Math.min(...places), Math.max(...places)];
    });
  const pairs = wires.flatMap(([from, ...to]) =>
    from! < 0 ? [] : to.filter((each) => each >= 0).map((each) => [from!, each] as const),
  );
  const slots = spans((module) => order.indexOf(module), -1, order.length);
  const densest = maxOf(
    range(order.length + 1),
    (gap) => slots.filter(([first, last]) => first < gap && gap <= last).length,
  );
  const found = {
    delay: maxOf(pairs, ([from, to]) => {
      const blocks = Math.round(Math.abs(middles.get(from)! - middles.get(to)!)) || 1;
      return blocks <= 6 ? 1.3 + 0.24 * blocks : blocks <= 10 ? 2.2 : 3.75;
    }),
    length,
    fit: Math.max(0, length - chipLength),
    density: Math.max(0, densest - 10 * height),
    pitch:
      sumOf(pairs, ([from, to]) => Math.abs(Math.log2(shapeOf(from).pitch / shapeOf(to).pitch))) / (pairs.length || 1),
    wire:
      sumOf(
        spans((module) => middles.get(module)!, 0, length),
        ([left, right]) => right - left,
      ) / (wires.length || 1),
  };
  const shortest = sumOf(modules, (module) => Math.min(...module.shapes.map((shape) => shape.length)));
  const scales = { delay: 3.75, length: shortest, fit: chipLength, density: 10 * height, pitch: 1, wire: shortest };
  const keys = Object.keys(found) as (keyof typeof found)[];
  for (const key of keys)
    if (Math.abs(found[key] - criteria[key]) > 1e-6)
      yield `the floorplan’s ${key} is ${found[key]}, not ${criteria[key]}`;
  const total = sumOf(keys, (key) => (weights[key] * found[key]) / scales[key]);
  if (Math.abs(total - cost) > 1e-6) yield `the floorplan costs ${total}, not ${cost}`;
}
