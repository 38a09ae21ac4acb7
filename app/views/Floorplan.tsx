import { memo, type ReactNode } from 'react';
import { count } from '../../engine/base/text';
import type { Picture } from '../../workers/picture';
import { useUnitEditing } from '../edit/units';
import { classes, figure, labelOf, sentence, symbolsOf, toneOf, unitTitle } from '../format';
import type { Size } from '../hooks';
import { later } from '../shell/later';
import { fitDie, labelDie } from './die';
import { domainTone, siteWord } from './domains';
import { Panel } from './Panel';
import { useSpotlight } from './spotlight';
import { Traffic } from './Traffic';
import { floorplanTables } from './tables';

const DeviceFloorplan = later(async () => (await import('./fpga/DeviceFloorplan')).DeviceFloorplan);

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
  const { handlers, pinned, overlay } = useUnitEditing(picture, sites, peers !== undefined);
  const chosen = operations.find(({ node }) => node === focus);
  const parents = new Set(edges.filter(({ to }) => to === focus).map(({ from }) => from));
  const feeders = operations.filter(({ node }) => parents.has(node));
  const { blocks, names } = labelDie(picture, scale, sites, chosen?.unit);

  return (
    <svg
      width={width + 2}
      height={height + 2}
      viewBox={`-1 -1 ${width + 2} ${height + 2}`}
      role="img"
      aria-label={`${datapath.units.length} units on ${sitesIn(picture)}`}
      {...selecting}
      {...handlers}
    >
      {problem.free && <rect className="die" {...{ width, height }} />}
      {datapath.sites.map(({ id }, at) => (
        <rect key={id} className="island" {...sites[at]} />
      ))}
      {blocks.map(({ block, width: w, height: h, name, nameY }) => {
        const unit = block.unit === undefined ? undefined : datapath.units[block.unit]!;

        const task = unit?.tasks.find(({ first, last }) => step !== undefined && first <= step && step <= last);
        const isFocus = unit !== undefined && block.unit === chosen?.unit;

        const doing = isFocus ? chosen!.node : task?.node;
        const work = doing === undefined ? step !== undefined && 'idle' : labelOf(problem.graph.nodes[doing]!);
        const second = unit && name && h > 28 && work;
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
            <title>{`${unit ? `${unitTitle(unit)}, ${unit.width} bits` : `${sentence(block.kind)} (${block.count})`}: ${figure(block.areaUm2)} µm²${block.watts ? `, ${figure(block.watts * 1000)} mW` : ''}`}</title>
            <rect width={w} height={h} rx={2} />
            <text x={w / 2} y={nameY - (second ? 6 : 0)}>
              {name ?? (unit && w > 7 && h > 7 && symbolsOf([unit])[0])}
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
      {names.map(({ text, x, y }) => (
        <text key={text} className="island-name" {...{ x, y }}>
          {text}
        </text>
      ))}
      {overlay}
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
