// The price of protection, island by island, and what is left at risk.
import type { ReactNode } from 'react';
import { maxOf, range, sumOf } from '../../../../engine/base/collections';
import type { PartKind } from '../../../../engine/estimate/parts';
import type { ChipPicture } from '../../../../workers/picture';
import { compact, figure, sentence } from '../../../format';
import { Figure } from '../Figure';
import './security.css';

const PARTS = ['units', 'registers', 'multiplexers', 'controllers'] as const;
const EXPOSED = ['units', 'multiplexers', 'controllers'] as const;
const SHORT = { units: 'Units', registers: 'Reg', multiplexers: 'Mux', controllers: 'Ctl' };
const [TOP, FOOT, LEAST_PITCH, NAMES, TOTALS] = [4, 16, 18, 72, 52];

const swatches = (kinds: readonly (keyof typeof SHORT)[]): ReactNode =>
  kinds.map((kind) => (
    <span key={kind}>
      <i className={`swatch share part-${kind}`} /> {SHORT[kind]}
    </span>
  ));

/** Each share with the sum of those before it. */
const stacked = <Kind extends PartKind>(
  kinds: readonly Kind[],
  size: (kind: Kind) => number,
): { kind: Kind; from: number; size: number }[] =>
  kinds.map((kind, at) => ({ kind, from: sumOf(kinds.slice(0, at), size), size: size(kind) }));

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
      {swatches(PARTS)}
      <span>
        <i className="key-before" /> Before
      </span>
      {limit && (
        <span>
          <i className="key-limit" /> Limit, {compact(limit)}
        </span>
      )}
    </>
  );
  const note = `Fullest ${figure(base.metrics.islandAreaUm2)} → ${figure(metrics.islandAreaUm2)} µm²`;
  return (
    <Figure title="Island areas" {...{ note, keys }}>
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
                  stacked(PARTS, (kind) => heldIn(picture, site, kind)).map(({ kind, from, size }) => (
                    <rect
                      key={kind}
                      className={`share part-${kind}`}
                      y={yOf(from + size)}
                      width={bar}
                      height={yOf(0) - yOf(size)}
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
            {limit && <path className="limit" d={`M0 ${yOf(limit)}h${pitch * shown.length}`} />}
          </svg>
        );
      }}
    </Figure>
  );
}

export function ExposureBars({ picture }: { picture: ChipPicture }): ReactNode {
  const rows = [
    { name: 'Before', metrics: picture.base!.metrics },
    { name: 'Protected', metrics: picture.metrics },
  ];
  const most = maxOf(rows, ({ metrics }) => metrics.exposedUm2Steps, 1);
  const note = rows.map(({ metrics }) => `${figure(100 * metrics.errorProbability)}%`).join(' → ');
  const keys = (
    <>
      {swatches(EXPOSED)}
      <span>Area at risk, µm² × steps</span>
    </>
  );
  return (
    <Figure title="Error probability" {...{ note, keys }}>
      {({ width, height }) => {
        const scale = Math.max(0, width - NAMES - TOTALS) / most;
        const bar = Math.min(20, height / 2 - 4);
        return (
          <svg {...{ width, height }} role="img" aria-label="The area at risk, before and after">
            {rows.map(({ name, metrics }, at) => (
              <g key={name} transform={`translate(${NAMES} ${height / 2 + (at ? 3 : -3 - bar)})`}>
                <text x={-NAMES} y={bar / 2 + 4}>
                  {name}
                </text>
                {stacked(EXPOSED, (kind) => metrics.exposed[kind]).map(({ kind, from, size }) => (
                  <rect key={kind} className={`share part-${kind}`} x={from * scale} width={size * scale} height={bar}>
                    <title>{`${sentence(kind)}: ${figure(size)} µm² × steps`}</title>
                  </rect>
                ))}
                <text x={metrics.exposedUm2Steps * scale + 6} y={bar / 2 + 4}>
                  {compact(metrics.exposedUm2Steps)}
                </text>
              </g>
            ))}
          </svg>
        );
      }}
    </Figure>
  );
}
