// How graph expansion strikes out a connection's candidates, until it commits one.
import type { ReactNode } from 'react';
import { range } from '../../../engine/base/collections';
import { count } from '../../../engine/base/text';

import { Decisions } from '../../views/methods/Decisions';
import { Figure } from '../../views/methods/Figure';
import { tabulate } from '../../views/table/rows';
import { paintWires } from './paint-chip';
import { ChipFigure, Key, Pair, useChoice, type Props } from './parts';
import { netName, wireRows } from './tables';

const STATES = ['lost', 'open', 'committed'];

export function Expansions({ picture }: Props): ReactNode {
  const { expansions = [], device, nets, blocks } = picture;
  const steps = expansions.flatMap((expansion) => {
    const { net, sink, candidates, turn } = expansion;
    const name = `${netName(picture, net)} to ${blocks[nets[net]!.sinks[sink]!]!.name}`;
    const losses = [
      ...new Map(
        candidates.flatMap(({ lostAt, lostTo }) => (lostAt === undefined ? [] : [[lostAt, lostTo!] as const])),
      ),
    ].sort(([a], [b]) => a - b);
    return [
      {
        expansion,
        turn: -1,
        message: `The connection from ${name} expands into ${count(candidates.length, 'candidate')}.`,
      },
      ...losses.map(([at, rival]) => ({
        expansion,
        turn: at,
        message: `${netName(picture, rival)} commits, and takes a wire that ${name} could have used.`,
      })),
      { expansion, turn, message: `Now the connection from ${name} has the fewest left, and commits its cheapest.` },
    ];
  });
  const [at, setAt] = useChoice(picture, 0);
  const step = steps[Math.min(at, steps.length - 1)];
  if (!step) return <p className="chip-none">No connection of this layout needs a wire.</p>;
  const { candidates, channels, chosen, net, sink, turn } = step.expansion;
  const tracks = device.tracks!.local;
  const stateOf = (index: number): number =>
    index === chosen && step.turn === turn ? 2 : Number((candidates[index]!.lostAt ?? Infinity) > step.turn);
  const keys = (
    <>
      <Key kind="is-line is-long">open</Key>
      <Key kind="is-line is-lost">lost</Key>
      <Key kind="is-line is-out">committed</Key>
    </>
  );
  return (
    <Pair
      bar={
        <Decisions decisions={steps} at={at} onChange={setAt} summary="These were the most contested connections." />
      }
    >
      <ChipFigure
        title="Tracks"
        rows={() => wireRows(picture, [{ net, pin: sink }])}
        picture={picture}
        painterOf={(frame) => paintWires(frame, { net, pin: sink })}
        keys={<Key kind="is-line is-out">this connection</Key>}
      />
      <Figure
        title="Candidates"
        note="Channels from source to sink"
        keys={keys}
        rows={() =>
          tabulate(candidates, {
            'Tracks, from source to sink': (candidate) => candidate.tracks.map((track) => track + 1).join(', '),
            State: (_, index) => STATES[stateOf(index)],
            'Lost to': ({ lostTo }, index) =>
              stateOf(index) === 0 && lostTo !== undefined ? netName(picture, lostTo) : '',
          })
        }
      >
        {({ width, height }) => {
          const x = (place: number): number => 56 + (place * (width - 64)) / (channels.length + 1);
          const y = (track: number): number => ((track + 0.5) * Math.min(height, 70 * tracks)) / tracks;
          const lineOf = (own: readonly number[]): string =>
            `M${x(0)} ${y((tracks - 1) / 2)}${own.map((track, each) => `L${x(each + 0.7)} ${y(track)}H${x(each + 1.3)}`).join('')}L${x(own.length + 1)} ${y((tracks - 1) / 2)}`;
          return (
            <svg
              className="chip-channel"
              {...{ width, height }}
              role="img"
              aria-label="Candidate wires of one connection"
            >
              {range(tracks).map((track) => (
                <text key={track} y={y(track) + 4}>
                  Track {track + 1}
                </text>
              ))}
              {STATES.map((name, state) => (
                <path
                  key={name}
                  className={`chip-branch is-${name}`}
                  d={candidates
                    .map((candidate, index) => (stateOf(index) === state ? lineOf(candidate.tracks) : ''))
                    .join('')}
                />
              ))}
            </svg>
          );
        }}
      </Figure>
    </Pair>
  );
}
