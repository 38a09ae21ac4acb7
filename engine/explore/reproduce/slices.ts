import type { Claim, LabRun } from './claim';

const THESIS = 'Koch 1997';
const TITLES = {
  'datapath-floorplan': 'Genetic floorplan',
  'datapath-compaction': 'Regular compaction',
  'datapath-microplacement': 'Microplacement',
};
const [ALU, ADDRESS, LOGIC] = ['32-bit 74181 ALU', 'UFC-A', 'SRISC logic unit'];
const VENDOR =
  'The thesis times the vendor’s routes on an XC4000 against the vendor’s placer. Ours is a model, 3 for a LUT and 1 for a step between blocks, against our own flat mapping and annealing.';
const CHAIN = 'The circuit is reconstructed, and our mapper takes a carry chain as arriving last.';

const rowOf =
  (method: keyof typeof TITLES) =>
  (where: string, benchmark: string, metric: string, published: number, rest: Partial<Claim>): Claim => ({
    ...{ method, title: TITLES[method], source: `${THESIS}, ${where}`, benchmark, metric, published },
    better: 'lower',
    ...rest,
  });
const [planned, compacted, placed] = [
  rowOf('datapath-floorplan'),
  rowOf('datapath-compaction'),
  rowOf('datapath-microplacement'),
];

const figure = (example: string, key: string, run: LabRun = {}): Pick<Claim, 'lab'> => ({
  lab: { id: 'slices', runs: [{ example, ...run }], measure: (figures) => figures[key] },
});
const ALONE = { method: 'datapath-floorplan' };
const FOR_AREA = { options: { mapping: 'area' } };
const FLAT = { method: 'datapath-flat-mapping' };

const gain = (table: string, benchmark: string, example: string, published: number): Claim =>
  placed(`Table ${table}`, benchmark, 'delay, % below the flat flow', published, {
    better: 'higher',
    incomparable: VENDOR,
    lab: {
      id: 'slices',
      runs: [{ example }, { example, ...FLAT }],
      measure: (regular, flat) => 100 * (1 - regular.delay! / flat.delay!),
    },
  });

const aboveOptimum = (benchmark: string, example: string): Claim =>
  placed('Section 7.4.3', benchmark, 'annealed columns’ cost above the exact', 0, {
    lab: {
      id: 'slices',
      runs: [{ example }, { example, options: { solver: 'exact' } }],
      measure: (annealed, exact) => (exact.unprovedBlocks ? undefined : annealed.columnCost! - exact.columnCost!),
    },
  });

export const SLICES_CLAIMS: readonly Claim[] = [
  planned('Section 4.10', 'ALU of 26 modules; here UFC-A, 12', 'worst run’s cost over the best', 2.21, {
    ...figure('address', 'planSpread', { options: { runs: 10 } }),
    incomparable: 'The thesis gives neither the circuit nor its scale of quality.',
  }),
  compacted('Figure 2.21', 'Multiplexer, each module alone', 'columns', 3, figure('multiplexer', 'length', ALONE)),
  compacted('Figure 2.21', 'Multiplexer, each module alone', 'LUT levels', 2, figure('multiplexer', 'levels', ALONE)),
  compacted('Figure 2.21', 'Multiplexer', 'columns', 1, figure('multiplexer', 'length')),
  compacted('Figure 2.21', 'Multiplexer', 'LUT levels', 1, figure('multiplexer', 'levels')),
  compacted('Figure 2.23', 'ALU and shifter', 'masters', 2, figure('alu-shifter', 'masters')),
  compacted('Table 8.3', `${ALU}, for depth`, 'LUT levels', 15, { ...figure('alu', 'levels'), differences: CHAIN }),
  compacted('Table 8.3', `${ALU}, for depth`, 'LUTs in a slice', 26, {
    ...figure('alu', 'sliceLuts'),
    differences: CHAIN,
  }),
  ...(
    [
      ['LUT levels', 15, 'levels'],
      ['LUTs in a slice', 24, 'sliceLuts'],
    ] as const
  ).map(([metric, published, key]) =>
    compacted('Table 8.3', `${ALU}, for area`, metric, published, {
      ...figure('alu', key, FOR_AREA),
      differences: 'The circuit is reconstructed, and our mapper is not MIS-PGA.',
    }),
  ),
  compacted('Section 8.4.2', ADDRESS, 'LUTs', 128, figure('address', 'luts')),
  compacted('Section 8.4.2', ADDRESS, 'flip-flops', 96, figure('address', 'flops')),
  compacted('Section 8.4.4', ADDRESS, 'LUT levels', 18, {
    ...figure('address', 'levels'),
    differences:
      'The thesis collapses the slice before it maps it. Our mapper covers the gates as they stand, and is a level deeper.',
  }),
  compacted('Section 8.5.2', LOGIC, 'masters', 3, figure('logic-unit', 'masters')),
  compacted('Section 8.5.2', LOGIC, 'LUTs', 101, {
    ...figure('logic-unit', 'luts'),
    incomparable: 'The thesis describes this circuit only in prose; ours is a stand-in.',
  }),
  aboveOptimum(LOGIC, 'logic-unit'),
  aboveOptimum(ALU, 'alu'),
  placed('Table 8.1', '16-bit datapath', 'delay, % below the flat flow', 4.3, {
    better: 'higher',
    incomparable: 'Its netlist is not given, and its timings are the vendor’s.',
  }),
  gain('8.2', ALU, 'alu', 28.1),
  gain('8.4', ADDRESS, 'address', 3),
  gain('8.5', LOGIC, 'logic-unit', 11.9),
];
