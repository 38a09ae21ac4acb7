// Rebinding on a layout's own delays, and its decisions in words.
import { crossingNs, spanNs } from '../../model/timing-fpga';
import { rebind, type Rebinding } from '../../synthesis/fpga/rebind';
import { logicNs } from '../../synthesis/free/allowance';
import type { Draft } from '../../synthesis/free/floor';
import { areaOf } from '../../synthesis/free/layout';
import type { Plan } from '../../synthesis/free/schedule';
import { pseudocode, type Trace } from '../../synthesis/trace';
import { idOf, type Workload } from '../../synthesis/workload';

import type { RebindingDecision } from './exhibit';

const REBIND = pseudocode('rebind', 'Critical-path rebinding', {
  repeat: 'repeat until nothing moves',
  each: '  for each child of a slow operation',
  cost: '    cost each unit by its slowest operand',
  move: '    take the cheapest that keeps the schedule',
});

const MOST_DECISIONS = 200;

const OBSTACLES: Readonly<Record<string, string>> = {
  busy: 'is busy in that step',
  'operand late': 'would get an operand too late',
  'result late': 'would deliver the result too late',
};

function describe(
  workload: Workload,
  { layout }: Draft,
  { parent, child, trials: tried }: Rebinding,
): RebindingDecision {
  const trials = tried.map((trial) => ({ ...trial, unit: layout.units[trial.unit]!.id! }));
  const [present, taken] = ['present', 'taken'].map((wanted) => trials.find(({ verdict }) => verdict === wanted));
  const refused = trials.find(({ verdict }) => verdict in OBSTACLES);
  const at = ({ unit, costNs }: (typeof trials)[number]): string => `${unit} (${costNs.toFixed(2)} ns)`;
  const outcome = taken
    ? `moves from ${at(present!)} to ${at(taken)}`
    : `stays on ${at(present!)}: ${refused ? `${at(refused)} ${OBSTACLES[refused.verdict]}` : 'no unit is reached sooner'}`;
  const message = `${idOf(workload, child)}, which reads ${idOf(workload, parent)}, ${outcome}.`;
  return { node: workload.nodeOf[child]!, message, trials };
}

export function rebound(
  workload: Workload,
  draft: Draft,
  { share, insideWires }: { share: number; insideWires: boolean },
  trace?: Trace,
): { plan: Plan; decisions: RebindingDecision[] } {
  const fpga = workload.problem.free!.fpga!;
  const { units, sites } = draft.layout;
  const decisions: RebindingDecision[] = [];
  // Before the first floorplan every path is alike.
  if (!sites.some(({ rectangle }) => areaOf(rectangle) > 0)) return { plan: draft.plan, decisions };
  const pathNs = (from: number, to: number): number => {
    const [a, b] = [sites[units[from]!.site]!.rectangle, sites[units[to]!.site]!.rectangle];
    const insideNs = insideWires ? spanNs(fpga.planned, a) + spanNs(fpga.planned, b) : 0;
    return (
      (logicNs(workload, units[from]!.resource) + insideNs + crossingNs(fpga, a, b)) / draft.allowance.steps[from]!
    );
  };
  const watch = (rebinding: Rebinding): void => {
    if (!trace && decisions.length === MOST_DECISIONS) return;
    const decision = describe(workload, draft, rebinding);
    if (decisions.length < MOST_DECISIONS) decisions.push(decision);
    const { node, message, trials } = decision;
    const bars = trials.map(({ unit, costNs, verdict }) => ({
      label: `${unit}: ${verdict}`,
      value: costNs,
      isChosen: verdict === 'taken',
    }));
    const taken = trials.find(({ verdict }) => verdict === 'taken');
    trace?.({
      ...(taken ? REBIND.move : REBIND.cost),
      decided: taken && { operations: { [idOf(workload, rebinding.child)]: { unit: taken.unit } } },
      message,
      node,
      step: draft.plan.step[rebinding.child],
      marked: [workload.nodeOf[rebinding.parent]!],
      panels: [{ kind: 'bars', title: 'Slowest incoming path, ns', bars }],
    });
  };
  return { plan: rebind(workload, draft, { share, pathNs, watch }), decisions };
}
