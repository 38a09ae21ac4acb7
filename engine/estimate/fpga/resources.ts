// The LUTs, flip-flops and slices of a datapath. docs/methods/fpga.md gives the origin of each rule.
import { groupBy, maxOf, sumOf } from '../../base/collections';
import { selectBits, type Datapath, type DatapathUnit, type Mux } from '../../datapath/datapath';
import { classOf, FLIP_FLOPS_PER_SLICE, LUTS_PER_SLICE, muxCost, type Device } from '../../model/devices';
import { LIBRARY_WIDTH } from '../../model/library';
import { sizeOf } from '../parts';

const LUT_INPUTS = 6;

export interface Resources {
  readonly luts: Readonly<Record<'units' | 'multiplexers' | 'controllers', number>>;
  readonly flipFlops: number;
  readonly slices: number;
}

export interface PricedMux {
  /** The unit or register that it feeds. */
  readonly id: string;
  readonly site: number;
  readonly port?: number;
  readonly inputs: number;
  readonly luts: number;
}

/** A register that has a choice of sources has one more input, which keeps its value. With one source, its enable does that. */
export const registerInputs = ({ sources }: Mux): number => (sources.length > 1 ? sources.length + 1 : 1);

export function muxesOf({ units, registers }: Datapath): PricedMux[] {
  const priced = ({ width }: Mux, inputs: number): Pick<PricedMux, 'inputs' | 'luts'> => ({
    inputs,
    luts: Math.ceil((muxCost(inputs).luts * width) / LIBRARY_WIDTH),
  });
  return [
    ...units.flatMap(({ id, site, ports }) =>
      ports.map((mux, port) => ({ id, site, port, ...priced(mux, mux.sources.length) })),
    ),
    ...registers.map((mux) => ({ id: mux.id, site: mux.site, ...priced(mux, registerInputs(mux)) })),
  ].filter(({ inputs }) => inputs > 1);
}

/** Operations of one class share their logic, as a sum and a difference do. A table is a ROM in LUTs. */
export function unitLuts(device: Device, unit: DatapathUnit): number {
  const classes = groupBy(unit.functions, (own) => (own.table ? own : classOf(own.kind)));
  return sumOf(classes.values(), (functions) => {
    const { kind, table } = functions[0]!;
    if (table) return unit.width * Math.ceil(table.length / 2 ** LUT_INPUTS);
    return Math.max(1, Math.ceil(LUTS_PER_SLICE * device.units[classOf(kind)][0] * sizeOf({ ...unit, functions })));
  });
}

/** By site. */
export function resourcesOf(device: Device, datapath: Datapath): Resources[] {
  const bySite = <Part extends { site: number }>(parts: readonly Part[]): ((site: number) => Part[]) => {
    const groups = groupBy(parts, ({ site }) => site);
    return (site) => groups.get(site) ?? [];
  };
  const [unitsIn, registersIn] = [bySite(datapath.units), bySite(datapath.registers)];
  const [statesIn, muxesIn] = [bySite(datapath.states), bySite(muxesOf(datapath))];
  const counterBits = selectBits(datapath.steps + 1);
  return datapath.sites.map((_, site) => {
    const [units, registers] = [unitsIn(site), registersIn(site)];
    const counter = units.length + registers.length > 0 || site === datapath.home ? counterBits : 0;
    const choices = [...registers, ...units.flatMap(({ ports }) => ports)].map(({ sources }) => sources.length);
    const lines = registers.length + sumOf([...choices, ...units.map(({ functions }) => functions.length)], selectBits);
    const luts = {
      units: sumOf(units, (unit) => unitLuts(device, unit)),
      multiplexers: sumOf(muxesIn(site), (mux) => mux.luts),
      // Each control line is a function of the step counter.
      controllers: counter + lines * 2 ** Math.max(0, counterBits - LUT_INPUTS),
    };
    const flipFlops =
      sumOf([...registers, ...statesIn(site)], ({ width }) => width) + counter + Number(site === datapath.home);
    const shares = [sumOf(Object.values(luts), Number) / LUTS_PER_SLICE, flipFlops / FLIP_FLOPS_PER_SLICE];
    return { luts, flipFlops, slices: maxOf(shares, Math.ceil) };
  });
}
