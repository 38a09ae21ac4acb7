// The clock tree: an upper tree for each frequency, from the middle of the die to the sites, and a lower one in each.
import { groupBy, leastBy, maxOf, range, sumOf } from '../base/collections';
import type { Datapath } from '../datapath/datapath';
import { stoppedSteps } from '../datapath/gates';
import type { Site } from '../model/design';
import { distanceUm, type Rectangle } from '../model/free';
import type { GateRules } from '../model/gates';
import { energyScale } from '../model/supply';

/** For one edge at 1 V, with half as much again for buffers. */
const PJ_PER_FF = 1.5 * 0.001;
/** A stand-in, for no paper gives it: a flip-flop's clock pin. */
const SINK_FF = 1;

/**
 * One edge at 1 V on a net of a lower tree, with the registers and gates that it feeds directly. A tree over n sinks
 * spread over an area A is about 0.7 √(nA) long, but a gate with one sink lies beside it.
 */
export function netPj(
  { clockWireFf, gateFf }: GateRules,
  registers: number,
  bits: number,
  gates: number,
  areaUm2: number,
  isGated: boolean,
): number {
  const sinks = registers + gates;
  const lengthUm = isGated && sinks === 1 ? 0 : 0.7 * Math.sqrt(sinks * areaUm2);
  return PJ_PER_FF * (clockWireFf * lengthUm + SINK_FF * bits + gateFf * gates);
}

export const edgesIn = (steps: number, { divider = 1 }: Site): number => Math.ceil(steps / divider);

/** The step that an edge ends, with edges counted from 0. A run's end cuts its last period short. */
export const stepOfEdge = (edge: number, steps: number, divider = 1): number => Math.min(steps, (edge + 1) * divider);

/** What a net of a lower tree feeds directly, and the edges that it carries in a run. */
export interface ClockNet {
  readonly edges: number;
  registers: number;
  bits: number;
  gates: number;
}

/** For each site, the net at its root and then one below each gate. `plain` is a site's load with no gates. */
export function lowerTrees(
  datapath: Datapath,
  plain: (site: number) => Pick<ClockNet, 'registers' | 'bits'>,
): ClockNet[][] {
  const { sites, steps, gates, registers } = datapath;
  const trees = sites.map((site, index) => {
    const load = plain(index);
    return [{ registers: load.registers, bits: load.bits, edges: edgesIn(steps, site), gates: 0 }];
  });
  const nets: ClockNet[] = [];
  stoppedSteps(datapath).forEach((stopped, index) => {
    const { site, parent, registers: fed } = gates[index]!;
    const tree = trees[site]!;
    const above = parent === undefined ? tree[0]! : nets[parent]!;
    const edges = sumOf(range(tree[0]!.edges), (edge) => 1 - stopped[stepOfEdge(edge, steps, sites[site]!.divider)]!);
    const net = { edges, registers: fed.length, bits: sumOf(fed, (register) => registers[register]!.width), gates: 0 };
    above.registers -= net.registers;
    above.bits -= net.bits;
    above.gates++;
    nets.push(net);
    tree.push(net);
  });
  return trees;
}

/** The length of a spanning tree over the centres, by Prim's method. */
function spanUm(root: Rectangle, leaves: readonly Rectangle[]): number {
  const open = new Set(leaves.map((rectangle) => ({ rectangle, reach: distanceUm(root, rectangle) })));
  let length = 0;
  for (let next; (next = leastBy(open, ({ reach }) => reach));) {
    length += next.reach;
    open.delete(next);
    for (const leaf of open) leaf.reach = Math.min(leaf.reach, distanceUm(next.rectangle, leaf.rectangle));
  }
  return length;
}

/** One fF on a site's upper tree, for one run. A tree runs at the highest supply that it feeds. */
const upperFfPj = (site: Site, clocked: readonly Site[], steps: number): number =>
  PJ_PER_FF *
  edgesIn(steps, site) *
  maxOf(clocked, ({ divider = 1, volts }) => (divider === (site.divider ?? 1) ? energyScale(volts) : 0));

export const upperSinkPj = (site: Site, clocked: readonly Site[], steps: number): number =>
  SINK_FF * upperFfPj(site, clocked, steps);

/** For one run. */
export function upperTreesPj(
  { clockWireFf }: GateRules,
  die: Rectangle,
  clocked: readonly { site: Site; rectangle: Rectangle; sinks: number }[],
  steps: number,
): number {
  return sumOf(groupBy(clocked, ({ site }) => site.divider ?? 1).values(), (domain) => {
    const length = spanUm(
      die,
      domain.map(({ rectangle }) => rectangle),
    );
    const loadFf = clockWireFf * length + SINK_FF * sumOf(domain, ({ sinks }) => sinks);
    return (
      loadFf *
      upperFfPj(
        domain[0]!.site,
        domain.map(({ site }) => site),
        steps,
      )
    );
  });
}
