// A design's controllers as gates: a step counter for each site, and the selects and enables that it decodes.
import { getOrAdd, groupBy, range } from '../../base/collections';
import { dividerBits, selectBits, type Datapath, type Signal } from '../../datapath/datapath';
import { gateSteps, settingsOf } from '../../datapath/verilog/controller';
import type { Names } from '../../datapath/verilog/names';
import type { Net } from '../../datapath/verilog/text';
import type { Word, WordBuilder } from './word-builder';
import { add, choose } from './words';

export const bitName = (name: string, bit: number, width: number): string => (width > 1 ? `${name}[${bit}]` : name);

/** Registers on the one clock, and the handshake. */
export class Clocking {
  readonly rst: number;
  readonly start: number;
  readonly slow: number;
  private readonly clock: number;

  constructor(
    private readonly net: WordBuilder,
    hasTwoSchedules: boolean,
  ) {
    this.clock = net.input('clk');
    this.rst = net.input('rst');
    this.start = net.input('start');
    this.slow = hasTwoSchedules ? net.input('slow') : net.zero;
  }

  register(name: string, width: number, initial = 0n): Word {
    return range(width).map((bit) => this.net.latch(bitName(name, bit, width), Number((initial >> BigInt(bit)) & 1n)));
  }

  /** It takes the value of the first case whose condition holds, and otherwise keeps its own. */
  load(register: Word, ...cases: (readonly [condition: number, value: Word])[]): void {
    const { net, clock } = this;
    cases
      .reduceRight((rest, [condition, value]) => choose(net, [condition], [rest, value]), register)
      .forEach((data, bit) => net.drive(register[bit]!, data, { trigger: 're', clock }));
  }

  /** Set by `condition`, and cleared by a reset or the next start. */
  flag(name: string, condition: number): number {
    const { net } = this;
    const flag = this.register(name, 1);
    this.load(flag, [net.logic('or', this.rst, this.start), [net.zero]], [condition, [net.one]]);
    return flag[0]!;
  }
}

export interface Controller {
  /** High in the steps that end with an edge of the site's clock. */
  readonly edge: number;
  /** High as a run ends. */
  readonly ends: number;
  line(net: Net): Word;
  isOpen(gate: number): number;
}

/** Each site's controller is built when it is first asked for. */
export function controllersOf(
  net: WordBuilder,
  clocking: Clocking,
  datapath: Datapath,
  names: Names,
  wordOf: (signal: Signal) => Word,
): (site: number) => Controller {
  const { rst, start, slow } = clocking;
  const next = (word: Word): Word => add(net, word, net.literal(1, word.length)).slice(0, -1);
  const phase = clocking.register('phase', dividerBits(datapath));
  clocking.load(phase, [net.logic('or', rst, start), net.literal(0, phase.length)], [net.one, next(phase)]);
  const modes = [
    { mode: datapath, isOn: net.logic('not', slow) },
    ...(datapath.slow ? [{ mode: datapath.slow, isOn: slow }] : []),
  ];

  const build = (site: number): Controller => {
    const { id, divider = 1 } = datapath.sites[site]!;
    const inPhase = (step: number): number => net.holds(phase.slice(0, selectBits(divider)), (step - 1) % divider);
    const edge = inPhase(divider);
    const lasts = modes.map(({ mode }) => Math.ceil(mode.steps / divider));
    const step = clocking.register(names.name(`step ${site}`, `step_${id}`), selectBits(Math.max(...lasts) + 1));
    const at = (value: number): number => net.holds(step, value);
    const isLast = net.join(
      'or',
      modes.map(({ isOn }, mode) => net.logic('and', isOn, at(lasts[mode]!))),
    );
    const [idle, first] = [net.literal(0, step.length), net.literal(1, step.length)];
    clocking.load(
      step,
      [rst, idle],
      [start, first],
      [net.logic('and', edge, isLast), idle],
      [net.logic('andn', edge, at(0)), next(step)],
    );
    const uses = groupBy(
      modes.flatMap(({ mode, isOn }) =>
        settingsOf(mode, site, names).flatMap((setting) =>
          setting.values.map(([{ name }, value]) => ({ name, value, setting, isOn })),
        ),
      ),
      ({ name }) => name,
    );
    const lineBit = (name: string, bit: number): number => {
      const raised = (uses.get(name) ?? []).filter(({ value }) => (value >> bit) & 1);
      return net.join(
        'or',
        raised.map(({ setting: { step, when = [] }, isOn }) =>
          net.join('and', [
            at(step),
            isOn,
            ...when.map((test) => net.logic('xnor', wordOf(test.signal)[test.bit]!, test.holds ? net.one : net.zero)),
          ]),
        ),
      );
    };
    return {
      edge,
      ends: net.logic('and', isLast, inPhase(datapath.steps + divider)),
      line: ({ name, width }) => range(width).map((bit) => lineBit(name, bit)),
      isOpen: (gate) =>
        net.join(
          'or',
          gateSteps(datapath, gate).flatMap(([from, through]) =>
            range(through + 1)
              .slice(from)
              .map(at),
          ),
        ),
    };
  };
  const built = new Map<number, Controller>();
  return (site) => getOrAdd(built, site, () => build(site));
}
