// The machine, on the published energy and on ours.
import { z } from 'zod';
import { infeasible } from '../../base/diagnostic';
import { count } from '../../base/text';
import { dial, toggle } from '../../methods/options';
import { Random } from '../../solvers/random';
import { pseudocode } from '../../synthesis/trace';
import { byMajority, CHIP, closedForm, embed, votersOf } from '../ising/lattice';
import type { Schedule } from '../ising/machine';
import { CoupledSpins, energyOf, isingOf } from '../ising/model';
import { chainStrengthOption, machineOptions, noiseOption, SAMPLING, THESIS, UNBOUNDED } from '../ising/options';
import { checkWork, MACHINE, sample, scheduleOf } from '../ising/sample';
import { labMethodOf, type LabContext } from '../lab';
import { referencesFor } from './conventional';
import { pairwiseModel } from './pairwise';
import { placesModel, placesOf } from './places';
import { packingOf, type Formulation, type Size } from './problem';
import { publishedModel, repairedOrders } from './published';
import type { Energy, PackingProblem, PackingRun, PackingSolution } from './solution';

const method = labMethodOf<PackingProblem, PackingSolution>();

export const MAX_EMBEDDED = 4;

const MODEL = pseudocode('model', 'Rectangles as spins', {
  build: 'write the energy as couplings and fields',
  embed: 'on a lattice, give each spin a chain',
});

function formulationOf(sizes: readonly Size[], energy: Energy): Formulation {
  if (energy.kind === 'published') return publishedModel(sizes, energy.weights);
  return energy.kind === 'pairwise'
    ? pairwiseModel(sizes, energy.weights)
    : placesModel(sizes.length, energy, energy.weights);
}

interface Running {
  readonly runs: number;
  readonly repairs?: boolean;
  /** Without it, the machine is taken to couple every two spins. */
  readonly chainStrength?: number;
}

function anneal(
  { rectangles }: PackingProblem,
  energy: Energy,
  schedule: Schedule,
  { runs, repairs = false, chainStrength }: Running,
  context: LabContext<PackingSolution>,
): PackingSolution {
  const formulation = formulationOf(rectangles, energy);
  const { size, choosing, termNames } = formulation;
  checkWork(chainStrength ? size * (size + 1) : size, schedule, runs, context.effort);
  context.trace?.({
    ...MODEL.build,
    message: `The model has ${count(size, 'spin')}, and the terms ${termNames.join(', ')}.`,
  });
  let lattice: NonNullable<PackingSolution['machine']>['lattice'];
  if (chainStrength) {
    const [logical, chains] = [isingOf(formulation.qubo()), closedForm(size)];
    lattice = { logical, chains, embedded: embed(logical, chains, chainStrength) };
    context.trace?.({ ...MODEL.embed, message: `Its chains take ${count(size * (size + 1), 'spin')} of the lattice.` });
  }
  const system = lattice ? new CoupledSpins(lattice.embedded.physical) : formulation.system();
  const voters = lattice && votersOf(lattice.embedded, size, choosing);
  const logicalOf = (spins: Int8Array, random: Random): Int8Array =>
    voters ? byMajority(voters, spins, random) : spins;
  const references = referencesFor(rectangles, context);
  return sample<PackingRun, PackingSolution>(
    {
      ...{ system, schedule, runs },
      read(run, random) {
        const last = system.spins.slice();
        const spins = logicalOf(last, random);
        const decoded = formulation.decode(spins);
        const orders = decoded ?? (repairs ? repairedOrders(rectangles.length, spins) : undefined);
        const packing = orders && packingOf(rectangles, orders);
        const isFeasible = decoded !== undefined;
        const outcome = packing ? `an area of ${+packing.area.toPrecision(8)}` : 'no packing';
        context.trace?.({
          ...MACHINE.read,
          message: `Run ${run + 1} ${isFeasible ? 'gives' : `breaks a constraint, and ${repairs ? 'is repaired to' : 'gives'}`} ${outcome}.`,
          decided: { runs: { [run]: { isFeasible, ...(packing && { packing }) } } },
        });
        const own = lattice
          ? { energy: energyOf(lattice.logical, spins), physical: last }
          : { energy: system.energy() };
        return { isFeasible, packing, spins, ...own };
      },
      // No area reaches 1e40, so a near miss ranks after every packing.
      rank: ({ packing, spins }) => packing?.area ?? 1e40 * (1 + formulation.terms(spins!)[0]!),
      solutionOf({ runs: all, shown, film }) {
        const frames = [
          ...film.frames.slice(0, -1).map((spins) => logicalOf(spins, new Random(1))),
          all[shown]!.spins!,
        ];
        return { ...references, runs: all, shown, machine: { energy, formulation, film, frames, repairs, lattice } };
      },
    },
    context,
  );
}

const term = (title: string, description: string, usual = 1, isMain = false) =>
  dial(`${title} weight`, description, usual, { ...UNBOUNDED, reach: 10, isMain });

const published = z.object({
  oneHotWeight: term('One-hot', 'Each rectangle once, and one in each place of each order.', 2, true),
  copyWeight: term('Copy', 'The two path blocks follow the first.'),
  pathWeight: term('Path', 'Rectangles on one path lie along it.'),
  areaWeight: term('Area', 'The product of the two paths’ lengths.', 1, true),
  lengthWeight: term('Length', 'The reward for long paths.'),
  repairs: toggle(
    'Repair',
    'Our extension: reads the nearest orders from an infeasible run, which still counts as infeasible.',
    false,
  ),
});

export const PUBLISHED_WEIGHTS = published.parse({});

const ours = z.object({
  constraintWeight: term('Penalty', 'The price of spins that stand for no packing.', 1.1, true),
  areaWeight: term('Area', 'At 0 the machine is blind to area.', 1, true),
});

const flips = (title: string, when: string, usual: number): z.ZodDefault<z.ZodNumber> =>
  z
    .number()
    .min(0.0001)
    .max(1e4)
    .default(usual)
    .meta({ title, description: `How many spins are inverted in the ${when} step, on average.` });

export const connected = method({
  id: 'ising-packing',
  title: 'Published model',
  summary: 'Writes a sequence pair in 3N³ spins, and runs the annealing machine as if it coupled every two.',
  source: THESIS,
  options: published.extend(machineOptions(0.9, 0.005).shape),
  run: (problem, options, context) =>
    anneal(problem, { kind: 'published', weights: options }, scheduleOf(options), options, context),
});

export const embedded = method({
  id: 'ising-packing-embedded',
  title: 'Published model, embedded',
  summary: 'The same model in chains, on a lattice as large as it needs.',
  source: THESIS,
  options: published.extend({ chainStrength: chainStrengthOption(4) }).extend(machineOptions(0.9, 0.005).shape),
  run(problem, options, context) {
    const logical = 3 * problem.rectangles.length ** 3;
    if (problem.rectangles.length > MAX_EMBEDDED)
      infeasible(
        `${problem.rectangles.length} rectangles take ${count(logical * (logical + 1), 'physical spin')}, and at most ${MAX_EMBEDDED} are embedded; set rectangles=${MAX_EMBEDDED}, or use another method`,
        { options: { rectangles: MAX_EMBEDDED } },
      );
    if (logical > CHIP.rows)
      context.notice(
        `${logical} logical spins need a lattice of ${logical} × ${logical} × 2; the real chip holds ${CHIP.rows}`,
      );
    return anneal(problem, { kind: 'published', weights: options }, scheduleOf(options), options, context);
  },
});

export const pairwise = method({
  id: 'packing-pairwise',
  title: 'Our model of pairs',
  summary: 'Ours, not the thesis’s: two spins for each pair of rectangles, and a price on lying beside or above.',
  options: ours.extend(machineOptions(0.9, 0.005).shape),
  run: (problem, options, context) =>
    anneal(problem, { kind: 'pairwise', weights: options }, scheduleOf(options), options, context),
});

export const places = method({
  id: 'packing-places',
  title: 'Our model of places',
  summary: 'Ours, not the thesis’s: a spin for each place of each rectangle, and an energy that is the area itself.',
  options: ours.extend(SAMPLING.shape).extend({
    mostPlaces: z.int().min(16).max(3000).default(1000).meta({
      title: 'Most places',
      description: 'Past this, sizes are rounded up to a grid, and the lowest energy may miss the least area.',
    }),
    firstFlips: flips('First flips', 'first', 4),
    lastFlips: flips('Last flips', 'last', 0.02),
    noise: noiseOption,
  }),
  run(problem, options, context) {
    const found = placesOf(problem.rectangles, options.mostPlaces);
    if (!found.isExact)
      context.notice(
        `there are over ${count(options.mostPlaces, 'place')}, so the model rounds sizes up to a grid; areas are of the true sizes`,
      );
    const chance = (flipped: number): number => Math.min(0.5, flipped / found.places.length);
    const schedule = scheduleOf({
      ...options,
      firstFlip: chance(options.firstFlips),
      lastFlip: chance(options.lastFlips),
    });
    return anneal(problem, { kind: 'places', weights: options, ...found }, schedule, options, context);
  },
});
