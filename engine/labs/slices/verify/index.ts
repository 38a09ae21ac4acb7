// The lab's verifier. The netlist's function, the slots, the routes and the delay are checked by the fabric's.
import type { Violation } from '../../../verify/facts';
import { verifyLayout, verifyMapping } from '../../fabric/verify';
import type { Model, Strip } from '../model';
import { cellsHoldOne, costsHold, linesServeReaders, slicesAreCopies } from './cells';
import { criteriaHold, modulesAppearOnce } from './plan';
import { runsKeepOrder, slicesCoverGates, slicesKeepFunction } from './slices';

/** Each relies on those before it. */
const RULES = {
  'modules-appear-once': modulesAppearOnce,
  'criteria-hold': criteriaHold,
  'runs-keep-order': runsKeepOrder,
  'slices-cover-gates': slicesCoverGates,
  'slices-keep-function': slicesKeepFunction,
  'cells-hold-one': cellsHoldOne,
  'slices-are-copies': slicesAreCopies,
  'lines-serve-readers': linesServeReaders,
  'costs-hold': costsHold,
};

export function verifyStrip(model: Model, strip: Strip): Violation[] {
  for (const [rule, check] of Object.entries(RULES)) {
    const messages = [...check(model, strip)];
    if (messages.length > 0) return messages.map((message) => ({ rule, message }));
  }
  const { gates } = model.circuit;
  const { layout, netlist } = strip;
  return layout ? verifyLayout(gates, { ...layout, netlist }) : verifyMapping(gates, netlist, model.lutInputs);
}
