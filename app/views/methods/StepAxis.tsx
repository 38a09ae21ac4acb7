import type { ReactNode } from 'react';
import { range } from '../../../engine/base/collections';

interface StepAxisProps {
  readonly steps: number;
  /** Where a step starts, counted from 1. */
  readonly x: (step: number) => number;
  /** Where its rules end. Without it there are none. */
  readonly bottom?: number;
}

export const AXIS_HEIGHT = 18;

/** Step numbers along the top of a chart, as many as have room. */
export function StepAxis({ steps, x, bottom = AXIS_HEIGHT }: StepAxisProps): ReactNode {
  const room = 7 * String(steps).length + 6;
  const every = [1, 2, 5, 10, 20, 50].find((stride) => stride * (x(2) - x(1)) >= room) ?? 100;
  const named = range(Math.floor(steps / every)).map((at) => (at + 1) * every);
  return (
    <>
      <path className="rule" d={[...named, steps + 1].map((step) => `M${x(step)} ${AXIS_HEIGHT}V${bottom}`).join('')} />
      <text className="row-note" y={12}>
        Step
      </text>
      {named.map((step) => (
        <text key={step} className="tick" x={x(step + 0.5)} y={12}>
          {step}
        </text>
      ))}
    </>
  );
}
