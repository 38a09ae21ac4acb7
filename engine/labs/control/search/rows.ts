/** Many sets of small numbers in one array, so that trying a move allocates nothing. */
export class BitRows {
  private readonly bits: Int32Array;
  readonly words: number;

  constructor(rows: number, members: number) {
    this.words = (members >> 5) + 1;
    this.bits = new Int32Array(rows * this.words);
  }

  clear(row: number): void {
    for (let at = row * this.words, left = this.words; left > 0; left--) this.bits[at++] = 0;
  }

  add(row: number, member: number): void {
    this.bits[row * this.words + (member >> 5)]! |= 1 << member;
  }

  has(row: number, member: number): boolean {
    return (this.bits[row * this.words + (member >> 5)]! & (1 << member)) !== 0;
  }

  /** True if the row grew. */
  include(row: number, other: number): boolean {
    const { bits, words } = this;
    let fresh = 0;
    for (let to = row * words, from = other * words, left = words; left > 0; left--, to++, from++) {
      fresh |= bits[from]! & ~bits[to]!;
      bits[to]! |= bits[from]!;
    }
    return fresh !== 0;
  }

  /** Includes row `base + member` for each member of `other`. */
  includeEach(row: number, other: number, base: number): void {
    for (let word = 0; word < this.words; word++)
      for (let left = this.bits[other * this.words + word]!; left !== 0; left &= left - 1)
        this.include(row, base + 32 * word + 31 - Math.clz32(left & -left));
  }

  /** Looks only among the members from `low` to `high`. */
  meets(row: number, other: number, low: number, high: number): boolean {
    const { bits, words } = this;
    for (let word = low >> 5; word <= high >> 5; word++)
      if ((bits[row * words + word]! & bits[other * words + word]!) !== 0) return true;
    return false;
  }
}
