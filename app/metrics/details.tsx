// What each number opens into.
import type { ReactNode } from 'react';
import { sumOf } from '../../engine/base/collections';
import { count } from '../../engine/base/text';
import { describeBound, isProved } from '../../engine/explore/describe';
import { whatIsMissing } from '../../engine/kernel/interpret';
import { PROVER } from '../../engine/methods/registry';
import type { ChipPicture, Picture } from '../../workers/picture';
import { figure, labelOf, percent, sentence } from '../format';
import { changeSettings, chooseMethod } from '../state/actions';
import { prove, stop } from '../state/session';
import { useStore } from '../state/store';

export const Figures = ({ rows }: { rows: readonly (readonly ReactNode[])[] }): ReactNode => (
  <table className="data-table is-compact">
    <tbody>
      {rows.map(([name, ...cells], row) => (
        <tr key={row}>
          <th scope="row">{name}</th>
          {cells.map((cell, at) => (
            <td key={at}>{cell}</td>
          ))}
        </tr>
      ))}
    </tbody>
  </table>
);

export function Breakdown({
  parts,
  total,
  unit,
}: {
  parts: Readonly<Record<string, number>>;
  total: number;
  unit: string;
}): ReactNode {
  const rows = Object.entries(parts)
    .filter(([, share]) => share > 0)
    .map(([part, share]) => [
      <>
        <i className={`swatch part-${part}`} /> {sentence(part)}
      </>,
      `${figure(share)} ${unit}`,
      percent(share / total),
    ]);
  return <Figures rows={[...rows, [<strong key="total">Total</strong>, `${figure(total)} ${unit}`, '']]} />;
}

const CAUSES = {
  path: 'the critical path',
  transfers: 'the critical path, with transfers that no placement avoids',
  units: 'operations that crowd the same units',
  proof: 'the integer program’s proof',
};

/** The integer program knows islands and plain chains, and none of the rules that other methods add. */
const isProvable = ({ free, security, variation, chains, sizedUnits }: Picture['problem']): boolean =>
  !(free ?? security ?? variation ?? sizedUnits) && (chains?.maxSteps ?? 1) === 1;

function Proof({ picture }: { picture: Picture }): ReactNode {
  const proof = useStore((state) => state.proof);
  const activity = useStore((state) => state.activity);
  const isStale = useStore((state) => state.shown?.request !== state.request);
  if (useStore((state) => state.workspace === 'Learn')) return null;
  const measure = picture.bound.unitCost === undefined ? 'steps' : 'unitCost';
  const adopt = (): void => {
    changeSettings({ grid: picture.problem.grid });
    chooseMethod(PROVER.id);
  };
  const isBetter = proof && proof.metrics[measure] < picture.metrics[measure];
  const [label, onClick] =
    activity === 'proving'
      ? ['Stop proving', stop]
      : isBetter
        ? ['Show that design', adopt]
        : ['Prove it', () => void prove()];
  return (
    <>
      {isBetter && (
        <p>
          The solver found a design with{' '}
          {measure === 'steps' ? count(proof.metrics.steps, 'step') : `units that cost ${proof.metrics.unitCost}`}.
        </p>
      )}
      {proof?.notices.map(({ message }) => (
        <p key={message}>{sentence(message)}.</p>
      ))}
      {!isProved(picture) && isProvable(picture.problem) && (
        <button
          type="button"
          className="button primary"
          disabled={isStale || activity === 'solving' || activity === 'sharpening'}
          onClick={onClick}
        >
          {label}
        </button>
      )}
    </>
  );
}

export function LatencyDetails({ picture }: { picture: Picture }): ReactNode {
  const { metrics, bound, problem } = picture;
  const costs =
    bound.unitCost === undefined
      ? []
      : [
          ['Unit cost', metrics.unitCost],
          ['Its lower bound', figure(bound.unitCost)],
        ];
  return (
    <>
      <Figures
        rows={[
          ['This design', `${count(metrics.steps, 'step')} of ${problem.clockNs} ns`],
          ...(metrics.slowSteps === undefined ? [] : [['On a slow chip', count(metrics.slowSteps, 'step')]]),
          ['Lower bound', count(bound.steps, 'step')],
          ...costs,
        ]}
      />
      <p>
        <strong>{sentence(describeBound(picture))}.</strong> The bound on steps comes from {CAUSES[bound.cause]}.
      </p>
      <Proof picture={picture} />
    </>
  );
}

export function HeatDetails({ picture: { metrics, heat, problem } }: { picture: ChipPicture }): ReactNode {
  const rows = [
    ['Power', `${figure(heat.heatOutW * 1000)} mW`],
    ['Die mean, above ambient', `${figure(heat.meanRiseK)} K`],
    ['Hot spot, above the mean', `${figure(metrics.hotSpotK)} K`],
    ['Peak', `${(problem.package.ambientK - 273.15 + metrics.peakRiseK).toFixed(1)} °C`],
  ];
  return (
    <>
      <Figures rows={rows} />
      <p>In steady state, with the kernel running without pause. A small die warms almost evenly.</p>
    </>
  );
}

export function VerdictDetails({ picture: { problem, criticalPath, metrics } }: { picture: Picture }): ReactNode {
  const { stages, steps, periodNs, exceedsClock, node } = criticalPath;
  const rows = stages.map(({ kind, name, delayNs }) => [
    `${sentence(kind)} ${kind === 'multiplexer' ? 'before ' : ''}${name}`,
    `${delayNs.toFixed(2)} ns`,
  ]);
  const clockNs = Math.ceil(periodNs * 10 - 1e-6) / 10;
  return (
    <>
      <p>
        A checker that shares no logic with the method confirmed every dependence, unit, island and register
        {whatIsMissing(problem.graph)
          ? '. The graph lacks operands, so it was not simulated.'
          : ', and the simulated datapath equals the graph.'}
      </p>
      {metrics.comparisons !== undefined && (
        <Figures
          rows={[
            ['Comparisons', metrics.comparisons],
            ...(metrics.errorProbability === undefined
              ? []
              : [['Error probability, est.', figure(metrics.errorProbability)]]),
          ]}
        />
      )}
      <h3>Critical path, est.{node !== undefined && `: ${labelOf(problem.graph.nodes[node]!)}`}</h3>
      <Figures
        rows={[
          ...rows,
          [
            <strong key="total">In {count(steps, 'step')}</strong>,
            `${sumOf(stages, (stage) => stage.delayNs).toFixed(2)} ns`,
          ],
        ]}
      />
      {exceedsClock && (
        <p>
          {problem.free?.fpga
            ? 'Scheduling counts 16-bit units and a fixed allowance for multiplexers. With the multiplexers as built and true widths,'
            : 'Scheduling counts only 16-bit units and wires, as the papers do. With registers, multiplexers and true widths,'}{' '}
          this design needs a clock of {clockNs} ns, not {problem.clockNs} ns.
        </p>
      )}
    </>
  );
}
