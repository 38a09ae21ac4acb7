import { z } from 'zod';
import { badInput, locate, Refusal, type Diagnostic } from '../engine/base/diagnostic';
import { listOf, normalizeText } from '../engine/base/text';
import { compile as compileSource, type Source } from '../engine/kernel/compile';
import type { Graph } from '../engine/kernel/graph';
import { OPTIMIZATION_IDS } from '../engine/kernel/optimizations';
import { exampleNamed, EXAMPLES } from '../examples';
import { read, requireFields } from './read';

export interface Kernel {
  readonly source: Source;
  readonly graph: Graph;
  /** What the compiler passed over or assumed. */
  readonly notices: readonly string[];
}

/** An example's name, the text of a C or DOT file, or what `compile` made of either. */
export type KernelInput = string | (Omit<Source, 'name'> & { readonly name?: string }) | Kernel;

const sourceSchema = z.object({
  name: z.string().default('kernel'),
  text: z.string(),
  top: z.string().optional(),
  without: z.array(z.enum(OPTIMIZATION_IDS)).optional(),
});

function sourceOf(input: unknown): Source {
  if (typeof input !== 'string') {
    if (input instanceof Object && ('graph' in input || 'nodes' in input))
      badInput('kernel: give the very object that compile returned, and no part or copy of it');
    requireFields(input, Object.keys(sourceSchema.shape), 'kernel');
    return read(sourceSchema, input, 'kernel');
  }
  const ids = EXAMPLES.map(({ id }) => id);
  const { name, text } =
    exampleNamed(input) ??
    badInput(
      `there is no example ${JSON.stringify(input.slice(0, 40))}; give your own kernel as { name, text }, or choose from ${listOf(ids, Infinity)}`,
    );
  return { name, text };
}

function placed({ name, text }: Source, { message, span }: Diagnostic): string {
  if (!span) return message;
  const { line, column } = locate(normalizeText(text), span.from);
  return `${name}:${line}:${column}: ${message}`;
}

/** Throws the error again. A refusal that points into the source gains its file, line and column. */
export function blame(source: Source, error: unknown): never {
  if (!(error instanceof Refusal) || !error.diagnostic.span) throw error;
  throw new Refusal(error.reason, { ...error.diagnostic, message: placed(source, error.diagnostic) });
}

export function within<T>(source: Source, action: () => T): T {
  try {
    return action();
  } catch (error) {
    blame(source, error);
  }
}

const compiled = new WeakSet<object>();

/** C or DOT to a graph of word-level operations. */
export function compile(input: KernelInput): Kernel {
  if (compiled.has(input as Kernel)) return input as Kernel;
  const source = sourceOf(input);
  const { graph, notices } = within(source, () => compileSource(source));
  const kernel = { source, graph, notices: notices.map((notice) => placed(source, notice)) };
  compiled.add(kernel);
  return kernel;
}
