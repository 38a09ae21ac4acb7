/** The engine's folders, each of which may import only those before it. */
const FLOW = [
  'base',
  'solvers',
  'kernel',
  'model',
  'synthesis',
  'datapath',
  'verify',
  'estimate',
  'methods',
  'labs',
  'explore',
];

const rule = (name, from, to) => ({ name, severity: 'error', from: { path: from }, to });

export default {
  forbidden: [
    ...FLOW.slice(0, -1).map((folder, at) =>
      rule(`${folder}-flows-down`, `^engine/${folder}/`, { path: `^engine/(${FLOW.slice(at + 1).join('|')})/` }),
    ),
    rule('engine-stands-alone', '^engine/', {
      path: '^(api|app|cli|workers|examples|tools)/|node_modules/(react|zustand|comlink|commander)',
    }),
    rule('no-node-in-the-browser', '^(api|engine|workers|app|examples)/', { dependencyTypes: ['core'] }),
    rule('workers-know-no-page', '^workers/', { path: '^(app|cli)/|node_modules/(react|zustand)' }),
    rule('cli-and-page-are-apart', '^cli/', { path: '^(app|workers)/' }),
    rule('page-and-cli-are-apart', '^app/', { path: '^cli/' }),
    rule('api-needs-only-the-engine', '^api/', { path: '^(app|cli|workers|tools)/' }),
    rule('verifier-shares-no-logic', '^engine/verify/', {
      path: '^engine/(synthesis|methods)/|^engine/model/(timing|timeline)',
    }),
    rule('methods-do-not-judge-themselves', '^engine/methods/', { path: '^engine/verify/' }),
    rule('scores-know-no-method', '^engine/(datapath|estimate)/', { path: '^engine/(synthesis|methods)/' }),
    // C's grammar is mutually recursive, and so are the modules that follow it.
    { name: 'no-cycles', severity: 'error', from: { pathNot: '^engine/kernel/c/' }, to: { circular: true } },
  ],
  options: {
    doNotFollow: { path: 'node_modules' },
    exclude: { path: '\\.test\\.ts$' },
    tsPreCompilationDeps: true,
    tsConfig: { fileName: 'tsconfig.json' },
  },
};
