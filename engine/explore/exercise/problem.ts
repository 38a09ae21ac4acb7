// An exercise as the rest of the engine knows problems. Names are those that a student reads, so the verifier's are too.
import { groupBy, range } from '../../base/collections';
import type { Graph, Node, Wire } from '../../kernel/graph';
import { givesNoValue, symbolOf } from '../../kernel/operations';
import { LIBRARY_WIDTH } from '../../model/library';
import { limitsSchema, type Problem } from '../../model/problem';
import { operandsOf } from './puzzles';
import type { Setting } from './setting';

const WORD = { width: LIBRARY_WIDTH, signed: true };
const wireFrom = (node: number): Wire => ({ node, drop: 0, keep: LIBRARY_WIDTH, signed: true, pad: 0 });

/** As `×7`. */
export const nameOf = ({ spec }: Setting, operation: number): string =>
  `${symbolOf(spec.operations[operation]!.kind)}${operation + 1}`;

/** Inputs come first, and then the operations in their order. */
function graphOf(setting: Setting): Graph {
  const { operations } = setting.spec;
  const nodes: Node[] = [];
  const inputs = operations.map((job) =>
    range(operandsOf(job) - job.reads.length).map(() =>
      wireFrom(nodes.push({ id: `in_${nodes.length}`, kind: 'input', ...WORD, operands: [] }) - 1),
    ),
  );
  const start = nodes.length;
  operations.forEach(({ kind, reads }, at) => {
    const operands = [...reads.map((read) => wireFrom(start + read - 1)), ...inputs[at]!];
    nodes.push({ id: nameOf(setting, at), kind, ...WORD, operands });
  });
  const outputs = operations.flatMap(({ kind }, at) =>
    setting.readers[at]!.length > 0 || givesNoValue(kind)
      ? []
      : { id: `out_${at}`, ...WORD, value: wireFrom(start + at) },
  );
  return { name: 'exercise', nodes, outputs, states: [] };
}

export function problemFrom(setting: Setting): Problem {
  const { clockNs, islands, library, units } = setting.spec;
  const counts = groupBy(units, ({ type }) => type);
  const limits = limitsSchema.parse({
    clockNs,
    units: Object.fromEntries(library.units.map(({ type }) => [type, counts.get(type)?.length ?? 0])),
    grid: islands,
    capacity: islands?.capacity,
    wire: islands?.wire,
  });
  return { ...limits, library, graph: graphOf(setting) };
}
