import { Tabs } from 'radix-ui';
import { lazy, Suspense, type ComponentType, type ReactNode } from 'react';
import { Boundary } from '../shell/Boundary';
import { useStore } from '../state/store';
import { setUpLearn } from './actions';
import { LEARN_PAGES, type LearnSetup } from './setup';
import './learn.css';

type Page = LearnSetup['page'];

const TITLES: Record<Page, string> = { lessons: 'Lessons', steps: 'Step through', exercises: 'Exercises' };

const PAGES = Object.fromEntries(
  Object.entries(import.meta.glob<{ default: ComponentType }>('./*/Page.tsx')).map(([path, load]) => [
    path.split('/')[1]!,
    lazy(load),
  ]),
);

export default function LearnView(): ReactNode {
  const learn = useStore((state) => state.learn);
  const Shown = PAGES[learn.page];
  return (
    <Tabs.Root asChild value={learn.page} onValueChange={(page) => setUpLearn({ page: page as Page })}>
      <main className="learn" data-page={learn.page}>
        <div className="panel-head">
          <Tabs.List className="tabs" aria-label="Ways to learn">
            {LEARN_PAGES.map((page) => (
              <Tabs.Trigger key={page} value={page} className="tab">
                {TITLES[page]}
              </Tabs.Trigger>
            ))}
          </Tabs.List>
        </div>
        <Tabs.Content value={learn.page} className="stage" tabIndex={-1}>
          <Boundary key={learn.page} resetOn={learn}>
            <Suspense fallback={<p className="empty late">Loading…</p>}>{Shown && <Shown />}</Suspense>
          </Boundary>
        </Tabs.Content>
      </main>
    </Tabs.Root>
  );
}
