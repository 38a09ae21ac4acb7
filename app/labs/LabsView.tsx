// The frame that every lab shares.
import { Tabs } from 'radix-ui';
import { lazy, Suspense, use, useEffect, type ReactNode } from 'react';
import type { Span } from '../../engine/base/diagnostic';
import { classes, percent } from '../format';
import { useOverdue } from '../hooks';
import { Boundary } from '../shell/Boundary';
import { NoticeList, Problem } from '../shell/Problems';
import { StatusFrame } from '../shell/StatusBar';
import { useStore } from '../state/store';
import { changeOptions, showTab } from './actions';
import { Drawn } from './Drawn';
import { LabControls } from './LabControls';
import { LabMetricsBar } from './LabMetrics';
import { solve, startLabs, stopLab, useLab } from './session';
import { viewsOf } from './view';
import './labs.css';

const LabInput = lazy(() => import('./LabInput'));
const LabTrace = lazy(() => import('./LabTrace'));
const LabCompare = lazy(() => import('./LabCompare'));

const WAITING = <p className="empty late">Working…</p>;

/** A tab's value becomes part of an element's id, which may hold no space. */
const idOf = (title: string): string => title.replaceAll(' ', '-');

function reveal(span: Span): void {
  useLab.setState({ reveal: { ...span } });
  showTab('Input');
}

function Stage({ lab }: { lab: string }): ReactNode {
  const views = use(viewsOf(lab));
  const { info, request, shown, failure } = useLab();
  const titles = [...views.map(({ title }) => title), 'Input', 'Compare', 'Trace'];
  const wanted = useStore(({ labs }) => labs.tab);
  const tab = titles.includes(wanted) ? wanted : titles[0]!;
  const content = (): ReactNode => {
    if (!info || !request) return !failure && WAITING;
    if (tab === 'Input') return <LabInput />;
    if (!shown) return !failure && WAITING;
    if (tab === 'Trace') return <LabTrace request={shown.request} />;
    if (tab === 'Compare') return <LabCompare {...{ info, shown }} view={views[0]!} />;
    return <Drawn {...{ info, shown }} view={views.find(({ title }) => title === tab)!} />;
  };
  return (
    <Tabs.Root
      className="centre"
      data-tab={tab === 'Input' ? 'Source' : tab}
      value={idOf(tab)}
      onValueChange={(id) => showTab(titles.find((name) => idOf(name) === id)!)}
    >
      <div className="panel-head">
        <Tabs.List className="tabs" aria-label="Views">
          {titles.map((name) => (
            <Tabs.Trigger key={name} value={idOf(name)} className="tab">
              {name}
            </Tabs.Trigger>
          ))}
        </Tabs.List>
        {shown && <NoticeList notices={shown.notices} source={shown.request.source} onReveal={reveal} />}
      </div>
      <Tabs.Content value={idOf(tab)} className="stage" tabIndex={-1}>
        <Boundary key={tab} resetOn={shown}>
          <Suspense fallback={WAITING}>{content()}</Suspense>
        </Boundary>
      </Tabs.Content>
      <div className="centre-foot">
        <Problem
          failure={failure}
          source={request?.source}
          onReveal={reveal}
          onFix={({ options = {} }) => changeOptions(options)}
        />
      </div>
    </Tabs.Root>
  );
}

function LabStatus(): ReactNode {
  const { activity, failure, share, shown } = useLab();
  const hasFailed = failure && activity === 'idle';
  const label = {
    idle: hasFailed ? (shown ? 'Showing the last good result' : 'No result') : 'Up to date',
    solving: share === undefined ? 'Solving…' : `Solving… ${percent(share)}`,
    stopped: 'Stopped early',
  }[activity];
  return (
    <StatusFrame
      activity={hasFailed ? 'failed' : activity}
      label={label}
      onStop={activity === 'solving' ? stopLab : undefined}
    >
      {activity === 'solving' && share !== undefined && <progress value={share} aria-label="Progress" />}
      {activity === 'stopped' && (
        <button type="button" className="link" onClick={() => void solve()}>
          Run again
        </button>
      )}
      <span className="status-note">Figures marked est. are estimates</span>
    </StatusFrame>
  );
}

export default function LabsView(): ReactNode {
  useEffect(startLabs, []);
  const open = useStore(({ labs }) => labs.open);
  const { info, request, shown } = useLab();
  const isStale = useOverdue(shown?.request, request);
  // For one render after another lab is chosen, the results are still the last one's.
  const isOpen = request?.lab === open;
  return (
    <>
      {info && isOpen ? (
        <Boundary name="The controls" className="controls" resetOn={request}>
          <LabControls lab={open} info={info} settings={request.settings} />
        </Boundary>
      ) : (
        <aside className="controls" aria-label="Controls" />
      )}
      <main className={classes('workspace is-wide', isStale && 'is-stale')} data-lab={open}>
        {info && shown && isOpen && (
          <Boundary name="The figures" resetOn={shown}>
            <LabMetricsBar metrics={info.metrics} values={shown.metrics} />
          </Boundary>
        )}
        <Suspense fallback={WAITING}>{(isOpen || !request) && <Stage key={open} lab={open} />}</Suspense>
      </main>
      <LabStatus />
    </>
  );
}
