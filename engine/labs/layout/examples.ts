import { range } from '../../base/collections';
import type { LabExample } from '../lab';

const bus = (name: string, width: number): string =>
  range(width)
    .map((bit) => name + bit)
    .join(' ');
const gate = (signals: string, ...cubes: string[]): string =>
  [`.names ${signals}`, ...cubes.map((cube) => `${cube} 1`)].join('\n');
const xor = (signals: string): string => gate(signals, '10', '01');
const model = (name: string, inputs: string, outputs: string, lines: readonly string[]): string =>
  [`.model ${name}`, `.inputs ${inputs}`, `.outputs ${outputs}`, ...lines, '.end\n'].join('\n');

function multiplier(width: number): string {
  const sumOf = (row: number, bit: number): string =>
    bit === 0 ? `p${row}` : row === width - 1 ? `p${row + bit}` : `s${row}_${bit}`;
  const cells = range(width * width).map((at) => {
    const [row, bit] = [Math.floor(at / width), at % width];
    const [sum, carry] = [row ? sumOf(row - 1, bit + 1) : 'zero', bit ? `c${row}_${bit}` : 'zero'];
    return `.subckt cell a=a${bit} b=b${row} s=${sum} c=${carry} so=${sumOf(row, bit)} co=${bit === width - 1 ? sumOf(row, width) : `c${row}_${bit + 1}`}`;
  });
  const cell = [
    gate('a b t', '11'),
    gate('t s c so', '100', '010', '001', '111'),
    gate('t s c co', '11-', '1-1', '-11'),
  ];
  return `${model('multiplier', `${bus('a', width)} ${bus('b', width)}`, bus('p', 2 * width), ['.names zero', ...cells])}\n${model('cell', 'a b s c', 'so co', cell)}`;
}

function counter(width: number): string {
  const bits = range(width).flatMap((bit) => {
    const toggles = bit ? `t${bit}` : 'enable';
    const carry = bit < width - 1 ? [gate(`${toggles} down q${bit} t${bit + 1}`, '101', '110')] : [];
    return [gate(`clear ${toggles} q${bit} d${bit}`, '010', '001'), `.latch d${bit} q${bit} 0`, ...carry];
  });
  return model(`counter${width}`, 'clear enable down', bus('q', width), bits);
}

/** Sums each bit of a frame's bytes, and compares the last frame's sum with the byte that follows it. */
function parity(): string {
  const bits = range(8).flatMap((bit) => [
    `.latch x${bit} r${bit} 0`,
    gate(`start r${bit} sum${bit} next${bit}`, '11-', '010', '001'),
    `.latch next${bit} sum${bit} 0`,
    gate(`start sum${bit} y${bit} keep${bit}`, '11-', '0-1'),
    `.latch keep${bit} y${bit} 0`,
    xor(`r${bit} y${bit} e${bit}`),
  ]);
  return model('parity', `${bus('x', 8)} start check`, `${bus('y', 8)} error`, [
    ...bits,
    gate(`check ${bus('e', 8)} error`, ...range(8).map((bit) => `1${'1'.padStart(bit + 1, '-').padEnd(8, '-')}`)),
  ]);
}

/** Eight steps of x^7 + x^6 + 1 in each cycle. */
function scrambler(): string {
  const bits = range(8).flatMap((bit) => [
    xor(`k${bit + 1} k${bit + 2} k${bit + 8}`),
    gate(`frame enable k${bit} k${bit + 8} d${bit}`, '1---', '-01-', '-1-1'),
    `.latch d${bit} k${bit} 1`,
    gate(`bypass x${bit} k${bit + 8} y${bit}`, '11-', '010', '001'),
  ]);
  return model('scrambler', `${bus('x', 8)} frame enable bypass`, bus('y', 8), bits);
}

const example = (id: string, title: string, text: string, more: Partial<LabExample> = {}): LabExample => ({
  id,
  title,
  name: `${id}.blif`,
  text,
  ...more,
});
const standIn = { isStandIn: true };

export const EXAMPLES: readonly LabExample[] = [
  example('multiplier', '4-bit multiplier', multiplier(4)),
  example('multiplier8', '8-bit multiplier', multiplier(8)),
  example('counter4', '4-bit counter', counter(4), standIn),
  example('counter8', '8-bit counter', counter(8), standIn),
  example('parity', 'Interleaved parity', parity(), standIn),
  example('scrambler', 'Frame scrambler', scrambler(), standIn),
  example(
    'cover',
    'Three gates, one cover',
    model('cover', 'a b c', 't u', [
      gate('a b g1', '11'),
      gate('b c g2', '00'),
      gate('g1 g2 t', '00'),
      gate('g1 c u', '10'),
    ]),
    { options: { lutInputs: 3 } },
  ),
  example('tree', 'A tree: abc + deg', model('tree', 'a b c d e g', 'f', [gate('a b c d e g f', '111---', '---111')])),
];
