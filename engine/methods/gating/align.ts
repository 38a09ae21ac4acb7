// Lining operations up so that registers fall idle together. The paper only cites its scheduler; this is a reconstruction.
import { maxOf, minOf, range, sumOf } from '../../base/collections';
import { price } from '../../estimate/estimate';
import { isWire, resultsOf } from '../../kernel/graph';
import type { Draft } from '../../synthesis/free/floor';
import { adopting, onLayout } from '../../synthesis/tell/decisions';
import { curve } from '../../synthesis/tell/panels';
import { pseudocode, type Trace } from '../../synthesis/trace';
import { idOf, type Workload } from '../../synthesis/workload';
import type { Built } from '../free/realize';

const ALIGN = pseudocode('align', 'Lining operations up', {
  loop: 'for each operation that has room to move',
  shift: '  try the steps that shorten values’ waits',
  keep: '  keep the move if it saves energy',
});

/** The other steps in which an operation could start, with everything else where it is. */
export function windowOf(
  { predecessors, successors, resources }: Workload,
  { layout, allowance, plan }: Draft,
  operation: number,
): number[] {
  const { step, unit } = plan;
  const own = unit[operation]!;
  const { resource, site } = layout.units[own]!;
  const { divider } = layout.sites[site]!;
  const lag = (from: number, to: number): number =>
    allowance.steps[unit[from]!]! + allowance.transfer[unit[from]! * layout.units.length + unit[to]!]!;
  const first = maxOf(predecessors[operation]!, (parent) => step[parent]! + lag(parent, operation), 1);
  const last = Math.min(
    plan.steps - allowance.steps[own]! + 1,
    minOf(successors[operation]!, (child) => step[child]! - lag(operation, child)),
  );
  if (first >= last) return [];
  const busy = resources[resource]!.type.pipelined && divider === 1 ? 1 : allowance.steps[own]!;
  const taken = new Uint8Array(plan.steps + 1);
  step.forEach((start, other) => {
    if (unit[other] === own && other !== operation) taken.fill(1, Math.max(0, start - busy + 1), start + busy);
  });
  return range(last - first + 1)
    .map((offset) => first + offset)
    .filter((start) => start !== step[operation] && !taken[start] && (start - 1) % divider === 0);
}

/** The steps that values would wait in registers beyond what they do now, if an operation started then. */
function addedWait(
  { predecessors, successors }: Workload,
  { layout, allowance, plan }: Draft,
  operation: number,
  start: number,
  isResult: boolean,
): number {
  const siteOf = (some: number): number => layout.units[plan.unit[some]!]!.site;
  const endOf = (some: number): number => plan.step[some]! + allowance.steps[plan.unit[some]!]!;
  const shift = start - plan.step[operation]!;
  const copies = new Set([...successors[operation]!, ...(isResult ? [operation] : [])].map(siteOf)).size;
  const operands = sumOf(predecessors[operation]!, (parent) => {
    const held = maxOf(successors[parent]!, (other) =>
      other !== operation && siteOf(other) === siteOf(operation) ? endOf(other) : 0,
    );
    return Math.max(held, endOf(operation) + shift) - Math.max(held, endOf(operation));
  });
  return operands - copies * shift;
}

/** Starts tried for an operation in one pass, shortest waits first. */
const STARTS = 2;

/**
 * Shifts operations within their windows, keeping each shift that lowers energy, until none does or `trials` are spent.
 * `complete` builds and gates a draft, and may refuse it.
 */
export function align(
  workload: Workload,
  start: Built,
  complete: (draft: Draft) => Built | undefined,
  trials: number,
  trace?: Trace,
): Built {
  const { problem, size, nodeOf } = workload;
  const results = new Set(
    resultsOf(problem.graph)
      .filter(isWire)
      .map(({ node }) => node),
  );
  let [best, leastPj] = [start, price(problem, start.datapath).energyPj];
  let moves = 0;
  const shiftsOf = (operation: number): { to: number; wait: number }[] =>
    windowOf(workload, best, operation)
      .map((to) => ({ to, wait: addedWait(workload, best, operation, to, results.has(nodeOf[operation]!)) }))
      .sort((a, b) => a.wait - b.wait)
      .slice(0, STARTS);
  for (let isBetter = true; isBetter && trials > 0;) {
    isBetter = false;
    const promise = range(size).map((operation) => shiftsOf(operation)[0]?.wait ?? Infinity);
    for (const operation of range(size)
      .filter((some) => promise[some]! < Infinity)
      .sort((a, b) => promise[a]! - promise[b]!)) {
      for (const { to } of trials > 0 ? shiftsOf(operation) : []) {
        trials--;
        const { layout, allowance, plan } = best;
        const step = plan.step.with(operation, to);
        const steps = maxOf(step.keys(), (some) => step[some]! + allowance.steps[plan.unit[some]!]! - 1);
        const trial = complete({ layout, allowance, plan: { ...plan, step, steps } });
        const energyPj = trial ? price(problem, trial.datapath).energyPj : Infinity;
        if (!trial || energyPj >= leastPj) continue;
        trace?.({
          ...ALIGN.keep,
          message: `${idOf(workload, operation)} moves from step ${plan.step[operation]} to ${to}, which saves ${(leastPj - energyPj).toFixed(2)} pJ.`,
          node: nodeOf[operation],
          step: to,
          data: { energyPj },
          panels: [curve('Energy, pJ', 'Move', ++moves, { estimated: energyPj })],
          ...adopting(onLayout(workload, trial)),
        });
        [best, leastPj, isBetter] = [trial, energyPj, true];
        break;
      }
    }
  }
  return best;
}
