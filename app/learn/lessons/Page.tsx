import { useEffect, useMemo, useRef, useState, type ReactNode } from 'react';
import { attempt, locate } from '../../../engine/base/diagnostic';
import { Select } from '../../controls/fields';
import { pickFiles } from '../../state/files';
import { useStore } from '../../state/store';
import { changeLessons, setUpLearn } from '../actions';
import { HandoutSheet } from '../HandoutSheet';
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
  const frame = (text: ReactNode, tools?: ReactNode): ReactNode => (
    <aside className="reading" aria-label="Lesson">
      <Select
        label="Lesson"
        value={file.key}
        choices={[...new Set(files.map(({ key }) => key))]}
        titleOf={titleOf}
        onChange={goTo}
      />
      <div className="prose" ref={words} tabIndex={0} role="group" aria-label="Text">
        <h2 aria-live="polite">{parts[at]?.title ?? file.name}</h2>
        {text}
      </div>
      <nav className="pager" aria-label="Parts of the lesson">
        <button
          type="button"
          className="button"
          aria-disabled={at <= 0}
          onClick={() => at > 0 && goTo(file.key, at - 1)}
        >
          Back
        </button>
        <span className="note">
          Part {at + 1} of {parts.length}
        </span>
        <button type="button" className="button primary" onClick={next}>
          {nextTitle}
        </button>
      </nav>
      <div className="teacher">
        {tools}
        <button type="button" className="link" onClick={() => pickFiles('.md,.markdown')}>
          Open a file…
        </button>
        <button type="button" className="link" onClick={() => setHandingOut(true)}>
          Hand out…
        </button>
        {place >= COURSE.length && (
          <button
            type="button"
            className="link"
            onClick={() => changeLessons({ own: own.filter(({ name }) => name !== file.name), open: '', part: 0 })}
          >
            Remove
          </button>
        )}
      </div>
    </aside>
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
