// Our addition to the paper: anneals the sides that the labels chose, for all the regions of one level together.
// It also chooses the pins of the blocks on the cut, which is all that it does when it is given no sweeps.
import { getOrAdd, groupBy, range } from '../../../base/collections';
import { power } from '../../../solvers/power';
import type { Random } from '../../../solvers/random';
import { across, halfOf, lengthOf, type Axis } from '../model';
import { HIGH, isSource, LOW, ON, type Item, type Pin } from './plan';
import { groupsOf, isCut, type Group, type Strip } from './strip';
import { Tallies } from './tallies';
import { CUT_HIGH, CUT_LOW, HIGH_EDGE, HIGH_HALF, LOW_EDGE, LOW_HALF, WAYS, Wiring } from './wiring';

export interface Refining {
  /** Moves for each item. */
  readonly sweeps: number;
  /** In nets across the cut. */
  readonly temperature: number;
  readonly crowded: number;
  readonly pinsPerPoint: number;
}

/** Beside the three sides: an item whose place along this axis is settled, of which only the lean can change. */
const EDGE = 3;
/** The weight of a full quarter. */
const FILLING = 0.5;
const COLDEST = 0.08;
/** While channels are overfull, fines rise and the items around them move again: so many rounds for each sweep. */
const [REPAIRS, REPAIR_HEAT] = [2, 0.4];

// An item's traits. The next cut must run through a TIGHT block, so each of its pins leans by itself.
const [LOGIC, TIGHT, LEANS, BOUNDARY] = [1, 2, 4, 8];
// A pin's role: an output, or for an input of a block on earlier cuts, the bits of its corner that those have settled.
const OUTPUT = 4;

class Refiner {
  private readonly wiring: Wiring;
  private readonly items: Item[];
  private readonly traits: Uint8Array;
  private readonly sides: Uint8Array;
  private readonly leans: Uint8Array;
  /** For each item, the tally that counts it at 2 × side + lean, or -1. Soft limits keep the leans in balance. */
  private readonly talliesOfItem: Int32Array;
  private readonly groups: Int32Array;
  /** Where each group's items start, and each item's pins. */
  private readonly firstItem: Int32Array;
  private readonly firstPin: Int32Array;
  private readonly pins: Int32Array;
  private readonly roles: Uint8Array;
  private readonly room: Int32Array;
  private readonly saved: Uint8Array;

  constructor(
    strips: readonly Strip[],
    private readonly tallies: Tallies,
    private readonly pinsPerPoint: number,
    private readonly random: Random,
  ) {
    const { axis } = strips[0]!;
    const other = across(axis);
    const open = strips.filter(isCut).flatMap(groupsOf);
    const isSettled = ({ at, box }: Item): boolean => at[axis] !== undefined || lengthOf(box[axis]) === 1;
    const widthOf = (item: Item): number => (item.at[other] === undefined ? lengthOf(item.box[other]) : 0);
    const placeOf = ({ item: { at, side }, piece: { box } }: Pin): number => {
      if (lengthOf(box[axis]) === 1) return LOW_EDGE;
      if (at[axis] !== undefined) return at[axis] > box[axis].low ? HIGH_EDGE : LOW_EDGE;
      return side === HIGH ? HIGH_HALF : LOW_HALF;
    };
    const leanOf = ({ item, piece }: Pin): number =>
      lengthOf(piece.box[other]) === 1
        ? 0
        : item.at[other] === undefined
          ? item.lean
          : Number(item.at[other] > piece.box[other].low);
    const wiring = (this.wiring = new Wiring(strips, tallies, (pin) => 2 * placeOf(pin) + leanOf(pin)));
    const settled = new Set(wiring.pins.map(({ item }) => item).filter((item) => isSettled(item) && widthOf(item) > 1));
    const lines = groupBy(settled, ({ kind, at, box }) => `${kind} ${at[axis] ?? box[axis].low} ${box[other].low}`);
    const groups = [
      ...open,
      ...[...lines.values()].map((items): Group => ({ kind: items[0]!.kind, items, room: [0, 0, 0] })),
    ];
    const pinsOf = new Map<Item, number[]>(groups.flatMap((group) => group.items.map((item) => [item, []])));
    wiring.pins.forEach(({ item }, pin) => pinsOf.get(item)?.push(pin));
    const items = (this.items = [...pinsOf.keys()]);
    this.pins = Int32Array.from([...pinsOf.values()].flat());
    this.firstPin = startsOf([...pinsOf.values()]);
    this.firstItem = startsOf(groups.map((group) => group.items));
    this.groups = Int32Array.from(groups.flatMap((group, at) => group.items.map(() => at)));
    this.room = Int32Array.from(
      groups.flatMap(({ kind, room }) => (kind === 'crossing' ? [items.length, 0, items.length] : room)),
    );
    this.roles = Uint8Array.from(wiring.pins, (pin) => {
      const isPast = (each: Axis): number => Number(pin.piece.box[each].low === pin.item.at[each]);
      return isSource(pin) ? OUTPUT : 2 * isPast(axis) + isPast(other);
    });
    this.saved = new Uint8Array(wiring.pins.length);
    this.sides = Uint8Array.from(items, (item) => (isSettled(item) ? EDGE : item.side));
    this.traits = Uint8Array.from(items, (item) => {
      const [isLogic, width] = [item.kind === 'logic', widthOf(item)];
      return (isLogic ? LOGIC : 0) | (width === 0 ? BOUNDARY : isLogic && width === 2 ? TIGHT : width > 1 ? LEANS : 0);
    });
    this.leans = Uint8Array.from(items, ({ lean }, at) => (this.traits[at]! & LEANS ? lean : 0));
    const known = new Map<number, number[]>();
    const talliesFor = (item: Item, at: number): number[] => {
      const own = open[this.groups[at]!]?.room;
      if (item.kind === 'crossing') {
        const first = tallies.addLine(item.box[own ? axis : other]);
        return range(8).map((index) => first + (own ? index >> 2 : index & 1));
      }
      if (!(this.traits[at]! & LEANS)) return range(8).map(() => -1);
      const share = (lean: number): number => (lengthOf(halfOf(item.box[other], lean)) - 0.5) / (widthOf(item) - 1);
      return range(8).map((index) =>
        tallies.add(FILLING / power(Math.max(0.5, (own?.[index >> 1] ?? widthOf(item) - 1) * share(index & 1)), 3)),
      );
    };
    this.talliesOfItem = new Int32Array(8 * items.length);
    items.forEach((item, at) => {
      this.talliesOfItem.set(
        getOrAdd(known, this.groups[at]!, () => talliesFor(item, at)),
        8 * at,
      );
      this.enter(at, 1);
    });
    items.forEach((_, at) => this.move(at, this.sides[at]!, this.leans[at]!));
  }

  /** Marks the items in overfull channels, and those with a pin in an overfull region. */
  troubled(): Uint8Array {
    const { wiring, pins, firstPin } = this;
    return this.sides.map((side, item) => {
      if (this.tallies.isOver(this.talliesOfItem[8 * item + 2 * side + this.leans[item]!]!)) return 1;
      for (let at = firstPin[item]!; at < firstPin[item + 1]!; at++)
        if (wiring.isOverfull(wiring.pieceOfPin[pins[at]!]!)) return 1;
      return 0;
    });
  }

  sweep(heat: number, only?: Uint8Array): void {
    const { sides, leans, traits, groups, firstItem, random } = this;
    const { rise } = this.tallies;
    for (let item = 0; item < sides.length; item++) {
      if (only && !only[item]) continue;
      const from = sides[item]!,
        lean = leans[item]!,
        own = traits[item]!,
        dice = random.below(8);
      const turned = own & LEANS && (from === EDGE || dice & 1) ? 1 - lean : lean;
      const stays = from === EDGE || (dice & 2 && (turned !== lean || from === ON || own & TIGHT));
      const to = stays ? from : own & LOGIC ? (from + 1 + (dice >> 2)) % 3 : HIGH - from;
      let rival = -1;
      const isFull = to !== from && this.room[3 * groups[item]! + to]! <= 0;
      // Between two full channels a net can only change places with another.
      if (isFull || (!(own & LOGIC) && (to !== from || turned !== lean) && random.below(2))) {
        const first = firstItem[groups[item]!]!,
          size = firstItem[groups[item]! + 1]! - first;
        for (let tries = 0; tries < 6 && rival < 0; tries++) {
          const each = first + random.below(size);
          if (sides[each] === to && (to !== from || leans[each] !== lean)) rival = each;
        }
        if (rival < 0 && isFull) continue;
      }
      const rivalLean = rival < 0 ? 0 : leans[rival]!;
      rise[0] = 0;
      this.move(item, to, rival < 0 ? turned : rivalLean);
      if (rival >= 0) this.move(rival, from, lean);
      if (rise[0] < 8 * heat && random.accepts(rise[0], heat)) continue;
      if (rival >= 0) this.undo(rival, to, rivalLean);
      this.undo(item, from, lean);
    }
    this.turnWays(heat, only !== undefined);
  }

  private turnWays(heat: number, isRepair: boolean): void {
    const { wiring, random } = this;
    const { rise } = this.tallies;
    for (let piece = 0; piece < wiring.ways.length; piece++) {
      if (!wiring.hasWays(piece) || (isRepair && !wiring.isOverfull(piece))) continue;
      const way = wiring.ways[piece]!;
      rise[0] = 0;
      wiring.turn(piece, random.below(WAYS));
      if (!random.accepts(rise[0], heat)) wiring.turn(piece, way);
    }
  }

  finish(): void {
    this.items.forEach((item, at) => {
      if (this.sides[at] !== EDGE) item.side = this.sides[at]!;
      item.lean = this.leans[at]!;
    });
    this.wiring.pieces.forEach((piece, at) => (piece.lean = this.wiring.leanOf(at)));
    this.wiring.pins.forEach((pin, at) => (pin.isHigh = this.wiring.spots[at]! >> 1 >= CUT_HIGH));
  }

  private enter(item: number, by: number): void {
    const side = this.sides[item]!,
      tally = this.talliesOfItem[8 * item + 2 * side + this.leans[item]!]!;
    if (tally >= 0) this.tallies.bump(tally, by);
    if (side !== EDGE) this.room[3 * this.groups[item]! + side]! -= by;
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

export function refineLevel(
  strips: readonly Strip[],
  { sweeps, temperature, crowded, pinsPerPoint }: Refining,
  random: Random,
): void {
  const tallies = new Tallies(crowded);
  const refiner = new Refiner(strips, tallies, pinsPerPoint, random);
  for (let sweep = 0; sweep < sweeps; sweep++) refiner.sweep(temperature * (COLDEST / temperature) ** (sweep / sweeps));
  for (let round = 0; round < REPAIRS * sweeps && tallies.raiseFines(); round++) {
    const only = refiner.troubled();
    for (let sweep = 0; sweep < 3; sweep++) refiner.sweep(REPAIR_HEAT, only);
  }
  refiner.finish();
}
