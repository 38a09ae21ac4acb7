/** A network that keeps its flow while edges are added and the target changes. */
export class FlowNetwork {
  private readonly firstEdge: Int32Array;
  // Edge e and its reverse, e ^ 1.
  private readonly nextEdge: number[] = [];
  private readonly heads: number[] = [];
  private readonly room: number[] = [];
  private readonly arrivedBy: Int32Array;
  private readonly queue: Int32Array;

  constructor(readonly size: number) {
    this.firstEdge = new Int32Array(size).fill(-1);
    this.arrivedBy = new Int32Array(size);
    this.queue = new Int32Array(size);
  }

  connect(from: number, to: number, capacity = Infinity): void {
    this.nextEdge.push(this.firstEdge[from]!, this.firstEdge[to]!);
    this.firstEdge[from] = this.heads.length;
    this.firstEdge[to] = this.heads.length + 1;
    this.heads.push(to, from);
    this.room.push(capacity, 0);
  }

  /** Sends one unit along a shortest path with room, if there is one. Capacities must be whole. */
  augment(source: number, target: number): boolean {
    if (!this.search(source, target, 0)[target]) return false;
    for (let node = target; node !== source; node = this.heads[this.arrivedBy[node]! ^ 1]!) {
      this.room[this.arrivedBy[node]!]!--;
      this.room[this.arrivedBy[node]! ^ 1]!++;
    }
    return true;
  }

  /** The nodes that more flow could reach. After a maximum flow, the smallest source side of a minimum cut. */
  reachedFrom(source: number): Uint8Array {
    return this.search(source, -1, 0);
  }

  /** The nodes that could send more flow to the target. */
  reaching(target: number): Uint8Array {
    return this.search(target, -1, 1);
  }

  private search(start: number, goal: number, backwards: 0 | 1): Uint8Array {
    const { firstEdge, nextEdge, heads, room, arrivedBy, queue } = this;
    const seen = new Uint8Array(this.size);
    seen[(queue[0] = start)] = 1;
    for (let at = 0, length = 1; at < length; at++)
      for (let edge = firstEdge[queue[at]!]!; edge >= 0; edge = nextEdge[edge]!) {
        const node = heads[edge]!;
        if (seen[node] || room[edge ^ backwards]! <= 0) continue;
        seen[node] = 1;
        arrivedBy[node] = edge;
        if (node === goal) return seen;
        queue[length++] = node;
      }
    return seen;
  }
}
