import { infeasible } from '../../base/diagnostic';
import type { Device, Size } from './device';

export interface Demand {
  readonly logic: number;
  readonly pads: number;
}

/** Fuller arrays are known to route badly. */
const MOST_USED = 0.8;
/** Pads share slots before they make the array this much wider than its logic needs. */
const MOST_GROWTH = 1.5;

const ringLength = ({ cols, rows }: Size): number => 2 * (cols + rows) - 4;

/** The array of the size given, or else the smallest square whose logic is at most 80% full. */
export function deviceFor(
  kind: Omit<Device, keyof Size | 'padsPerSlot'>,
  { logic, pads }: Demand,
  size?: Size,
  mostUsed = MOST_USED,
): Device {
  const forLogic = 2 + Math.max(1, Math.ceil(Math.sqrt(logic / kind.lutsPerSlot / mostUsed)));
  if (size) {
    const room = (size.cols - 2) * (size.rows - 2) * kind.lutsPerSlot;
    if (room < logic)
      infeasible(
        `${size.cols}x${size.rows} holds ${room} logic blocks inside its ring of pads, and the circuit needs ${logic}; use ${forLogic}x${forLogic}, or leave the size out`,
        { options: { cols: 0, rows: 0 } },
      );
    return { ...kind, ...size, padsPerSlot: Math.max(1, Math.ceil(pads / ringLength(size))) };
  }
  for (let padsPerSlot = kind.lutsPerSlot; ; padsPerSlot++) {
    const side = Math.max(forLogic, Math.ceil(pads / padsPerSlot / 4) + 1);
    if (side <= MOST_GROWTH * forLogic) return { ...kind, cols: side, rows: side, padsPerSlot };
  }
}
