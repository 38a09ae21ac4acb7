// JavaScript callers have no type checker, so every argument is read against a schema.
import type { z } from 'zod';
import { badInput } from '../engine/base/diagnostic';
import { listOf } from '../engine/base/text';

/** `what` is the value's name in the manual. */
export function read<Schema extends z.ZodType>(
  schema: Schema,
  value: unknown,
  what: string,
  fail: (message: string) => never = badInput,
): z.output<Schema> {
  const parsed = schema.safeParse(value);
  if (parsed.success) return parsed.data;
  const { path, message } = parsed.error.issues[0]!;
  const place = path.map((key) => (typeof key === 'number' ? `[${key}]` : `.${String(key)}`)).join('');
  return fail(`${what}${place}: ${message.replace(/^Invalid input: /, '')}`);
}

/** A misspelt field would otherwise leave its default in place, unnoticed. */
export function requireFields(value: unknown, known: readonly string[], what: string): void {
  if (typeof value !== 'object' || value === null || Array.isArray(value))
    badInput(`${what} must be an object, with some of ${listOf(known, Infinity)}`);
  const stray = Object.keys(value).find((key) => !known.includes(key));
  if (stray !== undefined) badInput(`${what} has no field ${stray}; it takes ${listOf(known, Infinity)}`);
}

/** What a method gets wrong is no refusal: a sweep would take it for a point without a design. */
export function fault(message: string): never {
  throw new TypeError(message);
}
