// How the recursion spends the slack of the bounded paths.
import type { ReactNode } from 'react';
import { maxOf, minOf } from '../../../engine/base/collections';
import { count } from '../../../engine/base/text';
import type { LayoutPicture } from '../../../engine/labs/layout/picture';
import { classes } from '../../format';
import { rulerOf } from '../../views/ruler';
import { Chart } from '../../views/Chart';
import { Decisions } from '../../views/methods/Decisions';
import { Figure } from '../../views/methods/Figure';
import { tabulate } from '../../views/table/rows';
import { Key, Pair, useChoice, type Props } from './parts';
import { rivalRows } from './tables';

export function Slacks({ picture }: Props): ReactNode {
  const { stages, paths, rivals, blocks } = picture as Required<LayoutPicture>;
  const [level, setLevel] = useChoice(picture, stages.length);
  const order = paths.map((path, at) => ({ at, slack: path.bound - path.length })).sort((a, b) => a.slack - b.slack);
  const slacks = order.map(({ at, slack }) => stages[level]?.slacks![at] ?? slack);
  const all = [0, 1, ...stages.flatMap((stage) => stage.slacks!)];
  const told = (own: readonly number[]): string =>
    `Of ${count(own.length, 'path')} bounded at ${paths[0]?.bound ?? 0} cell sides, ${own.filter((slack) => slack < 0).length} are over.`;
  const spread = (key: 'tracks' | 'delay'): ReturnType<typeof rulerOf> =>
    rulerOf(minOf(rivals, (run) => run[key]) - 1, maxOf(rivals, (run) => run[key]) + 1, true, false);
  return (
    <Pair
      bar={
        <Decisions
          decisions={stages.map((stage) => ({ message: told(stage.slacks!) }))}
          at={level}
          onChange={setLevel}
          summary={told(slacks)}
        />
      }
    >
      <Figure
        title="Slack of each bounded path"
        note="Step back through the levels"
        rows={() =>
          tabulate(order, {
            Path: ({ at }) => paths[at]!.blocks.map((block) => blocks[block]!.name).join(' → '),
            'Bound, cell sides': ({ at }) => paths[at]!.bound,
            'Slack at this level': (_, place) => slacks[place],
            'Final length': ({ at }) => paths[at]!.length,
          })
        }
      >
        {(size) => (
          <Chart
            size={size}
            label="Slack of each bounded path"
            x={{ ruler: rulerOf(0, Math.max(1, slacks.length), true), heading: 'Paths, by their final slack' }}
            y={{ ruler: rulerOf(minOf(all, Number), maxOf(all, Number), true), heading: 'Slack, cell sides' }}
          >
            {(x, y) =>
              [false, true].map((isOver) => (
                <path
                  key={String(isOver)}
                  className={classes('chip-slacks', isOver && 'is-over')}
                  d={slacks
                    .map((slack, at) =>
                      slack < 0 === isOver ? `M${x(at + 0.1)} ${y(0)}V${y(slack)}H${x(at + 0.9)}V${y(0)}z` : '',
                    )
                    .join('')}
                />
              ))
            }
          </Chart>
        )}
      </Figure>
      <Figure
        title="Delay against congestion"
        rows={() => rivalRows(picture)}
        keys={<Key kind="is-block is-input is-filled">the run shown</Key>}
      >
        {(size) => (
          <Chart
            size={size}
            label="Delay against congestion"
            x={{ ruler: spread('tracks'), heading: 'Congestion, nets across a side' }}
            y={{ ruler: spread('delay'), heading: 'Delay, units' }}
          >
            {(x, y) =>
              rivals.map(({ title, tracks, delay, isShown }, at) => {
                const twins = rivals
                  .slice(0, at)
                  .filter((other) => other.tracks === tracks && Math.abs(y(other.delay) - y(delay)) < 13).length;
                return (
                  <g
                    key={title}
                    className={classes('chip-run', isShown && 'is-shown')}
                    transform={`translate(${x(tracks)} ${y(delay)})`}
                  >
                    <circle r={5} />
                    <text textAnchor="middle" y={twins ? 6 + 13 * twins : -10}>
                      {title}
                    </text>
                  </g>
                );
              })
            }
          </Chart>
        )}
      </Figure>
    </Pair>
  );
}
