import { useCallback, useMemo, useRef, useState, type ReactNode } from 'react';
import { count, fileName } from '../../../engine/base/text';
import { MAX_NAME, studentKey } from '../../../engine/explore/exercise/choices';
import { answerText, type Exercise } from '../../../engine/explore/exercise/format';
import { hintsOf } from '../../../engine/explore/exercise/hints';
import { REGISTER_COST } from '../../../engine/explore/exercise/puzzles';
import type { Task } from '../../../engine/explore/exercise/task';
import { workloadOf } from '../../../engine/synthesis/workload';
import { TransferTable } from '../../controls/Controls';
import { TextField } from '../../controls/fields';
import { sentence } from '../../format';
import { useAnswer } from '../../hooks';
import { Boundary } from '../../shell/Boundary';
import { download } from '../../state/download';
import { pickFiles } from '../../state/files';
import { getState, setState, useStore } from '../../state/store';
import { changeExercises } from '../actions';
import { Term } from '../glossary/Term';
import { HandoutSheet } from '../HandoutSheet';
import { learnLane } from '../hooks';
import { Reading } from '../Reading';
import { Desk } from './Desk';
import { fileOf, MakeSheet } from './MakeSheet';
import { useMarking } from './marks';
import { MarkSheet } from './MarkSheet';
import { answerIn, changeAnswer, exercisesIn, removeExercise } from './state';
import './exercises.css';

const AIMS: Record<Exercise['kind'], ReactNode> = {
  schedule: (
    <>
      Give every operation a <Term>unit</Term> and a <Term>step</Term>, after the operations that it reads. Use as few
      steps as you can.
    </>
  ),
  bind: (
    <>
      The steps are given. Put each operation on a <Term>unit</Term>, and each value in a <Term>register</Term>. A
      register costs {REGISTER_COST} and a <Term>multiplexer</Term> 1: spend as little as you can.
    </>
  ),
  place: (
    <>
      Each <Term>unit</Term> keeps its operations and their order. Put the units on <Term>islands</Term>, so that
      waiting for wires adds as few steps as it can.
    </>
  ),
};

function Hints({ task, shown, onShow }: { task: Task; shown: number; onShow: (hints: number) => void }): ReactNode {
  const hints = useMemo(() => hintsOf(task), [task]);
  const given = hints.slice(0, shown);
  return (
    <section className="hints" aria-label="Hints">
      <button
        type="button"
        className="button"
        aria-disabled={shown >= hints.length}
        onClick={() => shown < hints.length && onShow(shown + 1)}
      >
        {shown === 0 ? 'Give me a hint' : shown < hints.length ? 'Another hint' : 'No more hints'}
      </button>
      <ol reversed aria-live="polite">
        {given.map((hint, at) => <li key={at}>{hint}</li>).reverse()}
      </ol>
    </section>
  );
}

function Working({ exercise, frame }: { exercise: Exercise; frame: (words: ReactNode) => ReactNode }): ReactNode {
  const setup = useStore((state) => state.learn.exercises);
  const { choices, hints } = answerIn(setup, exercise);
  const varies = exercise.seed !== undefined;
  const who = varies ? studentKey(setup.student) : '';
  const lacksName = varies && who === '';
  const [answer, isCurrent] = useAnswer(
    useCallback((engine) => engine.exerciseTask(exercise, who), [exercise, who]),
    learnLane,
  );
  const task = isCurrent && !lacksName ? answer?.value : undefined;
  const nameRow = useRef<HTMLLabelElement>(null);
  const save = (): void => {
    const { exercises } = getState().learn;
    if (studentKey(exercises.student) === '') {
      setState({ alert: 'An answer file needs your name or id; type it, and download again' });
      return nameRow.current!.focus();
    }
    setState({ alert: undefined });
    const name = fileName(`${exercise.title.slice(0, 40)} ${exercises.student.replaceAll('.', ' ')}`, '.answer.json');
    download(name, answerText(exercise, exercises.student, answerIn(exercises, exercise).choices));
  };
  const { islands, clockNs, operations, units, kind } = exercise;
  return (
    <>
      {frame(
        <div className="prose">
          <p>{AIMS[kind]}</p>
          {exercise.brief && <p className="brief">{exercise.brief}</p>}
          <p className="note">
            {count(operations.length, 'operation')}, {count(units.length, 'unit')}, a {clockNs} ns clock
            {islands && `, ${islands.wire.delayNs} ns for one hop`}.
          </p>
          {islands && task && (
            <TransferTable picture={{ problem: task.problem, resources: workloadOf(task.problem).resources }} />
          )}
          <label className="control-row student" ref={nameRow}>
            Your name or id
            <TextField
              label="Your name or id"
              value={setup.student}
              onChange={(student) => changeExercises({ student: student.slice(0, MAX_NAME) })}
            />
          </label>
          <div className="sheet-row">
            <button type="button" className="button primary" disabled={!task} onClick={save}>
              Download answer
            </button>
            <button
              type="button"
              className="button"
              disabled={!task}
              onClick={() => changeAnswer(exercise, { choices: {} })}
            >
              Clear
            </button>
          </div>
          {task && exercise.hints && (
            <Hints task={task} shown={hints} onShow={(more) => changeAnswer(exercise, { hints: more })} />
          )}
        </div>,
      )}
      {task ? (
        <Boundary resetOn={task}>
          <Desk {...{ task, choices }} onChange={(next) => changeAnswer(exercise, { choices: next })} />
        </Boundary>
      ) : (
        <p className={lacksName ? 'empty' : 'empty late'}>
          {lacksName
            ? 'Each student has a graph of their own. Type your name or id, as your teacher lists it, and press Enter.'
            : isCurrent && answer?.failure
              ? `${sentence(answer.failure.message)}.`
              : 'Preparing the exercise…'}
        </p>
      )}
    </>
  );
}

export default function ExercisesPage(): ReactNode {
  const own = useStore((state) => state.learn.exercises.own);
  const open = useStore((state) => state.learn.exercises.open);
  const [sheet, setSheet] = useState<'make' | 'hand out'>();
  const entries = useMemo(() => exercisesIn(own), [own]);
  const { key, exercise, file, fault } = entries.findLast((entry) => entry.key === open) ?? entries[0]!;
  const titleOf = (wanted: string): string => {
    const entry = entries.find((each) => each.key === wanted)!;
    return entry.exercise ? `${entry.file ? 'Yours' : sentence(entry.exercise.kind)}: ${entry.exercise.title}` : wanted;
  };
  const isMarking = useMarking((state) => state.isOpen);
  const frame = (words: ReactNode): ReactNode => (
    <Reading
      label="Exercise"
      value={key}
      choices={entries.map((entry) => entry.key)}
      titleOf={titleOf}
      onChange={(next) => changeExercises({ open: next })}
      actions={{
        'Make an exercise…': () => setSheet('make'),
        'Open a file…': () => pickFiles('.json'),
        'Hand out…': exercise && (() => setSheet('hand out')),
        'Mark answers…': () => useMarking.setState({ isOpen: true }),
        Remove: file && (() => removeExercise(file)),
      }}
    >
      {words}
    </Reading>
  );
  const close = (): void => setSheet(undefined);
  return (
    <div className="course exercises">
      {exercise ? (
        <Working {...{ exercise, frame }} />
      ) : (
        frame(
          <p className="prose error" role="alert">
            {key}: {fault}.
          </p>,
        )
      )}
      {isMarking && <MarkSheet />}
      {sheet === 'make' && <MakeSheet onClose={close} />}
      {sheet === 'hand out' && exercise && <HandoutSheet file={file ?? fileOf(exercise)} onClose={close} />}
    </div>
  );
}
