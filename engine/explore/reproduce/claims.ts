import { BINDING_CLAIMS } from './binding';
import { CHAINING_CLAIMS } from './chaining';
import type { Claim } from './claim';
import { FPGA_CLAIMS } from './fpga';
import { EMBEDDING_CLAIMS } from './embedding';
import { CONTROL_CLAIMS } from './control';
import { GATING_CLAIMS } from './gating';
import { CLOCK_CLAIMS } from './clocks';
import { LAYOUT_CLAIMS } from './layout';
import { MCAS_CLAIMS } from './mcas';
import { PACKING_CLAIMS } from './packing';
import { REGISTER_CLAIMS } from './registers';
import { RESTRUCTURING_CLAIMS } from './restructuring';
import { SECURITY_CLAIMS } from './security';
import { SIMD_CLAIMS } from './simd';
import { SLICES_CLAIMS } from './slices';
import { THERMAL_CLAIMS } from './thermal';
import { VARIATION_CLAIMS } from './variation';
import { VOLTAGE_CLAIMS } from './voltage';

export const CLAIMS: readonly Claim[] = [
  ...MCAS_CLAIMS,
  ...CHAINING_CLAIMS,
  ...REGISTER_CLAIMS,
  ...RESTRUCTURING_CLAIMS,
  ...THERMAL_CLAIMS,
  ...SECURITY_CLAIMS,
  ...VARIATION_CLAIMS,
  ...VOLTAGE_CLAIMS,
  ...GATING_CLAIMS,
  ...CLOCK_CLAIMS,
  ...BINDING_CLAIMS,
  ...FPGA_CLAIMS,
  ...CONTROL_CLAIMS,
  ...SIMD_CLAIMS,
  ...LAYOUT_CLAIMS,
  ...EMBEDDING_CLAIMS,
  ...PACKING_CLAIMS,
  ...SLICES_CLAIMS,
];
