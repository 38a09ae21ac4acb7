import { topologicalOrder } from '../../base/collections';
import { badInput } from '../../base/diagnostic';
import { listOf } from '../../base/text';
import { isTap, type Datapath } from '../datapath';

/** Timing tools cannot tell a false loop from a real one, so no Verilog is written for either. */
export function refuseLoops({ units }: Datapath, upshot = 'there is no Verilog'): void {
  const { cycle } = topologicalOrder(units.length, (unit) =>
    units[unit]!.ports.flatMap(({ sources }) =>
      sources.flatMap((source) => (isTap(source) && source.signal.kind === 'unit' ? [source.signal.index] : [])),
    ),
  );
  if (cycle)
    badInput(
      `${upshot}, because chains close a false combinational loop through ${listOf(cycle.map((unit) => units[unit]!.id))}; set allowLoops=false`,
    );
}
