import type { Claim } from './claim';

const STAND_IN =
  'The paper prints neither the program, its inputs nor the library, so this is a stand-in on our figures.';

/** Its plots are its only results. Its text claims more than one candidate for each program. */
const claims = (example: string, benchmark: string, figure: number, nodes: number, functions: number): Claim[] =>
  (
    [
      ['candidates on the front, at least', 2, 'front', 'higher'],
      ['flow-graph nodes', nodes, 'nodes', 'lower'],
      ['functions', functions, 'functions', 'lower'],
    ] as const
  ).map(([metric, published, key, better]) => ({
    ...{ method: 'control-synthesis', title: 'State partitioning', benchmark, metric, published, better },
    source: `Togawa and others, ${key === 'front' ? `Fig. ${figure}` : 'Section IV'}`,
    lab: { id: 'control', runs: [{ example }], measure: (figures) => figures[key] },
    incomparable: STAND_IN,
  }));

export const CONTROL_CLAIMS: readonly Claim[] = [
  ...claims('vending', 'Vending machine, no limits', 9, 360, 3),
  ...claims('x25', 'X.25, within 200 ns', 10, 37, 1),
  ...claims('huffman', 'Huffman coder, one state a function, period within 200 ns', 11, 5964, 4),
];
