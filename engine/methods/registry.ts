import { best } from './best/best';
import { exactBinding } from './binding/exact-binding';
import { alap } from './classic/alap';
import { asap } from './classic/asap';
import { forceDirected } from './classic/force-directed';
import { multipleClocks } from './clocks/multi-clock';
import { exact } from './exact/exact';
import { list } from './classic/list';
import { FPGA_METHODS } from './fpga';
import { clockGating } from './gating/clock-gating';
import { multipleVoltages } from './huddles/voltage';
import { mcas } from './islands/mcas';
import { lookupIn } from './lookup';
import type { Method } from './method';
import { CHAINING_METHODS } from './chaining';
import { REGISTER_METHODS } from './registers';
import { restructuring } from './restructuring/restructuring';
import { SECURITY_METHODS } from './security';
import { THERMAL_METHODS } from './thermal';
import { VARIATION_METHODS } from './variation';

/** Menus, controls, the command line and the tests all read this list. The first is the default. */
export const METHODS: readonly Method[] = [
  best,
  exact,
  mcas,
  ...CHAINING_METHODS,
  ...REGISTER_METHODS,
  restructuring,
  ...THERMAL_METHODS,
  ...SECURITY_METHODS,
  ...VARIATION_METHODS,
  multipleVoltages,
  clockGating,
  multipleClocks,
  exactBinding,
  ...FPGA_METHODS,
  list,
  forceDirected,
  asap,
  alap,
];

export const DEFAULT_METHOD = METHODS[0]!;

/** The method that "Prove it" runs. */
export const PROVER: Method = exact;

export const { methodNamed, targetsFpga } = lookupIn(METHODS);
