// A lab is a problem of its own. It brings a reader, methods, a verifier and figures; the frame does the rest.
import type { z } from 'zod';
import type { Diagnostic } from '../base/diagnostic';
import type { Datapath } from '../datapath/datapath';
import type { Estimate } from '../estimate/estimate';
import type { OptionValue } from '../methods/describe';
import type { Effort, Method } from '../methods/method';
import type { Design } from '../model/design';
import type { Problem } from '../model/problem';
import type { Random } from '../solvers/random';
import type { Trace } from '../synthesis/trace';
import type { Violation } from '../verify/facts';

export interface LabSource {
  readonly name: string;
  readonly text: string;
}

/** What a flag or a control sets. The options of the lab and of its method share one record. */
export interface LabSettings {
  readonly method?: string;
  readonly options?: Readonly<Record<string, OptionValue>>;
  readonly effort?: Effort;
  readonly seed?: number;
}

export interface LabExample extends LabSource {
  /** What the command line calls it. */
  readonly id: string;
  readonly title: string;
  /** It takes the place of an input that the paper uses but does not print. */
  readonly isStandIn?: boolean;
  /** Of the lab, since they must hold for every method. */
  readonly options?: LabSettings['options'];
}

export interface LabMetric {
  readonly key: string;
  readonly title: string;
  readonly unit: string;
  /** One sentence on how it is worked out. */
  readonly help: string;
  readonly better?: 'lower' | 'higher';
  readonly isEstimate?: boolean;
}

/** A figure that a run does not have is left out. */
export type LabMetrics = Readonly<Record<string, number | undefined>>;

export interface LabContext<Solution> {
  /** A new generator at the start of the run's seed. */
  readonly random: () => Random;
  /** Scales counts of moves, never seconds, so that a run repeats exactly. */
  readonly effort: Effort;
  readonly trace?: Trace;
  readonly notice: (message: string) => void;
  /** How far a long run is, from 0 to 1. What it has so far must be legal, and is built only if it will be shown. */
  readonly progress?: (share: number, soFar?: () => Solution) => void;
}

export interface LabMethod<Model, Solution, Options extends z.ZodObject = z.ZodObject> extends Pick<
  Method,
  'id' | 'title' | 'summary' | 'source'
> {
  /**
   * As for any method. In `meta`, `isMain` keeps a control in sight, `isByHand` marks a string that a view writes,
   * and `slider.blank` names the value 0: `none` is an open limit, drawn at the slider’s top.
   */
  readonly options: Options;
  run(model: Model, options: z.output<Options>, context: LabContext<Solution>): Solution | Promise<Solution>;
}

/** A file that a result can be saved as. Its id is also its flag, as in `--blif OUT`. */
export interface LabExport<Model, Solution> {
  readonly id: string;
  readonly title: string;
  readonly extension: string;
  write(model: Model, solution: Solution): string;
}

/** The design of Explore, or of a design file. */
export interface Built extends Pick<Estimate, 'floorplan'> {
  readonly problem: Problem;
  readonly design: Design;
  readonly datapath: Datapath;
}

export interface Lab<Model = unknown, Solution = unknown, Options extends z.ZodObject = z.ZodObject> {
  readonly input: {
    /** Such as “circuit”. */
    readonly noun: string;
    /** A sentence or two on the format, shown beside the editor. */
    readonly help: string;
    /** Where the largest problem that it takes needs less than any source may have. */
    readonly mostBytes?: number;
  };
  /** The first is the one that it opens on. Links hold their text, so keep them short. */
  readonly examples: readonly LabExample[];
  /** Those that change the problem, and so hold for every method. */
  readonly options: Options;
  /** The first is the default. */
  readonly methods: readonly LabMethod<Model, Solution>[];
  /** The first four that a run has stand in the metrics bar. */
  readonly metrics: readonly LabMetric[];
  readonly exports: readonly LabExport<Model, Solution>[];
  /** Writes a design as this lab's input. */
  readonly fromDesign?: { readonly title: string; write(built: Built): LabSource };
  /** Refuses bad input with its span, and a size past the lab's limit, before any search. */
  read(
    source: LabSource,
    options: z.output<Options>,
    notice: (diagnostic: Diagnostic) => void,
    progress?: (share: number) => void,
  ): Model;
  /** Runs on every result, and shares no logic with the methods. */
  verify(model: Model, solution: Solution): readonly Violation[];
  /** The only source of a reported figure. */
  measure(model: Model, solution: Solution): LabMetrics;
  /** Plain data for the lab's views, in `app/labs/<id>/views.tsx`. */
  picture(model: Model, solution: Solution): unknown;
  /** The decisions as plain data, for `--json`. By default, the solution itself. */
  report?(model: Model, solution: Solution): unknown;
}

export const defineLab = <Model, Solution, Options extends z.ZodObject>(
  lab: Lab<Model, Solution, Options>,
): Lab<Model, Solution, Options> => lab;

/** In two steps, so that the model is stated and the options are inferred. */
export const labMethodOf =
  <Model, Solution>() =>
  <Options extends z.ZodObject>(method: LabMethod<Model, Solution, Options>): LabMethod<Model, Solution, Options> =>
    method;

export const metric = (
  key: string,
  title: string,
  unit: string,
  help: string,
  better?: LabMetric['better'],
): LabMetric => ({ key, title, unit, help, better });

/** A cost that comes from a model. */
export const estimate = (key: string, title: string, unit: string, help: string): LabMetric => ({
  ...metric(key, title, unit, help, 'lower'),
  isEstimate: true,
});
