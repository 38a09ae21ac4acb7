// Redundancy against soft errors. Copies and comparisons become ordinary nodes, so every later stage serves them as it is.
import { z } from 'zod';
import { isWire, type Graph, type Node } from '../kernel/graph';
import { BIT, wireTo } from '../kernel/wiring';

const id = z.string().min(1);

/** What a fault-secure design must guarantee. */
export const securitySchema = z.object({
  /** Whether every operation must have a copy. */
  coverage: z.enum(['full', 'partial']),
  /** Whether a copy may share its original's unit if no other unit can run it. */
  sharing: z.enum(['if-alone', 'never']).default('if-alone'),
  /**
   * Results are always compared, and so is a copy that no other copy reads. `every-break` also compares each value that
   * some reader takes unchecked from the original; without that, a fault can be masked on the one path that is checked.
   */
  comparing: z.enum(['every-break', 'path-ends']).default('every-break'),
  /** What limits the units added for copies and comparisons: an island's capacity, or its area. */
  room: z.enum(['capacity', 'area']).default('capacity'),
  /** The most that an island may hold, counting registers, multiplexers and its controller. */
  islandUm2: z.number().positive().optional(),
  /** A hop must be given at least the delay of a wire as long as the fullest island is wide. */
  wireNsPerMm: z.number().positive().optional(),
  /** Limits on the units that run originals, where the copies may have more. */
  normalUnits: z.record(z.string(), z.int().min(0)).optional(),
});
export type Security = z.output<typeof securitySchema>;

export const protectionSchema = z.object({
  /** A copy reads its operands' copies, except over `broken` edges, where it reads these originals. */
  copies: z.array(z.object({ id, of: id, broken: z.array(id).readonly().default([]) })).readonly(),
  /** Each compares an original with its copy, and raises `error` if they differ. */
  comparisons: z.array(z.object({ id, of: id })).readonly(),
  /** The island area that the design keeps to, if it has chosen one. */
  islandUm2: z.number().positive().optional(),
});
export type Protection = Readonly<z.output<typeof protectionSchema>>;

/** The graph with its copies and then its comparisons appended, so that the originals keep their indices. */
export function protectedGraph(graph: Graph, { copies, comparisons }: Protection): Graph {
  const indexOf = new Map(graph.nodes.map((node, index) => [node.id, index]));
  const nodes: Node[] = [...graph.nodes];
  const copyOf = new Map<number, number>();
  for (const copy of copies.toSorted((a, b) => indexOf.get(a.of)! - indexOf.get(b.of)!)) {
    const original = indexOf.get(copy.of)!;
    const node = nodes[original]!;
    const operands = node.operands.map((operand) =>
      isWire(operand) && !copy.broken.includes(nodes[operand.node]!.id)
        ? { ...operand, node: copyOf.get(operand.node) ?? operand.node }
        : operand,
    );
    copyOf.set(original, nodes.push({ ...node, id: copy.id, operands, copies: original }) - 1);
  }
  for (const comparison of comparisons) {
    const original = indexOf.get(comparison.of)!;
    const node = nodes[original]!;
    const operands = [wireTo(original, node), wireTo(copyOf.get(original)!, node)];
    nodes.push({ id: comparison.id, kind: 'ne', ...BIT, operands, checks: original, span: node.span });
  }
  return { ...graph, nodes };
}
