import { optionsOf } from '../../engine/methods/describe';
import { METHODS, PROVER } from '../../engine/methods/registry';
import type { Outline } from '../../workers/outline';

/** Written as JSON, which leaves the functions out. */
export const outlines: readonly Outline[] = METHODS.map((method) => ({ ...method, options: optionsOf(method) }));
export const prover = PROVER.id;
