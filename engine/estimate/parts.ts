// The area and energy of each piece of a datapath. docs/cost-models.md gives the origin of each rule.
import { groupBy, maxOf, range, sumOf } from '../base/collections';
import { dividerBits, muxCount, selectBits, type Datapath, type DatapathUnit, type Mux } from '../datapath/datapath';
import { differingWords, modeMuxes, remembersMode } from '../datapath/modes';
import { NO_GATES } from '../model/gates';
import { LIBRARY_WIDTH, type Library } from '../model/library';
import type { Problem } from '../model/problem';
import { converterBetween, energyScale, leakageScale } from '../model/supply';
import { edgesIn, lowerTrees, netPj, type ClockNet } from './clock';

export type PartKind = 'units' | 'registers' | 'multiplexers' | 'controllers' | 'converters' | 'clock';

export interface Cost {
  readonly areaUm2: number;
  /** Dynamic, for one run. */
  readonly energyPj: number;
  readonly leakageUw: number;
}

/** A unit, or all of one site's registers, multiplexers, control, level converters, or clock tree and gates. */
export interface Part extends Cost {
  readonly kind: PartKind;
  readonly site: number;
  readonly unit?: number;
  /** How many registers, two-input multiplexers or gates it stands for. */
  readonly count: number;
  /** Of a clock tree, on the tree above it: two if it has both gated and ungated registers. */
  readonly sinks?: number;
}

/** A least-squares fit to the 16 synthesized controllers of Hagio, Yanagisawa and Togawa (2014), in µm². */
const CONTROLLER = { base: 49.8, perStep: 6.31, perLine: 12.95, perStepAndLine: 0.128 };
/** Control logic is given an adder's energy and leakage for each µm². */
const LOGIC = { energyPj: 0.064 / 282, leakageUw: 3.2 / 282 };
/** A table of this many 16-bit words is the library's memory unit. */
const MEMORY_WORDS = 64;

/** A gate is as large and leaky as this many of the library's flip-flops. */
const GATE_BITS = 2;

export const leakedPj = (leakageUw: number, latencyNs: number): number => leakageUw * latencyNs * 1e-3;

/** The widest value that a unit's operators see. */
export const operatorWidth = ({ ports, width }: DatapathUnit): number => maxOf(ports, (port) => port.width, width);

/** A unit's size as a multiple of the library's 16-bit one. */
export function sizeOf(unit: DatapathUnit): number {
  const { functions, ports, width } = unit;
  const bits = (port: number): number => ports[port]?.width ?? width;
  const words = sumOf(functions, ({ table }) => table?.length ?? 0);
  const sizes = functions.map(({ kind, table }) => {
    if (table) return (words * width) / (MEMORY_WORDS * LIBRARY_WIDTH);
    if (kind === 'mul' || kind === 'div' || kind === 'rem') return (bits(0) * bits(1)) / LIBRARY_WIDTH ** 2;
    return operatorWidth(unit) / LIBRARY_WIDTH;
  });
  // A unit that runs nothing has no width of its own.
  return sizes.length > 0 ? maxOf(sizes, (size) => size) : 1;
}

const scaled = (figures: Cost, size: number, uses: number): Cost => ({
  areaUm2: figures.areaUm2 * size,
  energyPj: figures.energyPj * uses,
  leakageUw: figures.leakageUw * size,
});

/** Its energy is that of the net that feeds it. */
export const gateCell = ({ register }: Library): Cost => scaled(register, GATE_BITS / LIBRARY_WIDTH, 0);

/** What one more line adds to a controller that decodes so many words. Its energy is for one edge. */
export function controlLine(words: number): Cost {
  const areaUm2 = CONTROLLER.perLine + CONTROLLER.perStepAndLine * words;
  return { areaUm2, energyPj: areaUm2 * LOGIC.energyPj, leakageUw: areaUm2 * LOGIC.leakageUw };
}

const statesIn = ({ steps, slow, sites }: Datapath, site: number): number =>
  edgesIn(Math.max(steps, slow?.steps ?? 0), sites[site]!);

/** Every register of a site, and its controller's counter as one more. */
export function plainLoadOf(datapath: Datapath, site: number): Pick<ClockNet, 'registers' | 'bits'> {
  const here = <T extends { site: number }>(parts: readonly T[]): T[] => parts.filter((part) => part.site === site);
  const stored = [
    ...here(datapath.registers),
    ...here(datapath.states),
    ...here(datapath.units).flatMap((unit) => range(unit.stages).map(() => unit)),
    ...(datapath.alarms?.some(({ unit }) => datapath.units[unit]!.site === site) ? [{ width: 1 }] : []),
    ...(datapath.slow && site === datapath.home && remembersMode(datapath) ? [{ width: 1 }] : []),
    { width: selectBits(statesIn(datapath, site) + 1) },
  ];
  return { registers: stored.length, bits: sumOf(stored, ({ width }) => width) };
}

/** One for each wire that leaves a site for another supply. */
function convertersOf({ sites, links }: Datapath): Part[] {
  return [...groupBy(links, ({ from }) => from)].flatMap(([site, own]): Part[] => {
    const costs = own.flatMap(({ to, width, crossings }) => {
      const converter = converterBetween(sites[site]!.volts, sites[to]!.volts);
      const size = width / LIBRARY_WIDTH;
      return converter ? scaled(converter, size, size * crossings.length) : [];
    });
    const total = (figure: keyof Cost): number => sumOf(costs, (cost) => cost[figure]);
    const cost = { areaUm2: total('areaUm2'), energyPj: total('energyPj'), leakageUw: total('leakageUw') };
    return costs.length > 0 ? [{ kind: 'converters', site, count: costs.length, ...cost }] : [];
  });
}

/** Area covers every mode. Energy is for a run of one of them, by default the nominal. */
export function partsOf({ library, free }: Problem, datapath: Datapath, running = datapath): Part[] {
  const { sites } = datapath;
  const trees = lowerTrees(running, (site) => plainLoadOf(datapath, site));
  const unitParts = running.units.map((unit, index): Part => {
    const size = sizeOf(unit);
    return {
      kind: 'units',
      site: unit.site,
      unit: index,
      count: 1,
      ...scaled(unit.type, size, size * unit.tasks.length),
    };
  });
  const shared = range(datapath.sites.length).flatMap((site): Part[] => {
    const here = <T extends { site: number }>(parts: readonly T[]): T[] => parts.filter((part) => part.site === site);
    const [units, registers] = [here(running.units), here(running.registers)];
    if (units.length + registers.length === 0 && site !== datapath.home) return [];
    const steps = edgesIn(running.steps, sites[site]!);
    const states = statesIn(datapath, site);
    const switchesResults = datapath.slow && site === datapath.home;
    const nets = trees[site]!;
    const [gates, counterBits] = [nets.length - 1, selectBits(states + 1)];
    const stored = sumOf(nets, (net) => net.registers) - 1;
    const words = (sumOf(nets, ({ bits }) => bits) - counterBits) / LIBRARY_WIDTH;
    const clockedWords = (sumOf(nets, ({ bits, edges }) => bits * edges) - counterBits * steps) / LIBRARY_WIDTH;
    const muxes: [Mux, passes: number][] = [
      ...units.flatMap((unit) =>
        unit.ports.map((port, at): [Mux, number] => [
          port,
          unit.tasks.filter((task) => at < task.selects.length).length,
        ]),
      ),
      ...registers.map((register): [Mux, number] => [register, register.writes.length]),
      ...(switchesResults ? modeMuxes(datapath).map((mux): [Mux, number] => [mux, 1]) : []),
    ];
    const twoInput = sumOf(muxes, ([mux]) => muxCount(mux));
    const muxSize = sumOf(muxes, ([mux]) => muxCount(mux) * mux.width) / LIBRARY_WIDTH;
    const muxUses =
      sumOf(muxes, ([mux, passes]) => passes * selectBits(mux.sources.length) * mux.width) / LIBRARY_WIDTH;
    const lines = twoInput + registers.length + gates;
    const decoded = states + differingWords(datapath, site);
    const areaUm2 = CONTROLLER.base + CONTROLLER.perStep * states + controlLine(decoded).areaUm2 * lines;
    const counterPj = (library.register.energyPj * counterBits) / LIBRARY_WIDTH;
    // The counter that divides the clock runs in every step.
    const dividerWords = site === datapath.home ? dividerBits(datapath) / LIBRARY_WIDTH : 0;
    const divider = scaled(library.register, dividerWords, dividerWords * running.steps);
    const parts: Part[] = [
      { kind: 'registers', site, count: stored, ...scaled(library.register, words, clockedWords) },
      { kind: 'multiplexers', site, count: twoInput, ...scaled(library.multiplexer, muxSize, muxUses) },
      {
        kind: 'controllers',
        site,
        count: 1,
        areaUm2: areaUm2 + divider.areaUm2,
        energyPj: steps * (counterPj + areaUm2 * LOGIC.energyPj) + divider.energyPj,
        leakageUw: areaUm2 * LOGIC.leakageUw + divider.leakageUw,
      },
    ];
    const cells = scaled(gateCell(library), gates, 0);
    const siteUm2 = sumOf([...here(unitParts), ...parts, cells], (part) => part.areaUm2);
    const energyPj = sumOf(
      nets,
      (net) => net.edges * netPj(free ?? NO_GATES, net.registers, net.bits, net.gates, siteUm2, net !== nets[0]),
    );
    const sinks = gates > 0 && nets[0]!.registers > 1 ? 2 : 1;
    return [...parts, { kind: 'clock', site, count: gates, sinks, ...cells, energyPj }];
  });
  const atSupply = (part: Part): Part => {
    const { volts = 1 } = sites[part.site]!;
    if (volts === 1) return part;
    return { ...part, energyPj: part.energyPj * energyScale(volts), leakageUw: part.leakageUw * leakageScale(volts) };
  };
  return [...unitParts.map(atSupply), ...shared.map(atSupply), ...convertersOf(running)];
}
