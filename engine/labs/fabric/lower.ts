// A whole design as a sequential netlist, with the ports and the timing of its Verilog.
import { getOrAdd, range } from '../../base/collections';
import { badInput } from '../../base/diagnostic';
import { signalKey, type Datapath, type Mux, type Signal, type Source } from '../../datapath/datapath';
import { feedingGates } from '../../datapath/gates';
import { outputSources, overBothModes, remembersMode, stateSources } from '../../datapath/modes';
import { Names } from '../../datapath/verilog/names';
import type { Graph } from '../../kernel/graph';
import { bitName, Clocking, controllersOf } from './lower-control';
import { bitsOfSource, operatorOf, requireLogic } from './lower-parts';
import { prune, type Netlist } from './netlist';
import { WordBuilder, type Word } from './word-builder';
import { choose, lookUp, operate } from './words';

export function lower(graph: Graph, datapath: Datapath): Netlist {
  requireLogic(graph, datapath);
  const names = new Names(datapath);
  const { units, registers, states, gates, alarms } = overBothModes(datapath);
  const net = new WordBuilder(names.stem);
  const clocking = new Clocking(net, datapath.slow !== undefined);

  const words = new Map<string, Word>();
  const declare = (signal: Signal, make: (name: string, width: number) => Word): Word => {
    const { name, width } = names.net(signal);
    return getOrAdd(words, signalKey(signal), () => make(name, width));
  };
  for (const { node } of datapath.inputs)
    declare({ kind: 'input', index: node }, (name, width) =>
      range(width).map((bit) => net.input(bitName(name, bit, width))),
    );
  const kept = states.map(({ node, initial }) =>
    declare({ kind: 'state', index: node }, (name, width) => clocking.register(name, width, initial)),
  );
  const stored = registers.map((_, index) =>
    declare({ kind: 'register', index }, (name, width) => clocking.register(name, width)),
  );
  const stages = units.map(({ width, stages }, index) =>
    range(stages).map((stage) => clocking.register(names.ofUnit(index, `stage${stage + 1}`), width)),
  );

  const started = new Set<number>();
  const wordOf = (signal: Signal): Word =>
    getOrAdd(words, signalKey(signal), () => stages[signal.index]!.at(-1) ?? resultOf(signal.index));
  const controllerOf = controllersOf(net, clocking, datapath, names, wordOf);
  const chosen = ({ sources, width }: Mux, select: Word): Word => {
    const bitsOf = (source: Source): Word => bitsOfSource(source, width, wordOf, [net.zero, net.one]);
    return sources.length > 0 ? choose(net, select, sources.map(bitsOf)) : net.literal(0, width);
  };
  function resultOf(index: number): Word {
    const unit = units[index]!;
    if (started.has(index))
      badInput(
        `there are no gates, because a branch closes a combinational loop through ${unit.id}; turn chaining off`,
      );
    started.add(index);
    if (unit.tasks.length === 0) return net.literal(0, unit.width);
    const controller = controllerOf(unit.site);
    const ports = unit.ports.map((port, at) => chosen(port, controller.line(names.portSelect(index, at))));
    const results = unit.functions.map(({ kind, table }) => {
      if (table) return lookUp(net, table, ports[0]!, unit.width);
      const { operands, signed, widen } = operatorOf(kind, unit, ports, net.zero);
      return widen(operate(net, kind, operands, signed));
    });
    return choose(net, controller.line(names.functionSelect(index)), results);
  }

  stages.forEach((own, index) =>
    own.forEach((stage, at) => clocking.load(stage, [net.one, own[at - 1] ?? resultOf(index)])),
  );
  const passing: number[] = [];
  gates.forEach(({ site, parent }, gate) =>
    passing.push(net.logic('and', passing[parent ?? -1] ?? net.one, controllerOf(site).isOpen(gate))),
  );
  const gateOf = feedingGates(datapath);
  registers.forEach((register, index) => {
    const controller = controllerOf(register.site);
    const enabled = net.join('and', [
      ...controller.line({ name: names.ofRegister(index, 'en'), width: 1 }),
      controller.edge,
      passing[gateOf.get(index) ?? -1] ?? net.one,
    ]);
    clocking.load(stored[index]!, [enabled, chosen(register, controller.line(names.registerSelect(index)))]);
  });

  const done = clocking.flag('done', controllerOf(datapath.home).ends);
  net.output('done', done);
  if (alarms) {
    const differs = [...new Set(alarms.map(({ unit }) => unit))].map((index) =>
      net.logic(
        'and',
        controllerOf(units[index]!.site).line(names.checking(index))[0]!,
        wordOf({ kind: 'unit', index })[0]!,
      ),
    );
    net.output('error', clocking.flag('error', net.join('or', differs)));
  }
  const ranSlow = clocking.register('ran_slow', Number(remembersMode(datapath)));
  clocking.load(ranSlow, [clocking.start, [clocking.slow]]);
  states.forEach(({ width, initial }, index) =>
    clocking.load(
      kept[index]!,
      [clocking.rst, net.literal(initial, width)],
      [net.logic('and', clocking.start, done), chosen({ width, sources: stateSources(datapath, index) }, ranSlow)],
    ),
  );
  datapath.outputs.forEach(({ width }, index) =>
    chosen({ width, sources: outputSources(datapath, index) }, [clocking.slow]).forEach((signal, bit) =>
      net.output(bitName(names.output(index), bit, width), signal),
    ),
  );
  return prune(net.build());
}
