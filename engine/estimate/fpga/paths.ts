// The paths of a datapath on its device: the multiplexers as built, the wires inside huddles and between them, and skew.
import { maxOf, sumOf } from '../../base/collections';
import { isTap, type Datapath } from '../../datapath/datapath';
import { classOf, muxCost } from '../../model/devices';
import { deviceOf } from '../../model/fpga';
import type { Problem } from '../../model/problem';
import { betweenNs, cornerOf, isMeasured, skewNs, spanNs } from '../../model/timing-fpga';
import { unitDelayNs, type Stage } from '../critical-path';
import { registerInputs } from './resources';

/** The slowest path through one unit, or from a register with no unit on the way, into the registers of one huddle. */
export interface DevicePath {
  /** The value that it carries. */
  readonly node: number;
  readonly unit?: number;
  readonly from: number;
  readonly to: number;
  readonly stages: readonly Stage[];
  readonly logicNs: number;
  readonly wireNs: number;
  /** More is better. The path takes its logic and wire, less this. */
  readonly skewNs: number;
  /** An end lies in a clock region whose skew was not measured. */
  readonly isExtrapolated: boolean;
  readonly steps: number;
  readonly periodNs: number;
}

/** Slowest first. */
export function pathsOf({ free, library }: Problem, { sites, units, registers }: Datapath): DevicePath[] {
  const fpga = free!.fpga!;
  const { clocks, units: figures } = deviceOf(fpga);
  const taskOf = new Map(units.flatMap(({ tasks }) => tasks.map((task) => [task.node, task])));
  const slowest = new Map<string, DevicePath>();
  for (const register of registers) {
    for (const { node, select, transferSteps } of register.writes) {
      const source = register.sources[select]!;
      const signal = isTap(source) ? source.signal : undefined;
      const unit = signal?.kind === 'unit' ? signal.index : undefined;
      const sender =
        unit !== undefined ? units[unit] : signal?.kind === 'register' ? registers[signal.index] : undefined;
      const [from, to] = [sender?.site ?? register.site, register.site];
      const [start, end] = [sites[from]!, sites[to]!];
      const corners = [cornerOf(start.rectangle!), cornerOf(end.rectangle!)] as const;
      const stages: Stage[] = [];
      const pass = (kind: Stage['kind'], name: string, delayNs: number): void => {
        if (delayNs !== 0) stages.push({ kind, name, delayNs });
      };
      pass('register', `of ${start.id}`, library.register.delayNs);
      pass('wire', `inside ${start.id}`, spanNs(fpga.wire, start.rectangle!));
      let steps = Math.max(1, transferSteps);
      if (unit !== undefined) {
        const [own, task] = [units[unit]!, taskOf.get(node)!];
        const { kind } = own.functions[task.function]!;
        const type = { ...own.type, delayNs: figures[classOf(kind)][1] };
        pass(
          'multiplexer',
          own.id,
          maxOf(task.selects.keys(), (port) => muxCost(own.ports[port]!.sources.length).delayNs),
        );
        pass('unit', own.id, unitDelayNs({ ...own, type }, kind, library));
        steps = task.last - task.first + 1;
      }
      pass('wire', `${start.id} to ${end.id}`, betweenNs(fpga.wire, ...corners));
      pass('wire', `inside ${end.id}`, spanNs(fpga.wire, end.rectangle!));
      pass('multiplexer', register.id, muxCost(registerInputs(register)).delayNs);
      const totalNs = sumOf(stages, (stage) => stage.delayNs);
      const wireNs = sumOf(stages, (stage) => (stage.kind === 'wire' ? stage.delayNs : 0));
      const skew = skewNs(clocks, ...corners);
      pass('skew', `${start.id} to ${end.id}`, -skew);
      const periodNs = (totalNs - skew) / steps;
      const key = `${unit} ${from} ${to}`;
      if (periodNs <= (slowest.get(key)?.periodNs ?? 0)) continue;
      const isExtrapolated = clocks !== undefined && !corners.every((corner) => isMeasured(clocks, corner));
      slowest.set(key, {
        node,
        unit,
        from,
        to,
        stages,
        logicNs: totalNs - wireNs,
        wireNs,
        skewNs: skew,
        isExtrapolated,
        steps,
        periodNs,
      });
    }
  }
  return [...slowest.values()].sort((a, b) => b.periodNs - a.periodNs);
}
