// How a run explains itself. The step-through player draws any trace, and knows no method. Only `phase` and `message`
// are needed for an event to play; the rest adds pseudocode, working data and the solution as it grows.
//
//   const COVER = pseudocode('cover', 'Greedy covering', {        // beside the stage that traces, at module level
//     loop: 'while a gate is uncovered',
//     pick: '  take the cut that covers most',                    // two spaces for each level; about 45 characters
//   });
//   trace?.({
//     ...COVER.pick,                                              // the phase, and the line to light
//     message: `${name} is taken: it covers ${gain} gates, the most of any.`,
//     panels: [{ kind: 'bars', title: 'Gates covered', bars: cuts.map(…) }],
//     decided: { luts: { [name]: { inputs } } },                  // solution.luts gains or changes this row
//   });
//
// A long run is thinned, so each panel must make sense without the events before it. Keep panels small (a few dozen
// rows), report an annealer some tens of times and not at each move, and never change what an event holds afterwards.
// A test over both registries replays `decided` and compares it with the untraced result, so every method must state
// at least its main decisions there, where it makes them.

export interface Pseudocode {
  readonly title: string;
  readonly lines: readonly string[];
}

/** What stands for a graph node, and whether it is the one that the sentence is about. */
interface Item {
  readonly label: string;
  readonly node?: number;
  readonly isChosen?: boolean;
}

/** `open` is a branch that the budget left unvisited. */
export type Fate = 'branched' | 'pruned' | 'infeasible' | 'improved' | 'open';

/** Working data. A panel stays while its phase lasts, until another of the same title replaces or extends it. */
export type Panel = { readonly title: string; readonly note?: string } & (
  | {
      /** A ready list with priorities, forces, a distribution graph. `level` draws a line, such as a limit. */
      readonly kind: 'bars';
      readonly bars: readonly (Item & { readonly value: number })[];
      readonly level?: { readonly label: string; readonly value: number };
      /** The scale reaches at least this, so that panels can share it. */
      readonly most?: number;
    }
  | {
      readonly kind: 'table';
      /** The first heads the rows' labels. */
      readonly columns: readonly string[];
      readonly rows: readonly (Item & { readonly cells: readonly (string | number)[] })[];
    }
  | {
      /** Intervals of steps, both ends included: mobility ranges, lifetimes. Those of one `row` share a line. */
      readonly kind: 'spans';
      readonly steps: number;
      readonly spans: readonly (Item & { readonly row: string; readonly first: number; readonly last: number })[];
    }
  | {
      /** One more point on each of some curves that share a unit. They start again when `x` goes back. */
      readonly kind: 'curve';
      readonly along: string;
      readonly x: number;
      readonly values: Readonly<Record<string, number>>;
    }
  | {
      /** One more node of a search tree. `path` names the choices that lead to it from the root. */
      readonly kind: 'tree';
      readonly path: readonly string[];
      readonly fate: Fate;
    }
);

/**
 * Changes to the solution: a `Design`, or a lab's own. Each key is one of its lists or records, and holds rows by their
 * `id`, or else by their index or key. A row that is an object adds its fields to those it had, and `null` removes it.
 */
export type Decided = Readonly<Record<string, Readonly<Record<string, unknown>>>>;

/** One decision of a real run. */
export interface TraceEvent {
  readonly phase: string;
  /** What was decided and why, in a sentence. */
  readonly message: string;
  /** These two come from `pseudocode`. */
  readonly code?: Pseudocode;
  readonly line?: number;
  /** The graph node that it concerns. */
  readonly node?: number;
  readonly step?: number;
  /** Other graph nodes to draw attention to: the ready ones, a chain, a path. */
  readonly marked?: readonly number[];
  /** The figures behind the decision, by names that a reader can follow. */
  readonly data?: Readonly<Record<string, number | readonly number[]>>;
  readonly panels?: readonly Panel[];
  readonly decided?: Decided;
  /** The lists that `decided` names are emptied first, as when a search moves to another solution. */
  readonly isAfresh?: boolean;
}

/** Call it as `trace?.(…)`, so that nothing is built when tracing is off. */
export type Trace = ((event: TraceEvent) => void) | undefined;

export type Line = Required<Pick<TraceEvent, 'phase' | 'code' | 'line'>>;

/** A phase's pseudocode. Each of its lines, spread into an event, names the phase and lights that line. */
export function pseudocode<Name extends string>(
  phase: string,
  title: string,
  lines: Readonly<Record<Name, string>>,
): Record<Name, Line> {
  const code = { title, lines: Object.values<string>(lines) };
  const named = Object.keys(lines).map((name, line) => [name, { phase, code, line }]);
  return Object.fromEntries(named) as Record<Name, Line>;
}

/** A whole list as rows of `decided`. */
export const rowsOf = (list: readonly unknown[]): Record<string, unknown> =>
  Object.fromEntries(list.map((row, at) => [(row as { id?: string } | null | undefined)?.id ?? at, row]));
