// The built site reads this in the registry's place, so that its first load holds one method's code and not all.
import { outlines, prover } from 'virtual:method-outlines';
import { lookupIn } from '../engine/methods/lookup';
import type { Method } from '../engine/methods/method';
import { standInFor } from './outline';

export const METHODS: readonly Method[] = outlines.map(standInFor);
export const { methodNamed, targetsFpga } = lookupIn(METHODS);
export const DEFAULT_METHOD = METHODS[0]!;
export const PROVER = methodNamed(prover);

/** Gives the stand-ins their code. */
export function adopt(methods: readonly Pick<Method, 'id' | 'prepare' | 'run'>[]): void {
  for (const method of methods) Object.assign(methodNamed(method.id), method);
}
