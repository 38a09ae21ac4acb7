import type { FpgaEstimate } from '../../estimate/fpga/estimate';
import type { Verdict } from '../../synthesis/fpga/rebind';
import type { Exhibit } from '../method';

/** One reader of a slow operation, and its slowest incoming path on each unit that could run it. */
export interface RebindingDecision {
  readonly node: number;
  readonly message: string;
  readonly trials: readonly { readonly unit: string; readonly costNs: number; readonly verdict: Verdict }[];
}

export interface FpgaExhibit extends Exhibit {
  readonly kind: 'fpga';
  /** The part of the picture that the method is about. */
  readonly topic: 'Multiplexers' | 'Wire and skew' | 'Rebinding';
  /** The same problem with shared registers, if that fits the device. */
  readonly shared?: Pick<FpgaEstimate, 'metrics'> & Pick<FpgaEstimate['device'], 'muxes'>;
  /** Of the iteration that was kept; or of the last, if that was the first, which sees no wires. */
  readonly rebindings?: readonly RebindingDecision[];
  readonly isKept?: boolean;
}
