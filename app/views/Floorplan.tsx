import { memo, type ReactNode } from 'react';
import { count } from '../../engine/base/text';
import { isUnitPin } from '../../engine/model/pins';
import type { Picture } from '../../workers/picture';
import { useDrag, type Drag } from '../edit/drag';
import { moveUnit, usePins } from '../edit/pins';
import { classes, figure, labelOf, sentence, symbolsOf, toneOf, unitTitle } from '../format';
import type { Size } from '../hooks';
import { later } from '../shell/later';
import { useStore } from '../state/store';
import { fitDie, hasRoomForName } from './die';
import { domainOf, domainTone, hasSites, siteWord } from './domains';
import { Panel } from './Panel';
import { useSpotlight } from './spotlight';
import { Traffic } from './Traffic';
import { floorplanTables } from './tables';

const DeviceFloorplan = later(async () => (await import('./fpga/DeviceFloorplan')).DeviceFloorplan);

const SHORT = { registers: 'Reg', multiplexers: 'Mux', controllers: 'Ctl', converters: 'LC', clock: 'Gate', units: '' };
/** Past this, the units of a site are too small to tell apart. */
const MAX_BLOCKS = 600;

const sitesIn = ({ problem, datapath }: Picture): string =>
  problem.grid
    ? `${problem.grid.cols} × ${problem.grid.rows} islands`
    : problem.free
      ? count(datapath.sites.length, siteWord(problem))
      : 'one site';

interface FloorplanProps {
  readonly picture: Picture;
  readonly title?: string;
  /** Designs shown beside this one, which share its scale. */
  readonly peers?: readonly Picture[];
  /** The ids of units to draw attention to. */
  readonly marked?: ReadonlySet<string>;
}

function Die({ picture, peers, marked, size }: FloorplanProps & { size: Size }): ReactNode {
  const { floorplan, datapath, operations, edges, problem } = picture;
  const { width, height, sites, scale } = fitDie(floorplan, size, peers);
  const { focus, step, selecting } = useSpotlight();
  // Only Explore's own design can be edited, and it alone is drawn with no peers.
  const isEditable = useStore((state) => state.shown?.picture === picture) && !peers && datapath.sites.length > 1;
  const pinned = new Set(usePins().flatMap((pin) => (isEditable && isUnitPin(pin) ? [pin.unit] : [])));
  const siteUnder = ({ x, y }: Drag<unknown>): number =>
    sites.findIndex((site) => x >= site.x && x < site.x + site.width && y >= site.y && y < site.y + site.height);
  const [drag, press] = useDrag(
    (target) =>
      floorplan.blocks.find(
        ({ unit }) => unit === Number(target.closest('[data-unit]')?.getAttribute('data-unit') ?? NaN),
      ),
    (ended) => siteUnder(ended) >= 0 && moveUnit(ended.held.unit!, siteUnder(ended)),
  );
  const target = drag && sites[siteUnder(drag)];
  const chosen = operations.find(({ node }) => node === focus);
  const parents = new Set(edges.filter(({ to }) => to === focus).map(({ from }) => from));
  const feeders = operations.filter(({ node }) => parents.has(node));
  const blocks = floorplan.blocks.filter(
    (block, at) => at < MAX_BLOCKS || block.unit === undefined || block.unit === chosen?.unit,
  );
  return (
    <svg
      width={width + 2}
      height={height + 2}
      viewBox={`-1 -1 ${width + 2} ${height + 2}`}
      role="img"
      aria-label={`${datapath.units.length} units on ${sitesIn(picture)}`}
      {...selecting}
      {...(isEditable && { className: 'is-editable', onPointerDown: press })}
    >
      {problem.free && <rect className="die" {...{ width, height }} />}
      {datapath.sites.map(({ id }, at) => (
        <rect key={id} className="island" {...sites[at]} />
      ))}
      {blocks.map((block) => {
        const unit = block.unit === undefined ? undefined : datapath.units[block.unit]!;
        const [w, h] = [Math.max(1, block.width * scale - 1), Math.max(1, block.height * scale - 1)];
        const task = unit?.tasks.find(({ first, last }) => step !== undefined && first <= step && step <= last);
        const isFocus = unit !== undefined && block.unit === chosen?.unit;
        const name = unit ? unitTitle(unit) : SHORT[block.kind];
        const doing = isFocus ? chosen!.node : task?.node;
        // A free site's name lies along its foot.
        const isAtFoot = problem.free && !unit && h < 34;
        const fitsName = w > (unit ? 6.8 : 6.6) * name.length && h > 12 && !isAtFoot;
        const work = doing === undefined ? step !== undefined && 'idle' : labelOf(problem.graph.nodes[doing]!);
        const second = unit && fitsName && h > 28 && work;
        return (
          <g
            key={unit?.id ?? `${block.kind} ${block.site}`}
            className={classes(
              'block mark',
              unit ? toneOf(unit.type) : `fabric part-${block.kind}`,
              !unit && domainTone(problem, datapath.sites[block.site]!)?.tone,
              isFocus && 'is-focus',
              unit && marked?.has(unit.id) && 'is-marked',
              feeders.some((feeder) => feeder.unit === block.unit) && 'is-related',
              unit && step !== undefined && !task && !isFocus && 'is-idle',
            )}
            style={{ translate: `${block.x * scale + 0.5}px ${block.y * scale + 0.5}px` }}
            data-unit={block.unit}
            data-node={doing ?? unit?.tasks[0]?.node}
          >
            <title>{`${unit ? `${name}, ${unit.width} bits` : `${sentence(block.kind)} (${block.count})`}: ${figure(block.areaUm2)} µm²${block.watts ? `, ${figure(block.watts * 1000)} mW` : ''}`}</title>
            <rect width={w} height={h} rx={2} />
            <text x={w / 2} y={unit || h < 50 ? h / 2 - (second ? 6 : 0) : 0.72 * h}>
              {fitsName ? name : unit && w > 7 && h > 7 && symbolsOf([unit])[0]}
            </text>
            {unit && pinned.has(unit.id) && <circle className="pin" cx={w - 3} cy={3} r={4} />}
            {second && (
              <text className="second" x={w / 2} y={h / 2 + 7}>
                {second}
              </text>
            )}
          </g>
        );
      })}
      {problem.free &&
        datapath.sites.map((site, at) => {
          const { x, y, width: w, height: h } = sites[at]!;
          return (
            <rect
              key={site.id}
              className={classes('huddle is-outline', domainTone(problem, site)?.tone)}
              x={x + 1}
              y={y + 1}
              width={Math.max(0, w - 2)}
              height={Math.max(0, h - 2)}
              rx={2}
            />
          );
        })}
      <Traffic picture={picture} rectangles={sites} lit={feeders.map(({ site }) => [site, chosen!.site])} />
      {hasSites(problem) &&
        datapath.sites.map((site, at) => {
          const rectangle = sites[at]!;
          const name = `${site.id} ${domainOf(problem, site)}`.trim();
          return (
            hasRoomForName(rectangle) && (
              <text
                key={site.id}
                className="island-name"
                x={rectangle.x + 4}
                y={rectangle.y + (problem.free ? rectangle.height - 5 : 12)}
              >
                {5.6 * name.length + 4 < rectangle.width ? name : site.id}
              </text>
            )
          );
        })}
      {target && <rect className="drop-target" {...target} />}
      {drag && (
        <g className="block ghost is-focus" transform={`translate(${drag.x} ${drag.y})`}>
          <rect x={-24} y={-10} width={48} height={20} rx={3} />
          <text>{unitTitle(datapath.units[drag.held.unit!]!)}</text>
        </g>
      )}
    </svg>
  );
}

export const Floorplan = memo(function Floorplan({
  picture,
  title = 'Floorplan',
  peers,
  marked,
}: FloorplanProps): ReactNode {
  if (picture.device) return <DeviceFloorplan {...{ picture, title, peers, marked }} />;
  const { floorplan, problem, datapath } = picture;
  const tones = new Map(
    datapath.sites.flatMap((site) => domainTone(problem, site) ?? []).map(({ tone, name }) => [tone, name]),
  );
  const kinds = (['registers', 'multiplexers', 'controllers', 'converters', 'clock'] as const).filter((kind) =>
    floorplan.blocks.some((block) => block.kind === kind),
  );
  const legend = (size: Size): ReactNode => {
    const { scale, sites } = fitDie(floorplan, size, peers);
    const ruler = Math.min(100, problem.free ? floorplan.width * scale : sites[0]!.width);
    return (
      <>
        {[...tones].sort().map(([tone, name]) => (
          <p key={tone}>
            <i className={`swatch huddle ${tone}`} /> {name}
          </p>
        ))}
        {datapath.links.length > 0 && (
          <p>
            <i className="key-traffic" /> values per run
          </p>
        )}
        {kinds.map((kind) => (
          <p key={kind}>
            <i className={`swatch fabric part-${kind}`} /> {kind === 'clock' ? 'clock gates' : kind}
          </p>
        ))}
        <p className="ruler" style={{ width: ruler }}>
          {figure(Math.round(ruler / (scale || 1)))} µm
        </p>
      </>
    );
  };
  return (
    <Panel
      title={title}
      note={`${sentence(sitesIn(picture))}, to scale`}
      rows={floorplanTables(picture)}
      legend={legend}
    >
      {(size) => <Die {...{ picture, peers, marked, size }} />}
    </Panel>
  );
});
