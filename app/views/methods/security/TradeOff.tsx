// What each area allowance costs in time, found by running the method again at each.
import { useMemo, type ReactNode } from 'react';
import { groupBy, maxOf, minOf } from '../../../../engine/base/collections';
import type { Metrics } from '../../../../engine/estimate/estimate';
import { methodNamed } from '../../../../engine/methods/registry';
import type { SecurityExhibit } from '../../../../engine/methods/security/exhibit';
import type { ChipPicture } from '../../../../workers/picture';
import { trialJob, useBatch } from '../../../compare/batch';
import { figure } from '../../../format';
import { changeSettings, forMethod } from '../../../state/actions';
import { useStore } from '../../../state/store';
import { Chart } from '../../Chart';
import { rove, rovingMark } from '../../roving';
import { rulerOf } from '../../ruler';
import { tabulate } from '../../table/rows';
import { Figure, Key } from '../Figure';

const ALLOWANCES = [10, 20, 30, 40, 50, 75, 100, 150];

const describe = ({ islandAreaUm2, latencyNs }: Metrics): string =>
  `${figure(islandAreaUm2)} µm², ${figure(latencyNs)} ns`;

export function TradeOff({ picture }: { picture: ChipPicture }): ReactNode {
  const { source, settings } = useStore((state) => state.shown!.request);
  const rival = (picture.exhibit as SecurityExhibit).rival!;
  const { cols, rows } = picture.problem.grid!;
  const jobs = useMemo(
    () => [
      trialJob(source, { ...forMethod(settings, rival), grid: { cols, rows } }),
      ...ALLOWANCES.map((allowance) =>
        trialJob(source, { ...settings, options: { ...settings.options, allowance, islandUm2: 0 } }),
      ),
    ],
    [source, settings, rival, cols, rows],
  );
  const [[baseline, ...answers], { done, total }] = useBatch(jobs);
  const runs = answers.flatMap((answer, at) =>
    answer?.value?.metrics.areaUm2 === undefined
      ? []
      : [{ metrics: answer.value.metrics, allowance: ALLOWANCES[at]!, job: jobs[at + 1]! }],
  );
  // A larger allowance often finds the same design again.
  const points = [...groupBy(runs, ({ metrics }) => describe(metrics)).values()].map((same) => ({
    ...same[0]!,
    label: `${same[0]!.allowance}${same.length > 1 ? `–${same.at(-1)!.allowance}` : ''}%`,
  }));
  const named = [
    { name: 'Unprotected', metrics: picture.base!.metrics },
    ...(baseline?.value?.metrics.areaUm2 === undefined
      ? []
      : [{ name: methodNamed(rival).title, metrics: baseline.value.metrics }]),
  ];
  const all = [picture, ...named, ...points];
  const side = (key: 'islandAreaUm2' | 'latencyNs', heading: string) => ({
    ruler: rulerOf(0.96 * minOf(all, ({ metrics }) => metrics[key]), 1.04 * maxOf(all, ({ metrics }) => metrics[key])),
    heading,
  });
  const keys = (
    <>
      <Key mark="key-allowance">An allowance; click to take it</Key>
      <Key mark="key-allowance is-shown">This design</Key>
      <Key mark="key-allowance is-baseline">Baselines</Key>
    </>
  );
  const note =
    done < total ? `Solving ${done + 1} of ${total}…` : baseline?.failure && `No baseline: ${baseline.failure.message}`;
  const table = () =>
    tabulate(
      [
        { name: 'This design', metrics: picture.metrics },
        ...named,
        ...runs.map(({ allowance, metrics }) => ({ name: `Allowance ${allowance}%`, metrics })),
      ],
      {
        Design: ({ name }) => name,
        'Fullest island, µm²': ({ metrics }) => metrics.islandAreaUm2,
        'Latency, ns': ({ metrics }) => metrics.latencyNs,
      },
    );
  return (
    <Figure title="Latency against area" rows={table} {...{ note, keys }}>
      {(size) => (
        <Chart
          size={size}
          label="Latency against the fullest island"
          x={side('islandAreaUm2', 'Fullest island, µm²')}
          y={side('latencyNs', 'Latency, ns')}
        >
          {(x, y) => {
            const at = ({ islandAreaUm2, latencyNs }: Metrics): string =>
              `translate(${x(islandAreaUm2)} ${y(latencyNs)})`;
            return (
              <g onKeyDown={rove}>
                {named.map(({ name, metrics }) => (
                  <g key={name} className="allowance is-baseline" transform={at(metrics)}>
                    <title>{describe(metrics)}</title>
                    <rect x={-4.5} y={-4.5} width={9} height={9} />
                    <text
                      x={x(metrics.islandAreaUm2) > size.width / 2 ? -10 : 10}
                      y={4}
                      textAnchor={x(metrics.islandAreaUm2) > size.width / 2 ? 'end' : 'start'}
                    >
                      {name}
                    </text>
                  </g>
                ))}
                <circle className="allowance-ring" transform={at(picture.metrics)} r={8} />
                {points.map(({ metrics, allowance, label, job }, place) => (
                  <g
                    key={allowance}
                    className="allowance"
                    transform={at(metrics)}
                    {...rovingMark(place === 0)}
                    onClick={() => changeSettings(job.settings)}
                  >
                    <title>{`Allowance ${label}: ${describe(metrics)}`}</title>
                    <circle r={4.5} />
                    <text y={place % 2 ? 21 : -12} textAnchor="middle">
                      {label}
                    </text>
                  </g>
                ))}
              </g>
            );
          }}
        </Chart>
      )}
    </Figure>
  );
}
