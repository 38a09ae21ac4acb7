import type { z } from 'zod';
import type { Graph } from '../kernel/graph';
import type { Design } from '../model/design';
import type { Problem } from '../model/problem';
import type { Random } from '../solvers/random';
import type { Trace } from '../synthesis/trace';

export const EFFORTS = ['quick', 'normal', 'thorough'] as const;
export type Effort = (typeof EFFORTS)[number];

/** What the menu groups methods by. */
export type Aim = 'fast' | 'cool' | 'reliable' | 'frugal' | 'small' | 'fpga' | 'classic';

export interface Context {
  /** A new generator at the start of the run's seed, so that one method can run another and see what it would. */
  readonly random: () => Random;
  /** Scales counts of moves, never seconds, so that a run repeats exactly. */
  readonly effort: Effort;
  readonly trace?: Trace;
  /** Takes each better design while the search goes on. It is built only if someone is watching. */
  readonly improved?: (design: () => Design) => void;
  /** The ids of the operations that the user has pinned, which a refinement must leave as its base has them. */
  readonly pinned?: ReadonlySet<string>;
  /** Runs the method that this one refines, on a problem of plain rules. Its design is shown at once, and kept to compare with. */
  readonly base: (id: string, problem: Problem) => Promise<Design>;
  /** Runs another method from the start, unwatched and without pins, with those of `options` that it has. */
  readonly attempt: (id: string, problem: Problem, options: object, effort: Effort) => Promise<Attempt>;
}

/** A design, and the problem as its method completed it. */
export type Attempt = Outcome & { readonly problem: Problem };

/** Plain data for a method's own picture. The page draws it with the view in `app/views/methods/<kind>/`. */
export interface Exhibit {
  readonly kind: string;
}

export interface Outcome {
  readonly design: Design;
  /** The problem that the design solves, from a method that chooses among the kernel's graphs. */
  readonly problem?: Problem;
  /** The numbers of all the graphs that it offers. Each is checked against the graph as written. */
  readonly variants?: readonly number[];
  /** What the method has proved, where that is more than the general bounds. */
  readonly bound?: { readonly steps?: number; readonly unitCost?: number };
  readonly notices?: readonly string[];
  readonly exhibit?: Exhibit;
}

export interface MethodSpec<Options extends z.ZodObject> {
  readonly id: string;
  readonly title: string;
  /** One sentence, under the menu. */
  readonly summary: string;
  readonly aim: Aim;
  readonly source?: {
    readonly authors: string;
    readonly title: string;
    readonly year: number | 'undated';
    readonly isReconstruction?: boolean;
  };
  /** Each with a default, and a title and description in its `meta`: controls are made from them. */
  readonly options: Options;
  /** Too slow to run while a slider moves. */
  readonly isSlow?: boolean;
  /** It works only on islands, and sizes a grid if it is given none. */
  readonly needsIslands?: boolean;
  /** It gives one schedule under the problem's own rules, so other methods can refine its design. */
  readonly isBase?: boolean;
  /**
   * Fills in what the user left open, and puts the options that change the rules where the verifier sees them.
   * `asFor` gives the problem as another method would prepare it, for one that keeps its base's rules.
   */
  prepare?(problem: Problem, options: z.output<Options>, asFor: (id: string, problem: Problem) => Problem): Problem;
  /** The graphs that it may build in the problem's place. A step limit is out of reach only if it is for all. */
  graphs?(problem: Problem, options: z.output<Options>): readonly Graph[];
  run(problem: Problem, options: z.output<Options>, context: Context): Outcome | Promise<Outcome>;
}

export type Method = MethodSpec<z.ZodObject>;

export const defineMethod = <Options extends z.ZodObject>(spec: MethodSpec<Options>): MethodSpec<Options> => spec;
