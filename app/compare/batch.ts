// Many runs over a crew of workers. Answers are kept, so a changed set-up runs only what is new.
import type { Remote } from 'comlink';
import { useEffect, useState } from 'react';
import { getOrAdd, range } from '../../engine/base/collections';
import type { Trial } from '../../engine/explore/compare/trial';
import type { Settings } from '../../engine/explore/settings';
import type { Source } from '../../engine/kernel/compile';
import type { Answer } from '../../workers/answer';
import type { Engine } from '../../workers/engine';
import { ask, hireCrew } from '../../workers/pool';
import { useStore } from '../state/store';

/** A batch waits this long, so that it does not start for every value that a slider passes. */
const START_MS = 200;
const REPORT_EVERY_MS = 250;
const MOST_KEPT = 20_000;

export interface Job<T> {
  /** Equal for jobs that must give the same answer. */
  readonly key: string;
  readonly call: (engine: Remote<Engine>) => Promise<Answer<T>>;
}

export interface Progress {
  readonly done: number;
  readonly total: number;
  readonly isStopped: boolean;
  readonly setStopped: (isStopped: boolean) => void;
}

const crew = hireCrew();
const kept = new Map<string, Answer<unknown>>();
const tagsByText = new Map<string, number>();
const tags = new WeakMap<object, number>();

/** A short name for a large value, such as a kernel, for use in keys. */
export function tagOf(value: object): number {
  if (!tags.has(value))
    tags.set(
      value,
      getOrAdd(tagsByText, JSON.stringify(value), () => tagsByText.size),
    );
  return tags.get(value)!;
}

export const trialJob = (source: Source, settings: Settings): Job<Trial> & { readonly settings: Settings } => ({
  key: JSON.stringify([tagOf(source), { ...settings, library: settings.library && tagOf(settings.library) }]),
  call: (engine) => engine.trial(source, settings),
  settings,
});

/** Gives the function that stops it. */
function start(jobs: readonly Job<unknown>[], report: () => void): () => void {
  if (kept.size > MOST_KEPT) {
    const wanted = new Set(jobs.map(({ key }) => key));
    for (const key of kept.keys()) if (!wanted.has(key)) kept.delete(key);
  }
  const waiting = new Map(jobs.filter(({ key }) => !kept.has(key)).map((job) => [job.key, job])).values();
  let isWanted = true;
  let reporter: ReturnType<typeof setTimeout> | undefined;
  const work = async (): Promise<void> => {
    for (const { key, call } of waiting) {
      const answer = await ask(crew, call);
      if (!answer || !isWanted) return;
      kept.set(key, answer);
      reporter ??= setTimeout(() => ((reporter = undefined), report()), REPORT_EVERY_MS);
    }
  };
  const starter = setTimeout(() => range(crew.size).forEach(() => void work()), START_MS);
  return () => {
    isWanted = false;
    clearTimeout(starter);
    crew.stop();
  };
}

/** Runs memoized jobs while its page is open, and gives their answers so far. */
export function useBatch<T>(jobs: readonly Job<T>[]): [readonly (Answer<T> | undefined)[], Progress] {
  const read = (): (Answer<T> | undefined)[] => jobs.map(({ key }) => kept.get(key) as Answer<T> | undefined);
  const [isStopped, setStopped] = useState(false);
  const [reports, setReports] = useState(0);
  const [seen, setSeen] = useState(() => ({ jobs, reports, answers: read() }));
  const now = seen.jobs === jobs && seen.reports === reports ? seen : { jobs, reports, answers: read() };
  if (now !== seen) setSeen(now);
  const isPaused = useStore((state) => state.isDragging) || isStopped;
  useEffect(() => (isPaused ? undefined : start(jobs, () => setReports((count) => count + 1))), [jobs, isPaused]);
  return [now.answers, { done: now.answers.filter(Boolean).length, total: jobs.length, isStopped, setStopped }];
}
