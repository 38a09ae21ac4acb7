import { expect, test } from 'vitest';
import { EXAMPLES } from '../../../examples';
import { c, example, twoTypes } from '../../../testing/helpers';
import { rebuiltAndReal } from '../../../testing/replayed';
import { synthesize } from '../../explore/synthesize';
import { compile } from '../../kernel/compile';

async function traced(graph, settings) {
  const events = [];
  const { design } = await synthesize(graph, settings, { trace: (event) => events.push(event) });
  return { events, design };
}

const valuesOf = ({ panels }, title) =>
  panels.find((panel) => panel.title === title).bars.map(({ value }) => +value.toFixed(2));

test.each(['list', 'force-directed', 'asap', 'alap'])(
  'the design of %s cannot be rebuilt if any operation’s step is left out',
  async (method) => {
    const { events, design } = await traced(example('hal'), { method });
    const deciding = events.filter(({ decided }) => Object.values(decided?.operations ?? {}).some(({ step }) => step));
    expect(deciding.length).toBeGreaterThan(4);
    for (const left of [undefined, ...deciding]) {
      const [rebuilt, real] = rebuiltAndReal(
        events.filter((event) => event !== left),
        design,
      );
      if (left) expect(rebuilt).not.toEqual(real);
      else expect(rebuilt).toEqual(real);
    }
  },
);

test('the distribution graph is the textbook’s, and the force in a sentence adds up', async () => {
  const hal = compile({ ...EXAMPLES.find(({ id }) => id === 'hal'), without: ['share'] }).graph;
  const { events } = await traced(hal, { method: 'force-directed', library: twoTypes(1, 1), clockNs: 1, maxSteps: 4 });
  expect(valuesOf(events[1], 'Distribution: multiplier')).toEqual([2.83, 2.33, 0.83, 0]);
  const weighed = events.filter(({ message }) => message.includes('own force'));
  expect(weighed.length).toBeGreaterThan(1);
  for (const event of weighed) {
    const figures = event.message
      .replaceAll('−', '-')
      .match(/-?\d+\.\d\d|(?<=cost of )\d+/g)
      .map(Number);
    const [force, there, mean, ahead, cost, own, others = 0] = figures;
    expect((there - mean + ahead) * cost).toBeCloseTo(own, 1);
    expect(ahead).toBeGreaterThan(0);
    expect(own + others).toBeCloseTo(force, 1);
    expect(Math.min(...valuesOf(event, 'Forces'))).toBe(force);
  }
});

const BRANCHES = c('int f(short a, short b, short d) { if (a > b) return a * b + d; return a * d - b + b * d; }').graph;

test.each(
  [{ objective: 'units' }, { objective: 'area' }, { objective: 'energy' }, { chaining: true, sizedUnits: true }]
    .map((options) => ({ options }))
    .concat([
      { pins: [{ operation: BRANCHES.nodes.find(({ kind }) => kind === 'mul').id, step: 2 }] },
      { method: 'force-directed', units: { multiplier: 1 } },
      { method: 'exact', options: { start: 'list' } },
      { method: 'dr-floorplan', options: { feedback: false } },
      { method: 'dr-mux-reduction' },
      { method: 'hdr-clock-gating', options: { gates: 'fine' } },
      { method: 'hdr-multi-clock', options: { sharedRegisters: true } },
      { method: 'rdr-delay-variation', options: { alwaysSlow: true } },
    ]),
)('the decisions add up to the design with %j', async (settings) => {
  const { events, design } = await traced(BRANCHES, { effort: 'quick', ...settings });
  const [rebuilt, real] = rebuiltAndReal(events, design);
  expect(rebuilt).toEqual(real);
});
