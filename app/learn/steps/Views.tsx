// One frame of a run on the ordinary views.
import { Tabs } from 'radix-ui';
import { use, useMemo, useState, type ReactNode } from 'react';
import { maxOf } from '../../../engine/base/collections';
import type { Protection } from '../../../engine/model/protection';
import type { Tables } from '../../../engine/synthesis/replay';
import type { Picture } from '../../../workers/picture';
import type { Recording } from '../../../workers/stepping';
import { stageOf, type Frame } from '../../../workers/trace-log';
import { Boundary } from '../../shell/Boundary';
import { hasSites } from '../../views/domains';
import { Floorplan } from '../../views/Floorplan';
import { LaidOutGraph } from '../../views/graph/GraphView';
import type { Progress } from '../../views/graph/scene';
import { FigureOwner } from '../../views/methods/Figure';
import type { Naming } from '../../views/methods/naming';
import { ScheduleView } from '../../views/schedule/ScheduleView';
import { Decisions } from './Deck';
import { rowsIn, tablesAt, type Shown } from './frames';
import { sketchOf } from './sketch';
import type { Position } from './Transport';

const VIEWS = ['Schedule', 'Graph', 'Floorplan', 'Log'] as const;
export type View = (typeof VIEWS)[number];

/** With peers, even none, the floorplan cannot be edited. */
const ALONE: readonly Picture[] = [];

function progressOf(
  { problem }: Picture,
  sketch: Picture,
  tables: Tables,
  panels: readonly Shown[],
  marked: ReadonlySet<number>,
): Progress {
  const { nodes } = problem.graph;
  const steps = new Map(sketch.operations.map(({ node, first }) => [sketch.problem.graph.nodes[node]!.id, first]));
  const spans = panels.flatMap(({ panel }) => (panel.kind === 'spans' ? panel.spans : []));
  const ranges = new Map(spans.map(({ node, first, last }) => [node, `${first}–${last}`]));
  const copies = rowsIn<Protection['copies'][number]>(tables, 'protection.copies');
  const broken = new Map(copies.flatMap(({ id, of, broken: read }) => [id, of].map((reader) => [reader, read])));
  return {
    of: (node) => ({
      note: steps.has(nodes[node]!.id) ? `step ${steps.get(nodes[node]!.id)}` : (ranges.get(node) ?? ''),
      isOpen: !steps.has(nodes[node]!.id),
      isMarked: marked.has(node),
    }),
    isBroken: (from, to) => broken.get(nodes[to]!.id)?.includes(nodes[from]!.id) ?? false,
  };
}

/** Until the user chooses, a pane shows the view that suits the phase. */
function Pane({ label, suited, draw }: { label: string; suited: View; draw: (view: View) => ReactNode }): ReactNode {
  const [chosen, choose] = useState<View>();
  const view = chosen ?? suited;
  return (
    <Tabs.Root className="steps-pane" value={view} onValueChange={(value) => choose(value as View)}>
      <Tabs.List className="tabs" aria-label={label}>
        {VIEWS.map((name) => (
          <Tabs.Trigger key={name} value={name} className="tab" onClick={() => choose(name)}>
            {name}
          </Tabs.Trigger>
        ))}
      </Tabs.List>
      <Tabs.Content value={view} className="stage" tabIndex={-1}>
        <Boundary key={view} resetOn={draw}>
          {draw(view)}
        </Boundary>
      </Tabs.Content>
    </Tabs.Root>
  );
}

/** Whether a stage is about the design as a whole, and never about single operations. */
const isAboutPlaces = (frames: readonly Frame[], stage: string): boolean =>
  frames.every((frame) => frame.node === undefined || stageOf(frame) !== stage);

interface ViewsProps extends Position {
  readonly recording: Recording;
  readonly panels: readonly Shown[];
  readonly naming: Naming;
  readonly hasRoomForTwo: boolean;
  readonly view?: View;
}

export function Views({ recording, at, onMove, panels, naming, hasRoomForTwo, view }: ViewsProps): ReactNode {
  const { log, picture: final, layout } = recording;
  const { frames } = log;
  const { sketch, progress, marked } = useMemo(() => {
    const [frame, tables] = [frames[at]!, tablesAt(frames, at)];
    const spanned = maxOf(panels, ({ panel }) => (panel.kind === 'spans' ? panel.steps - 1 : 0));
    const sketch = sketchOf(final, tables, Math.max(final.metrics.steps, frame.step ?? 0, spanned));
    const progress = progressOf(final, sketch.picture, tables, panels, new Set(frame.marked));
    // A decision about a copy names its original.
    const copy = sketch.picture.problem.graph.nodes.findIndex(
      ({ copies }) => copies !== undefined && copies === frame.node,
    );
    return { sketch, progress, marked: new Set([...(frame.marked ?? []), copy]) };
  }, [frames, at, final, panels]);
  const { picture, isPlaced } = sketch;

  const owner = use(FigureOwner);
  const draw = (shown: View): ReactNode => {
    if (shown === 'Schedule') return <ScheduleView {...{ picture, marked }} peers={[final]} />;
    if (shown === 'Graph') return <LaidOutGraph picture={final} {...{ layout, progress }} />;
    if (shown === 'Log') return <Decisions {...{ frames, at, onMove, naming }} />;
    return isPlaced ? (
      <Floorplan title={owner ? `Floorplan, ${owner}` : undefined} picture={picture} peers={ALONE} />
    ) : (
      <p className="empty">There are no units to place yet.</p>
    );
  };
  const isPlacing = isPlaced && hasSites(final.problem) && isAboutPlaces(frames, stageOf(frames[at]!));
  const movesUnits = frames.some((frame) => frame.changes.has('sites') && stageOf(frame) === stageOf(frames[at]!));
  return (
    <>
      <Pane
        label="Main view"
        suited={view ?? (isPlacing && !hasRoomForTwo && movesUnits ? 'Floorplan' : 'Schedule')}
        draw={draw}
      />
      {hasRoomForTwo && <Pane label="Second view" suited={isPlacing ? 'Floorplan' : 'Graph'} draw={draw} />}
    </>
  );
}
