import { attempt } from '../engine/base/diagnostic';
import { requireComplete } from '../engine/datapath/verilog/modules';
import { solveHeat } from '../engine/estimate/thermal/heat';
import { parseFloorplan, parsePowerTrace } from '../engine/estimate/thermal/hotspot';
import { check, designFileOf, Rejection } from '../engine/explore/check';
import { packageIn } from '../engine/explore/export/hotspot';
import { synthesize } from '../engine/explore/synthesize';
import { CONTROLLER, isControllerMethod } from '../engine/kernel/c/limits';
import { compile } from '../engine/kernel/compile';
import { describeLab } from '../engine/labs/describe';
import { allLabs } from '../engine/labs/registry';
import { optionsOf } from '../engine/methods/describe';
import { DEFAULT_METHOD, METHODS } from '../engine/methods/registry';
import { holdsController, MAX_DESIGN_BYTES, parseDesignFile, toJson } from '../engine/model/design-file';

import { blame, formatDiagnostic, readText, within } from './files';
import { kernelFile, setAsideNotice, settingsFrom } from './flags';

import { writeOutputs, type Output, type SynthFlags } from './outputs';
import { printTrace, summary, table } from './report';

export type { Output };

export async function synthCommand(input: string, flags: SynthFlags): Promise<void> {
  const settings = settingsFrom(flags);
  const file = kernelFile(input);
  if (isControllerMethod(flags.method)) return (await import('./control')).synthController(file, flags, []);
  const { value: kernel, refusal } = attempt(() => compile({ ...file, top: flags.top, without: flags.without }));
  if (refusal?.diagnostic.fix?.lab === CONTROLLER.lab && flags.method === undefined) {
    const message = `this loop cannot be unrolled, so the method ${CONTROLLER.method} builds a state machine for it`;
    console.error(formatDiagnostic(file, { message, span: refusal.diagnostic.span }, 'notice: '));
    return (await import('./control')).synthController(file, flags, [message]);
  }
  const { graph, notices } = kernel ?? blame(file, refusal);
  for (const notice of notices) console.error(formatDiagnostic(file, notice, 'notice: '));
  if (flags.verilog ?? flags.testbench ?? flags.xdc ?? flags.floorplan) within(file, () => requireComplete(graph));
  const trace = flags.trace ? printTrace : undefined;
  const result = await synthesize(graph, settings, { trace }).catch((error: unknown) => blame(file, error));
  const setAside =
    result.problem.free && setAsideNotice(flags.method ?? DEFAULT_METHOD.id, (flag) => flags[flag] !== undefined);
  const remarks = [...(setAside ? [{ message: setAside }] : []), ...result.notices];
  for (const notice of remarks) console.error(formatDiagnostic(file, notice, 'notice: '));
  writeOutputs(graph, result, flags, [input, flags.library ?? input]);
  console.log(
    flags.json
      ? toJson({ ...designFileOf(result), notices: [...notices, ...remarks].map(({ message }) => message) })
      : summary(result),
  );
}

/** Gives the exit status. */
export async function checkCommand(name: string, { json }: Output): Promise<number> {
  const file = readText(name, { limit: MAX_DESIGN_BYTES, isJson: true });
  try {
    if (holdsController(file.text)) (await import('./control')).checkController(file, { json });
    else {
      const { problem, design } = within(file, parseDesignFile);
      const result = within(file, () => check(problem, design));
      console.log(json ? toJson({ ...designFileOf(result), verified: true, violations: [] }) : summary(result));
    }
    return 0;
  } catch (error) {
    if (!(error instanceof Rejection)) throw error;
    const decisions = Math.max(0, file.text.search(/"design"\s*:/));
    for (const { rule, message, operations } of error.violations.slice(0, 100)) {
      const from = Math.max(decisions, operations ? file.text.indexOf(JSON.stringify(operations[0]), decisions) : 0);
      console.error(formatDiagnostic(file, { message: `${message} (rule ${rule})`, span: { from, to: from } }));
    }
    if (json) console.log(toJson({ verified: false, violations: error.violations }));
    return 1;
  }
}

export async function methodsCommand({ json }: Output): Promise<void> {
  const ofLabs = (await allLabs()).flatMap(({ id, lab }) =>
    describeLab(lab).methods.map((method) => ({ ...method, lab: id })),
  );
  const ofKernels = METHODS.map((method) => ({
    id: method.id,
    title: method.title,
    summary: method.summary,
    aim: method.aim,
    source: method.source,
    options: optionsOf(method),
  }));
  const methods = [...ofKernels, ...ofLabs];
  const rows = methods.map(({ id, title, options }) => [
    id,
    title,
    options.map((option) => `${option.key}=${option.enum?.join('|') ?? option.default}`).join(' '),
  ]);
  console.log(json ? toJson(methods) : table([['id', 'title', 'options for --set'], ...rows]));
}

export function thermalCommand(floorplan: string, trace: string, { json }: Output): void {
  const file = readText(floorplan);
  const pack = within(file, packageIn);
  const { die, blocks } = within(file, (text) => parseFloorplan(text, pack));
  const watts = within(readText(trace, { limit: MAX_DESIGN_BYTES }), (text) => parsePowerTrace(text, blocks));
  const { blockRiseK, peakRiseK } = solveHeat(
    die,
    blocks.map((block, at) => ({ ...block, watts: watts[at]! })),
    pack,
  );
  const rises = blocks.map(({ name }, at) => ({ name, riseK: blockRiseK[at]! }));
  console.log(
    json
      ? toJson({ blocks: rises, peakRiseK })
      : table([['block', 'rise, K'], ...rises.map(({ name, riseK }) => [name, riseK.toFixed(4)])]),
  );
}
