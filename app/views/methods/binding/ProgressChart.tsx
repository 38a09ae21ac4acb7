import { curveStepAfter, line } from 'd3';
import type { ReactNode } from 'react';
import type { BindingExhibit } from '../../../../engine/methods/binding/exhibit';
import { Chart } from '../../Chart';
import { rulerOf } from '../../ruler';
import { tabulate } from '../../table/rows';
import { Figure } from '../Figure';

const CURVES = ['base', 'incumbent', 'bound'] as const;

export function ProgressChart({ exhibit: { before, work } }: { exhibit: BindingExhibit }): ReactNode {
  const points = (work?.progress ?? []).map((point) => ({ ...point, base: before.multiplexers }));
  const [first, last] = [points[0], points.at(-1)];
  const heading = work?.unit === 'node' ? 'Nodes searched' : 'Moves tried';
  const keys = CURVES.map((curve) => (
    <span key={curve}>
      <svg width={18} height={4} aria-hidden="true">
        <path className={`binding-line is-${curve}`} d="M0 2h18" />
      </svg>
      {curve} {last?.[curve]}
    </span>
  ));
  const rows = () =>
    tabulate(points, {
      [heading]: ({ nodes }) => nodes,
      'Incumbent, multiplexers': ({ incumbent }) => incumbent,
      'Bound, multiplexers': ({ bound }) => bound,
      'Base, multiplexers': ({ base }) => base,
    });
  const end = Math.max(1, last?.nodes ?? 0);
  return (
    <Figure
      title="Incumbent and bound"
      absent={!work && 'The integer program reports only its last binding and its bound.'}
      {...{ keys, rows }}
    >
      {(size) => (
        <Chart
          size={size}
          label="Multiplexers as the search goes on"
          x={{ ruler: rulerOf(0, end, true), heading }}
          y={{ ruler: rulerOf(Math.max(0, first!.bound - 1), before.multiplexers + 1, true, false), heading: 'Muxes' }}
        >
          {(x, y) =>
            CURVES.map((curve) => (
              <path
                key={curve}
                className={`binding-line is-${curve}`}
                d={line().curve(curveStepAfter)(
                  [...points, { ...last!, nodes: end }].map((point) => [x(point.nodes), y(point[curve])]),
                )!}
              />
            ))
          }
        </Chart>
      )}
    </Figure>
  );
}
