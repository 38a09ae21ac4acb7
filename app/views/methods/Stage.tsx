import type { ReactNode } from 'react';
import { classes } from '../../format';
import { Boundary } from '../../shell/Boundary';
import './study.css';

interface StageProps {
  readonly title: string;
  readonly note?: string;
  readonly className?: string;
  readonly children: ReactNode;
}

/** A title over one of the views that Explore shows under a tab. The view's own tools sit beside it. */
export const Stage = ({ title, note, className, children }: StageProps): ReactNode => (
  <section className={classes('titled', className)} aria-label={title}>
    <div className="panel-head">
      <h2>{title}</h2>
      <span className="quiet">{note}</span>
    </div>
    <div className="stage">
      <Boundary name={title} resetOn={children}>
        {children}
      </Boundary>
    </div>
  </section>
);
