// Chooses LUTs for a network whose gates already fit one: cut enumeration, then area flow and exact area.
import { countBits } from '../../base/bits';
import { maxOf } from '../../base/collections';
import { endsOf, type Netlist } from './netlist';

export type MappingGoal = 'area' | 'depth';

/** For each gate that roots a LUT, the signals that the LUT reads. */
export type Covering = readonly (readonly number[] | undefined)[];

interface Cut {
  /** In rising order. */
  readonly leaves: readonly number[];
  /** One bit for each leaf, to refuse most merges and containments at once. */
  readonly hash: number;
  depth: number;
  flow: number;
}

/** Enough to hold nearly every cut of four inputs. */
const CUTS_KEPT = 24;
/** Exact area looks no further down than this, which keeps long chains linear. */
const REACH = 12;

function merged(a: readonly number[], b: readonly number[], most: number): number[] | undefined {
  const leaves: number[] = [];
  for (let i = 0, j = 0; i < a.length || j < b.length;) {
    if (leaves.length === most) return undefined;
    if (j === b.length || (i < a.length && a[i]! < b[j]!)) leaves.push(a[i++]!);
    else {
      if (a[i] === b[j]) i++;
      leaves.push(b[j++]!);
    }
  }
  return leaves;
}

const within = (a: Cut, b: Cut): boolean =>
  (a.hash & ~b.hash) === 0 && a.leaves.every((leaf) => b.leaves.includes(leaf));

/** What a part's surroundings ask of a mapping for depth, by the names of its ports. */
export interface Haste {
  /** The level at which an input comes, if it is not 0. */
  readonly arrivals?: ReadonlyMap<string, number>;
  /** Outputs that must be as early as they can, and not only as early as the last. */
  readonly urgent?: ReadonlySet<string>;
}

export function coverWithLuts(network: Netlist, lutInputs: number, goal: MappingGoal, haste: Haste = {}): Covering {
  const { nodes } = network;
  const ends = endsOf(network);
  const gates = nodes.flatMap(({ kind }, at) => (kind === 'gate' ? [at] : []));
  const [depths, uses] = [new Int32Array(nodes.length), new Int32Array(nodes.length)];
  const [flows, sharing] = [new Float64Array(nodes.length), new Float64Array(nodes.length)];
  const required = new Float64Array(nodes.length).fill(Infinity);
  const cuts: Cut[][] = nodes.map(() => []);
  const chosen: (Cut | undefined)[] = nodes.map(() => undefined);
  nodes.forEach(({ kind, name }, at) => kind === 'input' && (depths[at] = haste.arrivals?.get(name) ?? 0));
  for (const end of ends) sharing[end]!++;
  for (const gate of gates) for (const input of nodes[gate]!.inputs) sharing[input]!++;

  const score = (cut: Cut): void => {
    cut.depth = 0;
    cut.flow = 1;
    for (const leaf of cut.leaves) {
      cut.depth = Math.max(cut.depth, depths[leaf]! + 1);
      cut.flow += flows[leaf]!;
    }
  };
  const choose = (gate: number, cut: Cut): void => {
    chosen[gate] = cut;
    depths[gate] = cut.depth;
    flows[gate] = cut.flow / Math.max(1, sharing[gate]!);
  };
  const byFlow = (a: Cut, b: Cut): number => a.flow - b.flow || a.leaves.length - b.leaves.length || a.depth - b.depth;
  const order = goal === 'area' ? byFlow : (a: Cut, b: Cut): number => a.depth - b.depth || byFlow(a, b);

  for (const gate of gates) {
    let own: Cut[] = [{ leaves: [], hash: 0, depth: 0, flow: 1 }];
    const inputs = [...new Set(nodes[gate]!.inputs)];
    inputs.forEach((input, pin) => {
      const next: Cut[] = [];
      const choices = [{ leaves: [input], hash: 1 << input }, ...cuts[input]!];
      for (const a of own)
        for (const b of choices) {
          const hash = a.hash | b.hash;
          const leaves = countBits(hash) <= lutInputs && merged(a.leaves, b.leaves, lutInputs);
          if (leaves) next.push({ leaves, hash, depth: 0, flow: 0 });
        }
      // The first is the gate's own inputs, which must stay: it may be the only cut that can be completed.
      const plain = next[0]!;
      own = [];
      for (const cut of next.sort((a, b) => a.leaves.length - b.leaves.length))
        if (!own.some((other) => within(other, cut))) own.push(cut);
      for (const cut of [plain, ...own]) score(cut);
      own = own.sort(order).slice(0, CUTS_KEPT);
      if (pin < inputs.length - 1) own = [plain, ...own.filter((cut) => cut !== plain)];
    });
    cuts[gate] = own;
    choose(gate, own[0]!);
  }

  const deadline = goal === 'depth' ? maxOf(ends, (end) => depths[end]!) : Infinity;
  const earliest = network.outputs.flatMap(({ name, node }) =>
    haste.urgent?.has(name) ? [[node, depths[node]!]] : [],
  );
  const recount = (): void => {
    uses.fill(0);
    required.fill(deadline);
    for (const [node, depth] of earliest) required[node!] = depth!;
    for (const end of ends) uses[end]!++;
    for (let at = gates.length - 1; at >= 0; at--) {
      const gate = gates[at]!;
      for (const leaf of uses[gate] ? chosen[gate]!.leaves : []) {
        uses[leaf]!++;
        required[leaf] = Math.min(required[leaf]!, required[gate]! - 1);
      }
    }
    for (const gate of gates) sharing[gate] = (sharing[gate]! + 2 * Math.max(1, uses[gate]!)) / 3;
  };
  /** Counts the LUTs that come into use, or fall out of it, with a cut. */
  const refer = (cut: Cut, change: 1 | -1, reach = REACH): number => {
    let luts = 1;
    for (const leaf of cut.leaves) {
      uses[leaf]! += change;
      if (chosen[leaf] && reach > 0 && uses[leaf] === (change > 0 ? 1 : 0))
        luts += refer(chosen[leaf], change, reach - 1);
    }
    return luts;
  };
  for (const isExact of [false, false, true, true, true]) {
    recount();
    for (const gate of gates) {
      const isUsed = isExact && uses[gate]! > 0;
      if (isUsed) refer(chosen[gate]!, -1);
      let [best, least] = [chosen[gate]!, Infinity];
      for (const cut of cuts[gate]!) {
        score(cut);
        let cost = cut.flow + Math.max(0, cut.depth - required[gate]!) * 1e9;
        if (isExact) {
          cost += 1e3 * refer(cut, 1);
          refer(cut, -1);
        }
        if (cost < least) [best, least] = [cut, cost];
      }
      choose(gate, best);
      if (isUsed) refer(best, 1);
    }
  }
  recount();
  return chosen.map((cut, at) => (uses[at] ? cut?.leaves : undefined));
}
