import { useEffect, useMemo, useRef, useState, type ReactNode } from 'react';
import { attempt, locate } from '../../../engine/base/diagnostic';
import { wasPointed } from '../../shell/keys';
import { pickFiles } from '../../state/files';
import { useStore } from '../../state/store';
import { changeLessons, setUpLearn } from '../actions';
import { HandoutSheet } from '../HandoutSheet';
import { usePageKeys } from '../keys';
import { Reading } from '../Reading';
import { COURSE } from './course';
import { parseLesson } from './parse';
import { PartView } from './PartView';
import './lessons.css';

const goTo = (open: string, part = 0): void => changeLessons({ open, part, values: {} });

export default function LessonsPage(): ReactNode {
  const own = useStore((state) => state.learn.lessons.own);
  const open = useStore((state) => state.learn.lessons.open);
  const wanted = useStore((state) => state.learn.lessons.part);
  const [isHandingOut, setHandingOut] = useState(false);
  const files = useMemo(() => [...COURSE, ...own.map((file) => ({ ...file, key: file.name }))], [own]);
  const file = files.findLast(({ key }) => key === open) ?? files[0]!;
  const place = files.indexOf(file);
  const { value: lesson, refusal } = useMemo(() => attempt(() => parseLesson(file.text)), [file.text]);
  const parts = lesson?.parts ?? [];
  const at = Math.min(wanted, parts.length - 1);
  const words = useRef<HTMLDivElement>(null);
  useEffect(() => void words.current?.scrollTo(0, 0), [file.key, at]);

  const titleOf = (key: string): string => {
    const index = files.findLastIndex((each) => each.key === key);
    const title = /^# +(.{1,100})/m.exec(files[index]!.text)?.[1] ?? key;
    return `${index < COURSE.length ? `${index + 1}.` : 'Yours:'} ${title}`;
  };
  const [nextTitle, next] =
    at < parts.length - 1
      ? ['Next', () => goTo(file.key, at + 1)]
      : place < COURSE.length - 1
        ? ['Next lesson', () => goTo(COURSE[place + 1]!.key)]
        : ['Exercises', () => setUpLearn({ page: 'exercises' })];
  const back =
    at > 0
      ? () => goTo(file.key, at - 1)
      : place > 0 && place < COURSE.length
        ? () => goTo(COURSE[place - 1]!.key, parseLesson(COURSE[place - 1]!.text).parts.length - 1)
        : undefined;
  // These are the keys that a presenter's clicker sends.
  usePageKeys(() => ({ PageUp: back, PageDown: next }), true);
  const choose = (key: string): void => {
    goTo(key);
    // The menu would keep those keys.
    if (wasPointed()) words.current?.focus();
  };
  const remove = (): void => changeLessons({ own: own.filter(({ name }) => name !== file.name), open: '', part: 0 });
  const frame = (text: ReactNode, explore?: () => void): ReactNode => (
    <Reading
      label="Lesson"
      value={file.key}
      choices={[...new Set(files.map(({ key }) => key))]}
      titleOf={titleOf}
      onChange={choose}
      actions={{
        'Open in Explore': explore,
        'Open a file…': () => pickFiles('.md,.markdown'),
        'Hand out…': () => setHandingOut(true),
        Remove: place >= COURSE.length && remove,
      }}
    >
      <div className="prose" ref={words} tabIndex={0} role="group" aria-label="Text">
        <h2 aria-live="polite">{parts[at]?.title ?? file.name}</h2>
        {text}
      </div>
      <nav className="pager" aria-label="Parts of the lesson">
        <button type="button" className="button" title="Page Up" aria-disabled={!back} onClick={back}>
          Back
        </button>
        <span className="note">
          Part {at + 1} of {parts.length}
        </span>
        <button type="button" className="button primary" title="Page Down" onClick={next}>
          {nextTitle}
        </button>
      </nav>
    </Reading>
  );
  return (
    <div className="course">
      {lesson ? (
        <PartView part={parts[at]!} {...{ file, lesson, frame }} />
      ) : (
        frame(
          <p className="error" role="alert">
            Line {locate(file.text, refusal.diagnostic.span?.from ?? 0).line}: {refusal.message}.
          </p>,
        )
      )}
      {isHandingOut && (
        <HandoutSheet file={{ name: file.name, text: file.text }} onClose={() => setHandingOut(false)} />
      )}
    </div>
  );
}
