// A lesson once it is read: plain data, with nothing in it that could run or fetch.
import type { Span } from '../../../engine/base/diagnostic';
import type { OptionValue } from '../../../engine/methods/describe';
import type { Kernels, Key, Values } from './keys';

// prettier-ignore
export const VIEWS = [
  'source', 'graph', 'schedule', 'mobility', 'lifetimes', 'datapath', 'floorplan', 'heat', 'base-heat', 'energy',
  'faults', 'exposure', 'pareto', 'player', 'metrics', 'why', 'transfers',
] as const;
export type View = (typeof VIEWS)[number];

export interface Control extends Key {
  readonly name: string;
  readonly values: readonly OptionValue[];
  /** Only a slider has one. */
  readonly step?: number;
}

export interface Figure {
  readonly kind: 'figure';
  readonly name: string;
  /** Set over the controls' values, for a design to compare with. */
  readonly changes: Values;
}

export type Tag =
  | 'p'
  | 'h3'
  | 'strong'
  | 'em'
  | 'del'
  | 'code'
  | 'pre'
  | 'blockquote'
  | 'ul'
  | 'ol'
  | 'li'
  | 'br'
  | 'hr'
  | 'table'
  | 'tbody'
  | 'tr'
  | 'th'
  | 'td';

export type Prose =
  | string
  | Figure
  | { readonly kind: 'element'; readonly tag: Tag; readonly children: readonly Prose[] }
  | { readonly kind: 'link'; readonly href: string; readonly children: readonly Prose[] }
  | { readonly kind: 'term'; readonly term: string; readonly text: string }
  | { readonly kind: 'controls'; readonly controls: readonly Control[] };

export interface Part {
  readonly title: string;
  readonly span: Span;
  readonly preset: Values;
  /** In rows. */
  readonly views: readonly (readonly View[])[];
  /** The number of the operation that starts selected. */
  readonly selected?: number;
  /** The decision at which the player starts, from 1. */
  readonly decision?: number;
  readonly controls: readonly Control[];
  readonly figures: readonly Figure[];
  readonly prose: readonly Prose[];
}

export interface Lesson {
  readonly title: string;
  readonly kernels: Kernels;
  readonly parts: readonly Part[];
}

/** The part's preset, with those of the reader's values that its controls offer. A link may hold any others. */
export function valuesIn({ preset, controls }: Part, chosen: Values): Values {
  const offered = controls.filter(({ name, values }) => Object.hasOwn(chosen, name) && values.includes(chosen[name]!));
  return { ...preset, ...Object.fromEntries(offered.map(({ name }) => [name, chosen[name]!])) };
}

/** Every way to set the controls. */
export const combinationsOf = ({ controls }: Pick<Part, 'controls'>): Values[] =>
  controls.reduce<Values[]>(
    (all, { name, values }) => all.flatMap((some) => values.map((value) => ({ ...some, [name]: value }))),
    [{}],
  );
