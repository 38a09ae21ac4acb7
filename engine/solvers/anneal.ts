import type { Random } from './random';

type Part = Uint8Array | Uint16Array | Int16Array | Int32Array;

/** Something to anneal, whose whole state lies in typed arrays, so that any move is undone by a copy. */
export interface Annealing {
  readonly state: readonly Part[];
  move(): void;
  /** Of the present state. It is called after every move, and last on the state that is kept. */
  cost(): number;
}

export interface Cooling {
  readonly moves: number;
  /** Temperatures, which fall geometrically. */
  readonly from: number;
  readonly to: number;
}

/** Leaves the subject in the cheapest state that it met, and gives that cost. */
export function anneal(subject: Annealing, { moves, from, to }: Cooling, random: Random): number {
  const { state } = subject;
  const [accepted, cheapest] = [state.map((part) => part.slice()), state.map((part) => part.slice())];
  const copy = (source: readonly Part[], target: readonly Part[]): void => {
    for (let part = 0; part < source.length; part++) target[part]!.set(source[part]!);
  };
  const cooling = from > 0 ? (to / from) ** (1 / moves) : 0;
  let cost = subject.cost();
  let least = cost;
  for (let move = 0, temperature = from; move < moves; move++, temperature *= cooling) {
    subject.move();
    const next = subject.cost();
    if (!random.accepts(next - cost, temperature)) {
      copy(accepted, state);
      continue;
    }
    cost = next;
    copy(state, accepted);
    if (cost < least) {
      least = cost;
      copy(state, cheapest);
    }
  }
  copy(cheapest, state);
  return subject.cost();
}

/** The temperature at which about `share` of the uphill moves from the present state are taken. The state is kept. */
export function temperatureFor(subject: Annealing, share: number, samples: number): number {
  const saved = subject.state.map((part) => part.slice());
  const cost = subject.cost();
  let [rises, total] = [0, 0];
  for (let sample = 0; sample < samples; sample++) {
    subject.move();
    const rise = subject.cost() - cost;
    if (rise > 0) [rises, total] = [rises + 1, total + rise];
    saved.forEach((part, at) => subject.state[at]!.set(part));
  }
  subject.cost();
  return rises > 0 ? -total / rises / Math.log(share) : 0;
}
