import { useMemo, type ReactNode } from 'react';
import { maxOf, minOf, sumOf } from '../../../engine/base/collections';
import { count, listOf } from '../../../engine/base/text';
import type { Stage } from '../../../engine/labs/layout/model';
import type { LayoutPicture, NetworkPicture } from '../../../engine/labs/layout/picture';
import { figure } from '../../format';
import { Decisions } from '../../views/methods/Decisions';
import { Figure } from '../../views/methods/Figure';
import type { Choosing, Look, Palette } from './Canvas';
import { Network } from './Network';
import { densityOf, labelColour, paintStage, paintWires } from './paint-chip';
import { ChipFigure, Key, Pair, Ramp, StageKeys, useChoice, WireKeys, type Props } from './parts';
import { blockRows, cutRows, labelOf, nodeRows } from './tables';

function useBlock(picture: LayoutPicture): Choosing & { fanIn: number[]; fanOut: readonly number[] } {
  const { blocks, nets } = picture;
  const [chosen, choose] = useChoice<number | undefined>(picture, undefined);
  const fanIn = nets.filter(({ sinks }) => sinks.includes(chosen!)).map(({ driver }) => driver);
  const fanOut = nets.find(({ driver }) => driver === chosen)?.sinks ?? [];
  const names = (own: readonly number[]): string =>
    listOf(
      own.map((block) => blocks[block]!.name),
      6,
    ) || 'nothing';
  const name =
    chosen === undefined ? 'No block' : `${blocks[chosen]!.name} reads ${names(fanIn)}, and drives ${names(fanOut)}.`;
  return { count: blocks.length, chosen, choose, name, fanIn, fanOut };
}

/** The gates inside a block, down to the signals that it reads. */
function gatesWithin({ nodes }: NetworkPicture, root: number, leaves: readonly number[]): Set<number> {
  const gates = new Set([root]);
  for (const gate of gates)
    for (const input of nodes[gate]!.inputs)
      if (!leaves.includes(input) && nodes[input]!.kind === 'gate') gates.add(input);
  return gates;
}

/** Each gate on the critical path, with the next. */
function criticalGates({ network, blocks, nets, critical }: LayoutPicture): Map<number, number | undefined> {
  const path = new Map<number, number | undefined>();
  for (const { net, pin } of critical) {
    const [from, to] = [blocks[nets[net]!.driver]!.node, blocks[nets[net]!.sinks[pin]!]!.node];
    const next = new Map<number, number | undefined>([[to, undefined]]);
    for (const [gate] of next) {
      if (next.has(from)) break;
      const inputs = gate === to || network.nodes[gate]!.kind === 'gate' ? network.nodes[gate]!.inputs : [];
      for (const input of inputs) if (!next.has(input)) next.set(input, gate);
    }
    for (let gate: number | undefined = from; gate !== undefined; gate = next.get(gate)) path.set(gate, next.get(gate));
  }
  return path;
}

function told({ lines, covers, slacks }: Stage): { message: string } {
  const fresh = lines.filter(({ isNew }) => isNew);
  const cuts = `The new cuts are crossed by ${count(
    sumOf(fresh, ({ nets }) => nets),
    'net',
  )}, up to ${figure(maxOf(fresh, densityOf))} for each channel.`;
  const kept = covers?.filter(({ isKept }) => isKept) ?? [];
  const mapped = kept.length
    ? ` ${count(kept.length, 'cover')} kept, with ${count(
        sumOf(kept, ({ replicas }) => replicas.length),
        'replica',
      )}.`
    : '';
  return {
    message: cuts + mapped + (slacks?.length ? ` The tightest path has a slack of ${minOf(slacks, Number)}.` : ''),
  };
}

export function Chip({ picture }: Props): ReactNode {
  const { network, blocks, stages = [] } = picture;
  const [level, setLevel] = useChoice(picture, stages.length);
  const choosing = useBlock(picture);
  const { chosen, fanIn, fanOut } = choosing;
  const stage = stages[level];
  const nodesOf = (own: readonly number[]): number[] => own.map((block) => blocks[block]!.node);
  const [read, driven] = [nodesOf(fanIn), new Set(nodesOf(fanOut))];
  const inside =
    chosen === undefined || blocks[chosen]!.kind !== 'logic'
      ? new Set(nodesOf(chosen === undefined ? [] : [chosen]))
      : gatesWithin(network, blocks[chosen]!.node, read);
  const slow = useMemo(() => criticalGates(picture), [picture]);
  const [candidates, replicas] = [
    new Set(stage?.candidates),
    new Set(stage?.covers?.flatMap((cover) => cover.replicas)),
  ];
  const lookOf = (node: number, colours: Palette): Look => {
    const ring = (colour: string): Look => ({ line: colour, width: 2 });
    if (stage) {
      const label = stage.labels?.[node] ?? NaN;
      return Number.isNaN(label)
        ? {}
        : {
            fill: labelColour(label),
            ...(replicas.has(node)
              ? { ...ring(colours.critical), isRound: true }
              : candidates.has(node) && ring(colours.text)),
          };
    }
    if (chosen === undefined) return slow.has(node) ? ring(colours.critical) : {};
    return inside.has(node)
      ? { fill: colours.text }
      : read.includes(node)
        ? ring(colours.good)
        : driven.has(node)
          ? ring(colours.accent)
          : {};
  };
  const edgeOf = (from: number, to: number): { colour: keyof Palette; isDashed?: boolean } | undefined => {
    if (stage) return undefined;
    if (chosen === undefined) return slow.get(from) === to ? { colour: 'critical' } : undefined;
    if (inside.has(to)) return inside.has(from) ? { colour: 'text' } : { colour: 'good', isDashed: true };
    return from === blocks[chosen]!.node ? { colour: 'accent' } : undefined;
  };
  const choiceOf = (node: number): number | undefined => {
    const block = blocks.findIndex((each) => each.node === node);
    return block < 0 ? undefined : block;
  };
  const summary =
    chosen === undefined
      ? 'Click a block, or use the arrow keys on the chip, to see its fan-in and fan-out.'
      : choosing.name;
  const networkKeys = stage?.labels ? (
    <>
      <Ramp from="label 0: left or below" to="1: right or above" colourOf={labelColour} />
      <Key kind="is-block is-ringed">candidate</Key>
      <Key kind="is-block is-replica">replica</Key>
    </>
  ) : (
    <>
      <Key kind="is-block is-input">input</Key>
      <Key kind="is-block">gate</Key>
      {network.nodes.some(({ kind }) => kind === 'latch') && <Key kind="is-block is-held">flip-flop</Key>}
      {!stage &&
        (chosen === undefined ? (
          <Key kind="is-block is-slow">on the critical path</Key>
        ) : (
          <Key kind="is-block is-filled">in the chosen block</Key>
        ))}
    </>
  );
  return (
    <Pair
      bar={
        stages.length ? (
          <Decisions decisions={stages.map(told)} at={level} onChange={setLevel} summary={summary} />
        ) : (
          <p className="decisions" aria-live="polite">
            {summary}
          </p>
        )
      }
    >
      <Figure
        title="Network"
        note={count(network.nodes.filter(({ kind }) => kind === 'gate').length, 'gate')}
        keys={networkKeys}
        rows={() =>
          nodeRows(
            network,
            stage?.labels
              ? {
                  Label: (node) => labelOf(stage, node),
                  Candidate: (node) => candidates.has(node),
                  Replica: (node) => replicas.has(node),
                }
              : { 'On the critical path': (node) => slow.has(node) },
          )
        }
      >
        {(size) => <Network {...{ size, network, lookOf, edgeOf, choiceOf }} choosing={stage ? undefined : choosing} />}
      </Figure>
      <ChipFigure
        title="Chip"
        picture={picture}
        rows={() => (stage ? cutRows(stage) : blockRows(picture))}
        keys={
          stage ? <StageKeys {...{ picture, stage }} /> : <WireKeys picture={picture} isChosen={chosen !== undefined} />
        }
        painterOf={(frame) => (stage ? paintStage(frame, stage) : paintWires(frame, chosen))}
        choosing={stage ? undefined : choosing}
      />
    </Pair>
  );
}
