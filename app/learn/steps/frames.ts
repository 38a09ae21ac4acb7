// What holds at one frame of a trace.
import { applyChanges, type Tables } from '../../../engine/synthesis/replay';
import type { Panel } from '../../../engine/synthesis/trace';
import { stageOf, type Frame } from '../../../workers/trace-log';

export type PanelOf<Kind extends Panel['kind']> = Extract<Panel, { kind: Kind }>;

/** A panel as it stands, with the earlier ones that it extends. */
export interface Shown {
  readonly panel: Panel;
  readonly history: readonly Panel[];
}

export function tablesAt(frames: readonly Frame[], at: number): Tables {
  const tables: Tables = new Map();
  for (const { changes } of frames.slice(0, at + 1)) applyChanges(tables, changes);
  return tables;
}

export const rowsIn = <Row>(tables: Tables, name: string): (Partial<Row> & { id: string })[] =>
  [...(tables.get(name) ?? [])].map(([id, row]) => ({ ...(row as Partial<Row>), id }));

const continues = (panel: Panel, last: Panel): boolean =>
  panel.kind === 'curve'
    ? last.kind === 'curve' && last.along === panel.along && last.x <= panel.x
    : panel.kind === 'tree' && last.kind === 'tree' && panel.path.length > 0;

export function panelsAt(frames: readonly Frame[], at: number): Shown[] {
  const stage = stageOf(frames[at]!);
  const histories = new Map<string, Panel[]>();
  for (const frame of frames.slice(0, at + 1)) {
    if (stageOf(frame) !== stage) continue;
    for (const panel of frame.panels ?? []) {
      const history = histories.get(panel.title);
      if (history && continues(panel, history.at(-1)!)) history.push(panel);
      else histories.set(panel.title, [panel]);
    }
  }
  return [...histories.values()].map((history) => ({ panel: history.at(-1)!, history }));
}

/** A stretch of frames in one phase. */
export interface Chapter {
  readonly phase: string;
  readonly first: number;
  length: number;
}

export function chaptersOf(frames: readonly Frame[]): Chapter[] {
  const chapters: Chapter[] = [];
  frames.forEach(({ phase }, first) => {
    if (chapters.at(-1)?.phase === phase) chapters.at(-1)!.length++;
    else chapters.push({ phase, first, length: 1 });
  });
  return chapters;
}

/** The next frame that passes a test, going round after the last. */
export function nextWhere(frames: readonly Frame[], at: number, test: (frame: Frame, at: number) => boolean): number {
  const later = frames.findIndex((frame, index) => index > at && test(frame, index));
  return later >= 0 ? later : frames.findIndex(test);
}
