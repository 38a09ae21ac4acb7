// The master and the module that the user last pointed at, which every view of the lab shows.
import { create } from 'zustand';
import { leastBy } from '../../../engine/base/collections';
import type { BlockPicture, MasterPicture, StripPicture } from '../../../engine/labs/slices/picture';
import { pointOn } from '../../shell/present';
import type { LabViewProps } from '../view';

export type Props = LabViewProps<StripPicture>;

export const useChosen = create<{ master?: string; module?: string }>(() => ({}));

export interface Chosen {
  readonly block: BlockPicture;
  readonly master: MasterPicture;
  readonly index: number;
}

export const allMasters = ({ blocks }: StripPicture): Chosen[] =>
  blocks.flatMap((block) => block.masters.map((master, index) => ({ block, master, index })));

export const countOf = (nodes: MasterPicture['luts'], wanted: string): number =>
  nodes.filter(({ kind }) => kind === wanted).length;

/** At first, the one that accounts for most of the strip. */
export function useMaster(picture: StripPicture): Chosen | undefined {
  const label = useChosen(({ master }) => master);
  const all = allMasters(picture);
  return (
    all.find(({ master }) => master.label === label) ??
    leastBy(all, ({ master }) => -master.copies * master.luts.length)
  );
}

const TONES = ['add', 'multiply', 'compare', 'shift', 'divide', 'subtract', 'memory'];

export const toneOf = (block?: number, master = 0): string =>
  `tone-${block === undefined ? 'logic' : TONES[(3 * block + master) % TONES.length]}`;

/** A pointer's place in the drawing that holds its target. */
export function pointIn(event: { currentTarget: SVGElement; clientX: number; clientY: number }): [number, number] {
  return pointOn(event.currentTarget.ownerSVGElement!, event);
}
