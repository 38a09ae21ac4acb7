// The cells that a `.subckt` or `.gate` may name without a model: Yosys's own gates, and those of the MCNC library.
import { range } from '../../base/collections';
import { badInput } from '../../base/diagnostic';
import { quoted, type Instance } from './blif-parse';
import { cubesOf } from './truth';

export interface Cell {
  readonly inputs: readonly string[];
  readonly output: string;
  readonly cubes: readonly string[];
  readonly isInverted?: boolean;
  /** The cubes give its next state, and may read its output. */
  readonly latch?: { readonly trigger?: string; readonly clock?: string };
}

/** Pins, then cubes; `!` inverts. */
const GATES: Readonly<Record<string, string>> = {
  ...{ BUF: 'A 1', NOT: 'A 0', AND: 'AB 11', NAND: 'AB ! 11', OR: 'AB ! 00', NOR: 'AB 00' },
  ...{ XOR: 'AB 10 01', XNOR: 'AB 11 00', ANDNOT: 'AB 10', ORNOT: 'AB ! 01' },
  ...{ MUX: 'ABS 1-0 -11', NMUX: 'ABS ! 1-0 -11', AOI3: 'ABC ! 11- --1', OAI3: 'ABC 00- --0' },
  ...{ AOI4: 'ABCD ! 11-- --11', OAI4: 'ABCD 00-- --00' },
};

function tabulated(inputs: readonly string[], value: (pin: (name: string) => boolean) => boolean): string[] {
  let table = 0n;
  for (const row of range(2 ** inputs.length))
    if (value((name) => ((row >> inputs.indexOf(name)) & 1) === 1)) table |= 1n << BigInt(row);
  return cubesOf(table, inputs.length);
}

function yosysGate(name: string): Cell | undefined {
  const ways = Number(/^MUX(4|8|16)$/.exec(name)?.[1]);
  if (ways) {
    const selects = [...'STUV'.slice(0, Math.log2(ways))];
    const cubes = range(ways).map(
      (way) => '1'.padStart(way + 1, '-').padEnd(ways, '-') + selects.map((_, bit) => (way >> bit) & 1).join(''),
    );
    return { inputs: [...'ABCDEFGHIJKLMNOP'.slice(0, ways), ...selects], output: 'Y', cubes };
  }
  if (!Object.hasOwn(GATES, name)) return undefined;
  const [pins, ...cubes] = GATES[name]!.split(' ');
  return { inputs: [...pins!], output: 'Y', cubes: cubes.filter((cube) => cube !== '!'), isInverted: cubes[0] === '!' };
}

/** Enables and synchronous resets become logic before a plain flip-flop. */
function yosysLatch(name: string): Cell | undefined {
  const plain = { inputs: ['D'], output: 'Q', cubes: ['1'] };
  if (name === 'FF') return { ...plain, latch: {} };
  if (/^DLATCH_[NP]$/.test(name)) return { ...plain, latch: { trigger: name.endsWith('P') ? 'ah' : 'al', clock: 'E' } };
  if (!/^(DFF_[NP]|DFFE_[NP]{2}|SDFF_[NP]{2}[01]|SDFFC?E_[NP]{2}[01][NP])$/.test(name)) return undefined;
  const [family, signs] = name.split('_') as [string, string];
  const [hasReset, hasEnable] = [family.startsWith('S'), family.endsWith('E')];
  const inputs = ['D', ...(hasReset ? ['R'] : []), ...(hasEnable ? ['E', 'Q'] : [])];
  const cubes = tabulated(inputs, (pin) => {
    const isEnabled = !hasEnable || pin('E') === signs.endsWith('P');
    const isReset = hasReset && pin('R') === (signs[1] === 'P') && (isEnabled || family !== 'SDFFCE');
    return isReset ? signs[2] === '1' : pin(isEnabled ? 'D' : 'Q');
  });
  return { inputs, output: 'Q', cubes, latch: { trigger: signs[0] === 'P' ? 're' : 'fe', clock: 'C' } };
}

function lookUpTable({ type, pins, parameters }: Instance): Cell {
  const inputs = pins.has('A') ? ['A'] : range(pins.size - 1).map((pin) => `A[${pin}]`);
  const bits = parameters.get('LUT') ?? '';
  if (inputs.length > 12 || bits.length !== 2 ** inputs.length || /[^01x]/.test(bits))
    badInput('this $lut has no table that fits it; in Yosys, use “write_blif” without -icells, or add -param', type);
  return { inputs, output: 'Y', cubes: cubesOf(BigInt(`0b${bits.replaceAll('x', '0')}`), inputs.length) };
}

/** Named by function and width, as `nand3` or `aoi21`, with the output last. */
function libraryGate({ type, pins }: Instance): Cell | undefined {
  const [, family, digits = ''] =
    /^(inv|not|buf|zero|one|n?and|n?or|xn?or|aoi|oai)(\d*)[a-z]?$/.exec(type.text.toLowerCase()) ?? [];
  const names = [...pins.keys()];
  const output = names.find((name) => /^[oyz]$|^out$/i.test(name));
  const inputs = names.filter((name) => name !== output).sort();
  if (!family || !output || inputs.length > 8) return undefined;
  const groups = [...digits].map(Number);
  const isGrouped = family === 'aoi' || family === 'oai';
  const width = isGrouped
    ? groups.reduce((sum, size) => sum + size, 0)
    : /^(zero|one)/.test(family)
      ? 0
      : /^(inv|not|buf)/.test(family)
        ? 1
        : Number(digits || 2);
  if (inputs.length !== width) return undefined;
  const cubes = tabulated(inputs, (pin) => {
    const values = inputs.map(pin);
    const ones = values.filter(Boolean).length;
    const parts = isGrouped ? groups.map((size) => values.splice(0, size)) : [];
    if (family === 'aoi') return !parts.some((part) => part.every(Boolean));
    if (family === 'oai') return !parts.every((part) => part.some(Boolean));
    const value = family.startsWith('x') ? ones % 2 === 1 : /and|one/.test(family) ? ones === width : ones > 0;
    return value !== /^(inv|n|xn)/.test(family);
  });
  return { inputs, output, cubes };
}

function cureFor(type: string): string {
  if (/^\$_?(a|al)?dff|^\$_?a?dlatch|^\$_?sr(_|$)/i.test(type) && !/^\$(dffe?|dlatch)$/.test(type))
    return 'run “async2sync; techmap; dffunmap”';
  if (/^\$mem/.test(type)) return 'run “memory; techmap”';
  if (/^\$_?(tbuf|tribuf)/i.test(type)) return 'run “tribuf -logic; techmap”, with no tri-state port left,';
  if (/^\$(assert|assume|cover|check|print)/.test(type)) return 'run “chformal -remove; delete t:$print”';
  if (type.startsWith('$')) return 'run “techmap”';
  return 'read the cell’s own Verilog too, and run “synth -flatten”';
}

export function cellOf(instance: Instance): Cell {
  const { type } = instance;
  const own = /^\$_(\w+)_$/.exec(type.text)?.[1];
  const cell = own
    ? (yosysGate(own) ?? yosysLatch(own))
    : type.text === '$lut'
      ? lookUpTable(instance)
      : libraryGate(instance);
  return (
    cell ??
    badInput(`the cell ${quoted(type)} is not supported; in Yosys, ${cureFor(type.text)} before write_blif`, type)
  );
}
