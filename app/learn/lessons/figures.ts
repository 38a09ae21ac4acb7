// The figures that a lesson's text may ask of a design.
import { count } from '../../../engine/base/text';
import type { ChipResult } from '../../../engine/explore/check';
import { edgesOf, isOperation } from '../../../engine/kernel/graph';
import { DEFAULT_LIBRARY } from '../../../engine/model/presets';
import { mobilityOf } from '../../../engine/synthesis/mobility';
import { workloadOf } from '../../../engine/synthesis/workload';
import { areaOf, figure } from '../../format';

type Reader = (result: ChipResult) => string;

export const FIGURES: ReadonlyMap<string, Reader> = new Map<string, Reader>([
  ['operations', ({ problem }) => count(problem.graph.nodes.filter(isOperation).length, 'operation')],
  ['edges', ({ problem }) => count(edgesOf(problem.graph).length, 'edge')],
  ['path', ({ problem }) => count(mobilityOf(workloadOf(problem)).steps, 'step')],
  ['steps', ({ metrics }) => count(metrics.steps, 'step')],
  ['bound', ({ bound }) => count(bound.steps, 'step')],
  ['clock', ({ problem }) => `${figure(problem.clockNs)} ns`],
  ['latency', ({ metrics }) => `${figure(metrics.latencyNs)} ns`],
  ['area', ({ metrics }) => Object.values(areaOf(metrics.areaUm2)).join(' ')],
  ['energy', ({ metrics }) => `${figure(metrics.energyPj)} pJ`],
  ['units', ({ metrics }) => count(metrics.units, 'unit')],
  ['registers', ({ design }) => count(design.registers.length, 'register')],
  ['multiplexers', ({ metrics }) => count(metrics.multiplexers, 'multiplexer')],
  ['peak-heat', ({ metrics }) => `${figure(metrics.peakRiseK)} K`],
  ['hot-spot', ({ metrics }) => `${figure(metrics.hotSpotK)} K`],
  ['comparisons', ({ metrics }) => count(metrics.comparisons ?? 0, 'comparison')],
  ['error', ({ metrics }) => `${figure(100 * metrics.errorProbability)}%`],
  ...DEFAULT_LIBRARY.units.map(({ type }): [string, Reader] => [
    `units.${type}`,
    ({ design }) =>
      count(design.units.filter((unit) => unit.type === type).length, /(er|or)$/.test(type) ? type : `${type} unit`),
  ]),
]);
