import type { ReactNode } from 'react';
import { range } from '../../../../engine/base/collections';
import type { ThermalExhibit } from '../../../../engine/methods/thermal/exhibit';
import type { Picture } from '../../../../workers/picture';
import { figure } from '../../../format';
import { tabulate } from '../../table/rows';
import { Columns } from '../bars';
import { Figure, Key } from '../Figure';

/** A larger grid shows only the islands in use. */
const MAX_ISLANDS = 16;

export function Loads({ picture, exhibit }: { picture: Picture; exhibit: ThermalExhibit }): ReactNode {
  const { before, after, goal } = exhibit;
  const { sites } = picture.datapath;
  const shown = range(sites.length).filter(
    (site) => sites.length <= MAX_ISLANDS || before.loads[site]! + after.loads[site]! > 0,
  );
  const groups = shown.map((site) => ({
    name: sites[site]!.id,
    bars: [
      { value: before.loads[site]!, className: 'bar is-before' },
      { value: after.loads[site]!, className: 'bar is-after' },
    ],
  }));
  const rows = () =>
    tabulate(shown, {
      Island: (site) => sites[site]!.id,
      'Base load': (site) => before.loads[site],
      'Rebalanced load': (site) => after.loads[site],
      'Base, pJ': (site) => before.energiesPj[site],
      'Rebalanced, pJ': (site) => after.energiesPj[site],
    });
  const keys = (
    <>
      <Key mark="swatch is-before">Base</Key>
      <Key mark="swatch is-after">Rebalanced</Key>
      <Key mark="key-level">Goal, {figure(goal)}</Key>
    </>
  );
  return (
    <Figure
      title="Island loads"
      note={`Imbalance ${figure(before.imbalance)} → ${figure(after.imbalance)}`}
      {...{ keys, rows }}
    >
      {(size) => (
        <Columns {...{ size, groups }} label="The load of each island" heading="Island">
          {(x, y) => <path className="level" d={`M0 ${y(goal)}H${x(groups.length)}`} />}
        </Columns>
      )}
    </Figure>
  );
}
