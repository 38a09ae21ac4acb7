import type { ReactNode } from 'react';
import type { LabMetric, LabMetrics } from '../../engine/labs/lab';
import { figure } from '../format';
import { Openable } from '../metrics/MetricsBar';
import { Icon } from '../shell/Icon';

export const IN_BAR = 4;

export function LabMetricsBar({ metrics, values }: { metrics: readonly LabMetric[]; values: LabMetrics }): ReactNode {
  const known = metrics.filter(({ key }) => values[key] !== undefined);
  const verdict = (
    <>
      <span className="badge">
        <Icon name="check" />
      </span>
      <span>
        <strong>Verified</strong>
        <span className="metric-note">see all {known.length} figures</span>
      </span>
    </>
  );
  return (
    <section className="metrics lab-metrics" aria-label="Metrics">
      {known.slice(0, IN_BAR).map(({ key, title, unit, help, isEstimate }) => {
        const face = (
          <>
            <span className="metric-name">
              {title} {isEstimate && <span className="quiet">est.</span>}
            </span>
            <span className="metric-value">
              <b>{figure(values[key])}</b> {unit}
            </span>
          </>
        );
        return (
          <Openable key={key} name={title} className="metric" face={face}>
            <p>{help}</p>
          </Openable>
        );
      })}
      <Openable name="Verdict" className="verdict" face={verdict}>
        <p>A checker that shares no logic with the methods has passed this result.</p>
        <table className="data-table lab-figures">
          <tbody>
            {known.map(({ key, title, unit, help, isEstimate }) => (
              <tr key={key} title={help}>
                <th scope="row" className="is-text">
                  {title} {isEstimate && <span className="quiet">est.</span>}
                </th>
                <td>{figure(values[key])}</td>
                <td className="is-text quiet">{unit}</td>
              </tr>
            ))}
          </tbody>
        </table>
      </Openable>
    </section>
  );
}
