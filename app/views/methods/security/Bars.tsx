// The price of protection, island by island, and what is left at risk.
import type { ReactNode } from 'react';
import { maxOf, range, sumOf } from '../../../../engine/base/collections';
import type { PartKind } from '../../../../engine/estimate/parts';
import type { ChipPicture } from '../../../../workers/picture';
import { compact, figure, sentence } from '../../../format';
import { tabulate } from '../../table/rows';
import { Stacks } from '../bars';
import { Figure, Key } from '../Figure';
import './security.css';

const PARTS = ['units', 'registers', 'multiplexers', 'controllers'] as const;
const EXPOSED = ['units', 'multiplexers', 'controllers'] as const;
const SHORT = { units: 'Units', registers: 'Reg', multiplexers: 'Mux', controllers: 'Ctl' };
const [TOP, FOOT, LEAST_PITCH] = [4, 16, 18];

const heldIn = ({ floorplan }: ChipPicture, site: number, kind?: PartKind): number =>
  sumOf(floorplan.blocks, (block) => (block.site === site && (kind ?? block.kind) === block.kind ? block.areaUm2 : 0));

/** With `reckoned`, the totals that the method had reached at one of its decisions. */
export function IslandBars({ picture, reckoned }: { picture: ChipPicture; reckoned?: readonly number[] }): ReactNode {
  const { datapath, design, metrics } = picture;
  const base = picture.base!;
  const limit = design.protection?.islandUm2;
  const shown = range(datapath.sites.length).filter((site) => heldIn(picture, site) + (reckoned?.[site] ?? 0) > 0);
  const most = maxOf(
    reckoned ?? [],
    (area) => area,
    1.05 * Math.max(limit ?? 0, metrics.islandAreaUm2, base.metrics.islandAreaUm2),
  );
  const keys = (
    <>
      {PARTS.map((kind) => (
        <Key key={kind} mark={`swatch part-${kind}`}>
          {SHORT[kind]}
        </Key>
      ))}
      <Key mark="key-before">Before</Key>
      {limit && <Key mark="key-level">Limit, {compact(limit)} µm²</Key>}
    </>
  );
  const note = `Fullest ${figure(base.metrics.islandAreaUm2)} → ${figure(metrics.islandAreaUm2)} µm²`;
  const rows = () =>
    tabulate(shown, {
      Island: (site) => datapath.sites[site]!.id,
      'Before, µm²': (site) => heldIn(base, site),
      ...(reckoned && { 'At this decision, µm²': (site: number) => reckoned[site] }),
      ...Object.fromEntries(
        PARTS.map((kind) => [`${sentence(kind)}, µm²`, (site: number) => heldIn(picture, site, kind)]),
      ),
      'Protected, µm²': (site) => heldIn(picture, site),
      'Limit, µm²': () => limit,
    });
  return (
    <Figure title="Island areas" {...{ note, keys, rows }}>
      {({ width, height }) => {
        const pitch = Math.max(LEAST_PITCH, Math.floor(width / shown.length));
        const bar = Math.min(32, pitch - 6);
        const yOf = (area: number): number => height - FOOT - ((height - FOOT - TOP) * area) / most;
        return (
          <svg width={pitch * shown.length} height={height} role="img" aria-label="The area that each island holds">
            {shown.map((site, at) => (
              <g key={site} transform={`translate(${(at + 0.5) * pitch - bar / 2} 0)`}>
                <title>{`Island ${datapath.sites[site]!.id}: ${figure(reckoned?.[site] ?? heldIn(picture, site))} µm², from ${figure(heldIn(base, site))}`}</title>
                {reckoned ? (
                  <rect
                    className="reckoned"
                    y={yOf(reckoned[site]!)}
                    width={bar}
                    height={yOf(0) - yOf(Math.max(0, reckoned[site]!))}
                  />
                ) : (
                  PARTS.map((kind, place) => (
                    <rect
                      key={kind}
                      className={`bar part-${kind}`}
                      y={yOf(sumOf(PARTS.slice(0, place + 1), (each) => heldIn(picture, site, each)))}
                      width={bar}
                      height={yOf(0) - yOf(heldIn(picture, site, kind))}
                    />
                  ))
                )}
                <path className="before" d={`M-2 ${yOf(heldIn(base, site))}h${bar + 4}`} />
                <text className="tick" x={bar / 2} y={height - 3}>
                  {datapath.sites[site]!.id}
                </text>
              </g>
            ))}
            <path className="axis" d={`M0 ${yOf(0)}h${pitch * shown.length}`} />
            {limit && <path className="level" d={`M0 ${yOf(limit)}h${pitch * shown.length}`} />}
          </svg>
        );
      }}
    </Figure>
  );
}

export function ExposureBars({ picture }: { picture: ChipPicture }): ReactNode {
  const sides = Object.entries({ Before: picture.base!.metrics, Protected: picture.metrics });
  return (
    <Stacks
      title="Area at risk"
      note={`error chance ${sides.map(([, { errorProbability }]) => `${figure(100 * errorProbability)}%`).join('\u00a0→\u00a0')}`}
      unit="µm²·steps"
      stacks={sides.map(([name, { exposed }]) => ({ name, parts: EXPOSED.map((kind) => [kind, exposed[kind]]) }))}
    />
  );
}
