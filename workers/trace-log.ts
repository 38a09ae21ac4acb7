// Records a run in bounded memory. A phase that outgrows its share keeps every second, fourth, … decision, with its
// first and its last; what the others decided passes to the next one kept, so every frame is a true state of the run.
import { getOrAdd, leastBy, sumOf } from '../engine/base/collections';
import { addChanges, replay, type Changes, type Tables } from '../engine/synthesis/replay';
import type { Panel, Trace, TraceEvent } from '../engine/synthesis/trace';

export const MAX_FRAMES = 2000;
/** Rows of decisions and of panels that weigh as much as one frame. */
const ROWS_IN_A_FRAME = 150;
/** Phases past this many are thinned as one. */
const MAX_PHASES = 64;

export interface Frame extends Omit<TraceEvent, 'decided' | 'isAfresh'> {
  /** Its place in the whole run, from 0. */
  readonly serial: number;
  readonly changes: Changes;
}

export interface TraceLog {
  readonly frames: readonly Frame[];
  /** In the order that they began, with all their decisions counted. */
  readonly phases: readonly { readonly phase: string; readonly total: number }[];
  readonly total: number;
}

/** A panel lasts through the frames of one stage. */
export const stageOf = ({ phase, code }: Frame): string => `${phase} ${code?.title}`;

interface Tally {
  readonly phase: string;
  total: number;
  stride: number;
}

interface Entry {
  readonly frame: Frame;
  readonly tally: Tally;
  /** Its place in its phase. */
  readonly ordinal: number;
}

const rowsIn = (panel: Panel): number =>
  ('bars' in panel ? panel.bars : 'rows' in panel ? panel.rows : 'spans' in panel ? panel.spans : []).length;

const weightOf = ({ frame: { changes, panels = [], marked = [] } }: Entry): number =>
  Math.max(
    1,
    (sumOf(changes.values(), ({ rows }) => rows.size) + sumOf(panels, rowsIn) + marked.length) / ROWS_IN_A_FRAME,
  );

const isEnd = ({ tally, ordinal }: Entry): boolean => ordinal === 0 || ordinal === tally.total - 1;

function thinned(entries: readonly Entry[]): Entry[] {
  const kept: Entry[] = [];
  let changes: Changes = new Map();
  const passed = new Map<string, Map<string, Panel>>();
  for (const entry of entries) {
    const { frame, tally, ordinal } = entry;
    changes = addChanges(changes, frame.changes);
    const panels = getOrAdd(passed, stageOf(frame), () => new Map<string, Panel>());
    for (const panel of frame.panels ?? []) panels.set(panel.title, panel);
    if (ordinal % tally.stride > 0 && !isEnd(entry)) continue;
    kept.push({ ...entry, frame: { ...frame, changes, panels: [...panels.values()] } });
    changes = new Map();
    panels.clear();
  }
  return kept;
}

/** The phase with the most that could be left out. */
function heaviest(entries: readonly Entry[]): Tally | undefined {
  const weights = new Map<Tally, number>();
  for (const entry of entries)
    if (!isEnd(entry)) weights.set(entry.tally, (weights.get(entry.tally) ?? 0) + weightOf(entry));
  return leastBy(weights, ([, weight]) => -weight)?.[0];
}

export class Recorder {
  private entries: Entry[] = [];
  private readonly tables: Tables = new Map();
  private readonly tallies = new Map<string, Tally>();
  private total = 0;
  private weight = 0;
  private limit = MAX_FRAMES;

  readonly trace = (event: TraceEvent): void => {
    const { tallies } = this;
    const phase = tallies.has(event.phase) || tallies.size < MAX_PHASES ? event.phase : 'others';
    const tally = getOrAdd(tallies, phase, () => ({ phase, total: 0, stride: 1 }));
    const frame = { ...event, decided: undefined, serial: this.total++, changes: replay(this.tables, event) };
    const entry = { frame, tally, ordinal: tally.total++ };
    this.entries.push(entry);
    if ((this.weight += weightOf(entry)) > this.limit) this.thin(0.75 * MAX_FRAMES);
  };

  private thin(most: number): void {
    for (let tally: Tally | undefined; ; tally.stride *= 2) {
      this.entries = thinned(this.entries);
      this.weight = sumOf(this.entries, weightOf);
      if (this.weight <= most || !(tally = heaviest(this.entries))) break;
    }
    // The phases' ends alone may pass the limit, if each holds a very large solution.
    this.limit = Math.max(MAX_FRAMES, this.weight + MAX_FRAMES / 4);
  }

  get log(): TraceLog {
    this.thin(this.limit);
    return {
      frames: this.entries.map(({ frame }) => frame),
      phases: [...this.tallies.values()].map(({ phase, total }) => ({ phase, total })),
      total: this.total,
    };
  }
}

export async function logOf(run: (trace: Trace) => Promise<unknown>): Promise<TraceLog> {
  const recorder = new Recorder();
  await run(recorder.trace);
  return recorder.log;
}
