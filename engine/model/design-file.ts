// The design file. It stores the graph itself, so it opens the same however the compiler changes.
import { z } from 'zod';
import { badInput } from '../base/diagnostic';
import { isOperation, isWire, MAX_OPERATIONS, resultsOf, type Graph } from '../kernel/graph';
import { designSchema } from './design';
import { parseJson, withoutControls } from './json';
import { librarySchema } from './library';
import { limitsSchema } from './problem';

export const DESIGN_FORMAT = { format: 'atoll-design', version: 1 } as const;
export const MAX_DESIGN_BYTES = 100_000_000;

/** JSON numbers lose digits past 53 bits, so integers are written as text. */
const integer = z.union([z.string().regex(/^-?\d{1,40}$/), z.int()]).transform((value) => BigInt(value));
const index = z.int().min(0);
const bits = z.int().min(0).max(256);
const intType = { width: z.int().min(1).max(128), signed: z.boolean() };
const operand = z.union([
  z.object({ constant: integer }),
  z.object({ node: index, drop: bits, keep: bits.min(1), signed: z.boolean(), pad: bits, mask: bits.optional() }),
]);

const graphSchema = z
  .object({
    name: z.string(),
    nodes: z
      .array(
        z.object({
          id: z.string(),
          kind: z.string(),
          ...intType,
          operands: z.array(operand).max(256),
          guard: z.array(z.object({ node: index, bit: bits, holds: z.boolean() })).optional(),
          table: z.array(integer).optional(),
          name: z.string().optional(),
        }),
      )
      .max(3 * MAX_OPERATIONS),
    outputs: z.array(z.object({ id: z.string(), ...intType, value: operand })),
    states: z.array(z.object({ node: index, initial: integer, next: operand })).default([]),
  })
  .superRefine((graph, context) => {
    const flaw = flawIn(graph);
    if (flaw) context.addIssue({ code: 'custom', ...flaw });
  });

function flawIn(graph: Graph): { message: string; path: (string | number)[] } | undefined {
  const ids = new Set<string>();
  const reaches = (value: Graph['outputs'][number]['value'], before: number): boolean =>
    !isWire(value) ||
    (value.node < before &&
      value.drop + value.keep <= graph.nodes[value.node]!.width &&
      (value.mask ?? Infinity) >= value.keep + value.pad);
  const stateful = new Set(graph.states.map((state) => state.node));
  for (const [at, node] of graph.nodes.entries()) {
    const path = ['nodes', at];
    if (ids.has(node.id)) return { message: `the id ${node.id} is used twice`, path };
    ids.add(node.id);
    if (!node.operands.every((value) => reaches(value, at)))
      return { message: 'an operand must read bits of an earlier node', path };
    if (!isOperation(node) && node.operands.length > 0) return { message: `${node.kind} takes no operands`, path };
    if ((node.kind === 'state') !== stateful.delete(at))
      return { message: 'state nodes and the list of states must match', path };
  }
  if (stateful.size > 0) return { message: 'a state names no node', path: ['states'] };
  if (!resultsOf(graph).every((value) => reaches(value, graph.nodes.length)))
    return { message: 'a result must read bits of a node', path: ['outputs'] };
  return undefined;
}

const designFileSchema = z.object({
  format: z.literal(DESIGN_FORMAT.format),
  version: z.literal(
    DESIGN_FORMAT.version,
    'this release of Atoll reads version 1, and a later version needs a later release',
  ),
  problem: limitsSchema.extend({ graph: graphSchema, library: librarySchema }),
  design: designSchema,
});

export type DesignFile = z.output<typeof designFileSchema>;

/** A controller has states in place of steps, and its lab reads its file. */
export const holdsController = (text: string): boolean => /"lab"\s*:\s*"control"/.test(text);

/** Reads the problem and the decisions. Any scores in the file are ignored. */
export function parseDesignFile(text: string): DesignFile {
  if (holdsController(text))
    badInput('this design is a controller, which only "atoll check" reads; open its C instead');
  return parseJson(text, designFileSchema, 'a design file');
}

/** JSON with big integers as text, and without source positions, which mean nothing without the source. */
export const toJson = (value: unknown): string =>
  withoutControls(
    JSON.stringify(
      value,
      (key, item: unknown) =>
        typeof item === 'bigint' ? String(item) : key === 'span' && typeof item === 'object' ? undefined : item,
      1,
    ),
  );
