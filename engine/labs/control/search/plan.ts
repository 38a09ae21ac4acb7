// One function, split at given start points: its states, units, registers and figures.
import { sumOf } from '../../../base/collections';
import type { Procedure } from '../../../kernel/flow/program';
import { unitNs, unitUm2 } from '../parts';
import { bindUnits, type Binding } from './bind';
import { buildStates } from './states';
import type { Survey } from './survey';

export interface Score {
  readonly areaUm2: number;
  readonly periodNs: number;
  readonly cycles: number;
  readonly states: number;
  /** 0 for a function with a loop, which has none. */
  readonly pathLength: number;
  /** For ties: how many states are as slow as the slowest, and the sum of their squared delays. */
  readonly critical: number;
  readonly squares: number;
}

export interface Plan extends Binding {
  readonly procedure: number;
  readonly entries: readonly number[];
  /** The operations that have been allowed a slow unit. */
  readonly tolerant: ReadonlySet<number>;
  /** These two are by node, from the function's first. */
  readonly entryOf: Int32Array;
  readonly finishNs: Float64Array;
  readonly registers: readonly (readonly number[])[];
  readonly score: Score;
}

export const isAbove = (value: number, limit: number): boolean => value > limit * (1 + 1e-9);

/** When each node's work has reached a register. Call it straight after binding, which leaves `madeIn`. */
function finishTimes(
  survey: Survey,
  { first, end }: Procedure,
  entryOf: Int32Array,
  { unitOf }: Binding,
): Float64Array {
  const { problem, before, merges, reads, madeIn, readyNs } = survey;
  const { program, parts } = problem;
  const [finishNs, decidedNs] = [new Float64Array(end - first), new Float64Array(end - first)];
  const latest = (values: readonly number[], entry: number): number => {
    let ns = 0;
    for (const value of values) if (madeIn[value] === entry) ns = Math.max(ns, readyNs[value]!);
    return ns;
  };
  for (let node = first; node < end; node++) {
    const entry = entryOf[node - first]!;
    const { kind, value, bank } = program.nodes[node]!;
    let [decided, merged] = [0, 0];
    if (entry !== node) {
      for (const other of before[node]!) decided = Math.max(decided, decidedNs[other - first]!);
      for (const merge of merges[node]!) {
        const ns = latest(merge.sources, entry);
        readyNs[merge.value] = before[node]!.length > 1 ? Math.max(ns, decided) + parts.multiplexerNs : ns;
        merged = Math.max(merged, readyNs[merge.value]!);
      }
    }
    let ns = latest(reads[node]!, entry);
    const [need, unit] = [parts.needs[node], unitOf[node - first]];
    if (bank !== undefined || (unit && unit.uses.get(entry)! > 1)) ns = Math.max(ns, decided);
    if (need) ns += unitNs(parts, need.kind, unit?.isSlow ?? false);
    else if (bank !== undefined) ns += parts.memoryNs;
    if (value !== undefined) readyNs[value] = ns;
    decidedNs[node - first] = kind === 'condition' ? Math.max(decided, ns) : decided;
    finishNs[node - first] = Math.max(ns, merged) + parts.multiplexerNs + parts.registerNs;
  }
  return finishNs;
}

/** Values that cross from state to state, the widest first, each in the first register that is free for it. */
function assignRegisters(survey: Survey, { results }: Procedure, entries: readonly number[]): number[][] {
  const { problem, liveAt, stateRows: rows } = survey;
  const { values } = problem.program;
  const lives = new Map<number, { value: number; from: number; to: number }>();
  for (let state = 0; state <= entries.length; state++) {
    for (const value of state < entries.length ? liveAt(entries[state]!) : results) {
      const life = lives.get(value);
      if (life) life.to = state;
      else lives.set(value, { value, from: state, to: state });
      if (!life) rows.clear(value);
      rows.add(value, state);
    }
  }
  const registers: number[][] = [];
  const widestFirst = [...lives.values()].sort((a, b) => values[b.value]!.width - values[a.value]!.width);
  for (const { value, from, to } of widestFirst) {
    let at = 0;
    while (at < registers.length && rows.meets(values.length + at, value, from, to)) at++;
    if (at === registers.length) rows.clear(values.length + registers.push([]) - 1);
    registers[at]!.push(value);
    rows.include(values.length + at, value);
  }
  return registers;
}

export function planOf(survey: Survey, index: number, starts: Iterable<number>, tolerant: ReadonlySet<number>): Plan {
  const { problem, before, visits } = survey;
  const { program, parts } = problem;
  const procedure = program.procedures[index]!;
  const { first, end } = procedure;
  const entryOf = buildStates(survey, procedure, starts);
  const binding = bindUnits(survey, procedure, entryOf, tolerant);
  const finishNs = finishTimes(survey, procedure, entryOf, binding);
  const entries: number[] = [];
  const [delaysNs, lengths] = [new Float64Array(end - first), new Int32Array(end - first)];
  let [periodNs, pathLength, gatesUm2, hasLoop] = [0, 0, 0, false];
  for (let node = first; node < end; node++) {
    const [entry, { kind }, need] = [entryOf[node - first]!, program.nodes[node]!, parts.needs[node]];
    if (entry === node) entries.push(node);
    if (need && !need.kind.isShared) gatesUm2 += unitUm2(parts, need.kind, need, false);
    delaysNs[entry - first] = Math.max(delaysNs[entry - first]!, finishNs[node - first]!);
    periodNs = Math.max(periodNs, finishNs[node - first]!);
    let length = 0;
    for (const other of before[node]!) length = Math.max(length, lengths[other - first]!);
    lengths[node - first] = length + Number(entry === node && kind !== 'resume');
    pathLength = Math.max(pathLength, lengths[node - first]!);
    hasLoop ||= kind === 'loop';
  }
  const registers = assignRegisters(survey, procedure, entries);
  const bits = sumOf(registers, ([widest]) => program.values[widest!]!.width);
  const unitsUm2 = sumOf(binding.units, ({ areaUm2 }) => areaUm2);
  const score: Score = {
    areaUm2: unitsUm2 + gatesUm2 + bits * parts.bitUm2 + entries.length * parts.stateUm2,
    periodNs,
    cycles: sumOf(entries, (entry) => visits[entry]!),
    states: entries.length,
    pathLength: hasLoop ? 0 : pathLength,
    critical: sumOf(entries, (entry) => Number(!isAbove(periodNs, delaysNs[entry - first]!))),
    squares: sumOf(entries, (entry) => delaysNs[entry - first]! ** 2),
  };
  const { units, unitOf } = binding;
  return { procedure: index, entries, tolerant, entryOf, finishNs, registers, score, units, unitOf };
}
