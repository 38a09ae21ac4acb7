// Gates for a finished design, on sites of any supply and any clock.
import { hasBit } from '../../base/bits';
import { range, sumOf } from '../../base/collections';
import { count, listOf } from '../../base/text';
import type { Datapath } from '../../datapath/datapath';
import { deriveGates } from '../../datapath/gates';
import { edgesIn, stepOfEdge } from '../../estimate/clock';
import { islandAreas } from '../../estimate/estimate';
import { chainCosts } from '../../estimate/gating';
import type { Gate, Span } from '../../model/gates';
import type { Problem } from '../../model/problem';
import { MOST_ROWS } from '../../synthesis/tell/panels';
import { pseudocode, rowsOf, type Panel, type Trace } from '../../synthesis/trace';
import type { Workload } from '../../synthesis/workload';
import type { Built } from '../free/realize';
import { chooseChain, linkOver, unclocked, type Decision, type Link, type Member } from './chain';

export interface Choice {
  /** At most the problem's `gateStages`, which is the default. */
  readonly stages?: number;
  readonly trace?: Trace;
}

/** One site's registers, and how its gates were chosen. */
export interface SiteGating {
  readonly site: number;
  readonly edges: number;
  readonly members: readonly (Member & { readonly id: string })[];
  /** The cost with no gate. */
  readonly plainCost: number;
  readonly decisions: readonly Decision[];
  readonly links: readonly Link[];
}

function membersOf({ free }: Problem, { registers, sites, steps }: Datapath, site: number): SiteGating['members'] {
  const { divider = 1 } = sites[site]!;
  const edges = edgesIn(steps, sites[site]!);
  return registers
    .filter((register) => register.site === site)
    .map(({ id, width, writes }) => {
      const active = new Uint32Array(Math.ceil(edges / 32));
      for (const { step, lastRead } of writes) {
        const last = free!.activity === 'written' ? step : lastRead - 1;
        for (let edge = Math.ceil(step / divider) - 1; edge < edges && stepOfEdge(edge, steps, divider) <= last; edge++)
          active[edge >> 5]! |= 1 << edge;
      }
      return { id, bits: width, active };
    });
}

/** Any gates that the datapath has are set aside. */
export function chooseGates(problem: Problem, datapath: Datapath, stages = Infinity): SiteGating[] {
  const { gateStages, gatePlacement } = problem.free!;
  const most = Math.min(stages, gateStages);
  return chainCosts(problem, datapath).map((costOf, site) => {
    const [members, edges] = [membersOf(problem, datapath, site), edgesIn(datapath.steps, datapath.sites[site]!)];
    const { chain, decisions } =
      gatePlacement === 'leaves' && most > 0
        ? { chain: range(members.length).map((member) => linkOver(members, [member])), decisions: [] }
        : chooseChain(members, edges, most, costOf);
    return { site, edges, members, plainCost: costOf([]), decisions, links: chain };
  });
}

/** Whole periods of the site's clock. */
function closedSpans({ active }: Link, edges: number, steps: number, divider = 1): Span[] {
  const spans: [number, number][] = [];
  for (let edge = 0; edge < edges; edge++) {
    if (hasBit(active, edge)) continue;
    const through = stepOfEdge(edge, steps, divider);
    if (spans.at(-1)?.[1] === edge * divider) spans.at(-1)![1] = through;
    else spans.push([edge * divider + 1, through]);
  }
  return spans;
}

export const GATING = pseudocode('gate', 'Nested clock gates', {
  inherit: 'take the best design of the loops',
  loop: 'for each huddle, while a gate saves energy',
  weigh: '  price a gate on the root and the leaf side',
  take: '  add the cheaper',
  close: 'close each gate while its registers are idle',
});

/** The gates that a design was built with. */
export function tellGates(trace: NonNullable<Trace>, { design: { gates = [] }, plan }: Built): void {
  gates.forEach((gate, at) => {
    const spans = gates
      .slice(Math.max(0, at - MOST_ROWS / 4), at + 1)
      .flatMap(({ id, closed }) =>
        closed
          .slice(0, MOST_ROWS)
          .map(([first, last]) => ({ row: id, label: id, first, last, isChosen: id === gate.id })),
      );
    const idle = sumOf(gate.closed, ([first, last]) => last - first + 1);
    trace({
      ...GATING.close,
      message: `Gate ${gate.id} in ${gate.site} stops the clock of ${listOf(gate.registers)} in ${idle} of the ${count(plan.steps, 'step')}.`,
      panels: [{ kind: 'spans', title: 'Steps in which each gate is closed', steps: plan.steps, spans }],
      decided: { gates: rowsOf([gate]) },
    });
  });
}

const SIDES = { first: 'The first gate', root: 'A gate on the root side', leaf: 'A gate on the leaf side' };

function explain(trace: NonNullable<Trace>, name: string, { members, edges, decisions, plainCost }: SiteGating): void {
  decisions.forEach(({ options, taken }, stage) => {
    const costs = (chosen: unknown): Panel => ({
      ...{ kind: 'bars', title: 'Cost of each choice, pJ', level: { label: 'with no gate', value: plainCost } },
      bars: options.map((option) => ({
        label: `${option.side} gate`,
        value: option.cost,
        isChosen: option === chosen,
      })),
    });
    for (const option of options) {
      const { side, added, chain, cost } = option;
      const verdict = option === taken ? 'it is taken' : taken ? 'the other side is cheaper' : 'that is no gain';
      trace({
        ...(option === taken ? GATING.take : GATING.weigh),
        message: `${SIDES[side]} in ${name}, over ${listOf(added.members.map((member) => members[member]!.id))}, leaves ${count(unclocked(chain, edges), 'register step')} unclocked in all, at a cost of ${cost.toFixed(2)} pJ: ${verdict}.`,
        data: { stage: stage + 1, cost },
        panels: [costs(option)],
      });
    }
  });
}

/** The same design with these gates in place of its own. */
export function withOnly({ problem }: Workload, built: Built, gates: readonly Gate[]): Built {
  const datapath = { ...built.datapath, gates: deriveGates(gates, built.datapath) };
  const held = islandAreas(problem, datapath);
  const areas = built.areas.map((_, site) => held[built.kept.indexOf(site)] ?? 0);
  return { ...built, design: { ...built.design, gates: gates.length > 0 ? gates : undefined }, datapath, areas };
}

/**
 * Gives each site the chain that saves it most, and none where none saves: on the same rectangles, energy never passes
 * that of no gates. Gates take room, so fit the rectangles to `areas` afterwards, as `settle` does. A problem that puts
 * gates at the leaves gets one for every register, whatever it costs.
 */
export function withGates(workload: Workload, built: Built, { stages, trace }: Choice = {}): Built {
  const { problem } = workload;
  if (!problem.free!.gateStages) return built;
  const { sites, steps } = built.datapath;
  let serial = 0;
  const gates = chooseGates(problem, built.datapath, stages).flatMap((gating) => {
    const { id: site, divider } = sites[gating.site]!;
    if (trace) explain(trace, site, gating);
    return gating.links.map((link) => ({
      id: `g${++serial}`,
      site,
      registers: link.members.map((member) => gating.members[member]!.id),
      closed: closedSpans(link, gating.edges, steps, divider),
    }));
  });
  return withOnly(workload, built, gates);
}
