import type { ReactNode } from 'react';
import { Select, type SelectProps } from '../controls/fields';

interface ReadingProps extends SelectProps<string> {
  /** What a teacher can do here, by name. One that is `false` is not offered. */
  readonly actions: Readonly<Record<string, (() => void) | false | undefined>>;
  readonly children: ReactNode;
}

/** The words beside a lesson or an exercise, between the menu that chooses one and the teacher's links. */
export const Reading = ({ actions, children, ...menu }: ReadingProps): ReactNode => (
  <aside className="reading" aria-label={menu.label}>
    <Select {...menu} />
    {children}
    <div className="teacher">
      {Object.entries(actions).map(
        ([title, onClick]) =>
          onClick && (
            <button key={title} type="button" className="link" onClick={onClick}>
              {title}
            </button>
          ),
      )}
    </div>
  </aside>
);
