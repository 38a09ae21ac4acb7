// What every flow does first: map the circuit, and size the array for it.
import { badInput } from '../../base/diagnostic';
import { count } from '../../base/text';
import { pseudocode, type Trace } from '../../synthesis/trace';
import { circuitOf, demandOf, type Circuit } from '../fabric/circuit';
import type { Device } from '../fabric/device';
import { mappingOf, type Mapping } from '../fabric/map';
import { countGates, depthOf, type Netlist } from '../fabric/netlist';
import { placeByAnnealing, type Placing } from '../fabric/place';
import { deviceFor } from '../fabric/sizing';
import type { LabContext } from '../lab';
import { kindOf, type Chip, type Solution } from './model';
import { MAX_BLOCKS } from './size';

export type Context = LabContext<Solution>;

const PREPARE = pseudocode('mapping', 'Mapping', {
  factor: 'factor each node into two-input gates',
  cover: 'cover the gates with LUTs',
  size: 'size the array',
});
const ANNEAL = pseudocode('placement', 'Annealed pair exchange', {
  cool: 'while it is warm',
  swap: '  swap blocks; keep what shortens the nets',
});

export function fitted(
  chip: Chip,
  luts: Netlist,
  trace: Trace,
  kind = kindOf(chip),
): { circuit: Circuit; device: Device } {
  const circuit = circuitOf(luts);
  if (circuit.blocks.length > MAX_BLOCKS)
    badInput(`this circuit needs ${circuit.blocks.length} blocks, and the most is ${MAX_BLOCKS}; lay out a part of it`);
  const device = deviceFor(kind, demandOf(circuit), chip.size);
  trace?.({
    ...PREPARE.size,
    message: `${count(countGates(luts), 'LUT')} in ${count(depthOf(luts), 'level')} go on an array of ${device.cols}×${device.rows} slots.`,
  });
  return { circuit, device };
}

export function prepare(
  chip: Chip,
  trace: Trace,
  kind = kindOf(chip),
): { mapping: Mapping; circuit: Circuit; device: Device } {
  const mapping = mappingOf(chip.source, { lutInputs: kind.lutInputs });
  trace?.({
    ...PREPARE.factor,
    message: `${count(countGates(chip.source), 'node')} become ${count(countGates(mapping.network), 'gate')}.`,
  });
  return { mapping, ...fitted(chip, mapping.luts, trace, kind) };
}

export function anneal(
  circuit: Circuit,
  device: Device,
  { effort, trace, progress, random }: Context,
  weights?: Placing['weights'],
): Int32Array {
  let round = 0;
  return placeByAnnealing(circuit, device, random(), {
    // Moves grow faster than the circuit, so a large one takes the short schedule.
    effort: effort === 'normal' && circuit.blocks.length > 2000 ? 'quick' : effort,
    weights,
    onTemperature({ temperature, cost, accepted, share }) {
      progress?.(0.8 * share);
      if (round++ % 4 === 0)
        trace?.({
          ...ANNEAL.swap,
          message: `At a temperature of ${temperature.toPrecision(2)}, ${Math.round(100 * accepted)}% of the swaps are kept.`,
          panels: [
            {
              kind: 'curve',
              title: 'Half-perimeter length',
              along: 'temperature step',
              x: round,
              values: { length: cost },
            },
          ],
        });
    },
  });
}
