// The package's figures, in the units that they are typed in.
import { attempt, badInput } from '../../engine/base/diagnostic';
import { packageWith } from '../../engine/explore/package';
import type { Package } from '../../engine/model/problem';
import { changeSettings } from '../state/actions';

/** How a figure is shown: `shown = (stored − zero) · scale`. */
export interface Measure {
  readonly title: string;
  readonly unit: string;
  readonly scale?: number;
  readonly zero?: number;
}

export const OF_LAYERS: Readonly<Record<string, Measure>> = {
  thicknessM: { title: 'Thickness', unit: 'µm', scale: 1e6 },
  conductivityWPerMK: { title: 'Conductivity', unit: 'W/(m·K)' },
  sideM: { title: 'Side', unit: 'mm', scale: 1e3 },
};
export const MEASURES = {
  convectionKPerW: { title: 'Cooling', unit: 'K/W' },
  ambientK: { title: 'Ambient', unit: '°C', zero: 273.15 },
  'chip.thicknessM': { ...OF_LAYERS.thicknessM!, title: 'Chip thickness' },
} satisfies Record<string, Measure>;

const tidy = (value: number): number => Number(value.toPrecision(12));
export const shownIn = ({ scale = 1, zero = 0 }: Measure, stored: number): number => tidy((stored - zero) * scale);

/** Refuses a value out of range, with the limit in the unit that it was typed in. */
export function setFigure(pack: Package, name: string, measure: Measure, shown: number): void {
  const { scale = 1, zero = 0, unit } = measure;
  const { value, refusal } = attempt(() => packageWith({ [name]: tidy(shown / scale + zero) }, pack));
  const [, side, limit] = /(at \w+) (\S+)$/.exec(refusal?.message ?? '') ?? [];
  if (!value) badInput(`${shown} is out of range; make it ${side} ${shownIn(measure, Number(limit))} ${unit}`);
  changeSettings({ package: value });
}
