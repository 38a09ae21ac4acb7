// One figure of a paper, and how to measure it here.
import type { LabMetrics, LabSettings } from '../../labs/lab';
import type { ChipResult } from '../check';
import type { Settings } from '../settings';

/** On the lab's first example, unless it names another, or a public benchmark that Atoll does not carry. */
export type LabRun = LabSettings & { readonly example?: string; readonly file?: string };

export interface Claim {
  /** The method whose paper reports the figure. The settings may name one of its baselines. */
  readonly method: string;
  /** Of a lab's method, whose code is not loaded to list it. */
  readonly title?: string;
  /** Author, year and table. */
  readonly source: string;
  /** The row as a reader would find it, such as "DCT 2×2, 4 adders, 2 multipliers". */
  readonly benchmark: string;
  /** With its unit, such as "steps" or "peak rise, % below MCAS". */
  readonly metric: string;
  readonly published: number;
  readonly better: 'lower' | 'higher';
  /** A measured figure this close to the published one has matched it. By default it must be equal. */
  readonly tolerance?: number;
  /** The example to run, and how. Without it the paper's input is not available, and nothing is measured. */
  readonly run?: {
    readonly kernel: string;
    readonly settings: Settings;
    /** A second run, for a figure that is a ratio. */
    readonly against?: Settings;
    /** A claim about an FPGA takes any `Result`, and narrows it. */
    readonly measure: (result: ChipResult, against?: ChipResult) => number;
  };
  /** In place of `run`, for a figure that is only arithmetic on a model. */
  readonly compute?: () => number;
  /** In place of `run`, for a lab's method. */
  readonly lab?: {
    readonly id: string;
    readonly runs: readonly LabRun[];
    /** Takes the figures of each run. */
    readonly measure: (...figures: LabMetrics[]) => number | undefined;
  };
  /** Why the two figures cannot be set against each other, such as a stand-in graph. */
  readonly incomparable?: string;
  /** What is known to differ from the paper's set-up. It is the reason given when the figures differ. */
  readonly differences?: string;
}
