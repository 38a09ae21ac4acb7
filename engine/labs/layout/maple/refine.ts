// Our addition to the paper: anneals the sides that the labels chose, for all the regions along one cut together.
// It also chooses the pins of the blocks on the cut, which is all that it does when it is given no sweeps.
import { getOrAdd, range } from '../../../base/collections';
import type { Random } from '../../../solvers/random';
import { across, halfOf, lengthOf } from '../model';
import { HIGH, isSource, LOW, ON, type Item, type Pin } from './plan';
import type { Strip } from './strip';
import { CUT_HIGH, CUT_LOW, HIGH_EDGE, HIGH_HALF, LOW_EDGE, LOW_HALF, Wiring } from './wiring';

export interface Refining {
  /** Moves for each item. */
  readonly sweeps: number;
  /** In nets across the cut. */
  readonly temperature: number;
  readonly crowded: number;
  readonly pinsPerPoint: number;
}

/** Beside the three sides: an item on an earlier cut of this axis, of which only the lean can change. */
const EDGE = 3;
/** The weight of a full quarter, and the cost of leaning against what the strip before this one wanted. */
const [FILLING, SECOND_THOUGHT] = [0.5, 0.5];
const COLDEST = 0.08;

export function refineStrip(
  strip: Strip,
  { sweeps, temperature, crowded, pinsPerPoint }: Refining,
  random: Random,
): void {
  const { axis, span, cut, regions } = strip;
  const other = across(axis);
  const groups = [...strip.boundary, ...regions.map(({ inner }) => inner)];
  const widthOf = (item: Item): number => (item.at[other] === undefined ? lengthOf(item.box[other]) : 0);
  const placeOf = ({ at, side }: Item): number =>
    at[axis] !== undefined ? (at[axis] > cut ? HIGH_EDGE : LOW_EDGE) : side === HIGH ? HIGH_HALF : LOW_HALF;
  const leanOf = ({ item, piece }: Pin): number =>
    lengthOf(piece.box[other]) === 1
      ? 0
      : item.at[other] === undefined
        ? item.lean
        : Number(item.at[other] > piece.box[other].low);
  const wiring = new Wiring(strip, crowded, (pin) => 2 * placeOf(pin.item) + leanOf(pin));
  const { pins, spots, rise } = wiring;
  const pinsByItem = new Map<Item, number[]>(groups.flatMap((group) => group.items.map((item) => [item, []])));
  pins.forEach(
    ({ item }, pin) =>
      (item.at[axis] === undefined || widthOf(item) > 1) && getOrAdd(pinsByItem, item, () => []).push(pin),
  );
  const [items, pinsOf] = [[...pinsByItem.keys()], [...pinsByItem.values()]];

  const groupOf = groups.flatMap((group, at) => group.items.map(() => at));
  const starts = groups.map((_, at) => groupOf.indexOf(at));
  const room = Float64Array.from(
    groups.flatMap(({ kind, room }) => (kind === 'crossing' ? [Infinity, 0, Infinity] : room)),
  );
  const sides = Uint8Array.from(items, ({ side, at }) => (at[axis] === undefined ? side : EDGE));
  const isLogic = items.map(({ kind }) => kind === 'logic');
  /** The next cut must run through such a block, so each of its pins leans by itself. */
  const isTight = items.map((item) => item.kind === 'logic' && widthOf(item) === 2);
  const canLean = items.map((item, at) => widthOf(item) > 1 && !isTight[at]);
  const leans = Uint8Array.from(items, ({ lean }, at) => (canLean[at] ? lean : 0));

  /** For each item, the tally that counts it at 2 × side + lean, if any. Soft limits keep the leans in balance. */
  const known = new Map<unknown, number[]>();
  const talliesOf = items.map((item, at) =>
    getOrAdd(known, groupOf[at] ?? `${item.kind} ${item.at[axis]} ${item.box[other].low}`, () => {
      const own = groups[groupOf[at]!]?.room;
      if (item.kind === 'crossing') {
        const first = own ? wiring.channelTallies(span) : wiring.channelTallies(item.box[other]);
        return range(8).map((index) => first + (own ? index >> 2 : index & 1));
      }
      if (!canLean[at]) return range(8).map(() => -1);
      const share = (lean: number): number => (lengthOf(halfOf(item.box[other], lean)) - 0.5) / (widthOf(item) - 1);
      return range(8).map((index) =>
        wiring.tally(FILLING / Math.max(0.5, (own?.[index >> 1] ?? widthOf(item) - 1) * share(index & 1)) ** 3),
      );
    }),
  );
  const enter = (item: number, by: number): void => {
    const tally = talliesOf[item]![2 * sides[item]! + leans[item]!]!;
    if (tally >= 0) wiring.bump(tally, by);
    if (sides[item] !== EDGE) room[3 * groupOf[item]! + sides[item]!]! -= by;
    else if (leans[item] !== items[item]!.lean && items[item]!.at[axis]! < cut) rise[0]! += by * SECOND_THOUGHT;
  };

  const isOutput = pins.map(isSource);
  const taken = new Int32Array(4);
  /** Shares a block's inputs among its corners. Those whose net lies in one quarter choose first. */
  const choosePins = (item: number): void => {
    const own = pinsOf[item]!,
      side = sides[item]!,
      isOn = side === ON,
      tight = isTight[item]!;
    const isBoundary = items[item]!.at[other] !== undefined;
    const most = pinsPerPoint * (isOn || side === EDGE ? 1 : 2) * (tight || isBoundary ? 1 : 2);
    const first = random.below(own.length);
    taken.fill(0);
    for (let round = 0, done = 0; round < 2; round++)
      for (let step = 0; step < own.length; step++) {
        if (done & (1 << step)) continue;
        const pin = own[(first + step) % own.length]!;
        const place = isOn ? CUT_LOW : side === EDGE ? spots[pin]! >> 1 : side === LOW ? LOW_HALF : HIGH_HALF;
        const lean = tight ? 0 : isBoundary ? spots[pin]! & 1 : leans[item]!;
        let corner = 0;
        if (!isOutput[pin]) {
          const others = wiring.othersOf(pin);
          if (round === 0 && (tight ? others & (others - 1) : others & 3 && others & 12)) continue;
          // A block on the region's boundary has two corners in each region, told apart here as the lean would be.
          const base = isBoundary ? Number(pins[pin]!.piece.box[other].low === items[item]!.at[other]) : 0;
          const free = (isOn ? 2 : 0) | (tight ? 1 : 0),
            start = random.below(4);
          let best = -1;
          for (let turn = 0; turn < 4; turn++) {
            const each = (start + turn) & 3;
            if (each & ~free || taken[each | base] === most) continue;
            const quarter = (isOn ? each & 2 : place >= CUT_HIGH ? 2 : 0) | (tight ? each & 1 : lean);
            const liking = 2 * ((others >> quarter) & 1) + (others & (3 << (quarter & 2)) ? 1 : 0);
            if (liking > best) [best, corner] = [liking, each];
          }
          taken[corner | base]!++;
        }
        done |= 1 << step;
        wiring.move(pin, 2 * place + lean + corner);
      }
  };
  const setState = (item: number, side: number, lean: number): void => {
    enter(item, -1);
    sides[item] = side;
    leans[item] = lean;
    enter(item, 1);
  };
  const saved = new Uint8Array(pins.length);
  const move = (item: number, side: number, lean: number): void => {
    const own = pinsOf[item]!;
    for (let at = 0; at < own.length; at++) saved[own[at]!] = spots[own[at]!]!;
    setState(item, side, lean);
    if (side === ON || isTight[item]) return choosePins(item);
    for (let at = 0; at < own.length; at++) {
      const spot = spots[own[at]!]!;
      wiring.move(
        own[at]!,
        (side === EDGE ? spot & ~1 : 2 * (side === LOW ? LOW_HALF : HIGH_HALF)) + (canLean[item] ? lean : spot & 1),
      );
    }
  };
  const undo = (item: number, side: number, lean: number): void => {
    const own = pinsOf[item]!;
    setState(item, side, lean);
    for (let at = 0; at < own.length; at++) wiring.move(own[at]!, saved[own[at]!]!);
  };
  items.forEach((_, item) => enter(item, 1));
  items.forEach((_, item) => move(item, sides[item]!, leans[item]!));

  const moves = Math.ceil(sweeps * items.length);
  const cooling = (COLDEST / temperature) ** (1 / moves);
  for (let step = 0, heat = temperature; step < moves; step++, heat *= cooling) {
    const item = step % items.length,
      from = sides[item]!,
      lean = leans[item]!,
      group = groupOf[item]!;
    const turned = canLean[item] && (from === EDGE || random.below(2)) ? 1 - lean : lean;
    const mayStay = turned !== lean || from === ON || isTight[item];
    const to =
      from === EDGE || (mayStay && random.below(2))
        ? from
        : isLogic[item]
          ? (from + 1 + random.below(2)) % 3
          : HIGH - from;
    let rival = -1;
    if (to !== from && room[3 * group + to]! <= 0) {
      const size = groups[group]!.items.length;
      for (let tries = 0; tries < 6 && (rival < 0 || sides[rival] !== to); tries++)
        rival = starts[group]! + random.below(size);
      if (sides[rival] !== to) continue;
    }
    const rivalLean = rival < 0 ? 0 : leans[rival]!;
    rise[0] = 0;
    move(item, to, rival < 0 ? turned : rivalLean);
    if (rival >= 0) move(rival, from, lean);
    if (rise[0] < 12 * heat && random.accepts(rise[0], heat)) continue;
    if (rival >= 0) undo(rival, to, rivalLean);
    undo(item, from, lean);
  }
  items.forEach((item, at) =>
    Object.assign(item, { side: sides[at] === EDGE ? item.side : sides[at], lean: leans[at] }),
  );
  pins.forEach((pin, at) => (pin.isHigh = spots[at]! >> 1 >= CUT_HIGH));
}
