import type { ReactNode } from 'react';
import { classes } from '../format';

interface StageProps {
  readonly title: string;
  readonly className?: string;
  readonly children: ReactNode;
}

/** A title over one of the views that Explore shows under a tab. The view's own tools sit beside it. */
export const Stage = ({ title, className, children }: StageProps): ReactNode => (
  <section className={classes('titled', className)} aria-label={title}>
    <div className="panel-head">
      <h2>{title}</h2>
    </div>
    <div className="stage">{children}</div>
  </section>
);
