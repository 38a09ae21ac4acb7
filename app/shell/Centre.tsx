import { Tabs } from 'radix-ui';
import { lazy, memo, Suspense, useEffect, useRef, type ComponentType, type ReactNode } from 'react';
import type { Picture } from '../../workers/picture';
import { setState, TABS, useStore, type Tab } from '../state/store';

import { ScheduleView } from '../views/schedule/ScheduleView';
import { Boundary } from './Boundary';
import { Inspector } from './Inspector';
import { wasPointed } from './keys';
import { later } from './later';
import { Problems } from './Problems';

// All but the opening tab load when they are first opened.
const VIEWS: Record<Tab, ComponentType<{ picture: Picture }>> = {
  Schedule: ({ picture }) => <ScheduleView picture={picture} isEditable />,
  Method: later(async () => (await import('../views/methods/MethodView')).MethodView),
  Graph: later(async () => (await import('../views/graph/GraphView')).GraphView),
  Source: lazy(() => import('../views/code/SourceView')),
  Datapath: later(async () => (await import('../views/datapath/DatapathView')).DatapathView),
  Verilog: lazy(() => import('../views/code/VerilogView')),
  Trace: later(async () => (await import('../views/TraceView')).TraceView),
  Sweep: lazy(() => import('../sweep/SweepView')),
};

export const Centre = memo(function Centre({ picture }: { picture?: Picture }): ReactNode {
  const tab = useStore((state) => state.tab);
  const View = VIEWS[tab];
  const tabs = useRef<HTMLDivElement>(null);
  const opened = useRef(tab);
  // A button that opens another tab leaves the page with its own, and would take the focus with it.
  useEffect(() => {
    if (opened.current !== tab && document.activeElement === document.body && !wasPointed())
      tabs.current?.querySelector<HTMLElement>('[aria-selected=true]')?.focus();
    opened.current = tab;
  }, [tab]);
  const waiting = <p className="empty late">Loading…</p>;
  return (
    <Tabs.Root className="centre" data-tab={tab} value={tab} onValueChange={(value) => setState({ tab: value as Tab })}>
      <div className="panel-head">
        <Tabs.List ref={tabs} className="tabs" aria-label="Views">
          {TABS.filter((name) => name !== 'Method' || picture?.exhibit || tab === name).map((name) => (
            <Tabs.Trigger key={name} value={name} className="tab">
              {name}
            </Tabs.Trigger>
          ))}
        </Tabs.List>
      </div>
      <Tabs.Content value={tab} className="stage" tabIndex={-1} data-picture={tab === 'Method' ? tab : undefined}>
        <Boundary key={tab} name={`The ${tab} tab`} resetOn={picture}>
          <Suspense fallback={waiting}>{picture ? <View picture={picture} /> : waiting}</Suspense>
        </Boundary>
      </Tabs.Content>
      <div className="centre-foot">
        <Problems />
        {picture && tab !== 'Sweep' && (
          <Boundary name="The selection" className="inspector" resetOn={picture}>
            <Inspector picture={picture} />
          </Boundary>
        )}
      </div>
    </Tabs.Root>
  );
});
