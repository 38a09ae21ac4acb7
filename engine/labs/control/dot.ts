import type { ControlPicture } from './picture';

const quoted = (text: string): string => `"${text.replace(/["\\]/g, '\\$&').replace(/\n/g, '\\n')}"`;

/** The flow graphs for Graphviz, with a cluster for each state. */
export function flowDot({ procedures, nodes, states }: ControlPicture): string {
  const lines = states.flatMap(({ id, procedure, delayNs }, state) => [
    `subgraph cluster_${state} {`,
    `  label=${quoted(`${procedures[procedure]!.name}: ${id}, ${delayNs.toFixed(2)} ns`)};`,
    ...nodes.flatMap((node) =>
      node.state === state
        ? `  ${node.id} [label=${quoted([node.label, node.unit ?? []].flat().join('\n'))}${node.kind === 'condition' ? ', shape=diamond' : ''}];`
        : [],
    ),
    '}',
  ]);
  const edges = nodes.flatMap(({ id, next, state }) =>
    next.map((to, branch) => {
      const target = nodes[to]?.id ?? `end${states[state]!.procedure}`;
      return `${id} -> ${target}${next.length > 1 ? ` [label=${branch ? 'no' : 'yes'}]` : ''};`;
    }),
  );
  const ends = procedures.map((_, at) => `end${at} [label=end, shape=plain];`);
  const body = ['node [shape=box];', ...lines, ...ends, ...edges].map((line) => `  ${line}`);
  return [`digraph ${quoted(procedures[0]!.name)} {`, ...body, '}', ''].join('\n');
}
