// Compares two netlists by simulation, with latches matched by name, so that every state is tried and not only those near reset.
import { Random } from '../../solvers/random';
import type { Netlist } from './netlist';
import { settle } from './simulate';

/** Up to this many inputs and latches, every pattern is tried. */
const EXHAUSTIVE = 14;
const ROUNDS = 192;
const LOW_COLUMNS = [0xaaaaaaaa, 0xcccccccc, 0xf0f0f0f0, 0xff00ff00, 0xffff0000];

function portsOf({ nodes, outputs }: Netlist): { free: Map<string, number>; seen: Map<string, number> } {
  const free = new Map<string, number>();
  const seen = new Map(outputs.map(({ name, node }) => [`output ${name}`, node]));
  nodes.forEach((node, at) => {
    if (node.kind === 'gate') return;
    let key =
      node.kind === 'input'
        ? `input ${node.name}`
        : `latch ${node.name} (${node.trigger ?? 'clocked'}, from ${node.initial})`;
    while (free.has(key)) key += '′';
    free.set(key, at);
    if (node.kind === 'latch') seen.set(key, node.inputs[0]!);
    if (node.kind === 'latch' && node.clock !== undefined) seen.set(`the clock of ${key}`, node.clock);
  });
  return { free, seen };
}

/** Says where two netlists differ, if they do. */
export function differenceBetween(source: Netlist, made: Netlist): string | undefined {
  const [a, b] = [portsOf(source), portsOf(made)];
  for (const part of ['free', 'seen'] as const)
    for (const key of [...a[part].keys(), ...b[part].keys()])
      if (a[part].has(key) !== b[part].has(key)) return `${key} is in only one of the netlists`;
  const free = [...a.free].map(([key, at]) => [at, b.free.get(key)!] as const);
  const [wordsA, wordsB] = [new Int32Array(source.nodes.length), new Int32Array(made.nodes.length)];
  const random = new Random(1);
  const draw = (): number => random.below(2 ** 32);
  const isExhaustive = free.length <= EXHAUSTIVE;
  for (let round = 0; round < (isExhaustive ? Math.ceil(2 ** (free.length - 5)) : ROUNDS); round++) {
    free.forEach(([inA, inB], at) => {
      // Mostly-0 and mostly-1 patterns reach the wide products that even ones miss.
      wordsA[inA] = wordsB[inB] = isExhaustive
        ? (LOW_COLUMNS[at] ?? -((round >> (at - 5)) & 1))
        : round % 4 < 2
          ? draw()
          : (draw() & draw() & draw()) ^ -(round % 2);
    });
    settle(source, wordsA);
    settle(made, wordsB);
    for (const [key, at] of a.seen)
      if (wordsA[at] !== wordsB[b.seen.get(key)!]) return `${key} differs from its source`;
  }
  return undefined;
}
