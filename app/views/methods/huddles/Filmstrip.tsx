// The floorplans that a run passed through, in order and on one scale.
import type { ReactNode } from 'react';
import { maxOf } from '../../../../engine/base/collections';
import { count } from '../../../../engine/base/text';
import type { Snapshot } from '../../../../engine/methods/huddles/history';
import type { ChipPicture } from '../../../../workers/picture';
import { classes, symbolsOf } from '../../../format';
import { domainOf, domainTone } from '../../domains';
import { tabulate } from '../../table/rows';
import { Figure } from '../Figure';
import './huddles.css';

const CAPTION = 34;
const GAP = 14;
const LATE = (
  <span>A late floorplan has a wire that outruns its schedule, so the loop goes on. The best legal one is kept.</span>
);

export function Filmstrip({
  picture: { problem, datapath },
  snapshots,
  title = 'Floorplans on the way',
  note = count(snapshots.at(-1)?.iteration ?? 0, 'iteration'),
  keys = LATE,
  overlay,
}: {
  picture: ChipPicture;
  snapshots: readonly Snapshot[];
  title?: string;
  note?: string;
  keys?: ReactNode;
  overlay?: (snapshot: Snapshot, scale: number) => ReactNode;
}): ReactNode {
  const rectangles = snapshots.flatMap(({ sites, ghosts = [] }) => [
    ...sites.map(({ rectangle }) => rectangle!),
    ...ghosts,
  ]);
  const [wide, tall] = [
    maxOf(rectangles, ({ x, width }) => x + width, 1),
    maxOf(rectangles, ({ y, height }) => y + height, 1),
  ];
  const symbolOf = (type: string): string =>
    symbolsOf(datapath.units.filter((unit) => unit.type.type === type))[0] ?? '•';
  const rows = () =>
    tabulate(
      snapshots.flatMap((snapshot) => snapshot.sites.map((site) => ({ ...snapshot, site }))),
      {
        Floorplan: ({ iteration, stage }) => `${iteration}: ${stage}`,
        Steps: ({ steps }) => steps,
        'Meets timing': ({ isLate }) => !isLate,
        Site: ({ site }) => `${site.id} ${domainOf(problem, site)}`.trim(),
        Units: ({ site, units }) => units.flatMap((unit) => (unit.site === site.id ? unit.type : [])).join(', '),
        'Left, µm': ({ site }) => site.rectangle!.x,
        'Top, µm': ({ site }) => site.rectangle!.y,
        'Width, µm': ({ site }) => site.rectangle!.width,
        'Height, µm': ({ site }) => site.rectangle!.height,
      },
    );
  return (
    <Figure {...{ title, note, keys, rows }}>
      {({ width, height }) => {
        const columns = Math.max(1, Math.min(Math.max(2, snapshots.length), Math.floor(width / 165)));
        const pitch = (width - 12) / columns;
        const scale = Math.min((pitch - GAP) / wide, Math.max(60, Math.min(260, height - CAPTION - GAP - 4)) / tall);
        const rowHeight = tall * scale + CAPTION + GAP;
        return (
          <svg
            width={width - 12}
            height={Math.ceil(snapshots.length / columns) * rowHeight}
            role="img"
            aria-label={`${snapshots.length} floorplans`}
          >
            {snapshots.map(({ iteration, stage, steps, isLate, sites, units }, at) => (
              <g
                key={at}
                transform={`translate(${1 + (at % columns) * pitch} ${Math.floor(at / columns) * rowHeight + CAPTION})`}
              >
                <text className="row-name" y={-20}>
                  {iteration}: {stage}
                </text>
                <text className="row-note" y={-6}>
                  {count(steps, 'step')}, {isLate ? 'late' : 'meets timing'}
                </text>
                {overlay?.(snapshots[at]!, scale)}
                {sites.map((site) => {
                  const { x, y, width: w, height: h } = site.rectangle!;
                  const held = units
                    .filter((unit) => unit.site === site.id)
                    .map(({ type }) => symbolOf(type))
                    .join('');
                  const domain = domainOf(problem, site);
                  const hasRoom = h * scale > 28 && w * scale > 6 * domain.length;
                  return (
                    <g key={site.id} transform={`translate(${x * scale} ${y * scale})`}>
                      <title>{`${site.id} ${domain}`}</title>
                      <rect
                        className={classes('huddle', domainTone(problem, site)?.tone)}
                        x={1}
                        y={1}
                        width={Math.max(0, w * scale - 2)}
                        height={Math.max(0, h * scale - 2)}
                        rx={2}
                      />
                      {w * scale > 34 && h * scale > 34 && (
                        <text className="held is-quiet" x={9} y={9}>
                          {site.id}
                        </text>
                      )}
                      <text className="held" x={(w * scale) / 2} y={(h * scale) / 2 - (hasRoom && domain ? 6 : 0)}>
                        {h * scale > 10 && w * scale > 7 * held.length && held}
                      </text>
                      <text className="held is-quiet" x={(w * scale) / 2} y={(h * scale) / 2 + 6}>
                        {hasRoom && domain}
                      </text>
                    </g>
                  );
                })}
              </g>
            ))}
          </svg>
        );
      }}
    </Figure>
  );
}
