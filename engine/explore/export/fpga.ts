// What takes an FPGA design to a vendor's tools beside its Verilog: the floorplan, and constraints that hold it in place.
import { getOrAdd, groupBy } from '../../base/collections';
import { count } from '../../base/text';
import { isTap, signalKey, type Datapath, type Mux, type Signal } from '../../datapath/datapath';
import { verilogLines } from '../../datapath/verilog/modules';
import { Names } from '../../datapath/verilog/names';
import { plain } from '../../datapath/verilog/text';
import { deviceOf } from '../../model/fpga';
import { onFpga, type FpgaResult, type Result } from '../check';
import { clockRatio, INPUT_NS, ratioCovering, type ClockRatio } from './clock-ratio';

export interface HuddleExport {
  readonly site: number;
  readonly instance: string;
  readonly module: string;
  /** As Vivado counts, from the bottom left. */
  readonly range: string;
  readonly constraints: readonly string[];
}

export interface FpgaExport {
  readonly huddles: readonly HuddleExport[];
  readonly ratio: ClockRatio | undefined;
  /** What the user should know before building it, in sentences. */
  readonly cautions: readonly string[];
  readonly xdc: string;
  readonly floorplan: string;
}

interface Route {
  readonly from: Signal;
  readonly to: number;
  /** The steps of the shortest and the longest way between the two registers. */
  least: number;
  most: number;
}

/** Every pair of registers that the datapath joins, through a unit or a bare wire. */
function routesOf({ units, registers }: Datapath): Route[] {
  const routes = new Map<string, Route>();
  const signalsOf = ({ sources }: Mux): Signal[] => sources.filter(isTap).map(({ signal }) => signal);
  const operands = units.map(({ ports }) => ports.flatMap(signalsOf));
  registers.forEach(({ sources, writes }, to) => {
    const ways = groupBy(writes, ({ select, transferSteps }) => `${select} ${transferSteps}`);
    for (const [write] of ways.values()) {
      const source = sources[write!.select]!;
      if (!isTap(source)) continue;
      const { kind, index } = source.signal;
      const task = kind === 'unit' ? units[index]!.tasks[0]! : undefined;
      const steps = task ? task.last - task.first + 1 : Math.max(1, write!.transferSteps);
      for (const from of task ? operands[index]! : [source.signal]) {
        if (from.kind !== 'register' && from.kind !== 'state') continue;
        const route = getOrAdd(routes, `${signalKey(from)} ${to}`, () => ({ from, to, least: steps, most: steps }));
        [route.least, route.most] = [Math.min(route.least, steps), Math.max(route.most, steps)];
      }
    }
  });
  return [...routes.values()];
}

/** A pair of registers is given the steps of its shortest way, so that no path is ever relaxed too far. */
function multicycleLines({ registers, home }: Datapath, routes: readonly Route[], names: Names): string[] {
  const cell = (signal: Signal): string =>
    `${names.instance(signal.kind === 'state' ? home : registers[signal.index]!.site)}/${names.net(signal).name}_reg[*]`;
  const relaxed = routes.filter(({ least }) => least > 1);
  return [...groupBy(relaxed, ({ to, least }) => `${to} ${least}`).values()].flatMap((own) => {
    const { to, least } = own[0]!;
    const ends = `-from [get_cells {${own.map(({ from }) => cell(from)).join(' ')}}] -to [get_cells {${cell({ kind: 'register', index: to })}}]`;
    return [`set_multicycle_path ${least} -setup ${ends}`, `set_multicycle_path ${least - 1} -hold ${ends}`];
  });
}

const ratioText = ({ numerator, denominator, periodNs }: ClockRatio): string =>
  `${numerator}/${denominator}, ${periodNs} ns`;

function cautionsOf(
  { problem, datapath, metrics }: FpgaResult,
  ratio: ClockRatio | undefined,
  routes: readonly Route[],
): string[] {
  const { title, isStandIn } = deviceOf(problem.free!.fpga!);
  const tight = routes.filter(({ least, most }) => least < most).length;
  const isSteered = datapath.units.some(
    ({ tasks: [task], ports }) => task && task.last > task.first && ports.some(({ sources }) => sources.length > 1),
  );
  return [
    !ratio && `The clock generator has no period as short as ${problem.clockNs} ns.`,
    metrics.criticalPathNs > (ratio?.periodNs ?? problem.clockNs) &&
      `The slowest path is estimated at ${metrics.criticalPathNs.toFixed(3)} ns, longer than the period. The first ratio that covers it is ${ratioText(ratioCovering(metrics.criticalPathNs))}.`,
    tight > 0 &&
      `Ways of different lengths join ${count(tight, 'pair')} of registers, and each pair is given the shortest.`,
    isSteered &&
      'Paths from a controller keep one cycle, since its selects may glitch, so those through a unit of several steps will be reported late. A clock that gives every unit one step avoids this.',
    isStandIn && `The slice ranges are those of a Virtex-7 485T, for the grid of the ${title} is not modelled.`,
  ].filter((caution) => typeof caution === 'string');
}

export function fpgaExport(given: Result): FpgaExport {
  const result = onFpga(given, 'floorplan in slices, with constraints');
  const { problem, datapath, device } = result;
  const { title, columns, rows } = deviceOf(problem.free!.fpga!);
  const names = new Names(datapath);
  verilogLines(problem.graph, datapath, names);
  // A huddle that holds nothing has no module.
  const huddles = datapath.sites.flatMap(({ rectangle }, site): HuddleExport[] => {
    if (device.huddles[site]!.slices === 0) return [];
    const { x, y, width, height } = rectangle!;
    const instance = names.instance(site);
    const range = `SLICE_X${x}Y${rows - y - height}:SLICE_X${x + width - 1}Y${rows - 1 - y}`;
    const [pblock, cells] = [`[get_pblocks pblock_${instance}]`, `[get_cells {${instance}}]`];
    const constraints = [
      `set_property KEEP_HIERARCHY TRUE ${cells}`,
      `create_pblock pblock_${instance}`,
      `add_cells_to_pblock ${pblock} ${cells}`,
      `resize_pblock ${pblock} -add {${range}}`,
    ];
    return [{ site, instance, module: `${names.stem}_${instance}`, range, constraints }];
  });
  const [ratio, routes] = [clockRatio(problem.clockNs), routesOf(datapath)];
  const cautions = cautionsOf(result, ratio, routes);
  const multicycles = multicycleLines(datapath, routes, names);
  const xdc = [
    `# Constraints for module ${names.stem} on a ${title}, built by Atoll. UNTESTED IN VIVADO.`,
    '# Each pblock is as large as its huddle is estimated to be, with no margin.',
    ...cautions.map((caution) => `# ${caution}`),
    '',
    ...(ratio
      ? [`# Set the clock generator to ${ratio.numerator}/${ratio.denominator} of its ${INPUT_NS} ns input.`]
      : []),
    `create_clock -name clk -period ${(ratio?.periodNs ?? problem.clockNs).toFixed(3)} [get_ports clk]`,
    ...huddles.flatMap(({ constraints }) => ['', ...constraints]),
    ...(multicycles.length > 0 ? ['', '# Units and transfers that take several steps', ...multicycles] : []),
  ];

  const tag = (name: string, attributes: object, end = '/'): string =>
    `<${name}${Object.entries(attributes)
      .map(([key, value]) => ` ${key}="${String(value)}"`)
      .join('')}${end}>`;
  const floorplan = [
    '<?xml version="1.0" encoding="UTF-8"?>',
    '<!-- x and y count slices from the top left of the device. Every size is estimated. -->',
    tag('floorplan', { module: names.stem, device: title, columns, rows }, ''),
    `  ${tag('clock', { constraintNs: problem.clockNs, ...ratio })}`,
    ...huddles.flatMap(({ site, instance, module, range }) => [
      `  ${tag('huddle', { instance, module, ...datapath.sites[site]!.rectangle, range, slices: device.huddles[site]!.slices }, '')}`,
      ...datapath.units.flatMap((unit) =>
        unit.site === site ? `    ${tag('unit', { name: plain(unit.id), type: plain(unit.type.type) })}` : [],
      ),
      ...datapath.registers.flatMap((register, index) =>
        register.site === site
          ? `    ${tag('register', { name: names.ofRegister(index, ''), bits: register.width })}`
          : [],
      ),
      '  </huddle>',
    ]),
    '</floorplan>',
  ];
  return { huddles, ratio, cautions, xdc: `${xdc.join('\n')}\n`, floorplan: `${floorplan.join('\n')}\n` };
}
