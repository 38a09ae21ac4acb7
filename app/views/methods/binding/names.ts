import type { BindingExhibit } from '../../../../engine/methods/binding/exhibit';
import type { Picture } from '../../../../workers/picture';
import { labelOf, unitTitle } from '../../../format';

export interface Shown {
  readonly picture: Picture;
  readonly exhibit: BindingExhibit;
}

/** As much of it as a finished design has too. */
export interface Bound {
  readonly picture: Picture;
  readonly exhibit: Pick<BindingExhibit, 'pools' | 'items'>;
}

export function resourceName({ picture, exhibit }: Bound, pool: number, resource: number): string {
  const { type, ids } = exhibit.pools[pool]!;
  const id = ids[resource]!;
  return type === undefined ? id : unitTitle(picture.datapath.units.find((unit) => unit.id === id)!);
}

/** As `×19 runs on Mul 2`. */
export function describeMove(shown: Bound, item: number, resource: number): string {
  const { node, pool, isValue } = shown.exhibit.items[item]!;
  const name = labelOf(shown.picture.problem.graph.nodes[node]!);
  return `${name} ${isValue ? 'waits in' : 'runs on'} ${resourceName(shown, pool, resource)}`;
}
