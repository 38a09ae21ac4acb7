// Truth tables as big integers: bit m is the value when the inputs spell m, the first input lowest.
import { getOrAdd, range } from '../../base/collections';
import type { Logic, Netlist } from './netlist';

export const allOnes = (inputs: number): bigint => (1n << BigInt(2 ** inputs)) - 1n;

const columns = new Map<number, bigint[]>();

/** The table of each input itself. */
export const columnsOf = (inputs: number): readonly bigint[] =>
  getOrAdd(columns, inputs, () =>
    range(inputs).map((input) => {
      let table = allOnes(input) << BigInt(2 ** input);
      for (let have = input + 1; have < inputs; have++) table |= table << BigInt(2 ** have);
      return table;
    }),
  );

export function evaluate(
  { cubes, isInverted }: Omit<Logic, 'inputs'>,
  tables: readonly bigint[],
  ones: bigint,
): bigint {
  let sum = 0n;
  for (const cube of cubes) {
    let product = ones;
    for (let pin = 0; pin < cube.length; pin++)
      if (cube[pin] !== '-') product &= cube[pin] === '1' ? tables[pin]! : ones ^ tables[pin]!;
    sum |= product;
  }
  return isInverted ? ones ^ sum : sum;
}

/** An irredundant sum of prime products (Minato and Morreale). */
export function cubesOf(table: bigint, inputs: number): string[] {
  const ones = range(inputs + 1).map(allOnes);
  const cubes: string[] = [];
  const between = (least: bigint, most: bigint, left: number, tail: string): bigint => {
    if (least === 0n) return 0n;
    if (most === ones[left]) return (cubes.push('-'.repeat(left) + tail), most);
    const [half, mask] = [BigInt(2 ** (left - 1)), ones[left - 1]!];
    const [least0, least1, most0, most1] = [least & mask, least >> half, most & mask, most >> half];
    const low = between(least0 & ~most1, most0, left - 1, `0${tail}`);
    const high = between(least1 & ~most0, most1, left - 1, `1${tail}`);
    const both = between((least0 & ~low) | (least1 & ~high), most0 & most1, left - 1, `-${tail}`);
    return low | both | ((high | both) << half);
  };
  between(table, table, inputs, '');
  return cubes;
}

/** A table as a gate that reads only the inputs that matter. */
export function logicOf(table: bigint, inputs: readonly number[]): Logic {
  const cubes = cubesOf(table, inputs.length);
  const used = range(inputs.length).filter((pin) => cubes.some((cube) => cube[pin] !== '-'));
  return { inputs: used.map((pin) => inputs[pin]!), cubes: cubes.map((cube) => used.map((pin) => cube[pin]).join('')) };
}

/** The function of `root` in terms of `leaves`, which must cut it off from every input and latch. */
export function tableOf({ nodes }: Netlist, root: number, leaves: readonly number[]): bigint {
  const ones = allOnes(leaves.length);
  const tables = new Map(leaves.map((leaf, pin) => [leaf, columnsOf(leaves.length)[pin]!]));
  const cone = new Set([root]);
  for (const at of cone) for (const input of tables.has(at) ? [] : nodes[at]!.inputs) cone.add(input);
  for (const at of [...cone].sort((a, b) => a - b)) {
    const node = nodes[at]!;
    if (tables.has(at)) continue;
    if (node.kind !== 'gate') throw new Error(`the cover of ${nodes[root]!.name} is open at ${node.name}`);
    tables.set(
      at,
      evaluate(
        node,
        node.inputs.map((input) => tables.get(input)!),
        ones,
      ),
    );
  }
  return tables.get(root)!;
}
