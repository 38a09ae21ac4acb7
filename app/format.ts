import type { DatapathUnit } from '../engine/datapath/datapath';
import type { Node } from '../engine/kernel/graph';
import { symbolOf } from '../engine/kernel/operations';
import type { UnitType } from '../engine/model/library';

// Making a formatter costs far more than using one.
const SIGNIFICANT = new Intl.NumberFormat('en-US', { maximumSignificantDigits: 3 });
const COMPACT = new Intl.NumberFormat('en-US', { notation: 'compact', maximumSignificantDigits: 3 });
const WHOLE = new Intl.NumberFormat('en-US', { maximumFractionDigits: 0 });

/** Three significant digits, or the whole number if that has more. A dash stands for a figure that a design lacks. */
export const figure = (value: number | undefined): string =>
  value === undefined ? '–' : (Math.abs(value) < 100 ? SIGNIFICANT : WHOLE).format(value).replace('-', '−');
export const compact = (value: number): string => COMPACT.format(value).replace('K', 'k').replace('-', '−');
export const signed = (value: number): string => (value > 0 ? '+' : '') + figure(value);
export const areaOf = (um2: number | undefined): { value: string; unit: string } =>
  um2 === undefined || um2 < 1e5 ? { value: figure(um2), unit: 'µm²' } : { value: figure(um2 / 1e6), unit: 'mm²' };
export const percent = (share: number): string => `${Math.round(100 * (share || 0))}%`;
export const sentence = (text: string): string => text.charAt(0).toUpperCase() + text.slice(1);
export const clip = (text: string, most: number): string =>
  text.length > most ? `${text.slice(0, Math.max(1, most - 1)).replace(/\p{Surrogate}$/u, '')}…` : text;

export { symbolOf };

/** The operators that some units run, with their type's first operation leading if it is among them. */
export function symbolsOf(units: readonly DatapathUnit[]): string[] {
  const kinds = units.flatMap(({ functions }) => functions.map(({ kind }) => kind));
  return [...new Set([...kinds.filter((kind) => kind === units[0]!.type.ops[0]), ...kinds].map(symbolOf))];
}

/** As `×19`: the operator, and the number at the end of the id. */
export const labelOf = ({ id, kind, copies }: Node): string =>
  symbolOf(kind) + (/(?:^|\D)(\d{1,5})[_'′]*$/.exec(id)?.[1] ?? clip(id, 4)) + (copies === undefined ? '' : '′');

export const widthOf = ({ width, signed: isSigned }: Node): string =>
  `${width}-bit ${isSigned ? 'signed' : 'unsigned'}`;

const SHORT: Readonly<Record<string, string>> = {
  adder: 'Add',
  subtractor: 'Sub',
  multiplier: 'Mul',
  divider: 'Div',
  comparator: 'Cmp',
  shifter: 'Shift',
  memory: 'Mem',
  alu: 'ALU',
};

export const typeTitle = (type: string): string => (type === 'alu' ? 'ALU' : sentence(type));

/** As `Mul 2`. */
export const unitTitle = ({ id, type }: { id: string; type: UnitType }): string =>
  `${Object.hasOwn(SHORT, type.type) ? SHORT[type.type] : clip(sentence(type.type), 7)} ${/\d+$/.exec(id)?.[0] ?? ''}`;

const TONES = [
  ['mul', 'multiply'],
  ['add', 'add'],
  ['div', 'divide'],
  ['sub', 'subtract'],
  ['lt', 'compare'],
  ['shl', 'shift'],
  ['and', 'logic'],
  ['load', 'memory'],
] as const;

/** The class that gives a type of unit its colour, in every view. */
export const toneOf = ({ ops, type }: UnitType): string =>
  `tone-${TONES.find(([kind]) => ops.includes(kind))?.[1] ?? (type === 'generic' || !ops.includes('*') ? 'other' : 'add')}`;

export const classes = (...names: (string | false | undefined)[]): string => names.filter(Boolean).join(' ');
