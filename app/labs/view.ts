// What a lab's own pictures are given. Each lab has `<id>/views.tsx`, whose default export lists them.
import type { ComponentType } from 'react';
import { getOrAdd } from '../../engine/base/collections';
import type { OptionValue } from '../../engine/methods/describe';

export interface LabViewProps<Picture> {
  readonly picture: Picture;
  /** Those of the shown run, with their defaults. */
  readonly options: Readonly<Record<string, OptionValue>>;
  /** Sets options. One that is given no value goes back to its default. */
  readonly change: (options: Readonly<Record<string, OptionValue | undefined>>) => void;
  /** Replaces the input's text, for a picture that edits the problem itself. */
  readonly edit: (text: string) => void;
}

export interface LabView<Picture = unknown> {
  readonly title: string;
  readonly View: ComponentType<LabViewProps<Picture>>;
}

const MODULES = import.meta.glob<{ default: readonly LabView[] }>('./*/views.tsx');
const loading = new Map<string, Promise<readonly LabView[]>>();

export const viewsOf = (lab: string): Promise<readonly LabView[]> =>
  getOrAdd(loading, lab, async () => (await MODULES[`./${lab}/views.tsx`]?.())?.default ?? []);
