import { sumOf } from '../../base/collections';
import type { LabMetrics } from '../../labs/lab';
import type { Claim, LabRun } from './claim';

type Options = LabRun['options'];

const total = (all: readonly LabMetrics[], key: string): number => sumOf(all, (figures) => figures[key] ?? NaN);
export const SEEDS = [1, 2, 3, 4, 5];

const below = (own: number, other: number): number => 100 * (1 - own / other);

/** Maple's circuits, less alupla, which is not public. The published figures are summed over these alone. */
export const MAPLE_CIRCUITS = [
  'alu2',
  'bw',
  'duke2',
  'f51m',
  'misex1',
  'misex3',
  'misex3c',
  'rd73',
  'rd84',
  'term1',
  'vg2',
];
const onCircuits = (method: string, options?: Options): LabRun[] =>
  MAPLE_CIRCUITS.map((name) => ({ method, options, file: `${name}.blif` }));

const MAPLE = {
  method: 'layout-maple',
  title: 'Maple',
  source: 'Togawa, Sato and Ohtsuki 1994, Tables 2–6',
  benchmark: '11 MCNC circuits, seed 1',
};
const STRONG = 'Our baselines need under half the tracks of the paper’s, which leaves far less to gain.';

function against(
  method: string,
  metric: string,
  published: number,
  differences: string,
  own?: Options,
  other?: Options,
  key = 'tracks',
): Claim {
  const sign = key === 'tracks' ? 1 : -1;
  return {
    ...{ ...MAPLE, metric, published, differences, tolerance: 2 },
    better: sign > 0 ? 'higher' : 'lower',
    lab: {
      id: 'layout',
      runs: [...onCircuits('layout-maple', own), ...onCircuits(method, other)],
      measure: (...all) =>
        sign * below(total(all.slice(0, MAPLE_CIRCUITS.length), key), total(all.slice(MAPLE_CIRCUITS.length), key)),
    },
  };
}

const summed = (method: string, title: string, published: number, differences: string): Claim => ({
  ...{ ...MAPLE, method, title, metric: 'tracks in total', published, differences, better: 'lower' },
  lab: { id: 'layout', runs: onCircuits(method), measure: (...all) => total(all, 'tracks') },
});

const OWN_NETLISTS = 'The mapper and so the netlists are ours.';
const REROUTED = { reroute: true };
const MAPLE_CLAIMS: readonly Claim[] = [
  summed('layout-maple', 'Maple', 90, `${OWN_NETLISTS} Each cut is refined by annealing, which the paper does not do.`),
  summed('layout-annealing', 'Annealing', 117, `${OWN_NETLISTS} The router searches for its least width.`),
  summed(
    'layout-min-cut',
    'Min-cut',
    145,
    `${OWN_NETLISTS} Cuts use Fiduccia–Mattheyses passes with terminal propagation.`,
  ),
  summed('layout-map-first', 'Map first', 102, `${OWN_NETLISTS} It has the same refinement as our Maple.`),
  against('layout-min-cut', 'tracks, % below min-cut', 37.9, STRONG),
  against('layout-annealing', 'tracks, % below annealing', 23.1, STRONG),
  against(
    'layout-map-first',
    'tracks, % below map first',
    11.8,
    'The refinement does the work in both; covering anew seldom improves on the area mapper’s LUTs.',
  ),
  against(
    'layout-min-cut',
    'tracks without the refinement, % below min-cut',
    37.9,
    'For each LUT, labels alone need about the wire that the paper reports; our baselines need about half of what its own do.',
    { refine: false },
  ),
  against(
    'layout-min-cut',
    'tracks with both rerouted by negotiation, % below min-cut',
    37.9,
    'The paper has no such router. It evens out the channels of any placement.',
    REROUTED,
    REROUTED,
  ),
  against(
    'layout-annealing',
    'LUTs, % above annealing',
    25.9,
    'A cover is kept only if it adds no wiring.',
    undefined,
    undefined,
    'luts',
  ),
  {
    ...{ ...MAPLE, metric: 'delay with bounds at 85%, % lower', published: 15.6, better: 'higher', tolerance: 2 },
    differences: 'The paper gives no algorithm for the bounds; ours is a reconstruction.',
    lab: {
      id: 'layout',
      runs: onCircuits('layout-maple', { delayBound: 85 }),
      measure: (...all) => below(total(all, 'delay'), total(all, 'baselineDelay')),
    },
  },
];

const STAND_INS = ['counter4', 'counter8', 'parity', 'scrambler'];

function bounded(benchmark: string, runs: readonly LabRun[], isDelay: boolean, note = ''): Claim {
  const [own, other] = isDelay ? ['delay', 'baselineDelay'] : ['tracks', 'baselineTracks'];
  return {
    ...{
      method: 'layout-path-length',
      title: 'Path-length bounds',
      source: 'Togawa, Sato and Ohtsuki, Tables II–V',
      benchmark,
      tolerance: 2,
    },
    metric: isDelay ? 'summed delay, % lower' : 'summed congestion, % higher',
    published: isDelay ? 23.1 : 22.7,
    better: isDelay ? 'higher' : 'lower',
    differences: `The paper’s netlists, array and delays are not published, so only the ratio compares.${note}`,
    lab: { id: 'layout', runs, measure: (...all) => (isDelay ? 1 : -1) * below(total(all, own), total(all, other)) },
  };
}

const PATH_CLAIMS = [true, false].flatMap((isDelay) => [
  bounded(
    '4 stand-in counters and coders',
    STAND_INS.map((example) => ({ example })),
    isDelay,
  ),
  bounded('11 MCNC circuits', onCircuits('layout-path-length'), isDelay),
  bounded(
    '11 MCNC circuits, one round',
    onCircuits('layout-path-length', { rounds: 1 }),
    isDelay,
    ' One round is the paper’s algorithm alone. Meeting its bounds saves 15% of the switches, which are about half of our delay.',
  ),
  bounded(
    '11 MCNC circuits, one round, no LUT delay',
    onCircuits('layout-path-length', { rounds: 1, lutDelay: 0 }),
    isDelay,
    ' Some bounds are missed, and paths that have none become the slowest.',
  ),
]);

/** The four of the paper's eight that are public, with its numbers of local lines. */
const LOCAL_LINES = { misex1: 5, z4ml: 6, f51m: 6, rd73: 8 };

function routed(metric: string, published: number, differences: string, options?: Options): Claim {
  const isDelay = metric.startsWith('delay');
  return {
    ...{
      method: 'layout-long-lines',
      title: 'Long lines',
      source: 'Togawa, Awashima, Kaneko, Sato and Ohtsuki, Table 2',
    },
    ...{ benchmark: 'misex1, z4ml, f51m and rd73, seeds 1 to 5', metric, published, differences, tolerance: 2 },
    better: isDelay ? 'higher' : 'lower',
    lab: {
      id: 'layout',
      runs: Object.entries(LOCAL_LINES).flatMap(([name, local]) =>
        SEEDS.map((seed) => ({ file: `${name}.blif`, seed, options: { local, ...options } })),
      ),
      measure: (...all) =>
        isDelay
          ? sumOf(all, ({ delay, baselineDelay }) => below(delay!, baselineDelay!)) / all.length
          : -below(total(all, 'wireLength'), total(all, 'baselineWire')),
    },
  };
}

const SMALLER = 'Our mapper’s netlists are about half the size, so their critical connections are shorter.';
const LINE_CLAIMS = [
  routed('delay, mean % below net priority', 14.2, SMALLER),
  routed(
    'delay with equal weights, mean % below net priority',
    14.2,
    'At equal weights, wasted wire outweighs the corrected delay cost.',
    { wasteWeight: 1, delayWeight: 1 },
  ),
  routed(
    'delay with the printed cost, mean % below net priority',
    14.2,
    'As printed, the cost prefers the nets with most slack, and helps critical ones only with the lines that are left.',
    { asPrinted: true },
  ),
  routed(
    'delay with local lines only, mean % below net priority',
    11,
    'Net priority already routes nearly every critical connection by a shortest path.',
    { router: 'local-only' },
  ),
  routed('wire, % above net priority', 15.3, 'A long line counts in full, and our weights put most of them to use.'),
];

export const LAYOUT_CLAIMS: readonly Claim[] = [
  ...MAPLE_CLAIMS,
  ...PATH_CLAIMS,
  ...LINE_CLAIMS,
  {
    ...{ method: 'layout-segmented-routing', title: 'Textbook algorithms', source: 'Sherwani, Figure 13.14' },
    ...{ benchmark: 'the book’s channel', metric: 'tracks with non-uniform staggering', published: 2, better: 'lower' },
    incomparable: 'The chapter has no experiments, and the intervals of its one illustration are not available.',
  },
];
