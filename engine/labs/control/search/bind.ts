// Units for the operations of one function. States, and branches that exclude each other, share them, unless that
// would close a loop of logic: not even one that no state uses.
import { getOrAdd } from '../../../base/collections';
import type { Procedure } from '../../../kernel/flow/program';
import { unitUm2, type Parts, type Size, type UnitKind } from '../parts';
import type { Survey } from './survey';

export interface Bound {
  readonly index: number;
  readonly kind: UnitKind;
  readonly nodes: number[];
  /** How many operations it has in each state, by start point. */
  readonly uses: Map<number, number>;
  size: Size;
  isSlow: boolean;
  areaUm2: number;
}

export interface Binding {
  readonly units: readonly Bound[];
  /** By node, from the function's first. */
  readonly unitOf: readonly (Bound | undefined)[];
}

const widest = (a: Size, b: Size): Size =>
  a.first >= b.first && a.second >= b.second && a.result >= b.result
    ? a
    : { first: Math.max(a.first, b.first), second: Math.max(a.second, b.second), result: Math.max(a.result, b.result) };

/** What taking the operation adds. Among equals the smallest unit wins, which leaves the large for those that need them. */
const growth = (parts: Parts, unit: Bound, size: Size, mayBeSlow: boolean): number =>
  unitUm2(parts, unit.kind, widest(unit.size, size), unit.isSlow && mayBeSlow) - unit.areaUm2 * (1 - 1e-6);

/** A unit is slow if all its operations are `tolerant`. The others, for which there is no time, get the fast ones. */
export function bindUnits(
  survey: Survey,
  { first, end }: Procedure,
  entryOf: Int32Array,
  tolerant: ReadonlySet<number>,
): Binding {
  const { problem, before, merges, reads, madeIn, unitRows: rows } = survey;
  const { program, parts } = problem;
  // A value's row holds the units that feed it. Then come, for each node, the units in use on some path to it and
  // those that decide whether it is reached; and for each unit, all that are upstream of it, and itself.
  const used = program.values.length;
  const deciding = used + program.nodes.length;
  const feeding = deciding + program.nodes.length;
  const [steering, upstream] = [feeding + 1, feeding + 2];
  const units: Bound[] = [];
  const unitOf = new Array<Bound | undefined>(end - first);
  const ofKind = new Map<UnitKind, Bound[]>();

  function gather(row: number, values: readonly number[], entry: number): void {
    for (const value of values) if (madeIn[value] === entry) rows.include(row, value);
  }

  function choose(node: number, value: number, entry: number): Bound {
    const need = parts.needs[node]!;
    const mayBeSlow = tolerant.has(node);
    const peers = getOrAdd(ofKind, need.kind, () => []);
    rows.clear(feeding);
    rows.includeEach(feeding, value, upstream);
    let hasSteering = false;
    let best: Bound | undefined;
    let least = unitUm2(parts, need.kind, need, mayBeSlow) + 1e-9;
    for (const unit of peers) {
      if (rows.has(used + node, unit.index) || rows.has(feeding, unit.index)) continue;
      const added = growth(parts, unit, need, mayBeSlow);
      if (added >= least) continue;
      // Within one state, the conditions choose between a unit's operations, and so they feed it too.
      if (unit.uses.has(entry)) {
        if (!hasSteering) rows.clear(steering);
        if (!hasSteering) rows.includeEach(steering, deciding + node, upstream);
        hasSteering = true;
        if (rows.has(steering, unit.index)) continue;
      }
      [best, least] = [unit, added];
    }
    if (!best) {
      best = { index: units.length, kind: need.kind, nodes: [], uses: new Map(), size: need, isSlow: true, areaUm2: 0 };
      rows.clear(upstream + best.index);
      rows.add(upstream + best.index, best.index);
      units.push(best);
      peers.push(best);
    }
    const { index, uses } = best;
    if (uses.has(entry)) rows.include(feeding, steering);
    if (rows.include(upstream + index, feeding) && uses.size > 0)
      for (let other = 0; other < units.length; other++)
        if (rows.has(upstream + other, index)) rows.include(upstream + other, feeding);
    best.nodes.push(node);
    uses.set(entry, (uses.get(entry) ?? 0) + 1);
    best.size = widest(best.size, need);
    best.isSlow &&= mayBeSlow;
    best.areaUm2 = unitUm2(parts, need.kind, best.size, best.isSlow);
    return best;
  }

  for (let node = first; node < end; node++) {
    const entry = entryOf[node - first]!;
    const { kind, value } = program.nodes[node]!;
    rows.clear(used + node);
    rows.clear(deciding + node);
    if (entry !== node) {
      for (const other of before[node]!) {
        rows.include(used + node, used + other);
        rows.include(deciding + node, deciding + other);
      }
    }
    for (const merge of merges[node]!) {
      madeIn[merge.value] = entry === node ? -1 : entry;
      if (entry === node) continue;
      rows.clear(merge.value);
      gather(merge.value, merge.sources, entry);
      if (before[node]!.length > 1) rows.include(merge.value, deciding + node);
    }
    if (kind === 'condition') gather(deciding + node, reads[node]!, entry);
    if (value === undefined) continue;
    rows.clear(value);
    gather(value, reads[node]!, entry);
    madeIn[value] = entry;
    if (!parts.needs[node]?.kind.isShared) continue;
    const { index } = (unitOf[node - first] = choose(node, value, entry));
    rows.clear(value);
    rows.add(value, index);
    rows.add(used + node, index);
  }
  return { units, unitOf };
}
