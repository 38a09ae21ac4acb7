// The views that a part shows, in its rows.
import { lazy, Suspense, useMemo, useState, type ReactNode } from 'react';
import { mobilityOf } from '../../../engine/synthesis/mobility';
import { workloadOf } from '../../../engine/synthesis/workload';
import type { ChipPicture } from '../../../workers/picture';
import { TransferTable } from '../../controls/Controls';
import { classes, figure } from '../../format';
import { Breakdown } from '../../metrics/details';
import { MetricsBar } from '../../metrics/MetricsBar';
import { Boundary } from '../../shell/Boundary';
import { Why } from '../../shell/Inspector';
import { DatapathView } from '../../views/datapath/DatapathView';
import { Floorplan } from '../../views/Floorplan';
import { GraphView } from '../../views/graph/GraphView';
import { HeatMap } from '../../views/HeatMap';
import { DesignLifetimes } from '../../views/methods/binding/Lifetimes';
import { Stage } from '../../views/methods/Stage';
import { ScheduleView } from '../../views/schedule/ScheduleView';
import { Player } from '../steps/Player';
import { Front, Ranges, type Point } from './charts';
import type { Run } from './keys';
import type { View } from './lesson';

const Listing = lazy(() => import('./Listing'));
const Faults = lazy(async () => ({ default: (await import('../../views/methods/security/View')).Faults }));

const Exposure = lazy(async () => ({ default: (await import('../../views/methods/security/Bars')).ExposureBars }));

export interface Subject {
  readonly picture: ChipPicture;
  readonly run: Run;
  readonly points: readonly Point[];
  readonly decision?: number;
}

const lacking = (what: string): ReactNode => <p className="empty">This view needs {what}.</p>;
const withBase = (picture: ChipPicture): ChipPicture[] => (picture.base ? [picture.base, picture] : []);

/** A lesson speaks of the graph's own longest paths, and not of the edges that happen to hold up one design. */
function Paths({ picture }: { picture: ChipPicture }): ReactNode {
  const marked = useMemo(() => {
    const workload = workloadOf(picture.problem);
    const { asap, alap } = mobilityOf(workload);
    const isCritical = (from: number, to: number): boolean =>
      asap[from] === alap[from] && asap[to] === alap[to] && asap[to]! <= asap[from]! + workload.steps[from]!;
    const at = (node: number): number => workload.nodeOf.indexOf(node);
    return {
      ...picture,
      edges: picture.edges.map((edge) => ({ ...edge, isCritical: isCritical(at(edge.from), at(edge.to)) })),
    };
  }, [picture]);
  return <GraphView picture={marked} critical="On a critical path" />;
}

function Stepping({ run: { source, settings }, decision = 1 }: Subject): ReactNode {
  const [at, onMove] = useState(decision - 1);
  return <Player {...{ source, settings, at, onMove }} hasPageKeys />;
}

const DRAW: Record<View, (subject: Subject) => ReactNode> = {
  source: ({ picture, run }) => (
    <Stage title="Source">
      <Listing text={run.source.text} graph={picture.problem.graph} />
    </Stage>
  ),
  graph: ({ picture }) => (
    <Stage title="Graph">
      <Paths picture={picture} />
    </Stage>
  ),
  schedule: ({ picture }) => (
    <Stage title="Schedule">
      <ScheduleView picture={picture} />
    </Stage>
  ),
  datapath: ({ picture }) => (
    <Stage title="Datapath">
      <DatapathView picture={picture} />
    </Stage>
  ),
  mobility: ({ picture }) => <Ranges picture={picture} />,
  lifetimes: ({ picture }) => <DesignLifetimes picture={picture} />,
  floorplan: ({ picture }) => <Floorplan picture={picture} />,
  heat: ({ picture }) => <HeatMap picture={picture} peers={withBase(picture)} />,
  'base-heat': ({ picture }) =>
    picture.base ? (
      <HeatMap title="Heat before" picture={picture.base} peers={withBase(picture)} />
    ) : (
      lacking('a method that refines another’s design')
    ),
  energy: ({ picture: { metrics } }) => (
    <Stage title={`Energy of one run, ${figure(metrics.energyPj)} pJ`}>
      <div className="breakdown">
        <Breakdown parts={metrics.energy} total={metrics.energyPj} unit="pJ" />
      </div>
    </Stage>
  ),
  faults: ({ picture }) =>
    picture.design.protection ? <Faults picture={picture} /> : lacking('a fault-secure method'),
  exposure: ({ picture }) =>
    picture.design.protection ? <Exposure picture={picture} /> : lacking('a fault-secure method'),
  pareto: (subject) => <Front {...subject} />,
  player: (subject) => <Stepping {...subject} />,
  metrics: ({ picture }) => <MetricsBar picture={picture} />,
  why: ({ picture }) => (
    <div className="why" aria-live="polite">
      <Why picture={picture} pins={[]} />
    </div>
  ),
  transfers: ({ picture }) => (picture.problem.grid ? <TransferTable picture={picture} /> : lacking('a grid')),
};

/** A row of these alone is as tall as they need. */
const STRIPS: readonly View[] = ['metrics', 'why', 'transfers'];

export const Pictures = ({ views, ...subject }: Subject & { views: readonly (readonly View[])[] }): ReactNode =>
  views.map((row) => (
    <div key={row.join()} className={classes('pictures-row', row.every((view) => STRIPS.includes(view)) && 'is-strip')}>
      {row.map((view) => (
        <div key={view} data-view={view}>
          <Boundary resetOn={subject.picture}>
            <Suspense>{DRAW[view](subject)}</Suspense>
          </Boundary>
        </div>
      ))}
    </div>
  ));
