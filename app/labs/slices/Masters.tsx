// Compaction: what it saved, the masters that it found, and one of them before and after mapping.
import type { ReactNode } from 'react';
import { groupBy, maxOf, sumOf } from '../../../engine/base/collections';
import { count } from '../../../engine/base/text';
import type { NodePicture } from '../../../engine/labs/slices/picture';
import { classes, clip } from '../../format';
import { clamp } from '../../views/ruler';
import { Figure } from '../../views/methods/Figure';
import { ARROW_STEPS, useOneStop } from '../arrows';
import { Row, Table } from '../Table';
import { allMasters, countOf, toneOf, useChosen, useMaster, type Props } from './chosen';
import { networkRows } from './tables';

const MOST_DRAWN = 600;
const LABEL = 84;

const depthOf = (nodes: readonly NodePicture[]): number => maxOf(nodes, ({ level }) => level);

/** Level by level from the left, each node as near as it can be to what it reads. */
function Network({
  title,
  noun,
  nodes,
  tone,
}: {
  title: string;
  noun: string;
  nodes: readonly NodePicture[];
  tone: string;
}): ReactNode {
  const depth = depthOf(nodes);
  const levels = [...groupBy(nodes.keys(), (at) => nodes[at]!.level)].sort(([a], [b]) => a - b).map(([, own]) => own);
  const shares: number[] = [];
  for (const own of levels) {
    const pull = (at: number): number =>
      sumOf(nodes[at]!.inputs, (input) => shares[input] ?? 0) / (nodes[at]!.inputs.length || 1);
    const sorted = nodes[own[0]!]!.level > 0 ? own.toSorted((a, b) => pull(a) - pull(b)) : own;
    sorted.forEach((at, place) => (shares[at] = (place + 0.5) / own.length));
  }
  const keys = (
    <>
      <span>
        <i className={`slices-key is-node ${tone}`} /> {noun}
      </span>
      <span>
        <i className={`slices-key is-node is-end ${tone}`} /> leaves the slice
      </span>
      {countOf(nodes, 'latch') > 0 && (
        <span>
          <i className="slices-key is-chain" /> into a flip-flop
        </span>
      )}
    </>
  );
  return (
    <Figure
      {...{ title, keys }}
      rows={networkRows(nodes, noun)}
      note={`${count(countOf(nodes, 'gate'), noun)} in ${count(depth, 'level')}`}
    >
      {({ width, height }) => {
        if (nodes.length > MOST_DRAWN)
          return <p className="empty">A master of over {MOST_DRAWN} parts is not drawn.</p>;
        const tall = Math.max(Math.floor(height), 13 * maxOf(levels, ({ length }) => length));
        const step = clamp((width - LABEL - 12) / (depth || 1), 20, 160);
        const [x, y] = [
          (at: number): number => LABEL + step * nodes[at]!.level,
          (at: number): number => tall * shares[at]!,
        ];
        const wiresInto = (wanted: string, bend: number): string =>
          nodes
            .flatMap(({ kind, inputs }, at) =>
              (kind === wanted ? inputs : []).map(
                (from) =>
                  `M${x(from)} ${y(from)}C${x(from) + step / 2} ${y(from)} ${x(at) + (bend * step) / 2} ${y(at)} ${x(at)} ${y(at)}`,
              ),
            )
            .join('');
        return (
          <svg
            width={Math.floor(LABEL + step * depth + 12)}
            height={tall}
            className={tone}
            role="img"
            aria-label={title}
          >
            <path className="slices-wire" d={wiresInto('gate', -1)} />
            <path className="slices-wire is-stored" d={wiresInto('latch', 1)} />
            {nodes.map(({ kind, name, isOutput }, at) =>
              kind === 'gate' ? (
                <rect
                  key={at}
                  className={classes('slices-node', isOutput && 'is-end')}
                  x={x(at) - 7}
                  y={y(at) - 5}
                  width={14}
                  height={10}
                  rx={2}
                />
              ) : (
                <text key={at} x={LABEL - 4} y={y(at)} dy="0.35em" textAnchor="end">
                  {clip(name, 13)}
                </text>
              ),
            )}
          </svg>
        );
      }}
    </Figure>
  );
}

export const NO_SLICES = <p className="empty">A flat mapping has no slices. Choose another method.</p>;

export function Masters({ picture }: Props): ReactNode {
  const chosen = useMaster(picture);
  const stopOf = useOneStop(
    allMasters(picture).map(({ master }) => master.label),
    ARROW_STEPS,
  );
  if (!chosen) return NO_SLICES;
  const { label, gates, luts } = chosen.master;
  const tone = toneOf(picture.blocks.indexOf(chosen.block), chosen.index);
  return (
    <div className="slices-pair">
      <div className="slices-columns">
        <Network title={`Gates of ${label}`} noun="gate" nodes={gates} tone={tone} />
        <Network title={`LUTs of ${label}`} noun="LUT" nodes={luts} tone={tone} />
      </div>
      <div className="slices-side">
        <Table label="Mappings" headings={['Mapping', 'LUTs', 'Levels', 'Columns', 'To map']}>
          {picture.mappings.map(({ title, luts, levels, length = '–', mapped }) => (
            <Row key={title} head={title} cells={[luts, levels, length, mapped]} />
          ))}
        </Table>
        <Table label="Masters" headings={['Master', 'Copies', 'Bits', 'LUTs', 'Levels']}>
          {allMasters(picture).map(({ block, master, index }) => (
            <Row
              key={master.label}
              isChosen={master.label === label}
              head={
                <button
                  type="button"
                  className="link"
                  aria-pressed={master.label === label}
                  {...stopOf(master.label)}
                  onClick={() => useChosen.setState({ master: master.label })}
                >
                  <i className={`slices-key is-node ${toneOf(picture.blocks.indexOf(block), index)}`} /> {master.label}{' '}
                  {clip(block.title, 18)}
                </button>
              }
              cells={[master.copies, master.bits, countOf(master.luts, 'gate'), depthOf(master.luts)]}
            />
          ))}
        </Table>
      </div>
    </div>
  );
}
