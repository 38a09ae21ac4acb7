// Completes a schedule with an input register for each port, and output registers for each unit.
import { groupBy, sumOf } from '../../base/collections';
import { count, listOf } from '../../base/text';
import { isWire, type Node } from '../../kernel/graph';
import { operationKind } from '../../kernel/operations';
import { keyOf, typeOf } from '../../kernel/wiring';
import type { Design, Operation, Register, Schedule } from '../../model/design';
import type { Problem } from '../../model/problem';
import { timelineOf, type Stay } from '../../model/timeline';
import { BINDERS, type Claim } from '../binders';
import { tellStorage, TURN_PORTS } from '../tell/storage';
import type { Trace } from '../trace';
import { withLoads } from './loads';
import { reassignPorts, wiresOf, type Pair } from './reassign';

/** Binding again moves values between output registers, which may leave more to reassign. */
const MOST_PASSES = 4;

export function bindPortRegisters(problem: Problem, schedule: Schedule, trace?: Trace): Design {
  const nodeIndex = new Map(problem.graph.nodes.map(({ id }, node) => [id, node]));
  const plain = schedule.operations.map(({ id, kind, unit, step, when }) => ({
    ...{ id, kind, unit, step },
    ...(when && { when }),
    ...(!when && skewOf(problem.graph.nodes[nodeIndex.get(id)!]!) > 1 && { swapped: true }),
  }));
  const bind = (operations: readonly Operation[]): Design => bindRegisters(problem, { ...schedule, operations });
  const wires = (units: Map<string, Pair[]>): number => sumOf(units.values(), wiresOf);

  let [operations, design] = [plain as readonly Operation[], bind(plain)];
  let pairs = problem.free!.ports!.reassigns ? pairsOf(problem, design) : undefined;
  for (let pass = 0; pairs && pass < MOST_PASSES; pass++) {
    const events: Parameters<NonNullable<Trace>>[0][] = [];
    const turned = new Set(
      [...pairs].flatMap(([unit, own]) => [
        ...reassignPorts(
          own,
          trace &&
            ((ids, port, saved) =>
              events.push({
                ...TURN_PORTS,
                message: `Turning ${listOf(ids, 4)} round leaves a source at port ${port} of ${unit} alone, and saves ${count(saved, 'wire')}.`,
                node: nodeIndex.get(ids[0]!),
                data: { port, saved },
              })),
        ),
      ]),
    );
    if (turned.size === 0) break;
    const changed = operations.map(({ swapped = false, ...operation }) =>
      swapped === turned.has(operation.id) ? operation : { ...operation, swapped: true },
    );
    const rebound = bind(changed);
    const after = pairsOf(problem, rebound);
    if (wires(after) >= wires(pairs)) break;
    [operations, design, pairs] = [changed, rebound, after];
    events.forEach((event) => trace?.(event));
  }
  if (trace) tellStorage(trace, problem, design);
  return design;
}

/** A multiplier's area is the product of its ports' widths, which outweighs a multiplexer input, so the wider operand goes first. */
const skewOf = ({ kind, operands }: Node): number =>
  kind === 'mul' && operands.length === 2 ? typeOf(operands[1]!).width - typeOf(operands[0]!).width : 0;

/** By unit: where each operation's operands come from, in the order of the ports. */
export function pairsOf(problem: Problem, design: Design): Map<string, Pair[]> {
  const { nodes } = problem.graph;
  const { slots } = timelineOf(problem, design);
  const operations = new Map(design.operations.map((operation) => [operation.id, operation]));
  const holders = new Map(
    design.registers.flatMap(({ id, site, holds, feeds }) =>
      feeds ? [] : holds.map((value) => [`${site} ${value}`, id] as const),
    ),
  );
  const pairs = slots.flatMap((slot) => {
    if (!slot) return [];
    const node = nodes[slot.node]!;
    const { id, unit, loads } = operations.get(node.id)!;
    const sources = node.operands.map((operand, position) => {
      const producer = isWire(operand) && slots[operand.node];
      if (!producer) return keyOf(operand);
      return loads![position] === producer.last
        ? design.units[producer.unit]!.id
        : holders.get(`${design.sites[producer.site]!.id} ${nodes[producer.node]!.id}`);
    });
    // The scheduler counted on the ports of operations that share a unit.
    const isFree = !slot.when && Math.abs(skewOf(node)) <= 1;
    const commutes = isFree && sources.length === 2 && operationKind(node.kind)?.commutative === true;
    const names = node.operands.map((operand, position) =>
      !isWire(operand) ? 'const' : slots[operand.node] ? sources[position]! : nodes[operand.node]!.id,
    );
    if (slot.swapped) for (const list of [sources, names]) list.reverse();
    return { id, unit, commutes, sources, names };
  });
  return groupBy(pairs, ({ unit }) => unit);
}

function bindRegisters(problem: Problem, given: Schedule): Design {
  const { nodes } = problem.graph;
  const schedule = { ...given, operations: withLoads(problem, given) };
  const { slots, stays } = timelineOf(problem, schedule);
  const registers: Register[] = [];
  const add = (held: Stay[]): void => {
    const { site, port, readers } = held.sort((a, b) => a.written - b.written)[0]!;
    const id = `r${registers.length + 1}`;
    const feeds = port === undefined ? undefined : { unit: schedule.units[readers[0]!]!.id, port };
    const holds = [...new Set(held.map(({ node }) => nodes[node]!.id))];
    registers.push({ id, site: schedule.sites[site]!.id, holds, ...(feeds && { feeds }) });
  };

  const portKey = ({ readers, port }: Stay): string => `to ${readers[0]} ${port}`;
  const loads = groupBy(
    stays.filter(({ port, transferSteps }) => port !== undefined && transferSteps > 0),
    ({ node }) => node,
  );
  // Conditions from elsewhere have registers apart from a unit's own results, which then need no multiplexer.
  const ownerOf = ({ node, site }: Stay): number => (slots[node]?.site === site ? slots[node].unit : -1);
  for (const here of groupBy(
    stays.toSorted((a, b) => a.site - b.site),
    ({ site }) => site,
  ).values()) {
    const inputs = here.filter(({ port }) => port !== undefined).sort((a, b) => a.port! - b.port!);
    for (const held of groupBy(inputs, portKey).values()) add(held);
    for (const own of groupBy(
      here.filter(({ port }) => port === undefined),
      ownerOf,
    ).values()) {
      const claims = own.map(({ node, written, lastRead }): Claim => ({
        first: written + 1,
        last: lastRead,
        links: [`from ${slots[node]?.unit}`, ...new Set(loads.get(node)?.map(portKey))],
      }));
      const holders = BINDERS.matching(claims);
      for (const held of groupBy(own.keys(), (at) => holders[at]).values()) add(held.map((at) => own[at]!));
    }
  }
  return { ...schedule, registers };
}
