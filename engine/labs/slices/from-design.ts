// Writes a design's datapath as modules. Its controller lies outside the strip, so each select and enable is an input.
import { range } from '../../base/collections';
import { fileName } from '../../base/text';
import type { Mux, Signal } from '../../datapath/datapath';
import { outputSources, overBothModes, stateSources } from '../../datapath/modes';
import { Names, portLetter } from '../../datapath/verilog/names';
import type { Net } from '../../datapath/verilog/text';
import { isComparison } from '../../kernel/operations';
import { bitsOfSource, operatorOf, requireLogic } from '../fabric/lower-parts';
import type { Built, LabSource } from '../lab';

type Bit = 0 | 1 | { readonly net: Net; readonly bit: number };

const bitsOf = (net: Net): Bit[] => range(net.width).map((bit) => ({ net, bit }));

/** In the fewest pieces. */
function operand(bits: readonly Bit[]): string {
  if (bits.every((bit) => typeof bit === 'number')) return String(BigInt(`0b${bits.toReversed().join('')}`));
  const pieces: string[] = [];
  const follows = (a: Bit, b: Bit | undefined, by: number): boolean =>
    typeof a === 'number'
      ? by === 0 && a === b
      : typeof b === 'object' && a.net.name === b.net.name && a.bit + by === b.bit;
  for (let at = 0, size; at < bits.length; at += size) {
    const first = bits[at]!;
    const step = follows(first, bits[at + 1], 1) ? 1 : 0;
    for (size = 1; follows(first, bits[at + size], step * size);) size++;
    const copies = size > 1 && step === 0 ? `*${size}` : '';
    if (typeof first === 'number') pieces.unshift(first + copies);
    else {
      const { net, bit } = first;
      const span = step ? size : 1;
      pieces.unshift(net.name + (span === net.width ? '' : `[${span > 1 ? `${bit + span - 1}:` : ''}${bit}]`) + copies);
    }
  }
  return pieces.length > 1 ? `{${pieces.join(' ')}}` : pieces[0]!;
}

export function modulesOf({ problem, datapath }: Pick<Built, 'problem' | 'datapath'>): LabSource {
  requireLogic(problem.graph, datapath);
  const names = new Names(datapath);
  const { units, registers, states, alarms = [] } = overBothModes(datapath);
  const [controls, lines] = [new Set<string>(), [] as string[]];
  const declared = ({ name, width }: Net): string => `${name}:${width}`;
  const control = (name: string, width = 1): string => (controls.add(width > 1 ? `${name}:${width}` : name), name);
  const module = (net: Net, ...words: string[]): Bit[] => (
    lines.push(`${declared(net)} = ${words.join(' ')}`),
    bitsOf(net)
  );
  const wordOf = (signal: Signal): Bit[] => bitsOf(names.net(signal));
  const choice = (name: string, select: Net, words: readonly (readonly Bit[])[]): readonly Bit[] =>
    words.length > 1
      ? module({ name, width: words[0]!.length }, 'mux', control(select.name, select.width), ...words.map(operand))
      : words[0]!;
  const chosen = (name: string, select: Net, { width, sources }: Mux): readonly Bit[] =>
    choice(
      name,
      select,
      (sources.length > 0 ? sources : [{ bits: 0n }]).map((source) => bitsOfSource<Bit>(source, width, wordOf, [0, 1])),
    );

  units.forEach((unit, index) => {
    if (unit.tasks.length === 0) return;
    const part = (suffix: string): string => names.ofUnit(index, suffix);
    const ports = unit.ports.map((port, at) => chosen(part(portLetter(at)), names.portSelect(index, at), port));
    const results = unit.functions.map(({ kind, table }, at) => {
      if (table) {
        const entries = table.map((entry) => String(BigInt.asUintN(unit.width, entry)));
        return module({ name: part(`table${at}`), width: unit.width }, 'rom', operand(ports[0]!), ...entries);
      }
      const { operands, bits, signed, widen } = operatorOf<Bit>(kind, unit, ports, 0);
      const net = { name: part(kind), width: bits };
      if (kind !== 'select') {
        const result = module(net, kind, ...operands.map(operand), ...(signed ? ['signed'] : []));
        return widen(isComparison(kind) ? bitsOf({ ...net, width: 1 }) : result);
      }
      const [condition, whenTrue, whenFalse] = operands.map(operand) as [string, string, string];
      const test = { name: part('test'), width: ports[0]!.length };
      if (test.width > 1) module(test, 'ne', condition, '0');
      return module(net, 'mux', test.width > 1 ? test.name : condition, whenFalse, whenTrue);
    });
    let result = choice(part('result'), names.functionSelect(index), results);
    for (const stage of range(unit.stages))
      result = module({ name: part(`stage${stage + 1}`), width: unit.width }, 'reg', operand(result));
    module(names.net({ kind: 'unit', index }), 'wire', operand(result));
    lines.push('');
  });
  registers.forEach((register, index) => {
    const next = chosen(names.ofRegister(index, 'next'), names.registerSelect(index), register);
    module(names.net({ kind: 'register', index }), 'reg', operand(next), control(names.ofRegister(index, 'en')));
  });
  states.forEach(({ node, width, initial }, index) => {
    const net = names.net({ kind: 'state', index: node });
    const part = (suffix: string): string => names.name(`state ${node} ${suffix}`, `${net.name}_${suffix}`);
    const next = chosen(
      part('last'),
      { name: 'ran_slow', width: 1 },
      { width, sources: stateSources(datapath, index) },
    );
    const first = String(BigInt.asUintN(width, initial));
    const reset = module({ name: part('next'), width }, 'mux', control('rst'), operand(next), first);
    module(net, 'reg', operand(reset), control(part('en')), `init=${first}`);
  });
  const outputs = datapath.outputs.map(({ width }, index) => {
    const name = names.output(index);
    const bits = chosen(
      names.name(`mode ${name}`, `${name}_mode`),
      { name: 'slow', width: 1 },
      { width, sources: outputSources(datapath, index) },
    );
    return `output ${name}=${bits.every((bit) => typeof bit === 'number') ? `{${bits.toReversed().join(' ')}}` : operand(bits)}`;
  });
  // What the controller reads: the conditions of branches, and the checkers' verdicts.
  const flags = [
    ...[...units.flatMap(({ tasks }) => tasks), ...registers.flatMap(({ writes }) => writes)].flatMap(
      ({ when = [] }) => when,
    ),
    ...alarms.map(({ unit }) => ({ signal: { kind: 'unit', index: unit } as const, bit: 0, holds: true })),
  ].map((test) => `output ${names.test(test)}=${operand([wordOf(test.signal)[test.bit]!])}`);

  const rows = (keyword: string, words: readonly string[]): string[] =>
    range(Math.ceil(words.length / 6)).map((row) => [keyword, ...words.slice(6 * row, 6 * row + 6)].join(' '));
  const text = [
    `# The datapath of ${names.stem}. Its controller lies below the strip, and drives the control signals.`,
    ...rows(
      'input',
      datapath.inputs.map(({ node }) => declared(names.net({ kind: 'input', index: node }))),
    ),
    ...rows('control', [...controls]),
    '',
    ...lines,
    '',
    ...outputs,
    ...new Set(flags),
  ];
  return { name: fileName(datapath.name, '.slices'), text: `${text.join('\n')}\n` };
}
