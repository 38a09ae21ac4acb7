// What the three FPGA methods let the user set, and the problem that follows from it.
import { z } from 'zod';
import { maxOf } from '../../base/collections';
import { isOperation } from '../../kernel/graph';
import { classOf, DEVICE_IDS, DEVICES, UNIFORM_NS, type Device } from '../../model/devices';
import { typesRunning, type Library } from '../../model/library';
import type { Problem } from '../../model/problem';
import { withFreeFloorplan } from '../free/setup';
import { dial, toggle } from '../options';

export const shareOption = (title: string, description: string) =>
  dial(title, description, 20, { least: 1, most: 100, step: 1, unit: '%' });

export const bindingOptions = {
  wiredFirst: toggle(
    'Path-aware scheduling',
    'An operation prefers a unit that its operands’ units are already wired to.',
  ),
  pathRegisters: toggle(
    'Path-aware registers',
    'Off, each huddle has the fewest registers, with no limit on their inputs.',
  ),
  maxInputs: dial('Register inputs', 'The most inputs of a register’s multiplexer. One of them holds its value.', 4, {
    least: 2,
    most: 16,
    step: 1,
    unit: 'inputs',
  }),
};

const SCALE = { least: 0, most: 10, step: 0.1, unit: '×' };
const { columns, rows } = DEVICES['virtex-7'];

export const deviceOptions = (anchorX: number) => ({
  device: z.enum(DEVICE_IDS).default('virtex-7').meta({
    title: 'Device',
    description: 'Only virtex-7 has a model of clock skew. The others’ wires are approximate.',
  }),
  acrossScale: dial('Wires across', 'Scales the device’s wire delay along a row.', 1, SCALE),
  downScale: dial('Wires down', 'Scales the device’s wire delay along a column.', 1, SCALE),
  anchorX: dial('Anchor column', 'Of the layout’s lower left slice. The clock backbone is at 110.', anchorX, {
    least: 0,
    most: columns - 1,
    step: 1,
    unit: 'slices',
  }),
  anchorY: dial('Anchor row', 'Counted from the top. A new clock region starts every 50 rows.', 199, {
    least: 0,
    most: rows - 1,
    step: 1,
    unit: 'slices',
  }),
  muxNs: dial('Multiplexer allowance', 'What the schedule leaves on each path for multiplexers.', 0.96, {
    least: 0,
    most: 4,
    step: 0.02,
    unit: 'ns',
  }),
  sizeLimit: toggle('Huddle size limit', 'A unit’s steps also cover a wire across its huddle and back.'),
  insideWires: toggle(
    'Price wires inside huddles',
    'Off, as in the thesis, the floorplanner sees no cost in one large huddle.',
  ),
});

type Given = z.output<z.ZodObject<typeof bindingOptions & ReturnType<typeof deviceOptions>>>;

/** The library says which types of unit there are and what each runs, and the device how slow they are. */
function libraryOn(device: Device, { library, graph }: Problem): Library {
  const kinds = [...new Set(graph.nodes.filter(isOperation).map(({ kind }) => kind))];
  const units = library.units.map((type) => {
    const own = kinds.filter((kind) => typesRunning(library, kind).includes(type));
    const delayNs = maxOf(own.length > 0 ? own : type.ops, (kind) => device.units[classOf(kind)][1]);
    return { ...type, delayNs, pipelined: false };
  });
  return { ...library, units, register: { ...library.register, delayNs: device.registerNs, inUnitDelays: undefined } };
}

/** `models` are those of the device's that the schedule and the floorplan go by. */
export function onDevice(problem: Problem, given: Given, models: { wire: boolean; skew: boolean }): Problem {
  const { acrossScale, downScale, muxNs } = given;
  const device: Device = DEVICES[given.device];
  const wire = { acrossNs: device.acrossNs * acrossScale, downNs: device.downNs * downScale };
  const uniformNs = (UNIFORM_NS * (acrossScale + downScale)) / 2;
  const fpga = {
    device: given.device,
    wire,
    planned: { ...(models.wire ? wire : { acrossNs: uniformNs, downNs: uniformNs }), skew: models.skew, muxNs },
    maxInputs: given.pathRegisters ? given.maxInputs : undefined,
    anchor: { x: given.anchorX, y: given.anchorY },
  };
  const sizeLimit = given.sizeLimit ? 'wires-and-register' : 'none';
  return withFreeFloorplan({ ...problem, library: libraryOn(device, problem) }, { fpga, sizeLimit });
}

/** One pool of registers: no cap on their inputs, and no limit on its size. */
export const withSharedRegisters = (problem: Problem): Problem => ({
  ...problem,
  free: { ...problem.free!, sizeLimit: 'none', fpga: { ...problem.free!.fpga!, maxInputs: undefined } },
});
