import { MAX_DIVIDER } from '../../model/free';
import { MAX_GATE_STAGES, type GateRules } from '../../model/gates';
import type { Problem } from '../../model/problem';
import { SUPPLIES } from '../../model/supply';
import { withFreeFloorplan, withStepLimit } from '../free/setup';

/** Whatever any of the three low-power methods allows, so that each one's design is legal here. */
export const withEveryKnob = (problem: Problem, activity: GateRules['activity']): Problem =>
  withStepLimit(
    withFreeFloorplan(problem, {
      supplies: SUPPLIES,
      maxDivider: MAX_DIVIDER,
      sizeLimit: 'wires',
      gateStages: MAX_GATE_STAGES,
      activity,
    }),
  );
