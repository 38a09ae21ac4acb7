import { lazy, Suspense, useEffect, useState, type ComponentType, type ReactNode } from 'react';
import { Controls } from '../controls/Controls';
import { classes } from '../format';
import { useOverdue } from '../hooks';
import { GlossaryHost } from '../learn/glossary/Term';
import { MetricsBar } from '../metrics/MetricsBar';
import { openFiles } from '../state/files';
import { useStore, type Workspace } from '../state/store';
import { Pareto } from '../sweep/Pareto';
import { Defs } from '../views/Defs';
import { Floorplan } from '../views/Floorplan';
import { HeatMap } from '../views/HeatMap';
import { Announcer } from './announce';
import { Boundary } from './Boundary';
import { Centre } from './Centre';
import { Header } from './Header';
import { useKeys } from './keys';
import { Messages } from './Problems';
import { StatusBar } from './StatusBar';

const CompareView = lazy(() => import('../compare/CompareView'));
const LearnView = lazy(() => import('../learn/LearnView'));
const LabsView = lazy(() => import('../labs/LabsView'));

/** Whether a file is being held over the page. It listens first, or the editor would paste the file's text. */
function useDrop(): boolean {
  const [isOver, setOver] = useState(false);
  useEffect(() => {
    const handle = (event: DragEvent): void => {
      if (!event.dataTransfer?.types.includes('Files')) return;
      event.preventDefault();
      event.stopPropagation();
      setOver(event.type === 'dragover' || (event.type === 'dragleave' && event.relatedTarget !== null));
      if (event.type === 'drop') void openFiles([...event.dataTransfer.files]);
    };
    const listening = new AbortController();
    for (const type of ['dragover', 'dragleave', 'drop'] as const)
      addEventListener(type, handle, { capture: true, signal: listening.signal });
    return () => listening.abort();
  }, []);
  return isOver;
}

const SIDE_VIEWS = { 'The floorplan': Floorplan, 'The heat map': HeatMap, 'The Pareto plot': Pareto };

function Explore(): ReactNode {
  const shown = useStore((state) => state.shown);
  const asked = useStore((state) => state.request.serial);
  const isWide = useStore((state) => state.tab === 'Sweep');
  const isStale = useOverdue(shown?.request.serial, asked);
  if (!shown)
    return (
      <main className="workspace">
        <Centre />
      </main>
    );
  const { picture, request } = shown;
  return (
    <main
      className={classes('workspace', isWide && 'is-wide', isStale && 'is-stale', shown.glides && 'glides')}
      data-asked={asked}
      data-answered={request.serial}
    >
      <Boundary name="The metrics" className="metrics" resetOn={picture}>
        <MetricsBar picture={picture} />
      </Boundary>
      <Centre picture={picture} />
      {!isWide && (
        <div className="side">
          {Object.entries(SIDE_VIEWS).map(([name, View]) => (
            <Boundary key={name} name={name} className="panel" resetOn={picture}>
              <View picture={picture} />
            </Boundary>
          ))}
        </div>
      )}
    </main>
  );
}

const VIEWS: Record<Workspace, ComponentType> = { Explore, Compare: CompareView, Learn: LearnView, Labs: LabsView };

export function App(): ReactNode {
  const isOver = useDrop();
  const workspace = useStore((state) => state.workspace);
  const View = VIEWS[workspace];
  useKeys();
  return (
    <div className="app">
      <Boundary name="The header" className="header" resetOn={workspace}>
        <Header />
      </Boundary>
      {(workspace === 'Explore' || workspace === 'Compare') && (
        <Boundary name="The controls" className="controls" resetOn={workspace}>
          <Controls />
        </Boundary>
      )}
      <Boundary name={workspace} resetOn={workspace} isMain>
        <Suspense key={workspace} fallback={<main />}>
          <View />
        </Suspense>
      </Boundary>
      {workspace !== 'Labs' && <StatusBar />}
      <Messages />
      <Announcer />
      <Boundary name="The glossary" resetOn={workspace} isUnseen>
        <GlossaryHost />
      </Boundary>
      <Defs />
      {isOver && <div className="drop">Drop a kernel, or any other file that Atoll reads</div>}
    </div>
  );
}
