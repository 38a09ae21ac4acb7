import { badInput } from '../base/diagnostic';
import { listOf } from '../base/text';
import type { Method } from './method';

export interface Lookup {
  readonly methodNamed: (id: string) => Method;
  /** Whether a method's designs are measured in slices. One that this release lacks is taken not to be. */
  readonly targetsFpga: (id: string | undefined) => boolean;
}

export function lookupIn(methods: readonly Method[]): Lookup {
  const find = (id: string | undefined): Method | undefined => methods.find((method) => method.id === id);
  const ids = methods.map(({ id }) => id);
  return {
    methodNamed: (id) => find(id) ?? badInput(`there is no method ${id}; choose from ${listOf(ids, Infinity)}`),
    targetsFpga: (id) => find(id)?.aim === 'fpga',
  };
}
