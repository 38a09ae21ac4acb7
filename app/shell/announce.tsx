// What a screen reader is told. Only the last of a quick run of messages is spoken, so a drag says one thing at its end.
import { useEffect, type ReactNode } from 'react';
import { count } from '../../engine/base/text';
import type { Picture } from '../../workers/picture';
import { areaOf, figure } from '../format';
import { useStore } from '../state/store';

const REST_MS = 500;
const REGION = 'announcer';

let timer: ReturnType<typeof setTimeout> | undefined;

export function announce(text: string): void {
  clearTimeout(timer);
  timer = setTimeout(() => {
    const region = document.getElementById(REGION);
    if (region && region.textContent !== text) region.textContent = text;
  }, REST_MS);
}

function summaryOf(picture: Picture): string {
  const { metrics } = picture;
  const { value, unit } = areaOf(metrics.areaUm2);
  const size = picture.device
    ? count(picture.metrics.slices, 'slice')
    : `${value} ${unit}, ${figure(metrics.energyPj)} pJ`;
  const caution = metrics.exceedsClock ? ', but its slowest path is longer than the clock' : '';
  return `${figure(metrics.latencyNs)} ns in ${count(metrics.steps, 'step')}, ${size}. Verified${caution}.`;
}

/** It also tells of each finished design of Explore. Errors are alerts, and speak for themselves. */
export function Announcer(): ReactNode {
  useEffect(
    () =>
      useStore.subscribe(({ shown, request, failure, workspace }, earlier) => {
        if (failure !== earlier.failure || request !== earlier.request) clearTimeout(timer);
        if (shown !== earlier.shown && shown?.isFinal && shown.request === request && workspace === 'Explore')
          announce(summaryOf(shown.picture));
      }),
    [],
  );
  return <p id={REGION} className="unseen" aria-live="polite" />;
}
