// What an FPGA adds to a free floorplan. Its rectangles are then whole slices, counted from the device's top left.
import { z } from 'zod';
import { DEVICE_IDS, DEVICES, type Device } from './devices';

const perSlice = z.number().min(0).max(1);
const wireSchema = z.object({ acrossNs: perSlice, downNs: perSlice });
const slice = z.int().min(0).max(10_000);

export const fpgaSchema = z.object({
  device: z.enum(DEVICE_IDS),
  /** The device's wires, by which every design is estimated. */
  wire: wireSchema,
  /** What the schedule goes by, which is a cruder model in some methods. */
  planned: wireSchema.extend({
    skew: z.boolean(),
    /** Allowed on each path for its multiplexers. */
    muxNs: z.number().min(0).max(100),
  }),
  /** The most inputs of a register's multiplexer, of which one holds its value. */
  maxInputs: z.int().min(2).max(1024).optional(),
  /** The slice at the layout's lower left, unless the layout would then leave the device. */
  anchor: z.object({ x: slice, y: slice }),
});

export type Fpga = z.output<typeof fpgaSchema>;
export type WireModel = Fpga['wire'];

export const deviceOf = ({ device }: Pick<Fpga, 'device'>): Device => DEVICES[device];
