// The schedule by huddle: its clock, the values that wait for its edges, and its units.
import { useMemo, type ReactNode } from 'react';
import { groupBy, range } from '../../../../engine/base/collections';
import { count, listOf } from '../../../../engine/base/text';
import { waitsOf, type Wait } from '../../../../engine/methods/clocks/waits';
import type { Draft } from '../../../../engine/synthesis/free/floor';
import { unitsIn } from '../../../../engine/synthesis/free/layout';
import type { Workload } from '../../../../engine/synthesis/workload';
import { classes, clip, labelOf, toneOf, typeTitle, unitTitle } from '../../../format';
import { selecting } from '../../../hooks';
import { useFocus } from '../../../state/store';
import { domainTone } from '../../domains';
import { stack } from '../../schedule/layout';
import { tabulate } from '../../table/rows';
import { Figure, Key } from '../Figure';
import { AXIS_HEIGHT, StepAxis } from '../StepAxis';

const LEFT = 86;

const WAVE = 16;
const LANE = 9;
const ROW = 17;
const GAP = 7;
const LEAST_PITCH = 7;

/** Each huddle's band, from the top. Values that wait through the same steps share a mark. */
function bandsOf(workload: Workload, draft: Draft) {
  const waits = groupBy(waitsOf(workload, draft), ({ site }) => site);
  let top = AXIS_HEIGHT;
  return draft.layout.sites.flatMap(({ divider }, site) => {
    const units = unitsIn(draft.layout, site);
    if (units.length === 0) return [];
    const marks = [...groupBy(waits.get(site) ?? [], ({ sent, landed }) => `${sent} ${landed}`).values()];
    const { laneOf, lanes } = stack(
      marks,
      ([wait]) => wait!.sent,
      ([wait]) => wait!.latched,
    );
    const rowsAt = WAVE + lanes * LANE;
    const height = rowsAt + units.length * ROW + GAP;
    top += height;
    return { site, divider, units, laneOf, rowsAt, height, top: top - height };
  });
}

/** A rising edge starts the run, and ends each period. */
function wavePath(divider: number, steps: number, pitch: number): string {
  const x = (step: number): number => Math.min(step, steps) * pitch;
  const periods = range(Math.ceil(steps / divider)).map((period) => {
    const [start, middle] = [period * divider, (period + 0.5) * divider];
    return `M${x(start)} ${WAVE - 3}V4H${x(middle)}${middle < steps ? `V${WAVE - 3}H${x(start + divider)}` : ''}`;
  });
  return periods.join('') + (steps % divider === 0 ? 'V4' : '');
}

interface WaveformsProps {
  readonly workload: Workload;
  readonly draft: Draft;
  /** The huddle whose clock has just been halved. */
  readonly tried?: number;
}

export function Waveforms({ workload, draft, tried }: WaveformsProps): ReactNode {
  const { problem, resources, nodeOf } = workload;
  const { layout, allowance, plan } = draft;
  const focus = useFocus();
  const bands = useMemo(() => bandsOf(workload, draft), [workload, draft]);
  const work = useMemo(() => groupBy(range(plan.unit.length), (operation) => plan.unit[operation]), [plan]);
  const limit = problem.maxSteps!;
  // A loose limit would leave the chart mostly empty.
  const steps = limit > 2 * plan.steps ? plan.steps : Math.max(plan.steps, limit);
  const height = (bands.at(-1)?.top ?? AXIS_HEIGHT) + (bands.at(-1)?.height ?? 0);
  const waiting = bands
    .flatMap(({ laneOf }) => [...laneOf.keys()].flat())
    .filter(({ landed, latched }) => latched > landed);
  const nameOf = (site: number): string => layout.sites[site]!.id!;
  const unitName = (unit: number): string => {
    const { id, resource } = layout.units[unit]!;
    const { type } = resources[resource]!;
    return id === undefined ? typeTitle(type.type) : unitTitle({ id, type });
  };
  const labelFor = (operation: number): string => labelOf(problem.graph.nodes[nodeOf[operation]!]!);
  const rows = {
    Operations: () =>
      tabulate(plan.unit, {
        Operation: (_, at) => labelFor(at),
        Unit: unitName,
        Huddle: (unit) => nameOf(layout.units[unit]!.site),
        'Clock divider': (unit) => layout.sites[layout.units[unit]!.site]!.divider,
        'First step': (_, at) => plan.step[at],
        'Last step': (unit, at) => plan.step[at]! + allowance.steps[unit]! - 1,
      }),
    Waits: () =>
      tabulate(waitsOf(workload, draft), {
        Value: ({ operation }) => labelFor(operation),
        'To huddle': ({ site }) => nameOf(site),
        'Ready after step': ({ sent }) => sent,
        'Arrives after step': ({ landed }) => landed,
        'Latched after step': ({ latched }) => latched,
      }),
  };
  const describe = (same: readonly Wait[]): string => {
    const { site, sent, latched } = same[0]!;
    return `${listOf(same.map(({ operation }) => labelFor(operation)))}: ready after step ${sent}, latched in ${nameOf(site)} after step ${latched}`;
  };
  const keys = (
    <>
      <Key mark="swatch is-wire">On the wire to this huddle</Key>
      <Key mark="key-held">Waiting for its edge</Key>
      {plan.steps > limit && <Key mark="swatch is-over">Past the step limit</Key>}
    </>
  );
  return (
    <Figure title="Clocks and schedule" note={`${count(waiting.length, 'wait')} for an edge`} {...{ keys, rows }}>
      {({ width }) => {
        const pitch = Math.max(LEAST_PITCH, Math.min(90, (width - LEFT - 16) / steps));

        return (
          <svg
            width={LEFT + steps * pitch + 2}
            height={height}
            role="img"
            aria-label={`${count(bands.length, 'huddle')}, each with its clock`}
            {...selecting}
          >
            <StepAxis steps={steps} x={(step) => LEFT + (step - 1) * pitch} />
            <g transform={`translate(${LEFT} 0)`}>
              {plan.steps > limit && (
                <rect className="over-limit" x={limit * pitch} width={(steps - limit) * pitch} height={height} />
              )}
              {bands.map(({ site, divider, units, laneOf, rowsAt, top, height: tall }) => (
                <g
                  key={site}
                  className={classes(
                    'band',
                    site === tried && 'is-tried',
                    domainTone(problem, { id: '', col: 0, row: 0, divider })?.tone,
                  )}
                  transform={`translate(0 ${top})`}
                >
                  <rect className="ground" x={-LEFT + 1} width={LEFT + steps * pitch} height={tall - 3} rx={3} />
                  <path
                    className="rule"
                    d={range(Math.floor(steps / divider) + 1)
                      .map((edge) => `M${edge * divider * pitch} ${WAVE - 3}V${tall - 3}`)
                      .join('')}
                  />
                  <text className="row-name" x={6 - LEFT} y={13}>
                    {nameOf(site)} {divider > 1 ? `÷${divider}` : ''}
                  </text>
                  <path className="wave" d={wavePath(divider, steps, pitch)} />
                  {[...laneOf].map(([same, lane], at) => {
                    const { sent, landed, latched } = same[0]!;
                    const y = WAVE + lane * LANE;
                    return (
                      <g
                        key={at}
                        className={classes(
                          'wait',
                          same.some(({ operation }) => nodeOf[operation] === focus) && 'is-focus',
                        )}
                      >
                        <title>{describe(same)}</title>
                        {landed > sent && (
                          <rect
                            className="on-wire"
                            x={sent * pitch + 1}
                            y={y + 2}
                            width={(landed - sent) * pitch - 1}
                            height={3}
                          />
                        )}
                        {latched > landed && (
                          <rect
                            className="for-edge"
                            x={landed * pitch + 1}
                            y={y}
                            width={(latched - landed) * pitch - 1}
                            height={LANE - 2}
                          />
                        )}
                      </g>
                    );
                  })}
                  {units.map((unit, row) => {
                    const { type } = resources[layout.units[unit]!.resource]!;
                    const wide = allowance.steps[unit]! * pitch - 2;
                    return (
                      <g key={unit} transform={`translate(0 ${rowsAt + row * ROW})`}>
                        <text className="row-note" x={6 - LEFT} y={12}>
                          {clip(unitName(unit), 13)}
                        </text>
                        {work.get(unit)?.map((operation) => {
                          const node = nodeOf[operation]!;
                          const label = labelOf(problem.graph.nodes[node]!);
                          return (
                            <g
                              key={node}
                              className={classes('operation', toneOf(type), node === focus && 'is-focus')}
                              transform={`translate(${(plan.step[operation]! - 1) * pitch + 1} 1)`}
                              data-node={node}
                            >
                              <rect width={wide} height={ROW - 2} rx={2} />
                              <text x={wide / 2} y={ROW / 2 - 1}>
                                {wide > 6.4 * label.length ? label : wide > 8 && label[0]}
                              </text>
                            </g>
                          );
                        })}
                      </g>
                    );
                  })}
                </g>
              ))}
            </g>
          </svg>
        );
      }}
    </Figure>
  );
}
