import { badInput } from '../base/diagnostic';
import { listOf } from '../base/text';
import type { Lab } from './lab';

/** What is known of a lab before its code is loaded. */
export interface LabEntry {
  /** Also its folder, here and in `app/labs`. */
  readonly id: string;
  readonly title: string;
  readonly summary: string;
  /** Files with these endings open here. */
  readonly extensions: readonly string[];
  /** Its input is C. */
  readonly readsKernels?: boolean;
  /** The title of its `fromDesign`, for Explore's menu. */
  readonly fromDesign?: string;
}

const MODULES = import.meta.glob<{ default: Lab }>('./*/index.ts');

export const LABS: readonly LabEntry[] = [
  {
    id: 'control',
    title: 'Controller',
    summary: 'State machines for C with real loops',
    extensions: [],
    readsKernels: true,
  },
  { id: 'simd', title: 'SIMD unit', summary: 'A pipelined unit for a list of instructions', extensions: ['.simd'] },
  {
    id: 'embedding',
    title: 'Ising embedding',
    summary: 'MAX-CUT on an annealing lattice',
    extensions: ['.edges', '.edgelist'],
  },
  {
    id: 'packing',
    title: 'Ising packing',
    summary: 'Rectangles packed by spins',
    extensions: ['.blocks', '.rects'],
    fromDesign: 'Pack Explore’s design',
  },
  {
    id: 'layout',
    title: 'FPGA layout',
    summary: 'Mapping, placement and routing',
    extensions: ['.blif'],
    fromDesign: 'Lay out this design',
  },
  {
    id: 'slices',
    title: 'Regular datapath',
    summary: 'Modules in a strip of bit slices',
    extensions: ['.slices'],
    fromDesign: 'Slice this design’s datapath',
  },
];

export async function loadLab(id: string): Promise<Lab> {
  const load =
    MODULES[`./${id}/index.ts`] ??
    badInput(
      `there is no lab ${id}; choose from ${listOf(
        LABS.map((lab) => lab.id),
        Infinity,
      )}`,
    );
  return (await load()).default;
}

export const allLabs = (): Promise<{ id: string; lab: Lab }[]> =>
  Promise.all(LABS.map(async ({ id }) => ({ id, lab: await loadLab(id) })));
