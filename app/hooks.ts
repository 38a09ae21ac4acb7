import type { Remote } from 'comlink';
import { useEffect, useState } from 'react';
import type { Answer } from '../workers/answer';
import type { Engine } from '../workers/engine';
import { ask, pool, type EngineLane } from '../workers/pool';
import { point, select } from './state/actions';
import { useStore } from './state/store';

export interface Size {
  readonly width: number;
  readonly height: number;
}

/** An element's inner size, a ref to give it, and the element. */
export function useSize(): [Size, (element: HTMLElement | null) => void, HTMLElement | null] {
  const [element, setElement] = useState<HTMLElement | null>(null);
  const [size, setSize] = useState({ width: 0, height: 0 });
  useEffect(() => {
    if (!element) return;
    const observer = new ResizeObserver(([entry]) =>
      setSize({ width: Math.floor(entry!.contentRect.width), height: Math.floor(entry!.contentRect.height) }),
    );
    observer.observe(element);
    return () => observer.disconnect();
  }, [element]);
  return [size, setElement, element];
}

/** The value as it was when the drag began, so that scales hold still under the hand. */
export function useHeld<T>(value: T): T {
  const isDragging = useStore((state) => state.isDragging);
  const [held, setHeld] = useState({ value, isDragging });
  if (held.isDragging !== isDragging) setHeld({ value, isDragging });
  return isDragging && held.isDragging ? held.value : value;
}

/** The latest answer to a memoized question, and whether it answers the present one. */
export function useAnswer<T>(
  question: (engine: Remote<Engine>) => Promise<Answer<T>>,
  lane: EngineLane = pool.views,
): [Answer<T> | undefined, boolean] {
  const [last, setLast] = useState<{ question: typeof question; answer: Answer<T> }>();
  useEffect(() => {
    let isWanted = true;
    void ask(lane, question).then((answer) => isWanted && answer && setLast({ question, answer }));
    return () => void (isWanted = false);
  }, [question, lane]);
  return [last?.answer, last?.question === question];
}

export function nodeUnder({ target }: { target: EventTarget }): number | undefined {
  const node = (target as Element).closest('[data-node]')?.getAttribute('data-node');
  return node ? Number(node) : undefined;
}

/** Spread on a view, these make each `data-node` inside it part of the one selection. */
export const selecting = {
  onPointerOver: (event: { target: EventTarget }): void => point(nodeUnder(event)),
  onPointerLeave: (): void => point(undefined),
  onClick: (event: { target: EventTarget }): void => select(nodeUnder(event)),
};

const OVERDUE_MS = 250;

/** Whether the shown answer has been out of date long enough to notice. Dimming restyles every view, so it waits. */
export function useOverdue<T>(answered: T | undefined, asked: T): boolean {
  const [overdue, setOverdue] = useState<T>();
  const isBehind = answered !== asked;
  useEffect(() => {
    if (!isBehind) return;
    const timer = setTimeout(() => setOverdue(answered), OVERDUE_MS);
    return () => clearTimeout(timer);
  }, [isBehind, answered]);
  return isBehind && overdue === answered;
}

export const isMotionReduced = (): boolean => matchMedia('(prefers-reduced-motion: reduce)').matches;
