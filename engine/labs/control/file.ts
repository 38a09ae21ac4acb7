// A controller as a design file. It holds the C and the options, from which `atoll check` builds the flow graphs again.
import { z } from 'zod';
import { readOptions } from '../../methods/describe';
import { CONTROLLER } from '../../kernel/c/limits';
import { DESIGN_FORMAT } from '../../model/design-file';
import { parseJson } from '../../model/json';
import type { LabMetrics } from '../lab';
import type { Controller, ControlProblem, Trajectory } from './model';
import { options } from './options';
import { readProblem } from './read';

const id = z.string().min(1).max(200);
const values = z.array(z.int().min(0));

const fileSchema = z.object({
  format: z.literal(DESIGN_FORMAT.format),
  version: z.literal(DESIGN_FORMAT.version),
  problem: z.object({
    source: z.object({ name: z.string(), text: z.string() }),
    options: z.record(z.string(), z.unknown()),
  }),
  design: z.object({
    states: z.array(z.object({ id, nodes: z.array(id), holds: values, next: z.array(id) })),
    units: z.array(z.object({ id, type: id, isSlow: z.boolean().default(false) })),
    operations: z.array(z.object({ id, kind: id, unit: id.optional() })),
    registers: z.array(z.object({ id, width: z.int().min(1).max(128), values })),
  }),
});

export const candidatesOf = ({ points, chosen }: Trajectory): object[] =>
  points.map(({ move, areaUm2, periodNs, cycles, timeNs, states, isCandidate, isOnFront }, at) => ({
    ...{ number: at + 1, move, states, cycles },
    ...{ areaUm2: +areaUm2.toFixed(6), periodNs: +periodNs.toFixed(6), timeNs: +timeNs.toFixed(6) },
    ...{ meetsLimits: isCandidate, onFront: isOnFront, isChosen: at === chosen },
  }));

/** `latencyNs` is that of an average run. */
export function fileOf(
  { source, options: given }: ControlProblem,
  controller: Controller,
  metrics: LabMetrics,
): object {
  const { timeNs, runs = 0 } = metrics;
  const own = Object.entries(given).filter(([key]) => key in options.shape);
  return {
    ...DESIGN_FORMAT,
    lab: CONTROLLER.lab,
    problem: { source, options: Object.fromEntries(own) },
    design: { sites: [{ id: 'A' }], ...controller, units: controller.units.map((unit) => ({ ...unit, site: 'A' })) },
    metrics: { ...metrics, latencyNs: timeNs && +(timeNs / runs).toFixed(6) },
  };
}

/** Any figures in the file are ignored. */
export function readFile(text: string): {
  problem: () => ControlProblem;
  source: ControlProblem['source'];
  controller: Controller;
} {
  const { problem, design } = parseJson(text, fileSchema, 'a controller’s design file');
  const given = options.parse(readOptions({ id: CONTROLLER.method, options }, problem.options));
  return {
    source: problem.source,
    problem: () => readProblem(problem.source, given, () => undefined),
    controller: design,
  };
}
