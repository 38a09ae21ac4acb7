// An FPGA's floorplan: the whole device, and beside it the huddles close up, with the slowest paths between them.
import { useId, type ReactNode } from 'react';
import { groupBy, minOf } from '../../../engine/base/collections';
import { count } from '../../../engine/base/text';
import { deviceOf } from '../../../engine/model/fpga';
import { boxRound, type Rectangle } from '../../../engine/model/free';
import type { FpgaPicture, Picture } from '../../../workers/picture';
import { useUnitEditing } from '../../edit/units';
import { classes, symbolsOf, toneOf, unitTitle } from '../../format';
import type { Size } from '../../hooks';
import { Panel } from '../Panel';
import { useSpotlight } from '../spotlight';
import { deviceTables } from '../tables';
import { arrivalColour, arrivalsOf, DeviceMap } from './DeviceMap';
import { pathsIn } from './paths';

const SHOWN_PATHS = 3;
const GAP = 8;
/** The whole device takes at most this share of the width. */
const OVERVIEW = 0.3;

interface Props {
  readonly picture: FpgaPicture;
  readonly title: string;
  readonly peers?: readonly Picture[];
  readonly marked?: ReadonlySet<string>;
}

/** Units in even rows inside their huddle, below its name. They are not to scale. */
function seatsIn({ x, y, width, height }: Rectangle, units: number): Rectangle[] {
  const top = height > 30 ? 13 : 2;
  const across = Math.max(1, Math.min(units, Math.round(Math.sqrt((units * width) / (2 * height)))));
  const [w, h] = [(width - 4) / across, Math.min(22, (height - top - 2) / Math.ceil(units / across))];
  return Array.from({ length: units }, (_, at) => ({
    x: x + 3 + (at % across) * w,
    y: y + top + Math.floor(at / across) * h,
    width: Math.max(1, w - 2),
    height: Math.max(1, h - 2),
  }));
}

/** Huddles that have not been placed yet all lie at one point, and are set out in rows to be seen. */
function rectanglesOf({ datapath: { sites }, problem }: FpgaPicture): Rectangle[] {
  if (sites.some(({ rectangle }) => rectangle!.width > 0)) return sites.map(({ rectangle }) => rectangle!);
  const [{ x, y }, across] = [problem.free!.fpga!.anchor, Math.ceil(Math.sqrt(sites.length))];
  return sites.map((_, at) => ({
    x: x + 6 * (at % across),
    y: y - 4 - 6 * Math.floor(at / across),
    width: 5,
    height: 5,
  }));
}

function Plot({ picture, peers, marked, size }: Props & { size: Size }): ReactNode {
  const { problem, datapath, operations } = picture;
  const device = deviceOf(problem.free!.fpga!);
  const clip = useId();
  const { focus, step, selecting } = useSpotlight();

  const whole = Math.min((size.height - 2) / device.rows, (OVERVIEW * size.width) / device.columns);
  const left = device.columns * whole + GAP;
  const room = { width: size.width - left - 1, height: size.height - 2 };
  const rectangles = rectanglesOf(picture);
  const box = boxRound(rectangles);
  const boxes = [box, ...(peers ?? []).flatMap((peer) => (peer.device ? boxRound(peer.floorplan.sites) : []))];
  const scale = minOf(boxes, ({ width, height }) => Math.min(room.width / (width + 2), room.height / (height + 2)));
  const [width, height] = [room.width / scale, room.height / scale];
  const view = { x: box.x + (box.width - width) / 2, y: box.y + (box.height - height) / 2, width, height };
  const sites = rectangles.map((own) => ({
    x: left + (own.x - view.x) * scale,
    y: 1 + (own.y - view.y) * scale,
    width: own.width * scale,
    height: own.height * scale,
  }));
  const seats = new Map(
    [...groupBy(datapath.units.keys(), (unit) => datapath.units[unit]!.site)].flatMap(([site, own]) =>
      seatsIn(sites[site]!, own.length).map((seat, at) => [own[at]!, seat] as const),
    ),
  );

  const { handlers, pinned, overlay } = useUnitEditing(picture, sites, peers !== undefined);
  const chosen = operations.find(({ node }) => node === focus);
  const paths = pathsIn(picture).flatMap(({ node, unit, from, to }, rank) => {
    if (rank >= SHOWN_PATHS && node !== focus) return [];
    const [sender, { x, y, width: w, height: h }] = [seats.get(unit ?? -1) ?? sites[from]!, sites[to]!];
    const start = [sender.x + sender.width / 2, sender.y + sender.height / 2];
    const end = [x + (w * (1 + (rank % SHOWN_PATHS))) / (SHOWN_PATHS + 1), y + h - 7];
    return [{ rank, start, end, className: classes('device-path', node === focus && 'is-focus') }];
  });
  return (
    <svg
      {...size}
      role="img"
      aria-label={`${count(datapath.units.length, 'unit')} in ${count(sites.length, 'huddle')} on the ${device.title}`}
      {...selecting}
      {...handlers}
    >
      <g transform={`translate(1 1) scale(${whole})`}>
        <DeviceMap device={device} />
        <rect className="layout-box" {...box} />
      </g>
      <clipPath id={clip}>
        <rect x={left} y={1} {...room} />
      </clipPath>
      <g clipPath={`url(#${clip})`}>
        <g transform={`translate(${left} 1) scale(${scale}) translate(${-view.x} ${-view.y})`}>
          <DeviceMap device={device} />
        </g>
      </g>
      <rect className="close-up" x={left} y={1} {...room} />
      <path
        className="close-up"
        d={`M${1 + (box.x + box.width) * whole} ${1 + (box.y + box.height / 2) * whole}H${left}`}
      />
      {datapath.sites.map(({ id, rectangle: own }, at) => (
        <g key={id}>
          <rect className="device-huddle" {...sites[at]}>
            <title>{`Huddle ${id}: ${own!.width} × ${own!.height} slices from ${own!.x}, ${own!.y}`}</title>
          </rect>
          {sites[at]!.height > 30 && (
            <text className="island-name" x={sites[at]!.x + 3} y={sites[at]!.y + 10}>
              {id}
            </text>
          )}
        </g>
      ))}
      {paths.map(({ rank, className, start, end }) => (
        <g key={rank} className={className}>
          <path d={`M${start.join(' ')}L${end.join(' ')}`} />
        </g>
      ))}
      {datapath.units.map((unit, at) => {
        const { x, y, width: w, height: h } = seats.get(at)!;
        const task = unit.tasks.find(({ first, last }) => step !== undefined && first <= step && step <= last);
        const [name, isFocus] = [unitTitle(unit), at === chosen?.unit];
        return (
          <g
            key={unit.id}
            className={classes(
              'block',
              toneOf(unit.type),
              isFocus && 'is-focus',
              marked?.has(unit.id) && 'is-marked',
              step !== undefined && !task && !isFocus && 'is-idle',
            )}
            transform={`translate(${x} ${y})`}
            data-unit={at}
            data-node={isFocus ? focus : (task ?? unit.tasks[0])?.node}
          >
            <title>{`${name}, ${unit.width} bits, in huddle ${datapath.sites[unit.site]!.id}`}</title>
            <rect width={w} height={h} rx={2} />
            <text x={w / 2} y={h / 2}>
              {h > 11 && w > 6.2 * name.length ? name : w > 7 && h > 7 && symbolsOf([unit])[0]}
            </text>
            {pinned.has(unit.id) && <circle className="pin" cx={w - 3} cy={3} r={4} />}
          </g>
        );
      })}
      {paths.map(({ rank, className, end }) => (
        <g key={rank} className={className} transform={`translate(${end.join(' ')})`}>
          <circle r={6} />
          <text>{rank + 1}</text>
        </g>
      ))}
      {overlay}
    </svg>
  );
}

export function DeviceFloorplan(props: Props): ReactNode {
  const { problem, datapath } = props.picture;
  const device = deviceOf(problem.free!.fpga!);
  const box = boxRound(rectanglesOf(props.picture));
  const arrivals = device.clocks && arrivalsOf(device.clocks, device);
  const legend = (): ReactNode => (
    <div className="device-legend domain-2">
      {arrivals ? (
        <>
          <h3>
            Clock arrival <span className="quiet">ns</span>
          </h3>
          <p>published</p>
          {arrivals.map((ns, share) => (
            <p key={share}>
              <i className="swatch" style={{ background: arrivalColour(share) }} /> {ns.toFixed(2)},{' '}
              {share ? 'latest' : 'first'}
            </p>
          ))}
          <p>
            <i className="key-backbone" /> backbone
          </p>
        </>
      ) : (
        <p>no skew model</p>
      )}
      <p>
        <i className="key-edge is-critical" /> slow paths
      </p>
    </div>
  );
  return (
    <Panel
      title={props.title}
      note={`${count(datapath.sites.length, 'huddle')} in ${box.width} × ${box.height} slices, est.`}
      rows={deviceTables(props.picture)}
      legend={legend}
    >
      {(size) => <Plot {...props} size={size} />}
    </Panel>
  );
}
