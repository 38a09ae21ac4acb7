import type { ReactNode } from 'react';
import type { Picture } from '../../../workers/picture';
import { symbolsOf, toneOf, typeTitle } from '../../format';
import { hasSites } from '../domains';

interface KeysProps {
  readonly picture: Picture;
  readonly showsCritical: boolean;
  readonly onShowCritical: (isOn: boolean) => void;
}

/** The schedule's legend. */
export function Keys({
  picture: { datapath, problem, resources },
  showsCritical,
  onShowCritical,
}: KeysProps): ReactNode {
  return (
    <div className="keys">
      {resources.map(({ type }) => (
        <span key={type.type}>
          <i className={`swatch ${toneOf(type)}`} />
          {typeTitle(type.type)}
          {` (${
            symbolsOf(datapath.units.filter((unit) => unit.type.type === type.type))
              .slice(0, 6)
              .join(' ') || 'unused'
          })`}
          , {type.delayNs} ns
        </span>
      ))}
      {hasSites(problem) && (
        <>
          <span>
            <i className="key-whisker" /> Wire in the step
          </span>
          <span>
            <i className="key-transfer" /> Transfer-only step
          </span>
        </>
      )}
      {(problem.chains?.maxSteps ?? 1) > 1 && (
        <span>
          <i className="key-held" /> Held for a chain
        </span>
      )}
      {problem.sizedUnits && <span>Shaded height: bits</span>}
      <span>
        <i className="key-mobility" /> Mobility
      </span>
      <label className="check" data-page-only={showsCritical ? undefined : ''}>
        <input type="checkbox" checked={showsCritical} onChange={(event) => onShowCritical(event.target.checked)} />
        {showsCritical && <i className="key-edge is-critical" />} Critical edges
      </label>
    </div>
  );
}
