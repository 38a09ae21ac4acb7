import { useEffect, useState } from 'react';
import { toJson } from '../../../engine/model/design-file';
import type { Answer } from '../../../workers/answer';
import type { ChipPicture } from '../../../workers/picture';
import { ask } from '../../../workers/pool';
import { learnLane } from '../hooks';
import type { Run } from './keys';

const REMEMBERED = 100;

export type Answers = ReadonlyMap<string, Answer<ChipPicture>>;

/** Each answer brings its own copy of the graph. Keeping the first lets views see that it has not changed. */
function withKnownGraph(answer: Answer<ChipPicture>, known: Answers): Answer<ChipPicture> {
  const { value } = answer;
  const graphs = new Set([...known.values()].flatMap((other) => other.value?.problem.graph ?? []));
  const text = value && toJson(value.problem.graph);
  const graph = value && [...graphs].find((other) => toJson(other) === text);
  return graph ? { value: { ...value, problem: { ...value.problem, graph } } } : answer;
}

/** Solves the runs in their order, one at a time, and remembers them. */
export function useRuns(wanted: readonly Run[]): Answers {
  const [answers, setAnswers] = useState<Answers>(new Map());
  const [asked, setAsked] = useState<Run>();
  const next = wanted.find(({ id }) => !answers.has(id));
  if (next?.id !== asked?.id) setAsked(next);
  useEffect(() => {
    if (!asked) return;
    void ask(learnLane, (engine) => engine.lessonPicture(asked.source, asked.settings)).then(
      (answer) =>
        answer && setAnswers((old) => new Map([...old].slice(-REMEMBERED)).set(asked.id, withKnownGraph(answer, old))),
    );
    return () => learnLane.abandon();
  }, [asked]);
  return answers;
}
