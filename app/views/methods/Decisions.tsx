import type { ReactNode } from 'react';
import { IconButton } from '../../shell/Icon';
import { UNNAMED, type Naming } from './naming';
import './study.css';

interface DecisionsProps {
  readonly decisions: readonly { readonly message: string }[];
  /** The one shown; past the last, the finished design. */
  readonly at: number;
  readonly onChange: (at: number) => void;
  readonly summary: string;
  readonly naming?: Naming;
}

/** Steps through the decisions of the real run. */
export function Decisions({ decisions, at, onChange, summary, naming = UNNAMED }: DecisionsProps): ReactNode {
  const { length } = decisions;
  const place = at < length ? `${at + 1} of ${length}` : 'Result';
  return (
    <div className="decisions">
      <div>
        <IconButton
          name="left"
          label="Previous decision"
          aria-disabled={at === 0}
          onClick={() => onChange(Math.max(0, at - 1))}
        />
        <input
          type="range"
          aria-label="Decision"
          aria-valuetext={place}
          min={0}
          max={length}
          value={at}
          onChange={({ target }) => onChange(Number(target.value))}
        />
        <IconButton
          name="right"
          label="Next decision"
          aria-disabled={at === length}
          onClick={() => onChange(Math.min(length, at + 1))}
        />
      </div>
      <p aria-live="polite">
        <b>{place}.</b> {at < length ? naming.say(decisions[at]!.message) : summary}
      </p>
    </div>
  );
}
