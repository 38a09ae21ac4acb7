import { z } from 'zod';

import { badInput } from '../base/diagnostic';
import { listOf } from '../base/text';
import type { Method } from './method';
import { METHODS } from './registry';

export type OptionValue = string | number | boolean;

/** A method's option as plain data, from which a control or a line of help is made. */
export interface OptionInfo {
  readonly key: string;
  readonly title: string;
  readonly description: string;
  readonly type: 'boolean' | 'string' | 'integer' | 'number';
  readonly default: OptionValue;
  readonly enum?: readonly string[];
  readonly minimum?: number;
  readonly maximum?: number;
  /** A number that is worth dragging, and how far. */
  readonly slider?: { readonly max: number; readonly step: number; readonly unit: string; readonly blank?: string };
  /** Its choices are the ids of methods. */
  readonly isBase?: boolean;
  /** A lab keeps its control in sight. */
  readonly isMain?: boolean;
  /** A lab's picture sets it, so it has no control. */
  readonly isByHand?: boolean;
}

/** A method, or a lab. */
type HasOptions = Pick<Method, 'options'>;

const described = new WeakMap<HasOptions, OptionInfo[]>();

export function optionsOf(method: HasOptions): OptionInfo[] {
  if (!described.has(method)) described.set(method, describe(method));
  return described.get(method)!;
}

function describe(method: HasOptions): OptionInfo[] {
  const { properties = {} } = z.toJSONSchema(method.options, { io: 'input' });
  const bases = METHODS.filter((other) => other.isBase && other !== method).map(({ id }) => id);
  return Object.entries(properties).map(([key, schema]) => {
    const info = schema as Omit<OptionInfo, 'key'>;
    return { key, ...info, ...(info.isBase && { enum: bases }) };
  });
}

/** The method's options with defaults filled in; an unknown or ill-typed one is refused. */
export function readOptions(
  method: Pick<Method, 'id' | 'options'>,
  given: Readonly<Record<string, unknown>>,
): Record<string, unknown> {
  const keys = Object.keys(method.options.shape);
  const unknown = Object.keys(given).find((key) => !keys.includes(key));
  if (unknown !== undefined) badInput(`${method.id} has no option ${unknown}; it takes ${listOf(keys, Infinity)}`);
  // A command line cannot tell the text "12" from the number.
  const isText = (key: string): boolean =>
    optionsOf(method).some((option) => option.key === key && option.type === 'string' && !option.enum);
  const parsed = method.options.safeParse(
    Object.fromEntries(Object.entries(given).map(([key, value]) => [key, isText(key) ? String(value) : value])),
  );
  const stray = optionsOf(method).find(
    ({ key, enum: choices }) => key in given && choices?.includes(given[key] as string) === false,
  );
  if (parsed.success && !stray) return parsed.data;
  const issue = parsed.error?.issues[0];
  const key = stray?.key ?? String(issue!.path[0]);
  const {
    type,
    enum: choices,
    minimum,
    maximum,
    description,
  } = optionsOf(method).find((option) => option.key === key) ?? badInput(issue!.message);
  // A method from outside the registry need not describe an option, or bound it on both sides.
  if (!stray && (!description || (type === 'number' && (minimum === undefined || maximum === undefined))))
    badInput(`the option ${key} cannot be ${String(given[key]).slice(0, 80)}. ${issue!.message}`);
  if (isText(key))
    badInput(`the option ${key} cannot be ${String(given[key]).slice(0, 80)}. ${description.replace(/\.$/, '')}`);
  const allowed = choices
    ? `one of ${choices.join(', ')}`
    : type === 'boolean'
      ? 'true or false'
      : `${type === 'integer' ? 'a whole' : 'a'} number from ${minimum} to ${maximum}`;
  badInput(`the option ${key} cannot be ${String(given[key])}; give ${allowed}`);
}
