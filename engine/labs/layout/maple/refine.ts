// Our addition to the paper: anneals the sides that the labels chose, for all the regions along one cut together.
// It also chooses the pins of the blocks on the cut, which is all that it does when it is given no sweeps.
import { getOrAdd, range } from '../../../base/collections';
import { power } from '../../../solvers/power';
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

// An item's traits. The next cut must run through a TIGHT block, so each of its pins leans by itself.
const [LOGIC, TIGHT, LEANS, BOUNDARY] = [1, 2, 4, 8];
// A pin's role. A block on a region's boundary has two corners in the region below, and two in that above.
const [INPUT, INPUT_ABOVE, OUTPUT] = [0, 1, 2];

class Refiner {
  private readonly wiring: Wiring;
  private readonly items: Item[];
  private readonly traits: Uint8Array;
  private readonly sides: Uint8Array;
  private readonly leans: Uint8Array;
  /** What each item pays for leaning high. */
  private readonly biases: Float64Array;
  /** For each item, the tally that counts it at 2 × side + lean, or -1. Soft limits keep the leans in balance. */
  private readonly tallies: Int32Array;
  private readonly groups: Int32Array;
  /** Where each group's items start, and each item's pins. */
  private readonly firstItem: Int32Array;
  private readonly firstPin: Int32Array;
  private readonly pins: Int32Array;
  private readonly roles: Uint8Array;
  private readonly room: Int32Array;
  private readonly saved: Uint8Array;

  constructor(
    strip: Strip,
    crowded: number,
    private readonly pinsPerPoint: number,
    private readonly random: Random,
  ) {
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
    const wiring = (this.wiring = new Wiring(strip, crowded, (pin) => 2 * placeOf(pin.item) + leanOf(pin)));
    const pinsOf = new Map<Item, number[]>(groups.flatMap((group) => group.items.map((item) => [item, []])));
    wiring.pins.forEach(
      ({ item }, pin) =>
        (item.at[axis] === undefined || widthOf(item) > 1) && getOrAdd(pinsOf, item, () => []).push(pin),
    );
    const items = (this.items = [...pinsOf.keys()]);
    this.pins = Int32Array.from([...pinsOf.values()].flat());
    this.firstPin = startsOf([...pinsOf.values()]);
    this.firstItem = startsOf(groups.map((group) => group.items));
    this.groups = Int32Array.from(groups.flatMap((group, at) => group.items.map(() => at)));
    this.room = Int32Array.from(
      groups.flatMap(({ kind, room }) => (kind === 'crossing' ? [items.length, 0, items.length] : room)),
    );
    this.roles = Uint8Array.from(wiring.pins, (pin) =>
      isSource(pin) ? OUTPUT : pin.piece.box[other].low === pin.item.at[other] ? INPUT_ABOVE : INPUT,
    );
    this.saved = new Uint8Array(wiring.pins.length);
    this.sides = Uint8Array.from(items, ({ side, at }) => (at[axis] === undefined ? side : EDGE));
    this.traits = Uint8Array.from(items, (item) => {
      const [isLogic, width] = [item.kind === 'logic', widthOf(item)];
      return (isLogic ? LOGIC : 0) | (width === 0 ? BOUNDARY : isLogic && width === 2 ? TIGHT : width > 1 ? LEANS : 0);
    });
    this.leans = Uint8Array.from(items, ({ lean }, at) => (this.traits[at]! & LEANS ? lean : 0));
    this.biases = Float64Array.from(items, ({ at, lean }) =>
      (at[axis] ?? cut) < cut ? SECOND_THOUGHT * (1 - 2 * lean) : 0,
    );
    const known = new Map<unknown, number[]>();
    const talliesFor = (item: Item, at: number): number[] => {
      const own = groups[this.groups[at]!]?.room;
      if (item.kind === 'crossing') {
        const first = wiring.channelTallies(own ? span : item.box[other]);
        return range(8).map((index) => first + (own ? index >> 2 : index & 1));
      }
      if (!(this.traits[at]! & LEANS)) return range(8).map(() => -1);
      const share = (lean: number): number => (lengthOf(halfOf(item.box[other], lean)) - 0.5) / (widthOf(item) - 1);
      return range(8).map((index) =>
        wiring.tally(FILLING / power(Math.max(0.5, (own?.[index >> 1] ?? widthOf(item) - 1) * share(index & 1)), 3)),
      );
    };
    this.tallies = new Int32Array(8 * items.length);
    items.forEach((item, at) => {
      const key = this.groups[at] ?? `${item.kind} ${item.at[axis]} ${item.box[other].low}`;
      this.tallies.set(
        getOrAdd(known, key, () => talliesFor(item, at)),
        8 * at,
      );
      this.enter(at, 1);
    });
    items.forEach((_, at) => this.move(at, this.sides[at]!, this.leans[at]!));
  }

  sweep(heat: number): void {
    const { sides, leans, traits, groups, firstItem, random } = this;
    const { rise } = this.wiring;
    for (let item = 0; item < sides.length; item++) {
      const from = sides[item]!,
        lean = leans[item]!,
        own = traits[item]!,
        dice = random.below(8);
      const turned = own & LEANS && (from === EDGE || dice & 1) ? 1 - lean : lean;
      const stays = from === EDGE || (dice & 2 && (turned !== lean || from === ON || own & TIGHT));
      const to = stays ? from : own & LOGIC ? (from + 1 + (dice >> 2)) % 3 : HIGH - from;
      let rival = -1;
      if (to !== from && this.room[3 * groups[item]! + to]! <= 0) {
        const first = firstItem[groups[item]!]!,
          size = firstItem[groups[item]! + 1]! - first;
        for (let tries = 0; tries < 6 && (rival < 0 || sides[rival] !== to); tries++)
          rival = first + random.below(size);
        if (sides[rival] !== to) continue;
      }
      const rivalLean = rival < 0 ? 0 : leans[rival]!;
      rise[0] = 0;
      this.move(item, to, rival < 0 ? turned : rivalLean);
      if (rival >= 0) this.move(rival, from, lean);
      if (rise[0] < 8 * heat && random.accepts(rise[0], heat)) continue;
      if (rival >= 0) this.undo(rival, to, rivalLean);
      this.undo(item, from, lean);
    }
  }

  finish(): void {
    this.items.forEach((item, at) => {
      if (this.sides[at] !== EDGE) item.side = this.sides[at]!;
      item.lean = this.leans[at]!;
    });
    this.wiring.pins.forEach((pin, at) => (pin.isHigh = this.wiring.spots[at]! >> 1 >= CUT_HIGH));
  }

  private enter(item: number, by: number): void {
    const side = this.sides[item]!,
      tally = this.tallies[8 * item + 2 * side + this.leans[item]!]!;
    if (tally >= 0) this.wiring.bump(tally, by);
    if (side !== EDGE) this.room[3 * this.groups[item]! + side]! -= by;
    else this.wiring.rise[0]! += by * this.leans[item]! * this.biases[item]!;
  }

  private setState(item: number, side: number, lean: number): void {
    this.enter(item, -1);
    this.sides[item] = side;
    this.leans[item] = lean;
    this.enter(item, 1);
  }

  private move(item: number, side: number, lean: number): void {
    const { pins, wiring } = this;
    const choosesPins = side === ON || this.traits[item]! & TIGHT;
    this.setState(item, side, lean);
    for (let at = this.firstPin[item]!; at < this.firstPin[item + 1]!; at++) {
      const spot = (this.saved[pins[at]!] = wiring.spots[pins[at]!]!);
      const place = side === EDGE ? spot >> 1 : side === LOW ? LOW_HALF : HIGH_HALF;
      if (!choosesPins) wiring.move(pins[at]!, 2 * place + (this.traits[item]! & LEANS ? lean : spot & 1));
    }
    if (choosesPins) this.choosePins(item, side, lean);
  }

  private undo(item: number, side: number, lean: number): void {
    this.setState(item, side, lean);
    for (let at = this.firstPin[item]!; at < this.firstPin[item + 1]!; at++)
      this.wiring.move(this.pins[at]!, this.saved[this.pins[at]!]!);
  }

  /** Shares a block's inputs among its corners. Those whose net lies in one quarter choose first. */
  private choosePins(item: number, side: number, leaning: number): void {
    const { wiring } = this;
    const first = this.firstPin[item]!,
      count = this.firstPin[item + 1]! - first;
    const isOn = side === ON,
      isTight = (this.traits[item]! & TIGHT) > 0,
      isBoundary = (this.traits[item]! & BOUNDARY) > 0;
    const most = this.pinsPerPoint * (isOn || side === EDGE ? 1 : 2) * (isTight || isBoundary ? 1 : 2);
    // A corner is 2 × its side + its lean, of which only the bits in `free` are open. `taken` has four bits for each.
    const free = (isOn ? 2 : 0) | (isTight ? 1 : 0),
      dice = this.random.below(1 << 24);
    for (let round = 0, done = 0, taken = 0; round < 2; round++)
      for (let step = 0; step < count; step++) {
        if (done & (1 << step)) continue;
        const pin = this.pins[first + (((dice >> 16) + step) % count)]!,
          spot = wiring.spots[pin]!;
        const place = isOn ? CUT_LOW : side === EDGE ? spot >> 1 : side === LOW ? LOW_HALF : HIGH_HALF;
        const lean = isTight ? 0 : isBoundary ? spot & 1 : leaning;
        let corner = 0;
        if (this.roles[pin] !== OUTPUT) {
          const others = wiring.othersOf(pin),
            pair = this.roles[pin]!;
          if (round === 0 && (isTight ? others & (others - 1) : others & 3 && others & 12)) continue;
          for (let turn = 0, best = -1; turn < 4; turn++) {
            const each = ((dice >> (2 * step)) + turn) & 3;
            if (each & ~free || ((taken >> (4 * (each | pair))) & 15) === most) continue;
            const quarter = (isOn ? each & 2 : place >= CUT_HIGH ? 2 : 0) | (isTight ? each & 1 : lean);
            const liking = 2 * ((others >> quarter) & 1) + (others & (3 << (quarter & 2)) ? 1 : 0);
            if (liking <= best) continue;
            best = liking;
            corner = each;
          }
          taken += 1 << (4 * (corner | pair));
        }
        done |= 1 << step;
        wiring.move(pin, 2 * place + lean + corner);
      }
  }
}

function startsOf(lists: readonly (readonly unknown[])[]): Int32Array {
  const starts = new Int32Array(lists.length + 1);
  lists.forEach((list, at) => (starts[at + 1] = starts[at]! + list.length));
  return starts;
}

export function refineStrip(
  strip: Strip,
  { sweeps, temperature, crowded, pinsPerPoint }: Refining,
  random: Random,
): void {
  const refiner = new Refiner(strip, crowded, pinsPerPoint, random);
  for (let sweep = 0; sweep < sweeps; sweep++) refiner.sweep(temperature * (COLDEST / temperature) ** (sweep / sweeps));
  refiner.finish();
}
