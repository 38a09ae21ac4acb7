// Phase 1: a column for each LUT, in all of a block's masters at once (Koch 1997, Sections 7.2 and 7.4).
import { maxOf, range } from '../../../base/collections';
import type { Random } from '../../../solvers/random';
import { ControlLines } from './lines';
import {
  comesIn,
  crossings,
  lutAt,
  pathLinks,
  type ColumnAims,
  type End,
  type Link,
  type MicroProblem,
} from './problem';

const EMPTY = -1;
/** Of a line that its channel cannot hold, as a multiple of the weights. */
export const OVERFLOW = 20;

/** The problem as flat tables. The two places after the LUTs' stand for the left and right ports. */
export class ColumnModel {
  readonly luts: number;
  readonly masterOf: number[];
  /** The control signals that some LUT needs. */
  readonly signals: number;
  /** By master, four numbers a link: its two places, and the LUTs that its path comes from and goes on to. */
  readonly paths: Int32Array[];
  /** By LUT, the masters whose longest path depends on its column. */
  readonly affects: number[][];
  /** By LUT, the far place and the weight of each of its links. */
  readonly neighbours: number[][];
  readonly pairs: readonly (readonly [number, number])[];

  constructor(
    readonly problem: MicroProblem,
    readonly aims: ColumnAims,
  ) {
    const { masters } = problem;
    this.masterOf = masters.flatMap(({ luts }, master) => range(luts).fill(master));
    const luts = (this.luts = this.masterOf.length);
    const placeOf = (end: End): number => ('lut' in end ? end.lut : luts + Number(end.side === 'right'));
    const placesOf = ({ from, to }: Link): [number, number] => [placeOf(from), placeOf(to)];
    this.affects = range(luts).map(() => []);
    this.neighbours = range(luts).map(() => []);
    this.paths = masters.map((master, at) => {
      const links = pathLinks(master, aims);
      for (const place of new Set(links.flatMap(placesOf))) this.affects[place]?.push(at);
      return Int32Array.from(links.flatMap((link) => [...placesOf(link), lutAt(link.from), lutAt(link.to)]));
    });
    for (const link of masters.flatMap(({ links }) => links)) {
      const [from, to] = placesOf(link);
      if (comesIn(link) || from === to) continue;
      this.neighbours[from]?.push(to, link.weight);
      this.neighbours[to]?.push(from, link.weight);
    }
    this.pairs = crossings(problem);
    this.signals = new Set(problem.controls.flat()).size;
  }
}

/** One placement, whose costs follow each swap. */
export class Columns {
  readonly columns: Int32Array;
  /** Horizontal wire length, less that at the start. It only breaks ties. */
  wire = 0;
  private readonly lines: ControlLines;
  /** By master, what each cell holds, column after column. */
  private readonly cells: Int32Array[];
  private readonly longest: Int32Array;
  private readonly before: Int32Array;
  private readonly arrival: Int32Array;
  private readonly last = { master: 0, one: 0, other: 0 };

  constructor(
    private readonly model: ColumnModel,
    columns: ArrayLike<number>,
  ) {
    const { problem, luts, masterOf } = model;
    const { masters, length, controls } = problem;
    this.columns = Int32Array.from([...Array.from(columns).slice(0, luts), -1, length]);
    this.lines = new ControlLines(problem);
    this.cells = masters.map(({ height }) => new Int32Array(height * length).fill(EMPTY));
    masterOf.forEach((master, lut) => {
      const cells = this.cells[master]!;
      cells[cells.indexOf(EMPTY, columns[lut]! * masters[master]!.height)] = lut;
      this.lines.change(controls[lut]!, columns[lut]!, 1);
    });
    this.arrival = new Int32Array(luts);
    this.longest = Int32Array.from(masters, (_, master) => this.trace(master));
    this.before = this.longest.slice();
  }

  static at(model: ColumnModel, random: Random): Columns {
    const { masters, length } = model.problem;
    const columns = masters.flatMap(({ height, luts }) =>
      random
        .shuffled(range(height * length))
        .slice(0, luts)
        .map((cell) => Math.floor(cell / height)),
    );
    return new Columns(model, columns);
  }

  /** The thesis's objective. Lines count only beyond one for each signal. A search also pays for full channels. */
  cost(isSearching = true): number {
    const { aims } = this.model;
    const { delayWeight, lineWeight, alignWeight } = aims;
    let path = 0;
    for (const each of this.longest) path = Math.max(path, each);
    const penalty = OVERFLOW * (1 + delayWeight + lineWeight + alignWeight);
    const lines =
      (isSearching ? this.lines.cost(lineWeight, penalty) : lineWeight * this.lines.fewest) -
      lineWeight * this.model.signals;
    return delayWeight * path + lines + (aims.offsets === 'aligned' ? alignWeight * this.worstOffset() : 0);
  }

  /** Swaps a LUT with another cell of its master, at most `reach` columns away. */
  move(random: Random, reach: number): void {
    const { masterOf, problem, affects } = this.model;
    const { last } = this;
    const lut = random.below(masterOf.length);
    const { height } = problem.masters[(last.master = masterOf[lut]!)]!;
    const column = this.columns[lut]!;
    const first = Math.max(0, column - reach);
    const target = first + random.below(Math.min(problem.length - 1, column + reach) - first);
    const cells = this.cells[last.master]!;
    last.one = cells.indexOf(lut, column * height);
    last.other = (target < column ? target : target + 1) * height + random.below(height);
    const displaced = cells[last.other]!;
    this.swap();
    this.before.set(this.longest);
    for (const master of affects[lut]!) this.longest[master] = this.trace(master);
    if (displaced !== EMPTY)
      for (const master of affects[displaced]!)
        if (!affects[lut]!.includes(master)) this.longest[master] = this.trace(master);
  }

  undo(): void {
    this.swap();
    this.longest.set(this.before);
  }

  private swap(): void {
    const { master, one, other } = this.last;
    const { height } = this.model.problem.masters[master]!;
    const cells = this.cells[master]!;
    const held = cells[one]!;
    this.put((cells[one] = cells[other]!), Math.floor(one / height));
    this.put((cells[other] = held), Math.floor(other / height));
  }

  private put(lut: number, column: number): void {
    if (lut === EMPTY) return;
    const { columns, lines, model } = this;
    const old = columns[lut]!;
    const links = model.neighbours[lut]!;
    for (let at = 0; at < links.length; at += 2) {
      const far = columns[links[at]!]!;
      this.wire += links[at + 1]! * (Math.abs(far - column) - Math.abs(far - old));
    }
    lines.change(model.problem.controls[lut]!, old, -1);
    lines.change(model.problem.controls[lut]!, column, 1);
    columns[lut] = column;
  }

  private trace(master: number): number {
    const { columns, arrival } = this;
    const { height, firstLut, luts } = this.model.problem.masters[master]!;
    const links = this.model.paths[master]!;
    let longest = 0;
    for (let lut = firstLut; lut < firstLut + luts; lut++) arrival[lut] = 0;
    for (let at = 0; at < links.length; at += 4) {
      const after = links[at + 2]!;
      const into = links[at + 3]!;
      const span = Math.abs(columns[links[at]!]! - columns[links[at + 1]!]!);
      const reached = (after < 0 ? 0 : arrival[after]!) + (span > 0 || into < 0 ? span : height >> 2);
      if (into >= 0 && reached > arrival[into]!) arrival[into] = reached;
      if (reached > longest) longest = reached;
    }
    return longest;
  }

  /** A floating port takes the middle of its readers. */
  private worstOffset(): number {
    const { columns, model } = this;
    const spread = (luts: readonly number[]): number =>
      maxOf(luts, (lut) => columns[lut]!) + maxOf(luts, (lut) => -columns[lut]!, -Infinity);
    let worst = maxOf(model.problem.floating, (readers) => Math.ceil(spread(readers) / 2));
    for (const pair of model.pairs) worst = Math.max(worst, Math.abs(columns[pair[0]]! - columns[pair[1]]!));
    return worst;
  }
}
