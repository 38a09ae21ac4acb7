// The wire and skew models: two registers and the layout to drag over the device, and the models against Vivado's figures.
import { useState, type KeyboardEvent, type ReactNode } from 'react';
import { maxOf, minOf, sumOf } from '../../../../engine/base/collections';
import { MISPRINTED, SKEW_SAMPLES, WIRE_SAMPLES, type Sample } from '../../../../engine/model/device-samples';
import { DEVICES } from '../../../../engine/model/devices';
import { deviceOf } from '../../../../engine/model/fpga';
import { boxRound } from '../../../../engine/model/free';
import { betweenNs, isMeasured, skewNs, type Slice } from '../../../../engine/model/timing-fpga';
import type { FpgaPicture } from '../../../../workers/picture';
import { useDrag } from '../../../edit/drag';
import type { Size } from '../../../hooks';
import { changeSettings } from '../../../state/actions';
import { getState } from '../../../state/store';
import { Chart } from '../../Chart';
import { DeviceMap } from '../../fpga/DeviceMap';
import { nanoseconds } from '../../fpga/paths';
import { clamp, rulerOf } from '../../ruler';
import { tabulate } from '../../table/rows';
import { Figure } from '../Figure';

const HANDLES = { from: 'Sending register', to: 'Receiving register', anchor: 'Layout' };
type Handle = keyof typeof HANDLES;
type Ends = Record<'from' | 'to', Slice>;

const ARROWS: Readonly<Record<string, readonly [number, number]>> = {
  ArrowLeft: [-1, 0],
  ArrowRight: [1, 0],
  ArrowUp: [0, -1],
  ArrowDown: [0, 1],
};
const [MARGIN, READINGS] = [10, 96];

interface ProbeProps {
  readonly picture: FpgaPicture;
  readonly ends: Ends;
  readonly onChange: (ends: Ends) => void;
  readonly size: Size;
}

function Probe({ picture, ends, onChange, size }: ProbeProps): ReactNode {
  const fpga = picture.problem.free!.fpga!;
  const device = deviceOf(fpga);
  const scale = Math.min(
    Math.max(1, size.width - 2 * MARGIN - READINGS) / device.columns,
    (size.height - 2 * MARGIN) / device.rows,
  );
  const box = boxRound(picture.floorplan.sites);
  const places = { ...ends, anchor: { x: box.x, y: box.y + box.height - 1 } };
  const shifted = (handle: Handle, dx: number, dy: number): Slice => ({
    x: clamp(Math.round(places[handle].x + dx), 0, device.columns - 1),
    y: clamp(Math.round(places[handle].y + dy), 0, device.rows - 1),
  });
  const put = (handle: Handle, { x, y }: Slice): void =>
    handle === 'anchor'
      ? changeSettings({ options: { ...getState().request.settings.options, anchorX: x, anchorY: y } })
      : onChange({ ...ends, [handle]: { x, y } });
  const [drag, press] = useDrag(
    (target) => (target.closest('[data-handle]')?.getAttribute('data-handle') ?? undefined) as Handle | undefined,
    ({ held, dx, dy }) => put(held, shifted(held, dx / scale, dy / scale)),
  );
  const placeOf = (name: Handle): Slice =>
    drag?.held === name ? shifted(name, drag.dx / scale, drag.dy / scale) : places[name];
  const [from, to, anchor] = [placeOf('from'), placeOf('to'), placeOf('anchor')];
  const handle = (name: Handle, { x, y }: Slice) => ({
    className: 'probe-handle',
    'data-handle': name,
    transform: `translate(${MARGIN + x * scale} ${MARGIN + y * scale})`,
    role: 'button',
    tabIndex: 0,
    'aria-label': `${HANDLES[name]} at slice ${x}, ${y}. The arrow keys move it, by ten with Shift.`,
    onKeyDown(event: KeyboardEvent) {
      const [dx, dy] = (ARROWS[event.key] ?? []).map((by) => by * (event.shiftKey ? 10 : 1));
      if (dx === undefined) return;
      event.preventDefault();
      event.stopPropagation();
      put(name, shifted(name, dx, dy!));
    },
  });
  const { clocks } = device;
  const [wire, skew] = [betweenNs(fpga.wire, from, to), skewNs(clocks, from, to)];
  const left = 2 * MARGIN + device.columns * scale;
  const lines = [
    `S at ${from.x}, ${from.y}`,
    `R at ${to.x}, ${to.y}`,
    '',
    `wire ${nanoseconds(wire, 3)} ns`,
    clocks ? `skew ${nanoseconds(skew, 3)} ns` : 'no skew model',
    clocks && !(isMeasured(clocks, from) && isMeasured(clocks, to)) ? 'extrapolated' : '',
    `net ${nanoseconds(wire - skew, 3)} ns`,
  ];
  return (
    <svg {...size} role="group" aria-label={device.title} className="is-editable" onPointerDown={press}>
      <g transform={`translate(${MARGIN} ${MARGIN}) scale(${scale})`}>
        <DeviceMap device={device} />
        <path className="probe-wire" d={`M${from.x} ${from.y}H${to.x}V${to.y}`} />
      </g>
      <g {...handle('anchor', anchor)}>
        <rect
          y={-Math.max(8, box.height * scale)}
          width={Math.max(8, box.width * scale)}
          height={Math.max(8, box.height * scale)}
        />
      </g>
      {(['from', 'to'] as const).map((end) => (
        <g key={end} {...handle(end, end === 'from' ? from : to)}>
          <circle r={8} />
          <text>{end === 'from' ? 'S' : 'R'}</text>
        </g>
      ))}
      {lines.map((line, at) => (
        <text key={at} className="probe-reading" x={left} y={20 + 16 * at}>
          {line}
        </text>
      ))}
    </svg>
  );
}

function Fit({
  title,
  samples,
  model,
}: {
  title: string;
  samples: readonly Sample[];
  model: (sample: Sample) => number;
}): ReactNode {
  const errors = samples
    .filter((sample) => sample !== MISPRINTED)
    .map((sample) => Math.abs(model(sample) - sample.vivadoNs));
  const all = samples.flatMap((sample) => [model(sample), sample.vivadoNs]);
  const ruler = rulerOf(minOf(all, Number), maxOf(all, Number, -Infinity));
  const rows = () =>
    tabulate(samples, {
      'From slice': ({ from }) => `${from.x}, ${from.y}`,
      'To slice': ({ to }) => `${to.x}, ${to.y}`,
      'Vivado, published, ns': ({ vivadoNs }) => vivadoNs,
      'Estimated, ns': model,
      'In the mean': (sample) => sample !== MISPRINTED,
    });
  const keys = samples.includes(MISPRINTED) && <span>Hollow: probably misprinted, and left out.</span>;
  return (
    <Figure
      title={title}
      note={`mean error ${(sumOf(errors, Number) / errors.length).toFixed(3)} ns`}
      {...{ keys, rows }}
    >
      {(size) => (
        <Chart
          size={size}
          label={`${title}: the model against published figures`}
          x={{ ruler, heading: 'Vivado, published, ns' }}
          y={{ ruler, heading: 'Estimated, ns' }}
        >
          {(x, y) => (
            <>
              <path
                className="clock-line"
                d={`M${[0, 1]
                  .map(ruler.valueAt)
                  .map((end) => `${x(end)} ${y(end)}`)
                  .join('L')}`}
              />
              {samples.map((sample, at) => (
                <circle
                  key={at}
                  className={sample === MISPRINTED ? 'sample is-doubtful' : 'sample'}
                  r={3.5}
                  cx={x(sample.vivadoNs)}
                  cy={y(model(sample))}
                >
                  <title>{`${nanoseconds(model(sample), 3)} ns estimated, ${nanoseconds(sample.vivadoNs, 3)} ns published${sample === MISPRINTED ? '; its place is probably misprinted, so the mean leaves it out' : ''}`}</title>
                </circle>
              ))}
            </>
          )}
        </Chart>
      )}
    </Figure>
  );
}

export function Models({ picture }: { picture: FpgaPicture }): ReactNode {
  const [ends, setEnds] = useState<Ends>({ from: { x: 150, y: 105 }, to: { x: 20, y: 140 } });
  const fpga = picture.problem.free!.fpga!;
  const { wire } = fpga;
  const { clocks } = deviceOf(fpga);
  const rows = () =>
    tabulate([ends, { from: ends.to, to: ends.from }], {
      Path: (_, at) => (at === 0 ? 'S to R' : 'R to S'),
      'From slice': ({ from }) => `${from.x}, ${from.y}`,
      'To slice': ({ to }) => `${to.x}, ${to.y}`,
      'Wire, ns': ({ from, to }) => betweenNs(wire, from, to),
      'Skew, ns': ({ from, to }) => clocks && skewNs(clocks, from, to),
      'Net, ns': ({ from, to }) => betweenNs(wire, from, to) - skewNs(clocks, from, to),
    });
  const swap = (
    <button type="button" className="link" onClick={() => setEnds({ from: ends.to, to: ends.from })}>
      Swap S and R
    </button>
  );
  return (
    <div className="study fpga-models">
      <Figure
        title="Two registers, estimated"
        rows={rows}
        keys={
          <>
            <span>Drag the sender S, the receiver R, or the layout’s box. A stronger shade is a later clock.</span>
            {swap}
          </>
        }
      >
        {(size) => <Probe {...{ picture, ends, size }} onChange={setEnds} />}
      </Figure>
      <Fit title="Wire delay" samples={WIRE_SAMPLES} model={({ from, to }) => betweenNs(wire, from, to)} />
      <Fit
        title="Clock skew"
        samples={SKEW_SAMPLES}
        model={({ from, to }) => skewNs(DEVICES['virtex-7'].clocks, from, to)}
      />
    </div>
  );
}
