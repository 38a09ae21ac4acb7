// The vertical long lines that control signals need, given the columns of the cells that read them.

import { capacityOf, type MicroProblem } from './problem';

export interface Line {
  readonly signal: number;
  readonly channel: number;
}

/** Of `cost`, if a channel can fill. */
export const workOfLines = ({ signals, length, linesPerChannel }: MicroProblem): number =>
  2 * signals > linesPerChannel ? (signals * length) / 2 : 0;

/** Keeps its count up to date as readers come and go. */
export class ControlLines {
  /** The fewest lines that would do if channels had no limit. */
  fewest = 0;
  /** Columns that read more signals than the channel to their right holds. */
  private crowded = 0;
  private readonly readers: Uint16Array;
  private readonly demand: Uint16Array;
  private readonly lastChannel: Int32Array;

  constructor(private readonly problem: MicroProblem) {
    this.readers = new Uint16Array(problem.signals * problem.length);
    this.demand = new Uint16Array(problem.length);
    this.lastChannel = new Int32Array(problem.signals);
  }

  change(signals: readonly number[], column: number, by: 1 | -1): void {
    const { readers, demand, problem } = this;
    const { length } = problem;
    for (const signal of signals) {
      const at = signal * length + column;
      if ((readers[at]! += by) !== (by > 0 ? 1 : 0)) continue;
      // One line serves two columns, so a stretch of neighbours needs half as many, rounded up.
      let [left, right] = [0, 0];
      while (column - left > 0 && readers[at - left - 1]) left++;
      while (column + right + 1 < length && readers[at + right + 1]) right++;
      this.fewest += by * (((left + right + 2) >> 1) - ((left + 1) >> 1) - ((right + 1) >> 1));
      const room = capacityOf(problem, column + 1);
      this.crowded += Number(demand[column]! + by > room) - Number(demand[column]! > room);
      demand[column]! += by;
    }
  }

  /** The lines in use, and `penalty` for each that its channel cannot hold. */
  cost(weight: number, penalty: number): number {
    if (this.crowded === 0) return weight * this.fewest;
    let lines = 0;
    const excess = this.sweep(() => lines++);
    return weight * lines + penalty * excess;
  }

  laid(): { lines: Line[]; excess: number } {
    const lines: Line[] = [];
    return { lines, excess: this.sweep((signal, channel) => lines.push({ signal, channel })) };
  }

  /** From the left. A signal that the next column reads too goes between the two; any other goes left while there is room. */
  private sweep(lay: (signal: number, channel: number) => void): number {
    const { readers, problem } = this;
    const { length, signals } = problem;
    const lastChannel = this.lastChannel.fill(-1);
    let [excess, right] = [0, capacityOf(problem, 0)];
    for (let column = 0; column < length; column++) {
      let left = right;
      right = capacityOf(problem, column + 1);
      for (let pass = 0; pass < 2 && this.demand[column]; pass++)
        for (let signal = 0, at = column; signal < signals; signal++, at += length) {
          if (!readers[at] || lastChannel[signal]! >= column) continue;
          const goesOn = column + 1 < length && readers[at + 1]! > 0;
          if (pass === 0 && !goesOn) continue;
          const isLeft = left > 0 && (!goesOn || right <= 0);
          if (isLeft) left--;
          else if (right-- <= 0) excess++;
          lay(signal, (lastChannel[signal] = column + Number(!isLeft)));
        }
    }
    return excess;
  }
}
