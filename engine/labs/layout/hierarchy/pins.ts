import { munkres } from 'munkres';
import { leastBy, minOf } from '../../../base/collections';
import type { Circuit } from '../../fabric/circuit';
import { distance, gridOf, pinsPerPoint, pointsOf, type Device } from '../../fabric/device';
import type { Route } from '../../fabric/layout';

export type Pins = Pick<Route, 'source' | 'pins'>;

/** Matches each block's inputs to its corners by least distance: to the rest of the net, and by `urgency` to its driver. */
export function assignPins(
  circuit: Circuit,
  device: Device,
  slots: ArrayLike<number>,
  urgency?: ArrayLike<number>,
): Pins[] {
  const { blocks, nets } = circuit;
  const grid = gridOf(device);
  const corners = blocks.map((_, block) => pointsOf(device, slots[block]!));
  const made = nets.map(({ driver, sinks }) => ({
    source: corners[driver]![0]!,
    pins: sinks.map((sink) => corners[sink]![0]!),
  }));
  const inputs = blocks.map((): { net: number; pin: number }[] => []);
  nets.forEach(({ sinks }, net) => sinks.forEach((sink, pin) => inputs[sink]!.push({ net, pin })));
  const costAt = (net: number, pin: number, point: number): number => {
    const { source, pins } = made[net]!;
    const far = distance(grid, source, point);
    const near = pins.reduce(
      (least, other, at) => (at === pin ? least : Math.min(least, distance(grid, other, point))),
      far,
    );
    return near + (0.3 + (urgency?.[nets[net]!.first + pin] ?? 0)) * far;
  };
  for (let round = 0; round < 3; round++) {
    inputs.forEach((own, block) => {
      const places = corners[block]!.flatMap((point) => Array<number>(pinsPerPoint(device)).fill(point));
      for (const [row, column] of munkres(own.map(({ net, pin }) => places.map((point) => costAt(net, pin, point)))))
        made[own[row]!.net]!.pins[own[row]!.pin] = places[column]!;
    });
    nets.forEach(({ driver }, net) => {
      if (blocks[driver]!.kind === 'input')
        made[net]!.source = leastBy(corners[driver]!, (point) =>
          minOf(made[net]!.pins, (pin) => distance(grid, pin, point)),
        )!;
    });
  }
  return made;
}
