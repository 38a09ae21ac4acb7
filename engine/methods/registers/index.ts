// `dr-floorplan` and `dr-mux-reduction`: the fewest steps, then the smallest die, with registers beside each unit. Heuristics.
import { z } from 'zod';
import type { PortRules } from '../../model/ports';
import type { Problem } from '../../model/problem';
import { scheduleFree } from '../../synthesis/free/schedule';
import type { TraceEvent } from '../../synthesis/trace';
import { workloadOf } from '../../synthesis/workload';
import { withFreeFloorplan } from '../free/setup';
import { defineMethod, type Method } from '../method';
import { toggle } from '../options';
import { choicesOf, type LinksExhibit, type RegistersExhibit } from './exhibit';
import { retrace, withFeedback, type Flow } from './flow';
import { Links, reduceLinks } from './links';
import { withMargin } from './margin';

const shared = {
  shareBranches: toggle(
    'Branches share units',
    'Operations of exclusive branches may use one unit in the same step, once their condition is known.',
  ),
  cooling: z.number().min(1).max(100).default(10).meta({
    title: 'Cooling between iterations',
    description: 'Each floorplan starts from the last, at a temperature this many times lower.',
  }),
};

const withPorts = (problem: Problem, ports: PortRules, sharesBranches: boolean): Problem => ({
  ...withFreeFloorplan(problem, { sizeLimit: 'none', ports }),
  sharesBranches,
});

/** Endo's floorplanner weighs lateness more in each iteration. It goes with his timing, so that his baseline has it too. */
const URGENCY = 10;

const floorplanFeedback = defineMethod({
  id: 'dr-floorplan',
  title: 'Distributed registers',
  summary: 'Gives each unit its own registers, and schedules again with the wire delays of each floorplan.',
  aim: 'fast',
  source: {
    authors: 'Tanaka, Uchida, Miyaoka, Togawa, Yanagisawa and Ohtsuki',
    title: 'High-level Synthesis with Floorplaning and Timing Constraint for a Distributed-register Architecture',
    year: 2005,
  },
  options: z.object({
    feedback: toggle(
      'Floorplan feedback',
      'Off, every operation gets one margin for wires, the smallest that can be placed: the paper’s baseline.',
    ),
    marginNs: z.number().min(0).max(10).default(0).meta({
      title: 'Least margin, ns',
      description: 'Without feedback, the margin that is tried first.',
    }),
    multiplexerDelay: toggle(
      'Count multiplexer delay',
      'Times every path with its multiplexers, as dr-mux-reduction does. This is that method’s baseline.',
      false,
    ),
    ...shared,
  }),
  prepare: (problem, { multiplexerDelay, shareBranches }) =>
    withPorts(problem, { timesMultiplexers: multiplexerDelay, reassigns: false }, shareBranches),
  run(problem, { feedback, marginNs, multiplexerDelay, cooling }, context) {
    const workload = workloadOf(problem);
    const flow: Flow = {
      schedule: (layout, allowance, trace) => scheduleFree(workload, layout, allowance, { trace }),
      cooling,
      urgency: multiplexerDelay ? URGENCY : 0,
    };
    const { built, iterations, notices } = feedback
      ? withFeedback(workload, flow, context)
      : withMargin(workload, flow, marginNs, context);
    retrace(workload, flow, built, context.trace);
    const looks: TraceEvent[] = [];
    flow.schedule(built.layout, built.allowance, (event) => event.node !== undefined && looks.push(event));
    const exhibit: RegistersExhibit = { kind: 'registers', iterations, choices: choicesOf(built, looks) };
    return { design: built.design, notices, exhibit };
  },
});

const multiplexerReduction = defineMethod({
  id: 'dr-mux-reduction',
  title: 'Fewer multiplexers',
  summary: 'Distributed registers, with operations and operands moved onto links and ports that are already wired.',
  aim: 'small',
  source: {
    authors: 'Endo, Ohchi, Togawa, Yanagisawa and Ohtsuki',
    title:
      'A Multiplexer Reducing Algorithm in Floorplan-Aware High-level Synthesis for Distributed-Register Architectures',
    year: 'undated',
  },
  options: z.object({
    reuseLinks: toggle(
      'Link-aware binding',
      'Among units that tie, an operation takes one that its operands’ units already send to.',
    ),
    reduceLinks: toggle(
      'Connection reduction',
      'Moves and swaps operations within their mobility, away from rarely used links.',
    ),
    reassignPorts: toggle(
      'Port reassignment',
      'Turns commutative operations round, so that a source enters only one port of a unit.',
    ),
    ...shared,
  }),
  prepare: (problem, { reassignPorts, shareBranches }) =>
    withPorts(problem, { timesMultiplexers: true, reassigns: reassignPorts }, shareBranches),
  run(problem, options, context) {
    const workload = workloadOf(problem);
    const flow: Flow = {
      schedule(layout, allowance, trace) {
        const plan = scheduleFree(workload, layout, allowance, { reusesLinks: options.reuseLinks, trace });
        return options.reduceLinks ? reduceLinks(workload, { layout, allowance, plan }, trace) : plan;
      },
      cooling: options.cooling,
      urgency: URGENCY,
    };
    const { built } = withFeedback(workload, flow, context);
    retrace(workload, flow, built, context.trace);
    const plain = { ...built, plan: scheduleFree(workload, built.layout, built.allowance) };
    const exhibit: LinksExhibit = { kind: 'links', plainLinks: new Links(workload, plain).count };
    return { design: built.design, exhibit };
  },
});

export const REGISTER_METHODS: readonly Method[] = [floorplanFeedback, multiplexerReduction];
