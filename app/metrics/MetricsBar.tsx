import { Popover } from 'radix-ui';
import { memo, type ReactNode } from 'react';
import { groupBy, leastBy, maxOf, range } from '../../engine/base/collections';
import { count } from '../../engine/base/text';
import { describeBound } from '../../engine/explore/describe';
import { deviceOf } from '../../engine/model/fpga';
import type { ChipPicture, FpgaPicture, Picture } from '../../workers/picture';
import { areaOf, classes, figure, percent, signed } from '../format';
import { Definition } from '../learn/glossary/Term';
import { Boundary } from '../shell/Boundary';
import { Icon } from '../shell/Icon';
import { useStore } from '../state/store';
import { heatColour } from '../views/colours';
import { hasSites, siteWord } from '../views/domains';
import { Breakdown, Figures, HeatDetails, LatencyDetails, VerdictDetails } from './details';

interface MetricProps {
  readonly name: string;
  readonly isEstimate?: boolean;
  readonly value: string;
  readonly unit: ReactNode;
  readonly chart: ReactNode;
  readonly note: string;
  readonly children: ReactNode;
}

export const Openable = ({
  name,
  className,
  face,
  children,
}: {
  name: string;
  className: string;
  face: ReactNode;
  children: ReactNode;
}): ReactNode => (
  <Popover.Root>
    <Popover.Trigger className={className} data-metric={name}>
      {face}
    </Popover.Trigger>
    <Popover.Content className="popup details" aria-label={name} align="start" sideOffset={4} collisionPadding={12}>
      {children}
      <Boundary name="Its definition">
        <Definition term={name === 'Verdict' ? 'verified' : name} />
      </Boundary>
    </Popover.Content>
  </Popover.Root>
);

function Metric({ name, isEstimate, value, unit, chart, note, children }: MetricProps): ReactNode {
  const face = (
    <>
      <span className="metric-name">
        {name} {isEstimate && <span className="quiet">est.</span>}
      </span>
      <span className="metric-value">
        <b>{value}</b> {unit}
      </span>
      <span className="metric-chart">{chart}</span>
      <span className="metric-note">{note}</span>
    </>
  );
  return <Openable {...{ name, face, children }} className="metric" />;
}

const Shares = ({ parts }: { parts: Readonly<Record<string, number>> }): ReactNode =>
  Object.entries(parts).map(
    ([part, share]) => share > 0 && <i key={part} className={`part-${part}`} style={{ flexGrow: share }} />,
  );

function largest(parts: Readonly<Record<string, number>>, total: number): string {
  const [part, share] = leastBy(Object.entries(parts), ([, value]) => -value)!;
  return `${percent(share / total)} in ${part.replace('multiplexers', 'muxes').replace('controllers', 'control')}`;
}

function Latency({ picture }: { picture: Picture }): ReactNode {
  // A lesson's design has no part in Explore's changes and proofs.
  const earlierNs = useStore((state) => (state.workspace === 'Learn' ? undefined : state.earlierNs));
  const proof = useStore((state) => (state.workspace === 'Learn' ? undefined : state.proof));
  const { metrics } = picture;
  const bound = proof ? { ...proof.bound, unitCost: picture.bound.unitCost && proof.bound.unitCost } : picture.bound;
  const change = earlierNs === undefined ? 0 : metrics.latencyNs - earlierNs;
  const pips = Math.min(metrics.steps, 20);
  const chart = range(pips).map((pip) => (
    <i key={pip} className={((pip + 1) * metrics.steps) / pips > bound.steps ? 'pip-over' : 'pip'} />
  ));
  const unit = (
    <>
      ns{' '}
      {Math.abs(change) > 1e-6 && (
        <span className="change">{`${change < 0 ? '▼' : '▲'} ${figure(Math.abs(change))}`}</span>
      )}
    </>
  );
  const verdict = describeBound({ metrics, bound }).replace(/ steps? from optimal/, ' from optimal');
  return (
    <Metric
      name="Latency"
      value={figure(metrics.latencyNs)}
      {...{ unit, chart }}
      note={`${count(metrics.steps, 'step')} · ${metrics.slowSteps === undefined ? verdict : `${metrics.slowSteps} if slow`}`}
    >
      <LatencyDetails picture={{ ...picture, bound }} />
    </Metric>
  );
}

function PeakHeat({ picture }: { picture: ChipPicture }): ReactNode {
  const { metrics, heat, floorplan, design } = picture;
  const rises = floorplan.blocks.map((block, at) => ({ site: block.site, rise: heat.blockRiseK[at]! }));
  const bySite = [...groupBy(rises, ({ site }) => site)]
    .sort(([a], [b]) => a - b)
    .map(([site, own]) => ({ site, rise: maxOf(own, ({ rise }) => rise) }));
  const level = (rise: number): number => 0.5 + (0.5 * (rise - heat.meanRiseK)) / (metrics.hotSpotK || 1);
  const chart = (bySite.length > 1 ? bySite : rises)
    .slice(0, 16)
    .map(({ rise }, at) => (
      <i key={at} style={{ height: 4 + 10 * Math.max(0, level(rise)), background: heatColour(level(rise)) }} />
    ));
  const hottest = design.sites[leastBy(bySite, ({ rise }) => -rise)?.site ?? 0]!;
  return (
    <Metric
      name="Peak heat"
      isEstimate
      value={signed(metrics.peakRiseK)}
      unit="K"
      chart={chart}
      note={design.sites.length > 1 ? `in ${siteWord(picture.problem)} ${hottest.id}` : 'above ambient'}
    >
      <HeatDetails picture={picture} />
      {bySite.length > 1 && (
        <Figures
          rows={bySite
            .slice(0, 16)
            .map(({ site, rise }) => [
              `Hottest part in ${siteWord(picture.problem)} ${design.sites[site]!.id}`,
              `+${rise.toFixed(3)} K`,
            ])}
        />
      )}
    </Metric>
  );
}

function Verdict({ picture }: { picture: Picture }): ReactNode {
  const { exceedsClock, criticalPathNs } = picture.metrics;
  const face = (
    <>
      <span className={classes('badge', exceedsClock && 'is-warning')}>
        <Icon name={exceedsClock ? 'warn' : 'check'} />
      </span>
      <span>
        <strong>Verified</strong>
        <span className="metric-note">
          {exceedsClock
            ? `but path ${criticalPathNs.toFixed(2)} ns > clock`
            : picture.edges.length > 1
              ? `all ${count(picture.edges.length, 'edge')} on time`
              : 'on time'}
        </span>
      </span>
    </>
  );
  return (
    <Openable name="Verdict" className="verdict" face={face}>
      <VerdictDetails picture={picture} />
    </Openable>
  );
}

function ChipMetrics({ picture }: { picture: ChipPicture }): ReactNode {
  const { areaUm2, area, energyPj, energy, dieAreaUm2, registers, multiplexers, units } = picture.metrics;
  return (
    <>
      <Metric name="Area" isEstimate {...areaOf(areaUm2)} chart={<Shares parts={area} />} note={largest(area, areaUm2)}>
        <Breakdown parts={area} total={areaUm2} unit="µm²" />
        <p>
          {count(units, 'unit')}, {count(registers, 'register')} and {count(multiplexers, 'two-input multiplexer')},
          each priced by its width.
        </p>
        {hasSites(picture.problem) && (
          <p>
            {picture.problem.grid ? 'Every island is as large as the fullest' : 'The rectangles leave gaps'}, so the die
            is {figure(dieAreaUm2)} µm², of which {percent((areaUm2 - area.wires) / dieAreaUm2)} is used.
          </p>
        )}
      </Metric>
      <Metric
        name="Energy"
        isEstimate
        value={figure(energyPj)}
        unit="pJ"
        chart={<Shares parts={energy} />}
        note={largest(energy, energyPj)}
      >
        <Breakdown parts={energy} total={energyPj} unit="pJ" />
        <p>For one run. A register is paid for at every clock edge that reaches it, whether or not it is written.</p>
      </Metric>
      <PeakHeat picture={picture} />
    </>
  );
}

function DeviceMetrics({ picture: { metrics, device, problem, datapath } }: { picture: FpgaPicture }): ReactNode {
  const { slices, luts, lutsIn, flipFlops, criticalPathNs, pathLatencyNs, steps, widestMux } = metrics;
  const { title, columns, rows } = deviceOf(problem.free!.fpga!);
  const [path] = device.paths;
  const byHuddle = device.huddles.map((huddle, site) => [
    `Huddle ${datapath.sites[site]!.id}`,
    count(huddle.slices, 'slice'),
  ]);
  return (
    <>
      <Metric
        name="Slices"
        isEstimate
        value={figure(slices)}
        unit=""
        chart={device.huddles.slice(0, 20).map((huddle, at) => (
          <i key={at} className="pip" style={{ flexGrow: huddle.slices }} />
        ))}
        note={count(flipFlops, 'flip-flop')}
      >
        <Figures rows={byHuddle.slice(0, 20)} />
        <p>
          Of {figure(columns * rows)} on the {title}. A slice holds four LUTs and four flip-flops. The device model has
          no energy and no heat.
        </p>
      </Metric>
      <Metric
        name="LUTs"
        isEstimate
        value={figure(luts)}
        unit=""
        chart={<Shares parts={lutsIn} />}
        note={largest(lutsIn, luts)}
      >
        <Breakdown parts={lutsIn} total={luts} unit="LUTs" />
        <p>
          {widestMux > 0 && `The widest multiplexer has ${widestMux} inputs. `}Up to four take one LUT for each bit.
        </p>
      </Metric>
      <Metric
        name="Path latency"
        isEstimate
        value={figure(pathLatencyNs)}
        unit="ns"
        chart={path && <Shares parts={{ units: path.logicNs, wires: path.wireNs }} />}
        note={`${steps} × ${criticalPathNs.toFixed(2)} ns`}
      >
        {path && (
          <Figures
            rows={[
              ['Logic on the slowest path', `${path.logicNs.toFixed(2)} ns`],
              ['Wire', `${path.wireNs.toFixed(2)} ns`],
            ]}
          />
        )}
        <p>
          {' '}
          The latency with the clock set to the slowest path: {count(steps, 'step')} of {criticalPathNs.toFixed(3)} ns.
          One estimate scores every FPGA method, whichever models it plans with.
        </p>
      </Metric>
    </>
  );
}

export const MetricsBar = memo(function MetricsBar({ picture }: { picture: Picture }): ReactNode {
  return (
    <section className="metrics" aria-label="Metrics">
      <Latency picture={picture} />
      {picture.device ? <DeviceMetrics picture={picture} /> : <ChipMetrics picture={picture} />}
      <Verdict picture={picture} />
    </section>
  );
});
