// The device in its own coordinates, one unit to a slice: clock regions, shaded by when an edge reaches each slice.
import { useId, type ReactNode } from 'react';
import { range } from '../../../engine/base/collections';
import type { ClockTree, Device } from '../../../engine/model/devices';
import { arrivalNs, seatOf } from '../../../engine/model/timing-fpga';
import './fpga.css';

/** The earliest and the latest arrival anywhere. */
export function arrivalsOf(clocks: ClockTree, { columns }: Device): [number, number] {
  const all = clocks.latestNs.flat();
  return [Math.min(...all), Math.max(...all) + clocks.rowNs * (columns - 1 - clocks.backbone)];
}

export const arrivalColour = (share: number): string =>
  `color-mix(in srgb, var(--domain) ${Math.round(6 + 74 * share)}%, var(--surface))`;

export function DeviceMap({ device }: { device: Device }): ReactNode {
  const id = useId();
  const { clocks, columns, rows } = device;
  if (!clocks) return <rect className="region is-plain" width={columns} height={rows} />;
  const [least, most] = arrivalsOf(clocks, device);
  const { backbone, regionRows } = clocks;
  const regions = range(rows / regionRows).flatMap((level) =>
    [
      [0, backbone],
      [backbone, columns],
    ].map(([left, right]) => ({ x: left!, y: level * regionRows, width: right! - left!, height: regionRows })),
  );
  const shadeAt = (x: number, y: number): number =>
    (arrivalNs(clocks, seatOf(clocks, { x, y })) - least) / (most - least);
  return (
    <g className="domain-2">
      {regions.map((region, at) => {
        const { column, row } = seatOf(clocks, region);
        return (
          <g key={at}>
            <linearGradient id={`${id}${at}`}>
              <stop offset={0} className="arrival" stopOpacity={0.06 + 0.74 * shadeAt(region.x, region.y)} />
              <stop
                offset={1}
                className="arrival"
                stopOpacity={0.06 + 0.74 * shadeAt(region.x + region.width - 1, region.y)}
              />
            </linearGradient>
            <rect className="region" {...region} fill={`url(#${id}${at})`}>
              <title>{`Clock region ${column}, ${row}: an edge arrives from ${clocks.latestNs[column]![row]} ns, published`}</title>
            </rect>
          </g>
        );
      })}
      <path className="backbone" d={`M${backbone} 0V${rows}`} />
    </g>
  );
}
