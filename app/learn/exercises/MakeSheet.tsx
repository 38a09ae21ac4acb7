// A teacher turns Explore's problem into an exercise.
import { useCallback, useMemo, useState, type ReactNode } from 'react';
import { attempt } from '../../../engine/base/diagnostic';
import { count, fileName } from '../../../engine/base/text';
import { describeBest } from '../../../engine/explore/exercise/assess';
import { exerciseText, type Exercise } from '../../../engine/explore/exercise/format';
import { exerciseFrom } from '../../../engine/explore/exercise/make';
import { KINDS, type Kind } from '../../../engine/explore/exercise/spec';
import { Select } from '../../controls/fields';
import { sentence } from '../../format';
import { useAnswer } from '../../hooks';
import { Sheet } from '../../shell/Sheet';
import { useStore } from '../../state/store';
import { Handout } from '../HandoutSheet';
import { learnLane } from '../hooks';
import { openExercise } from '../open';
import type { OwnFile } from '../setup';

export const fileOf = (exercise: Exercise): OwnFile => ({
  name: fileName(exercise.title, '.exercise.json'),
  text: exerciseText(exercise),
});

function Preview({ exercise }: { exercise: Exercise }): ReactNode {
  const [answer, isCurrent] = useAnswer(
    useCallback((engine) => engine.exercisePreview(exercise), [exercise]),
    learnLane,
  );
  if (!answer || !isCurrent) return <p className="note">Solving it…</p>;
  if (answer.failure) return <p className="error">{sentence(answer.failure.message)}.</p>;
  const { task, cautions } = answer.value;
  return (
    <div role="status">
      <p>
        {count(task.setting.size, 'operation')} on {count(task.setting.units.length, 'unit')}. {describeBest(task)} The
        obvious rule gives {task.firstTry.cost}.
      </p>
      {cautions.map((caution) => (
        <p key={caution} className="caution">
          {caution}.
        </p>
      ))}
    </div>
  );
}

export function MakeSheet({ onClose }: { onClose: () => void }): ReactNode {
  const name = useStore(({ request }) => request.source.name);
  const picture = useStore(({ shown, request, activity }) =>
    shown?.request === request && (shown.isFinal || activity === 'stopped') ? shown.picture : undefined,
  );
  const [drawn] = useState(() => crypto.getRandomValues(new Uint16Array(1))[0]!);
  const [kind, setKind] = useState<Kind>('schedule');
  const [typedTitle, setTitle] = useState<string>();
  const [brief, setBrief] = useState('');
  const [varies, setVaries] = useState(true);
  const [hints, setHints] = useState(true);
  const title = typedTitle ?? `${sentence(kind)} ${name.replace(/\.\w+$/, '')}`.slice(0, 100);
  const seed = varies ? drawn : undefined;
  // The words are added afterwards, so that typing them solves nothing again.
  const { value: bare, refusal } = useMemo(
    () => attempt(() => picture && exerciseFrom(picture, { title: kind, brief: '', hints: true, kind, seed })),
    [picture, kind, seed],
  );
  const file = bare && title.trim() ? fileOf({ ...bare, title: title.trim(), brief, hints }) : undefined;
  const fault =
    refusal?.message ??
    (!picture ? 'Explore has no finished design yet; wait for it, or mend its settings' : !file && 'give it a title');
  return (
    <Sheet
      title="Make an exercise"
      summary={`From the graph of ${name}, with Explore’s clock, units and islands, and without chaining. Once handed out, it is kept among your exercises, for marking.`}
      onClose={onClose}
    >
      <div className="making">
        <label>
          Task <Select label="Task" value={kind} choices={KINDS} titleOf={sentence} onChange={setKind} />
        </label>
        <label>
          Title <input maxLength={100} value={title} onChange={({ target }) => setTitle(target.value)} />
        </label>
        <label className="is-wide">
          Note to students <input maxLength={2000} value={brief} onChange={({ target }) => setBrief(target.value)} />
        </label>
        <label>
          <input type="checkbox" checked={varies} onChange={({ target }) => setVaries(target.checked)} /> A variant for
          each student
        </label>
        <label>
          <input type="checkbox" checked={hints} onChange={({ target }) => setHints(target.checked)} /> Offer hints,
          which end in the whole answer
        </label>
      </div>
      {fault && (
        <p className="error" role="alert">
          {sentence(fault)}.
        </p>
      )}
      {bare && <Preview exercise={bare} />}
      {file && (
        <Handout file={file} onHandOut={() => openExercise(file.name, file.text)}>
          <button type="button" className="button" onClick={onClose}>
            Try it
          </button>
        </Handout>
      )}
    </Sheet>
  );
}
