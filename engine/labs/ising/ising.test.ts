import { expect, test } from 'vitest';
import { range } from '../../base/collections';
import { Random } from '../../solvers/random';
import { byMajority, CHIP, closedForm, embed, votersOf } from './lattice';
import { levelAt, runMachine } from './machine';
import { CoupledSpins, energyOf, greatestPull, Pairs } from './model';
import { verifyEmbedding } from './rules';

function randomModel(size, random) {
  const couplings = new Pairs();
  for (const later of range(size))
    for (const earlier of range(later)) couplings.add(earlier, later, random.next() - 0.5);
  return { offset: 0, fields: Float64Array.from(range(size), () => random.next() - 0.5), couplings };
}

/** Every state, by a Gray code. */
function groundState(model) {
  const system = new CoupledSpins(model);
  system.spins.fill(1);
  system.refresh();
  let [energy, least, best] = [0, 0, system.spins.slice()];
  for (let code = 1; code < 2 ** system.spins.length; code++) {
    const at = 31 - Math.clz32(code & -code);
    energy += 2 * system.field(at) * system.spins[at];
    system.flip(at);
    if (energy < least) [least, best] = [energy, system.spins.slice()];
  }
  return best;
}

const named = (sites) => sites.map(({ x, y, z }) => `${x}${y}${z}`).sort();

test('the thesis’s example of five spins', () => {
  const [logical, chains] = [randomModel(5, new Random(1)), closedForm(5)];
  expect(named(chains[0])).toEqual(['112', '122', '132', '142', '151', '152']);
  expect(named(chains[4])).toEqual(['111', '211', '311', '411', '511', '512']);
  const { sites, physical } = embed(logical, chains, 7);
  const { firsts, seconds, weights } = physical.couplings;
  expect([sites.length, weights.filter((weight) => weight === 7).length, weights.length]).toEqual([30, 25, 35]);
  const link = weights.indexOf(logical.couplings.weights[0]);
  expect(named([sites[firsts[link]], sites[seconds[link]]])).toEqual(['141', '142']);
  const spins = Int8Array.of(1, -1, -1, 1, 1);
  expect(
    energyOf(
      physical,
      Int8Array.from(sites, ({ chain }) => spins[chain]),
    ),
  ).toBeCloseTo(energyOf(logical, spins) - 25 * 7);
  expect(byMajority([range(5)], Int8Array.of(1, 1, -1, -1, -1), new Random(1))[0]).toBe(-1);
});

test('a tied vote falls either way', () => {
  const votes = byMajority(
    range(40).map(() => [0, 1]),
    Int8Array.of(1, -1),
    new Random(1),
  );
  expect(new Set(votes)).toEqual(new Set([1, -1]));
});

test.each([2, 3, 4])('with the sufficient strength, the ground state of %d chains is the logical one', (size) => {
  const logical = randomModel(size, new Random(size));
  const embedded = embed(logical, closedForm(size), greatestPull(logical) + 0.01);
  const wanted = groundState(logical);
  expect([...groundState(embedded.physical)]).toEqual(embedded.sites.map(({ chain }) => wanted[chain]));
});

test('a vote can be left to the sites that are coupled to the first chains', () => {
  const embedded = embed(randomModel(5, new Random(1)), closedForm(5), 4);
  expect(votersOf(embedded, 5, 2).map(({ length }) => length)).toEqual([1, 1, 2, 2, 2]);
});

test.each(['each spin', 'after the sweep'])(
  'inverting %s, spins follow their field but for the flip chance',
  (noise) => {
    const system = new CoupledSpins({ offset: 0, fields: new Float64Array(20_000).fill(1e-3), couplings: new Pairs() });
    const schedule = { steps: 3, from: 0.8, to: 0.05, quietSteps: 1, noise };
    const shares = [];
    runMachine(system, schedule, 1, () => shares.push(system.spins.filter((spin) => spin < 0).length / 20_000));
    [0.5, 0.8, 0.2, 0.05].forEach((chance, at) => expect(Math.abs(shares[at] - chance)).toBeLessThan(0.012));
    expect([shares[4], levelAt(schedule, 1)]).toEqual([0, expect.closeTo(0.2)]);
  },
);

test('the Metropolis variant samples Boltzmann’s distribution', () => {
  const system = new CoupledSpins({ offset: 0, fields: new Float64Array(20_000).fill(0.5), couplings: new Pairs() });
  runMachine(system, { steps: 12, from: 1, to: 1, quietSteps: 0, noise: 'metropolis' }, 1);
  expect(Math.abs(system.spins.filter((spin) => spin < 0).length / 20_000 - 1 / (1 + Math.E))).toBeLessThan(0.012);
});

const strongest = ({ physical: { couplings } }, is = true) =>
  couplings.weights.findIndex((weight) => (weight === 7) === is);

test.each([
  ['inside', (claim) => (claim.lattice = { columns: 128, rows: 3 })],
  ['disjoint', ({ embedded: { sites } }) => Object.assign(sites[0], sites[1], { chain: sites[0].chain })],
  ['chains', ({ chains }) => chains[0][0].x++],
  ['uniform', ({ chains }) => chains[0].pop()],
  ['neighbours', ({ embedded }) => embedded.physical.couplings.add(0, 1, 1)],
  ['connected', ({ embedded }) => (embedded.physical.couplings.weights[strongest(embedded)] = 0)],
  ['couplings', ({ embedded }) => (embedded.physical.couplings.weights[strongest(embedded, false)] *= 2)],
  ['fields', ({ embedded }) => (embedded.physical.fields[0] *= 2)],
  ['identity', ({ embedded }) => (embedded.physical.offset = 1)],
])('the verifier’s rule %s catches its fault', (rule, damage) => {
  const [logical, chains] = [randomModel(4, new Random(1)), closedForm(4)];
  const claim = { lattice: CHIP, logical, chains, embedded: embed(logical, chains, 7), isUniform: true };
  expect(verifyEmbedding(claim)).toEqual([]);
  damage(claim);
  expect(verifyEmbedding(claim).map((violation) => violation.rule)).toContain(rule);
});
