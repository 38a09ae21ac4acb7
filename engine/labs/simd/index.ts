import { z } from 'zod';
import { toCsv } from '../../base/csv';
import { dial } from '../../methods/options';
import { defineLab } from '../lab';
import { EXAMPLES } from './examples';
import { exhaustive } from './exhaustive';
import { extract } from './extract';
import { measure, METRICS } from './measure';
import { scoreOf, type Listing, type Pipeline, type UnitProblem } from './model';
import { pictureOf } from './picture';
import { readUnit } from './read';
import { verifyListing } from './verify';
import { greedyWalk } from './walk';

const FIGURE = { isWhole: false, isMain: true };
const LIMIT = { ...FIGURE, most: 1e15, blank: 'none' };

const options = z.object({
  stages: dial('Stages', 'How many parts the registers cut the unit into.', 1, {
    least: 1,
    most: 64,
    reach: 8,
    isMain: true,
  }),
  maxAreaUm2: dial('Area limit', 'Larger designs are not listed.', 0, {
    ...LIMIT,
    reach: 1.3e6,
    step: 1e4,
    unit: 'µm²',
  }),
  maxDelayNs: dial('Delay limit', 'The longest that a stage may take.', 0, {
    ...LIMIT,
    reach: 18,
    step: 0.1,
    unit: 'ns',
  }),
  registerNs: dial(
    'Register delay',
    'Added to every stage of a pipeline. The paper omits it; its tables suggest 0.1 ns.',
    0.1,
    { ...FIGURE, most: 100, reach: 1, step: 0.05, unit: 'ns' },
  ),
  registerUm2: dial(
    'Register area',
    'For each cut that the library does not price. The paper’s tables suggest 24,000 µm².',
    24_000,
    { ...FIGURE, most: 1e9, reach: 1e5, step: 1000, unit: 'µm²' },
  ),
  without: z.string().default('').meta({
    title: 'Instructions left out',
    description: 'Give their names, with spaces between.',
    isByHand: true,
  }),
});

function described(problem: UnitProblem, design: Pipeline): { areaUm2: number; delayNs: number } & Pipeline {
  const { areaUm2, delayNs } = scoreOf(problem, design);
  return {
    candidates: design.candidates.map((at) => at + 1),
    cuts: design.cuts,
    areaUm2,
    delayNs: +delayNs.toFixed(6),
  };
}

export default defineLab<UnitProblem, Listing, typeof options>({
  input: {
    noun: 'unit',
    mostBytes: 1e6,
    help: 'List the instructions, then the library in the order of the chain. A subfunction has a name, a count of modules and the needs that it serves. Each of its candidates has an area in µm² and a delay in ns.',
  },
  examples: EXAMPLES,
  options,
  methods: [greedyWalk, exhaustive],
  metrics: METRICS,
  exports: [
    {
      id: 'csv',
      title: 'Listed designs',
      extension: '.csv',
      write: (problem, { designs }) =>
        toCsv([
          [
            'Design',
            ...problem.template.map(({ name }) => name),
            'Registers after modules',
            'Area, µm²',
            'Stage delay, ns',
          ],
          ...designs
            .map((design) => described(problem, design))
            .map(({ candidates, cuts, areaUm2, delayNs }, at) => [
              at + 1,
              ...candidates,
              cuts.join(' '),
              areaUm2,
              delayNs,
            ]),
        ]),
    },
  ],
  read: ({ text }, given) => extract(readUnit(text), given),
  verify: verifyListing,
  measure,
  picture: pictureOf,
  report: (problem, { designs, shown }) => ({
    template: problem.template.map(({ name, needs }) => ({ name, needs })),
    chosen: described(problem, shown),
    designs: designs.map((design) => described(problem, design)),
  }),
});
