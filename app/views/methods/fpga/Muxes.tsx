// The multiplexers of this design and of the one with shared registers, to one scale, and how many there are of each size.
import type { ReactNode } from 'react';
import { maxOf, range } from '../../../../engine/base/collections';
import { portLetter } from '../../../../engine/datapath/verilog/names';
import type { PricedMux } from '../../../../engine/estimate/fpga/resources';
import type { FpgaExhibit } from '../../../../engine/methods/fpga/exhibit';
import type { FpgaPicture } from '../../../../workers/picture';
import { classes, figure } from '../../../format';
import { tabulate } from '../../table/rows';
import { Columns } from '../bars';
import { Figure, Key } from '../Figure';

/** The most inputs that one LUT takes for each bit. */
const CHEAP = 4;
const WIDEST_BIN = 17;
const MOST_DRAWN = 400;
const PITCH = 22;

const KEYS = (
  <>
    <Key mark="swatch mux">up to 4 inputs</Key>
    <Key mark="swatch mux is-wide">more</Key>
    <span>as tall as its LUTs</span>
  </>
);

const largestFirst = (a: PricedMux, b: PricedMux): number => b.luts - a.luts || b.inputs - a.inputs;
const placeOf = ({ id, port }: PricedMux): string => (port === undefined ? id : `${id}, port ${portLetter(port)}`);

function Shelf({ title, muxes, most }: { title: string; muxes: readonly PricedMux[]; most: number }): ReactNode {
  const sorted = muxes.toSorted(largestFirst).slice(0, MOST_DRAWN);
  const wide = muxes.filter(({ inputs }) => inputs > CHEAP).length;
  const rows = () =>
    tabulate(muxes.toSorted(largestFirst), {
      Before: placeOf,
      Inputs: ({ inputs }) => inputs,
      'LUTs, estimated': ({ luts }) => luts,
    });
  return (
    <Figure title={title} note={`${muxes.length}, of which ${wide} wide`} keys={KEYS} rows={rows}>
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
              const { inputs, luts } = mux;
              const h = heightOf(mux);
              return (
                <g
                  key={at}
                  transform={`translate(${(at % across) * PITCH + 4} ${tops[Math.floor(at / across) + 1]! - 18})`}
                >
                  <title>{`Before ${placeOf(mux)}: ${inputs} inputs, ${luts} LUTs, estimated`}</title>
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
  const groups = bins.map((bin, at) => ({
    name: bin === WIDEST_BIN ? `${bin}+` : String(bin),
    bars: counts.map((series, side) => ({ value: series[at]!, className: side ? 'bar is-before' : 'bar is-after' })),
  }));
  const rows = () =>
    tabulate(groups, {
      Inputs: ({ name }) => name,
      'Multiplexers in this design': (_, at) => counts[0]![at],
      'With shared registers': (_, at) => counts[1]![at],
    });
  const keys = (
    <>
      <Key mark="swatch is-after">this design, left</Key>
      <Key mark="swatch is-before">shared registers, right</Key>
    </>
  );
  return (
    <Figure title="Fan-in" className="is-wide" note="multiplexers of each size" {...{ keys, rows }}>
      {(size) => (
        <Columns {...{ size, groups }} label="Multiplexers by their number of inputs" heading="Inputs">
          {(x, y) => <path className="clock-line" d={`M${x(CHEAP - 1)} 0V${y(0)}`} />}
        </Columns>
      )}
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
    <div className="study fpga-muxes">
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
    </div>
  );
}
