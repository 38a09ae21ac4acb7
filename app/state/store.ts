import { create } from 'zustand';
import type { Span } from '../../engine/base/diagnostic';
import type { Axis, Feasible } from '../../engine/explore/ranges';
import type { Settings } from '../../engine/explore/settings';
import type { Source } from '../../engine/kernel/compile';
import { EXAMPLES } from '../../examples';
import type { Failure } from '../../workers/answer';
import type { Picture } from '../../workers/picture';
import { comparisonSchema, type Comparison } from '../compare/setup';
import { labsSchema, type LabsSetup } from '../labs/setup';
import { learnSchema, type LearnSetup } from '../learn/setup';
import { sweepSchema, type SweepSetup } from '../sweep/setup';

export const WORKSPACES = ['Explore', 'Compare', 'Learn', 'Labs'] as const;
export type Workspace = (typeof WORKSPACES)[number];

export const TABS = ['Schedule', 'Method', 'Graph', 'Source', 'Datapath', 'Verilog', 'Trace', 'Sweep'] as const;
export type Tab = (typeof TABS)[number];

/** What the user has asked for. It is replaced whole, never changed. */
export interface Request {
  /** Rises with every change. */
  readonly serial: number;
  readonly source: Source;
  readonly settings: Settings;
  /** It comes from undo, a file or a link, and must be answered as it stands. */
  readonly isRestored?: boolean;
}

export interface Shown {
  readonly picture: Picture;
  readonly request: Request;
  /** The search has finished, and this is the design that the command line gives. */
  readonly isFinal: boolean;
  /** Marks glide to their new places, unless answers come so fast that they would never arrive. */
  readonly glides: boolean;
}

export interface State {
  readonly request: Request;
  /** Files that the user opened and examples that they edited, kept when another kernel is chosen. */
  readonly drafts: readonly Source[];
  /** What the user has set up in the Sweep tab and in the other workspaces. Results are not kept here. */
  readonly sweep: SweepSetup;
  readonly comparison: Comparison;
  readonly learn: LearnSetup;
  readonly labs: LabsSetup;
  /** The last good design, which stays while the request fails. */
  readonly shown?: Shown;
  /** The latency before the latest change. */
  readonly earlierNs?: number;
  readonly failure?: Failure & { readonly request: Request };
  /** A problem that belongs to no request, such as a file that could not be read. */
  readonly alert?: string;
  /** News that is no fault, such as that a link was copied. */
  readonly notice?: string;
  readonly activity: 'idle' | 'solving' | 'sharpening' | 'proving' | 'stopped';
  readonly isDragging: boolean;
  readonly feasible: ReadonlyMap<Axis['key'], Feasible>;
  /** What the exact solver found for the shown design's problem. */
  readonly proof?: Pick<Picture, 'bound' | 'metrics' | 'notices'>;
  readonly workspace: Workspace;
  readonly tab: Tab;
  /** A place for the editor to scroll to. */
  readonly reveal?: Span;
  readonly isDark: boolean;
  /** How the autosave stands; nothing until there is something to save. */
  readonly saving?: 'pending' | 'saved' | 'failed';
  /** The operation to select, by id, and the step to show, once restored work has its design. */
  readonly awaitedSelection?: { readonly operation?: string; readonly step?: number };
  /** Graph nodes: the one clicked, and the one under the pointer. */
  readonly selected?: number;
  readonly pointed?: number;
  readonly step?: number;
  readonly isPlaying: boolean;
  /** The simulator's inputs by port, as typed. */
  readonly typedInputs: ReadonlyMap<string, string>;
}

export const useStore = create<State>(() => ({
  request: {
    serial: 1,
    source: EXAMPLES[0]!,
    settings: { clockNs: 3, units: { adder: 4, multiplier: 3 }, grid: { cols: 3, rows: 2 }, wireNs: 1 },
  },
  drafts: [],
  activity: 'solving',
  isDragging: false,
  feasible: new Map(),
  workspace: 'Explore',
  sweep: sweepSchema.parse({}),
  comparison: comparisonSchema.parse({}),
  learn: learnSchema.parse({}),
  labs: labsSchema.parse({}),
  tab: 'Schedule',
  isDark: false,
  isPlaying: false,
  typedInputs: new Map(),
}));

export const { getState, setState } = useStore;

/** The operation that every view lights. */
export const useFocus = (): number | undefined => useStore((state) => state.pointed ?? state.selected);
