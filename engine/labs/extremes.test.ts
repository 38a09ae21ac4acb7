// Whatever is asked of a lab, it gives a verified result or a reasoned refusal.
import { describe, expect, test } from 'vitest';
import { extremesOf, smallInput, trial } from '../../testing/lab-trials';
import { range } from '../base/collections';
import { Refusal } from '../base/diagnostic';
import { optionsOf } from '../methods/describe';
import { Random } from '../solvers/random';
import { allLabs } from './registry';
import { runLab } from './run';

/** `LAB_ROUNDS=50 npx vitest run extremes` tries fifty times as many inputs and mixtures. */
const ROUNDS = Number(process.env.LAB_ROUNDS ?? 1);
const ALL = (await allLabs()).map(({ id, lab }) => [id, lab]);

const settingsOf = (owner) =>
  optionsOf(owner).flatMap((option) => extremesOf(option).map((value) => [option.key, value]));

/** Deals each setting once, three to a run. */
function dealt(settings, random) {
  const runs = [];
  for (const [key, value] of random.shuffled(settings)) {
    const room = runs.find((run) => Object.keys(run).length < 3 && !(key in run));
    if (room) room[key] = value;
    else runs.push({ [key]: value });
  }
  return runs;
}

describe.each(ALL)('%s', (id, lab) => {
  test.for(range(ROUNDS))('every method, with each option at its extremes, round %i', async (round) => {
    const random = new Random(round);
    // The lab's own options are shared out among its methods.
    const shared = random.shuffled(settingsOf(lab));
    const outcomes = [];
    for (const [at, method] of lab.methods.entries()) {
      const own = [...settingsOf(method), ...shared.filter((_, place) => place % lab.methods.length === at)];
      for (const options of [{}, ...dealt(own, random)]) {
        const text = smallInput(id, lab, random);
        const settings = { method: method.id, effort: 'quick', seed: random.below(100), options };
        const outcome = await trial(lab, text, settings).catch((error) => error);
        expect(outcome, `${JSON.stringify(settings)}\n${text}`).toBeTypeOf('string');
        outcomes.push(outcome);
      }
    }
    expect(outcomes.filter((outcome) => outcome === 'verified').length).toBeGreaterThan(outcomes.length / 4);
  });
});

// Each of these took minutes, in a pattern that tried every start of a long run.
test.each([
  ['embedding', `a${' '.repeat(1e6)}b`, /this line has over/],
  ['embedding', `grid 1${' '.repeat(1e6)}?`, /this line has over/],
  ['embedding', '{'.repeat(1e6), /no edges/],
  ['embedding', '1\n'.repeat(70_001), /over 70,000 rows/],
  ['packing', '1'.repeat(1e6), /this line has over/],
  ['packing', 'w( '.repeat(3e5), /this line has over/],
  ['simd', '\n'.repeat(1.5e6), /over the limit of 1 MB/],
])('%s refuses oversized input %#', async (id, text, message) => {
  const refusal = await runLab(Object.fromEntries(ALL)[id], { name: 'big', text }).catch((error) => error);
  expect([refusal instanceof Refusal, refusal.message]).toEqual([true, expect.stringMatching(message)]);
});

test.each([
  ['embedding', '"=1+1" "a - b"\n"a - b" -> "</svg>"', ({ names }) => names, ['=1+1', 'a - b', '</svg>']],
  ['packing', '"=1+1" 1 2\n"cpu:0": 2 2', ({ rectangles }) => rectangles.map(({ name }) => name), ['=1+1', 'cpu:0']],
])('%s keeps a quoted name as it was written', async (id, text, namesOf, names) => {
  const { model } = await runLab(Object.fromEntries(ALL)[id], { name: 'names', text }, { options: { runs: 1 } });
  expect(namesOf(model)).toEqual(names);
});
