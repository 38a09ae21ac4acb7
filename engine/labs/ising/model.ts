// Quadratic models over bits and over spins, and spins that know their local fields.

/** Weights on pairs of variables, each pair at most once. */
export class Pairs {
  readonly firsts: number[] = [];
  readonly seconds: number[] = [];
  readonly weights: number[] = [];

  add(one: number, other: number, weight: number): void {
    if (weight === 0) return;
    this.firsts.push(Math.min(one, other));
    this.seconds.push(Math.max(one, other));
    this.weights.push(weight);
  }

  forEach(visit: (first: number, second: number, weight: number) => void): void {
    for (let at = 0; at < this.weights.length; at++) visit(this.firsts[at]!, this.seconds[at]!, this.weights[at]!);
  }
}

/** Energy = offset + Σ linear·bit + Σ weight·bit·bit, with bits 0 or 1. */
export interface Qubo {
  readonly offset: number;
  readonly linear: Float64Array;
  readonly pairs: Pairs;
}

/** Energy = offset − Σ field·spin − Σ coupling·spin·spin, with spins −1 or +1. */
export interface IsingModel {
  readonly offset: number;
  readonly fields: Float64Array;
  readonly couplings: Pairs;
}

/** Puts (spin + 1) / 2 in the place of each bit. */
export function isingOf({ offset, linear, pairs }: Qubo): IsingModel {
  const fields = linear.map((weight) => -weight / 2);
  const couplings = new Pairs();
  let constant = linear.reduce((sum, weight) => sum + weight / 2, offset);
  pairs.forEach((first, second, weight) => {
    couplings.add(first, second, -weight / 4);
    fields[first]! -= weight / 4;
    fields[second]! -= weight / 4;
    constant += weight / 4;
  });
  return { offset: constant, fields, couplings };
}

export function energyOf({ offset, fields, couplings }: IsingModel, spins: Int8Array): number {
  let energy = fields.reduce((sum, field, at) => sum - field * spins[at]!, offset);
  couplings.forEach((first, second, coupling) => (energy -= coupling * spins[first]! * spins[second]!));
  return energy;
}

/** The most that its field and couplings can pull on any one spin. Chains stronger than this hold in a ground state. */
export function greatestPull({ fields, couplings }: IsingModel): number {
  const pulls = fields.map(Math.abs);
  couplings.forEach((first, second, coupling) => {
    pulls[first]! += Math.abs(coupling);
    pulls[second]! += Math.abs(coupling);
  });
  return pulls.reduce((most, pull) => Math.max(most, pull), 0);
}

/** What the machine works on. */
export interface SpinSystem {
  readonly spins: Int8Array;
  /** A field no larger than this is zero but for rounding. */
  readonly noField: number;
  /** Takes up whatever has been written into `spins`. */
  refresh(): void;
  /** Positive where the spin's energy is lower at +1. Turning against it costs twice its size. */
  field(at: number): number;
  flip(at: number): void;
  energy(): number;
}

export const ROUNDING = 1e-11;

/** Any model, with each spin's field kept up to date as its neighbours turn. */
export class CoupledSpins implements SpinSystem {
  readonly spins: Int8Array;
  readonly noField: number;
  private readonly local: Float64Array;
  private readonly starts: Int32Array;
  private readonly neighbours: Int32Array;
  private readonly strengths: Float64Array;

  constructor(private readonly model: IsingModel) {
    const { fields, couplings } = model;
    const starts = (this.starts = new Int32Array(fields.length + 1));
    couplings.forEach((first, second) => (starts[first + 1]!++, starts[second + 1]!++));
    for (let at = 0; at < fields.length; at++) starts[at + 1]! += starts[at]!;
    this.neighbours = new Int32Array(2 * couplings.weights.length);
    this.strengths = new Float64Array(this.neighbours.length);
    const next = starts.slice();
    const join = (from: number, to: number, coupling: number): void => {
      this.neighbours[next[from]!] = to;
      this.strengths[next[from]!++] = coupling;
    };
    couplings.forEach((first, second, coupling) => (join(first, second, coupling), join(second, first, coupling)));
    this.spins = new Int8Array(fields.length);
    this.local = new Float64Array(fields.length);
    this.noField = ROUNDING * greatestPull(model);
  }

  refresh(): void {
    this.local.set(this.model.fields);
    for (let at = 0; at < this.spins.length; at++) this.spread(at, this.spins[at]!);
  }

  field(at: number): number {
    return this.local[at]!;
  }

  flip(at: number): void {
    this.spread(at, 2 * (this.spins[at] = -this.spins[at]!));
  }

  energy(): number {
    const { offset, fields } = this.model;
    return this.spins.reduce((sum, spin, at) => sum - (spin * (this.local[at]! + fields[at]!)) / 2, offset);
  }

  private spread(at: number, change: number): void {
    const { local, neighbours, strengths } = this;
    for (let link = this.starts[at]!, end = this.starts[at + 1]!; link < end; link++)
      local[neighbours[link]!]! += change * strengths[link]!;
  }
}
