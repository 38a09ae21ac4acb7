// What each of the three recursive methods decides at a cut.
import { useMemo, type ReactNode } from 'react';
import { maxOf, minOf, sumOf } from '../../../engine/base/collections';
import { count } from '../../../engine/base/text';
import type { Matching } from '../../../engine/labs/layout/model';
import type { LayoutPicture } from '../../../engine/labs/layout/picture';
import { classes, figure } from '../../format';
import { rulerOf } from '../../views/ruler';
import { Chart } from '../../views/Chart';
import { Decisions } from '../../views/methods/Decisions';
import { Figure } from '../../views/methods/Figure';
import type { Look, Palette } from './Canvas';
import { Network } from './Network';
import { labelColour, paintStage, paintWires } from './paint-chip';
import { ChipFigure, Key, netName, Pair, Ramp, Table, useChoice, WireKeys, type Props } from './parts';

export function Covers({ picture }: Props): ReactNode {
  const { network, stages } = picture;
  const steps = useMemo(() => {
    const nameOf = (node: number): string => network.nodes[node]!.name;
    return stages!.flatMap((stage, level) =>
      stage.covers!.flatMap((cover) => {
        const around = new Set([cover.root]);
        const reached = new Set([...cover.cuts.flat(), ...cover.gates]);
        for (const node of around)
          if (around.size < 24 && (reached.has(node) || node > minOf(reached, Number)))
            for (const input of network.nodes[node]!.kind === 'gate' ? network.nodes[node]!.inputs : [])
              around.add(input);
        const only = [...new Set([...around, ...reached])];
        return cover.cuts.map((cut, at) => {
          const isLast = at === cover.cuts.length - 1;
          const outcome = cover.isKept
            ? `is kept, with ${count(cover.replicas.length, 'replica')}`
            : 'is given up, for want of room or of a gain';
          const message = `Level ${level + 1}: ${isLast ? `the cover of ${nameOf(cover.root)} with ${count(cover.gates.length, 'gate')} ${outcome}` : `the flow towards ${nameOf(cover.root)} is cut at ${cut.map(nameOf).join(', ')}`}.`;
          return { stage, cover, cut, only, isLast, message };
        });
      }),
    );
  }, [network, stages]);
  const [at, setAt] = useChoice(picture, 0);
  const { stage, cover, cut, only, isLast } = steps[Math.min(at, steps.length - 1)]!;
  const inside = new Set([cover.root]);
  for (const gate of inside)
    for (const input of network.nodes[gate]!.inputs) if (!cut.includes(input)) inside.add(input);
  const lookOf = (node: number, colours: Palette): Look => ({
    ...(!Number.isNaN(stage.labels![node]) && { fill: labelColour(stage.labels![node]!) }),
    ...(inside.has(node) && { line: colours.text, width: 2.5 }),
    ...(isLast && cover.replicas.includes(node) && { line: colours.critical, isRound: true }),
  });
  const keys = (
    <>
      <Ramp from="label 0" to="1" colourOf={labelColour} />
      <Key kind="is-block is-ringed">covered</Key>
      <Key kind="is-block is-replica">replica</Key>
      <Key kind="is-line is-in">the flow’s cut</Key>
    </>
  );
  return (
    <Pair bar={<Decisions decisions={steps} at={at} onChange={setAt} summary="Every gate is in a LUT." />}>
      <ChipFigure
        title="After this level"
        picture={picture}
        painterOf={(frame) => paintStage(frame, stage)}
        keys={<Key kind="is-block is-ringed">on a cut</Key>}
      />
      <Figure title="Cover by maximum flow" keys={keys}>
        {(size) => (
          <Network
            {...{ size, network, only, lookOf }}
            edgeOf={(from, to) =>
              !inside.has(to) ? undefined : inside.has(from) ? { colour: 'text' } : { colour: 'good', isDashed: true }
            }
          />
        )}
      </Figure>
    </Pair>
  );
}

export function Slacks({ picture }: Props): ReactNode {
  const { stages, paths, rivals } = picture as Required<LayoutPicture>;
  const [level, setLevel] = useChoice(picture, stages.length);
  const order = paths.map((path, at) => ({ at, slack: path.bound - path.length })).sort((a, b) => a.slack - b.slack);
  const slacks = order.map(({ at, slack }) => stages[level]?.slacks![at] ?? slack);
  const all = [0, 1, ...stages.flatMap((stage) => stage.slacks!)];
  const told = (own: readonly number[]): string =>
    `Of ${count(own.length, 'path')} bounded at ${paths[0]?.bound ?? 0} cell sides, ${own.filter((slack) => slack < 0).length} are over.`;
  const spread = (key: 'tracks' | 'delay'): ReturnType<typeof rulerOf> =>
    rulerOf(minOf(rivals, (run) => run[key]) - 1, maxOf(rivals, (run) => run[key]) + 1);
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
      <Figure title="Slack of each bounded path" note="Step back through the levels">
        {(size) => (
          <Chart
            size={size}
            label="Slack of each bounded path"
            x={{ ruler: rulerOf(0, Math.max(1, slacks.length)), heading: 'Paths, by their final slack' }}
            y={{ ruler: rulerOf(minOf(all, Number), maxOf(all, Number)), heading: 'Slack, cell sides' }}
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
      <Figure title="Delay against congestion" keys={<Key kind="is-block is-input is-filled">the run shown</Key>}>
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

/** Costs from here on stand for a bound that is broken, or a switch that is missing. */
const FORBIDDEN = 300;

const Matrix = ({
  picture,
  heading,
  matching,
}: {
  picture: LayoutPicture;
  heading: string;
  matching: Matching;
}): ReactNode => (
  <Table
    headings={[heading, ...matching.columns]}
    rows={matching.costs.map((costs, row) => [
      netName(picture, matching.nets[row]!),
      ...costs.map((cost) => (cost >= FORBIDDEN ? '∞' : +cost.toFixed(1))),
    ])}
    markOf={(row, column) => (matching.chosen[row] === column ? 'is-chosen' : undefined)}
  />
);

export function Assignments({ picture }: Props): ReactNode {
  const { cuts, rivals } = picture as Required<LayoutPicture>;
  const [at, setAt] = useChoice(picture, 0);
  const cut = cuts[at];
  const decisions = cuts.map(({ line, segments }) => ({
    message: `The cut after ${line.axis ? 'row' : 'column'} ${line.at} has ${count(line.nets, 'net')}, with ${sumOf(segments, ({ chosen, columns }) => chosen.filter((column) => columns[column]?.startsWith('L')).length)} on long lines.`,
  }));
  return (
    <Pair bar={<Decisions {...{ decisions, at }} onChange={setAt} summary="The first cuts are kept for this view." />}>
      <ChipFigure
        title="Tracks"
        picture={picture}
        painterOf={(frame) => paintWires(frame, undefined, cut?.line)}
        keys={
          <>
            <WireKeys picture={picture} />
            <Key kind="is-line is-cut">the cut</Key>
          </>
        }
      />
      <Figure title="Both assignments" note="Boxed costs are chosen; L is a long line">
        {() => (
          <>
            <Table
              headings={['On this placement', 'Delay', 'Wire length', 'Tracks']}
              rows={rivals.map(({ title, delay, wireLength, tracks, isShown }) => [
                isShown ? `${title} (shown)` : title,
                figure(delay),
                wireLength,
                tracks,
              ])}
            />
            {cut && <Matrix picture={picture} heading="Net to section" matching={cut.sections} />}
            {cut?.segments.map((matching) => (
              <Matrix
                key={matching.section}
                heading={`Section ${matching.section + 1}: to track`}
                {...{ picture, matching }}
              />
            ))}
          </>
        )}
      </Figure>
    </Pair>
  );
}
