import type { DevicePath } from '../../../engine/estimate/fpga/paths';
import type { FpgaPicture } from '../../../workers/picture';
import { unitTitle } from '../../format';

/** A design that is still being made has no registers yet, and so no paths. */
export const pathsIn = ({ device, datapath }: FpgaPicture): readonly DevicePath[] =>
  datapath.registers.length > 0 ? device.paths : [];

/** As `Mul 2, A→C`. */
export function pathTitle({ datapath: { units, sites } }: FpgaPicture, { unit, from, to }: DevicePath): string {
  const route = from === to ? ` in ${sites[from]!.id}` : `, ${sites[from]!.id}→${sites[to]!.id}`;
  return (unit === undefined ? 'Wire' : unitTitle(units[unit]!)) + route;
}

export const nanoseconds = (value: number, digits = 2): string => value.toFixed(digits).replace('-', '−');
