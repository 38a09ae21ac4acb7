// The multiplexers of this design and of the one with shared registers, to one scale, and how many there are of each size.
import type { ReactNode } from 'react';
import { maxOf, range } from '../../../../engine/base/collections';
import { portLetter } from '../../../../engine/datapath/verilog/names';
import type { PricedMux } from '../../../../engine/estimate/fpga/resources';
import type { FpgaExhibit } from '../../../../engine/methods/fpga/exhibit';
import type { FpgaPicture } from '../../../../workers/picture';
import { classes, figure } from '../../../format';
import { Figure } from '../Figure';

/** The most inputs that one LUT takes for each bit. */
const CHEAP = 4;
const WIDEST_BIN = 17;
const MOST_DRAWN = 400;
const PITCH = 22;

const KEYS = (
  <>
    <span>
      <i className="swatch mux" /> up to 4 inputs
    </span>
    <span>
      <i className="swatch mux is-wide" /> more
    </span>
    <span>as tall as its LUTs</span>
  </>
);

function Shelf({ title, muxes, most }: { title: string; muxes: readonly PricedMux[]; most: number }): ReactNode {
  const sorted = muxes.toSorted((a, b) => b.luts - a.luts || b.inputs - a.inputs).slice(0, MOST_DRAWN);
  const wide = muxes.filter(({ inputs }) => inputs > CHEAP).length;
  return (
    <Figure title={title} note={`${muxes.length}, of which ${wide} wide`} keys={KEYS}>
      {({ width, height: room }) => {
        const across = Math.max(1, Math.floor((width - 10) / PITCH));
        const heightOf = ({ luts }: PricedMux): number => 2 + (Math.min(110, room / 2.5) * luts) / most;
        const tops = [0];
        for (let at = 0; at < sorted.length; at += across) tops.push(tops.at(-1)! + heightOf(sorted[at]!) + 20);
        return (
          <svg
            width={across * PITCH}
            height={tops.at(-1)}
            role="img"
            aria-label={`${muxes.length} multiplexers, ${wide} with more than ${CHEAP} inputs`}
          >
            {sorted.map((mux, at) => {
              const { id, port, inputs, luts } = mux;
              const h = heightOf(mux);
              return (
                <g
                  key={at}
                  transform={`translate(${(at % across) * PITCH + 4} ${tops[Math.floor(at / across) + 1]! - 18})`}
                >
                  <title>{`Before ${id}${port === undefined ? '' : `, port ${portLetter(port)}`}: ${inputs} inputs, ${luts} LUTs, estimated`}</title>
                  <path
                    className={classes('mux', inputs > CHEAP && 'is-wide')}
                    d={`M0 0V${-h}L13 ${-0.78 * h}V${-0.22 * h}z`}
                  />
                  <text className="tick" x={6} y={12}>
                    {inputs}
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

function Histogram({ own, shared }: Record<'own' | 'shared', readonly PricedMux[]>): ReactNode {
  const bins = range(
    Math.min(
      WIDEST_BIN,
      maxOf([...own, ...shared], ({ inputs }) => inputs, 8),
    ) - 1,
  ).map((at) => at + 2);
  const counts = [own, shared].map((muxes) =>
    bins.map((bin) => muxes.filter(({ inputs }) => Math.min(WIDEST_BIN, inputs) === bin).length),
  );
  const most = maxOf(counts.flat(), Number, 1);
  const keys = (
    <>
      <span>
        <i className="swatch bar-own" /> this design, left
      </span>
      <span>
        <i className="swatch bar-shared" /> shared registers, right
      </span>
    </>
  );
  return (
    <Figure title="Fan-in" note="multiplexers, by their inputs" keys={keys}>
      {({ width, height }) => {
        const [pitch, base] = [width / bins.length, height - 16];
        const bar = Math.min(24, pitch / 2 - 2);
        return (
          <svg {...{ width, height }} role="img" aria-label="Multiplexers by their number of inputs">
            {bins.map((bin, at) => (
              <g key={bin} transform={`translate(${(at + 0.5) * pitch} ${base})`}>
                {counts.map((series, side) => {
                  const h = ((base - 14) * series[at]!) / most;
                  return (
                    h > 0 && (
                      <g key={side}>
                        <rect
                          className={side ? 'bar-shared' : 'bar-own'}
                          x={side ? 1 : -bar}
                          y={-h}
                          width={bar - 1}
                          height={h}
                        />
                        <text className="tick" x={(side - 0.5) * bar} y={-h - 3}>
                          {series[at]}
                        </text>
                      </g>
                    )
                  );
                })}
                <text className="tick" y={13}>
                  {bin === WIDEST_BIN ? `${bin}+` : bin}
                </text>
              </g>
            ))}
            <path className="axis" d={`M0 ${base}H${width}`} />
            <path className="clock-line" d={`M${(CHEAP - 1) * pitch} 0V${base}`} />
          </svg>
        );
      }}
    </Figure>
  );
}

export function Muxes({
  picture: { device, metrics },
  exhibit: { shared },
}: {
  picture: FpgaPicture;
  exhibit: FpgaExhibit;
}): ReactNode {
  const pooled = shared?.muxes ?? [];
  const most = maxOf([...device.muxes, ...pooled], ({ luts }) => luts, 16);
  return (
    <>
      <p className="study-head">
        <span>
          Multiplexers take <b>{figure(metrics.lutsIn.multiplexers)} LUTs</b>
          {shared
            ? `, against ${figure(shared.metrics.lutsIn.multiplexers)} with shared registers; flip-flops are ${figure(metrics.flipFlops)} against ${figure(shared.metrics.flipFlops)}`
            : ', and shared registers would not fit the device'}
          . All estimated.
        </span>
      </p>
      <Shelf title="This design" muxes={device.muxes} most={most} />
      <Shelf title="Shared registers" muxes={pooled} most={most} />
      <Histogram own={device.muxes} shared={pooled} />
    </>
  );
}
