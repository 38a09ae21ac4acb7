import { groupBy } from '../../base/collections';
import type { IntType } from '../../kernel/graph';
import { selectBits, type DatapathUnit, type UnitFunction } from '../datapath';
import { portLetter, type Names } from './names';
import {
  expression,
  indent,
  literal,
  multiplexer,
  plain,
  resize,
  vector,
  type Line,
  type Lines,
  type Net,
} from './text';

type Port = Net & IntType;

const MODULAR: Readonly<Record<string, string>> = { add: '+', sub: '-', mul: '*', and: '&', or: '|', xor: '^' };
const EXACT: Readonly<Record<string, string>> = {
  eq: '==',
  ne: '!=',
  lt: '<',
  le: '<=',
  gt: '>',
  ge: '>=',
  div: '/',
  rem: '%',
};

/** A unit with its input multiplexers. Each operator has a wire of its own, so that no context changes its sign or width. */
export function unitLines(unit: DatapathUnit, index: number, names: Names): Lines {
  const { width, tasks } = unit;
  const ports = unit.ports.map((port, at): Port => ({
    name: names.ofUnit(index, portLetter(at)),
    width: port.width,
    signed: port.signed,
  }));
  const lines: (Line | string)[] = [
    {
      text: `// Unit ${plain(unit.id)}: ${unit.functions.map(({ kind }) => kind).join(', ')}`,
      nodes: tasks.map((task) => task.node),
    },
  ];
  const add = (more: Lines): void => more.forEach((line) => lines.push(line));
  unit.ports.forEach((port, at) => {
    const users = groupBy(tasks, (task) => task.selects[at]);
    const choices = port.sources.map((source, select) => ({
      text: expression(source, port.width, names.net),
      nodes: users.get(select)?.map((task) => task.node),
    }));
    add(multiplexer(ports[at]!.name, port.width, names.portSelect(index, at), choices));
  });
  const results = unit.functions.map((computed, at): Line => {
    const nodes = tasks.filter((task) => task.function === at).map((task) => task.node);
    const name = names.ofUnit(index, computed.table ? `table${at}` : computed.kind);
    const built = computed.table
      ? tableLines(name, computed.table, ports[0]!, width)
      : operatorLines(name, computed, ports, width);
    add(built.lines.map((line) => (typeof line === 'string' ? { text: line, nodes } : line)));
    return { text: resize({ name, width: built.width, signed: built.signed }, width), nodes };
  });
  let result = names.ofUnit(index, 'result');
  if (results.length > 1) add(multiplexer(result, width, names.functionSelect(index), results));
  else result = results[0]!.text;
  for (let stage = 1; stage <= unit.stages; stage++) {
    const name = names.ofUnit(index, `stage${stage}`);
    add([`reg ${vector(width)} ${name};`, `always @(posedge clk) ${name} <= ${result};`]);
    result = name;
  }
  return [...lines, `assign ${names.ofUnit(index, 'y')} = ${result};`, ''];
}

export function operatorLines(
  name: string,
  { kind }: UnitFunction,
  ports: readonly Port[],
  width: number,
): IntType & { lines: Lines } {
  const [a, b, c] = ports as [Port, Port, Port];
  const wire = (bits: number, signed: boolean, value: string): IntType & { lines: Lines } => ({
    width: bits,
    signed,
    lines: [`wire ${vector(bits)} ${name} = ${value};`],
  });
  const signedAs = (signed: boolean, text: string): string => (signed ? `$signed(${text})` : text);
  if (kind === 'neg' || kind === 'not') return wire(width, false, `${kind === 'neg' ? '-' : '~'}${resize(a, width)}`);
  if (kind === 'select')
    return wire(width, false, `(${a.width > 1 ? '|' : ''}${a.name}) ? ${resize(b, width)} : ${resize(c, width)}`);
  if (kind === 'shl') return wire(width, false, `${resize(a, width)} << ${b.name}`);
  if (kind === 'shr')
    return wire(a.width, a.signed, `${signedAs(a.signed, a.name)} ${a.signed ? '>>>' : '>>'} ${b.name}`);
  const signed = a.signed || b.signed;
  // Marking a product as signed changes none of its bits, but lets synthesis drop the copies of the sign.
  const pair = (bits: number, operator: string, marked: boolean): string =>
    `${signedAs(marked, resize(a, bits))} ${operator} ${signedAs(marked, resize(b, bits))}`;
  if (MODULAR[kind]) return wire(width, false, pair(width, MODULAR[kind], kind === 'mul' && signed));
  const common = Math.max(...[a, b].map((port) => port.width + Number(signed && !port.signed)));
  if (kind !== 'div' && kind !== 'rem') return wire(1, false, pair(common, EXACT[kind]!, signed));
  // The quotient of the most negative value by −1 needs one more bit.
  const bits = common + Number(kind === 'div' && a.signed && b.signed && a.width === common && width > common);
  return wire(
    bits,
    signed,
    `(${b.name} == ${literal(b.width, 0)}) ? ${signedAs(signed, literal(bits, 0))} : ${pair(bits, EXACT[kind]!, signed)}`,
  );
}

export function tableLines(
  name: string,
  table: readonly bigint[],
  port: Port,
  width: number,
): IntType & { lines: Lines } {
  const bits = Math.max(1, selectBits(table.length));
  const arms = table.flatMap((value, at) =>
    value === 0n ? [] : `${literal(bits, at)}: ${name} = ${literal(width, value)};`,
  );
  const lines = [
    `reg ${vector(width)} ${name};`,
    'always @* begin',
    ...indent([
      `case (${resize(port, bits)})`,
      ...indent([...arms, `default: ${name} = ${literal(width, 0)};`]),
      'endcase',
    ]),
    'end',
  ];
  return { width, signed: false, lines };
}
