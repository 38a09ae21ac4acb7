// One part of a lesson: its words beside its pictures. Both show the same settings, so they change together.
import { useEffect, useMemo, useState, type ReactNode } from 'react';
import { locate } from '../../../engine/base/diagnostic';
import { isOperation, type Node } from '../../../engine/kernel/graph';
import type { Failure } from '../../../workers/answer';
import { classes, labelOf } from '../../format';
import { useOverdue } from '../../hooks';
import { openWork } from '../../keep/autosave';
import { withHome } from '../../keep/project';
import { workOf } from '../../keep/work';
import { getState, setState, useStore } from '../../state/store';
import { changeLessons } from '../actions';
import { useOwnSelection } from '../hooks';
import { usePageKeys, walkingKeys } from '../keys';
import type { OwnFile } from '../setup';
import type { Point } from './charts';
import { FIGURES } from './figures';
import { runOf, type Run, type Values } from './keys';
import { combinationsOf, valuesIn, type Figure, type Lesson, type Part } from './lesson';
import { Pictures } from './Pictures';
import { useRuns } from './runs';
import { Text } from './Text';

const change = (part: Values): void => changeLessons({ values: { ...getState().learn.lessons.values, ...part } });

/** What Explore had stays under Earlier work, and one undo brings it back. */
function explore({ source, settings }: Run): void {
  const work = workOf(getState());
  openWork({ ...work, ...withHome(source, work.drafts), settings, view: { workspace: 'Explore', tab: 'Schedule' } });
}

interface PartProps {
  readonly file: OwnFile;
  readonly lesson: Lesson;
  readonly part: Part;
  /** Sets the words in the page's frame. */
  readonly frame: (words: ReactNode, explore: () => void) => ReactNode;
}

export function PartView({ file, lesson: { kernels }, part, frame }: PartProps): ReactNode {
  const chosen = useStore((state) => state.learn.lessons.values);
  const wanted = useMemo(() => {
    const values = valuesIn(part, chosen);
    const runs = [{}, ...part.figures.map(({ changes }) => changes)].map((changes) =>
      runOf({ ...values, ...changes }, kernels),
    );
    return { part, values, runs };
  }, [part, chosen, kernels]);
  const swept = useMemo(
    () =>
      (part.views.flat().includes('pareto') ? combinationsOf(part) : []).map((values) => ({
        values,
        run: runOf({ ...part.preset, ...values }, kernels),
      })),
    [part, kernels],
  );
  const needed = [...wanted.runs, ...swept.map(({ run }) => run)];
  const answers = useRuns(needed);
  const [answered, setAnswered] = useState<typeof wanted>();
  if (answered !== wanted && needed.every(({ id }) => answers.has(id))) setAnswered(wanted);
  const isStale = useOverdue(answered, wanted);

  const shown = answered?.part === part ? answered : undefined;
  const { value: picture, failure } = answers.get(shown?.runs[0]!.id ?? '') ?? {};
  const graph = picture?.problem.graph;
  useOwnSelection(graph, part);
  useEffect(() => {
    const isIt = (node: Node): boolean => isOperation(node) && labelOf(node).slice(1) === String(part.selected);
    if (graph?.nodes.some(isIt)) setState({ selected: graph.nodes.findIndex(isIt) });
  }, [graph, part]);

  // A player walks through the operations by itself.
  const isWalked = picture && !part.views.flat().includes('player');
  const walk = (selected: number | undefined): void => setState({ selected, pointed: undefined });
  usePageKeys(() => (isWalked ? walkingKeys(picture, getState().selected, walk) : undefined));

  const read = ({ name, changes }: Figure): string => {
    const answer = shown && answers.get(runOf({ ...shown.values, ...changes }, kernels).id);
    return !answer ? '…' : answer.value ? FIGURES.get(name)!(answer.value) : '(no design)';
  };
  const placeOf = ({ span }: Failure): string => {
    const kernel = kernels.get(String(shown?.values.kernel));
    return `${file.name}:${locate(file.text, span && kernel ? kernel.offset + span.from : part.span.from).line}`;
  };
  const points = swept.flatMap(({ values, run }): Point | [] => {
    const metrics = answers.get(run.id)?.value?.metrics;
    const label = part.controls.map((control) => `${control.label} ${String(values[control.name])}`).join(', ');
    return metrics ? { label, metrics, onChoose: () => change(values) } : [];
  });
  return (
    <>
      {frame(
        <Text key={part.span.from} prose={part.prose} values={wanted.values} read={read} onChange={change} />,
        () => explore(wanted.runs[0]!),
      )}
      <div className={classes('pictures glides', isStale && 'is-stale')} aria-busy={answered !== wanted}>
        {picture && shown && (
          <Pictures
            key={part.span.from}
            views={part.views}
            decision={part.decision}
            run={shown.runs[0]!}
            {...{ picture, points }}
          />
        )}
        {failure && (
          <p className="empty" role="alert">
            {placeOf(failure)}: {failure.message}.
          </p>
        )}
        {!shown && <p className="empty late">Making the design…</p>}
      </div>
    </>
  );
}
