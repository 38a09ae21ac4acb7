// Maple's covers, as the flow grows each.
import { useMemo, type ReactNode } from 'react';
import { minOf } from '../../../engine/base/collections';
import { count } from '../../../engine/base/text';
import { Decisions } from '../../views/methods/Decisions';
import { Figure } from '../../views/methods/Figure';
import type { Look, Palette } from './Canvas';
import { Network } from './Network';
import { labelColour, paintStage } from './paint-chip';
import { ChipFigure, Key, Pair, Ramp, StageKeys, useChoice, type Props } from './parts';
import { cutRows, labelOf, nodeRows } from './tables';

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
        rows={() => cutRows(stage)}
        picture={picture}
        painterOf={(frame) => paintStage(frame, stage)}
        keys={<StageKeys {...{ picture, stage }} />}
      />
      <Figure
        title="Cover by maximum flow"
        keys={keys}
        rows={() =>
          nodeRows(
            network,
            {
              Label: (node) => labelOf(stage, node),
              Covered: (node) => inside.has(node),
              'On the flow’s cut': (node) => cut.includes(node),
              Replica: (node) => isLast && cover.replicas.includes(node),
            },
            only,
          )
        }
      >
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
