import { Tabs } from 'radix-ui';
import type { ComponentType, ReactNode } from 'react';
import { Boundary } from '../shell/Boundary';
import { useStore } from '../state/store';
import { setUp } from './actions';
import { Columns } from './Columns';
import { Fronts } from './Fronts';
import { Published } from './Published';
import { PAGES, type Comparison } from './setup';
import { Trials } from './Trials';
import './compare.css';
import './columns.css';
import './heads.css';
import './trouble.css';
import './differences.css';
import './published.css';
import './series.css';

type Page = Comparison['page'];

const VIEWS: Record<Page, ComponentType> = { Columns, Fronts, Trials, Published };

export default function CompareView(): ReactNode {
  const page = useStore((state) => state.comparison.page);
  const columns = useStore((state) => state.comparison.columns);
  const View = VIEWS[page];
  return (
    <Tabs.Root asChild value={page} onValueChange={(next) => setUp({ page: next as Page })}>
      <main className="compare" data-page={page}>
        <Tabs.List className="panel-head tabs" aria-label="Comparisons">
          {PAGES.map((name) => (
            <Tabs.Trigger key={name} value={name} className="tab">
              {name === 'Published' ? 'Published tables' : name}
            </Tabs.Trigger>
          ))}
        </Tabs.List>
        <Tabs.Content value={page} className="compare-page" tabIndex={-1}>
          <Boundary key={page} resetOn={columns}>
            <View />
          </Boundary>
        </Tabs.Content>
      </main>
    </Tabs.Root>
  );
}
