import { useState, type ReactNode } from 'react';
import { count } from '../../../../engine/base/text';
import { HINDRANCES } from '../../../../engine/methods/chaining/attempt';
import type { Pair, PairsExhibit } from '../../../../engine/methods/chaining/pairs';
import { hopsBetween, wireDelayNs } from '../../../../engine/model/timing';
import type { Picture } from '../../../../workers/picture';
import { classes, figure } from '../../../format';
import { select } from '../../../state/actions';
import { useStore } from '../../../state/store';
import { rove, rovingMark } from '../../roving';
import { tabulate } from '../../table/rows';
import { Figure, Key } from '../Figure';
import { labelIn } from '../naming';
import { ChainedSchedule, Gain } from './parts';

const MAX_LISTED = 300;

const verdictOf = ({ outcome }: Pair): string =>
  outcome === 'chained' ? 'chained' : outcome === 'length' ? 'the first is in another pair' : HINDRANCES[outcome];

/** The islands that the pair's second operation could be on, and the wire's delay to each. */
function Reach({ picture, pair }: { picture: Picture; pair: Pair | undefined }): ReactNode {
  const { problem, datapath, operations } = picture;
  const { cols, rows } = problem.grid!;
  const siteOf = (node: number): number => operations.find((operation) => operation.node === node)!.site;
  const ends = pair ? [pair.from, pair.to].map((node) => ({ node, site: siteOf(node) })) : [];
  const note = pair && count(pair.reach, 'hop');
  const keys = (
    <Key mark="swatch in-reach">In reach{pair && `, with ${figure(Math.max(0, pair.spareNs))} ns to spare`}</Key>
  );
  const hopsTo = (site: number): number | undefined =>
    pair && hopsBetween(datapath.sites[site]!, datapath.sites[ends[0]!.site]!);
  const heldBy = (at: number): string =>
    ends.flatMap(({ site, node }) => (site === at ? labelIn(picture, node) : [])).join(' ');
  const table = () =>
    tabulate(datapath.sites, {
      Island: ({ id }) => id,
      Holds: (_, at) => heldBy(at),
      Hops: (_, at) => hopsTo(at),
      'Wire, ns': (_, at) => pair && wireDelayNs(problem, hopsTo(at)!),
      'In reach': (_, at) => pair && hopsTo(at)! <= pair.reach,
    });
  return (
    <Figure title="Chaining distance" rows={table} {...{ note, keys }}>
      {({ width, height }) => {
        const across = Math.max(46, Math.min(110, Math.floor((width - 2) / cols)));
        const down = Math.max(32, Math.min(across, Math.floor((height - 2) / rows)));
        return (
          <svg
            width={across * cols + 2}
            height={down * rows + 2}
            role="img"
            aria-label="The islands in reach of the pair’s first operation"
          >
            {datapath.sites.map((site, at) => {
              const hops = hopsTo(at);
              return (
                <g key={site.id} transform={`translate(${1 + site.col * across} ${1 + site.row * down})`}>
                  <rect
                    className={classes('island', pair && hops! <= pair.reach && 'in-reach')}
                    width={across}
                    height={down}
                  />
                  <text className="reach-note" x={4} y={12}>
                    {site.id}
                    {hops ? ` ${figure(wireDelayNs(problem, hops))}${across > 66 ? ' ns' : ''}` : ''}
                  </text>
                  <text className="reach-ends" x={across / 2} y={down / 2 + 10}>
                    {heldBy(at)}
                  </text>
                </g>
              );
            })}
          </svg>
        );
      }}
    </Figure>
  );
}

export default function PairsView({ picture }: { picture: Picture }): ReactNode {
  const { pairs } = picture.exhibit as PairsExhibit;

  const selected = useStore((state) => state.selected);
  const [head, setHead] = useState<number>();
  const chained = pairs.filter(({ outcome }) => outcome === 'chained');
  const touching = pairs.filter(({ from, to }) => from === selected || to === selected);
  const shown =
    touching.find(({ from, to }) => from === head && to === selected) ??
    touching.find(({ outcome }) => outcome === 'chained') ??
    touching[0] ??
    chained[0] ??
    pairs[0];
  const ordered = [...chained, ...pairs.filter(({ outcome }) => outcome !== 'chained')];
  const listed = ordered.slice(0, MAX_LISTED);
  const stop = Math.max(0, listed.indexOf(shown!));
  const rows = () =>
    tabulate(ordered, {
      First: ({ from }) => labelIn(picture, from),
      Second: ({ to }) => labelIn(picture, to),
      'Time to spare, ns': ({ spareNs }) => spareNs,
      'Reach, hops': ({ reach }) => reach,
      Outcome: verdictOf,
    });
  return (
    <div className="study chains">
      <div className="study-head">
        <p>
          <Gain picture={picture} /> {chained.length} of {count(pairs.length, 'candidate pair')} chained (outlined).
        </p>
      </div>
      <Figure
        title="Candidates"
        note={pairs.length > MAX_LISTED && `The first ${MAX_LISTED}`}
        rows={rows}
        absent={pairs.length === 0 && 'No two dependent operations fit one step; lengthen the clock period.'}
      >
        {() => (
          <div onKeyDown={rove}>
            {listed.map((pair, at) => (
              <button
                key={`${pair.from} ${pair.to}`}
                type="button"
                {...rovingMark(at === stop)}
                className={classes('pair-row', pair.outcome === 'chained' && 'is-chained')}
                aria-pressed={pair === shown}
                onClick={() => {
                  setHead(pair.from);
                  select(pair.to);
                }}
              >
                <b>
                  {labelIn(picture, pair.from)} → {labelIn(picture, pair.to)}
                </b>
                <span>{verdictOf(pair)}</span>
              </button>
            ))}
          </div>
        )}
      </Figure>
      <Reach picture={picture} pair={shown} />
      <ChainedSchedule picture={picture} />
    </div>
  );
}
