// The paper's Build: the fewest states that have the given start points.

/** Nodes are in an order in which only feedback edges lead back, and those are left out. */
export interface Forward {
  readonly before: readonly (readonly number[])[];
  /** A function's first node, a loop node, or the return from a call. */
  readonly mustStart: readonly boolean[];
  /** The bank that a node accesses, as one bit, and the loads whose data it reads. */
  readonly banks?: readonly bigint[];
  readonly loadsRead?: readonly (readonly number[])[];
}

/**
 * For each node from `first` up to `end`, the start point of its state. One pass gives what the paper's repeated set
 * differences do: a node starts a state if it is marked, or if those before it lie in different states. Memory starts
 * one too, as a bank serves one access in a cycle and its data comes in the next.
 */
export function buildStates(
  { before, mustStart, banks, loadsRead }: Forward,
  { first, end }: { readonly first: number; readonly end: number },
  marked: Iterable<number>,
): Int32Array {
  const entryOf = new Int32Array(end - first).fill(-1);
  for (const node of marked) entryOf[node - first] = node;
  const busy: bigint[] = [];
  for (let node = first; node < end; node++) {
    const earlier = before[node]!;
    let entry = mustStart[node] || entryOf[node - first] === node ? node : entryOf[earlier[0]! - first]!;
    for (const other of earlier) if (entryOf[other - first] !== entry) entry = node;
    if (banks) {
      const used = entry === node ? 0n : earlier.reduce((all, other) => all | busy[other - first]!, 0n);
      if ((used & banks[node]!) !== 0n || loadsRead![node]!.some((load) => entryOf[load - first] === entry))
        entry = node;
      busy.push(entry === node ? banks[node]! : used | banks[node]!);
    }
    entryOf[node - first] = entry;
  }
  return entryOf;
}
