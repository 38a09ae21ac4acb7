// Min-cut placement (Breuer), with Fiduccia–Mattheyses passes, terminal propagation and several starts for each cut.
import { groupBy, range, sumOf } from '../../base/collections';
import { count } from '../../base/text';
import { improveBisection, type Hypergraph } from '../../solvers/bipartition';
import type { Random } from '../../solvers/random';
import { pseudocode, type Trace } from '../../synthesis/trace';
import type { Circuit } from '../fabric/circuit';
import { isOnRing, type Device } from '../fabric/device';
import { across, boxOf, halfOf, lengthOf, levelsOf, middleOf, withSpan } from './model';
import type { Axis, Box, CutLine, Stage } from './model';

const MIN_CUT = pseudocode('placement', 'Min-cut placement', {
  level: 'while a region has two slots',
  split: '  halve it, cutting the fewest nets',
});

/** Each level is gone over again, now that every region knows where its neighbours put their blocks. */
const ROUNDS = 3;

/** The blocks of each kind that a half may take: its share, and part of what is spare. */
function limitsOf(blocks: number, room: readonly number[]): [number, number] {
  const [low, high] = room.map((own) => {
    const share = (blocks * own) / (room[0]! + room[1]! || 1);
    return Math.min(own, Math.ceil(share + (own - share) / 2));
  });
  return [low!, high!];
}

export function placeByMinCut(
  circuit: Circuit,
  device: Device,
  random: Random,
  starts: number,
  trace?: Trace,
): { slots: number[]; stages: Stage[] } {
  const { blocks } = circuit;
  const pins = circuit.nets.map(({ driver, sinks }) => [...new Set([driver, ...sinks])]);
  const netsOf = blocks.map((): number[] => []);
  pins.forEach((own, net) => own.forEach((block) => netsOf[block]!.push(net)));
  /** In slots, the ring included. */
  const boxes = Array<Box>(blocks.length).fill(boxOf(device));
  const roomIn = ([xs, ys]: Box): number[] => {
    const slots = range(lengthOf(xs) * lengthOf(ys)).map(
      (at) => (ys.low + Math.floor(at / lengthOf(xs))) * device.cols + xs.low + (at % lengthOf(xs)),
    );
    const pads = slots.filter((slot) => isOnRing(device, slot)).length;
    return [slots.length - pads, pads * device.padsPerSlot];
  };

  const bisect = (members: readonly number[], box: Box, axis: Axis, isFirst: boolean): number => {
    const cut = middleOf(box[axis]);
    const halves = [0, 1].map((side) => withSpan(box, axis, halfOf(box[axis], side)));
    const index = new Map(members.map((block, at) => [block, at]));
    const kinds = members.map((block) => Number(blocks[block]!.kind !== 'logic'));
    const rooms = halves.map(roomIn);
    const graph: Hypergraph = {
      kinds,
      limits: [0, 1].map((kind) =>
        limitsOf(
          kinds.filter((own) => own === kind).length,
          rooms.map((room) => room[kind]!),
        ),
      ),
      nets: [...new Set(members.flatMap((block) => netsOf[block]!))]
        .map((net) => {
          const items: number[] = [];
          let anchors = 0;
          for (const block of pins[net]!)
            if (index.has(block)) items.push(index.get(block)!);
            else anchors |= boxes[block]![axis].high < cut ? 1 : boxes[block]![axis].low >= cut ? 2 : 0;
          return { items, anchors };
        })
        .filter(({ anchors }) => anchors !== 3),
    };
    const dealt = (): Uint8Array => {
      const room = graph.limits.map((limit) => [...limit]);
      return Uint8Array.from(kinds, (kind) => {
        const side = Number(random.below(room[kind]![0]! + room[kind]![1]!) >= room[kind]![0]!);
        room[kind]![side]!--;
        return side;
      });
    };
    let best = isFirst ? dealt() : Uint8Array.from(members, (block) => Number(boxes[block]![axis].low >= cut));
    let least = improveBisection(graph, best);
    for (let start = Math.min(starts, members.length >> 1); start > 0; start--) {
      const sides = dealt();
      const nets = improveBisection(graph, sides);
      if (nets < least) [best, least] = [sides, nets];
    }
    members.forEach((block, at) => (boxes[block] = halves[best[at]!]!));
    return least;
  };

  const stages: Stage[] = [];
  for (const { axis } of levelsOf(boxOf(device))) {
    const regions = [...groupBy(range(blocks.length), (block) => boxes[block]!)].filter(
      ([box]) => lengthOf(box[axis]) > 1,
    );
    let lines: CutLine[] = [];
    for (const round of range(ROUNDS))
      lines = regions.map(([box, members]) => {
        const { low, high } = box[across(axis)];
        // A cut between slots runs through the switch points, half a step from where a line is drawn.
        return {
          axis,
          at: middleOf(box[axis]) - 0.5,
          low: low - 0.5,
          high: high - 0.5,
          nets: bisect(members, box, axis, round === 0),
          isNew: true,
        };
      });
    const centre = (block: number, each: Axis): number => (boxes[block]![each].low + boxes[block]![each].high - 1) / 2;
    stages.push({
      lines: [...(stages.at(-1)?.lines ?? []).map((line) => ({ ...line, isNew: false })), ...lines],
      spots: blocks.map(({ kind, signal }, block) => ({
        node: signal,
        x: centre(block, 0),
        y: centre(block, 1),
        isPad: kind !== 'logic',
      })),
    });
    trace?.({
      ...MIN_CUT.split,
      message: `Level ${stages.length} halves ${count(regions.length, 'region')}, and cuts ${count(
        sumOf(lines, ({ nets }) => nets),
        'net',
      )}.`,
    });
  }
  return { slots: boxes.map(([xs, ys]) => ys.low * device.cols + xs.low), stages };
}
