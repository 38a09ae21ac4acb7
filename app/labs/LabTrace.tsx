import { useCallback, useState, type ReactNode } from 'react';
import type { LabRequest } from '../../workers/labs';
import { useAnswer } from '../hooks';
import { Deck, Waiting } from '../learn/steps/Deck';

export default function LabTrace({ request }: { request: LabRequest }): ReactNode {
  const [answer, isCurrent] = useAnswer(useCallback((engine) => engine.traceLab(request), [request]));
  const [at, onMove] = useState(0);
  if (!answer?.value) return <Waiting failure={answer?.failure} />;
  return <Deck log={answer.value} isStale={!isCurrent} hasPageKeys {...{ at, onMove }} />;
}
