// C to a call graph of control-flow graphs, by the same machine that unrolls it for Explore.
import { getOrAdd } from '../../../base/collections';
import { attempt, badInput, Notices } from '../../../base/diagnostic';
import { count } from '../../../base/text';
import { GraphBuilder } from '../../builder';
import { MAX_FLOW_NODES, type Bank, type FlowNode, type FlowOutput, type FlowProgram } from '../../flow/program';
import { isWire, type Operand } from '../../graph';
import { wireTo, wrap } from '../../wiring';
import { Machine } from '../run/machine';
import type { FunctionDefinition } from '../syntax/ast';
import { parseC, runTop, type Run } from '../top';
import { emit, type Numbering } from './emit';
import { FlowMachine, type FlowOptions } from './machine';
import { pointAfter, type BankDraft, type Routine } from './points';
import { dropEmptyBranches, skeletonsOf, type Skeleton } from './skeleton';
import { Widths } from './widths';

export function compileFlow(
  text: string,
  top: string | undefined,
  options: FlowOptions,
  notices: Notices,
): FlowProgram {
  const parsed = parseC(text, top, notices);
  const banked = new Set<string>();
  const kept = attempt(() => runTop(parsed, (statics) => new FlowMachine(statics, options, parsed.functions, banked)));
  // A loop that must be unrolled may have a bound that shows only in the selects of a kernel unrolled whole.
  const run =
    kept.value ??
    attempt(() => runTop(parsed, (statics) => new Machine(new GraphBuilder(new Set()), new Notices(), statics))).value;
  if (!run) throw kept.refusal!;
  notices.adopt(run.machine.notices);
  return lower(run, parsed.top);
}

/** The top function's results are set on the way to its end, as any other's are. Those in memory stay there. */
function finishTop({ machine, outputs, states }: Run<Machine>, { name, span }: FunctionDefinition) {
  const { builder } = machine;
  const end = pointAfter([machine.live.at ?? pointAfter([], 'start', span)], 'end', span);
  const wordAt = (operand: Operand): { bank: BankDraft; word: number } | undefined =>
    machine instanceof FlowMachine && isWire(operand) ? machine.banks.finalWords.get(operand.node) : undefined;
  const ports = outputs.map(({ id, width, signed, value }) => {
    const place = wordAt(value) ?? builder.source('input', id, { width, signed }, span);
    if ('node' in place) end.phis.push({ value: place.node, sources: [value] });
    return { port: { id, width, signed }, place };
  });
  for (const { node, next } of states) if (!wordAt(next)) end.phis.push({ value: node, sources: [next] });
  return { top: { name, end }, ports };
}

function trimmed(top: Routine, builder: GraphBuilder, roots: readonly Operand[]): [Skeleton[], Widths] {
  for (;;) {
    const skeletons = skeletonsOf(top);
    const widths = new Widths(builder, skeletons, roots);
    if (skeletons.filter((skeleton) => dropEmptyBranches(skeleton, widths.isRead)).length === 0)
      return [skeletons, widths];
  }
}

function lower(run: Run<Machine>, definition: FunctionDefinition): FlowProgram {
  const { builder } = run.machine;
  const { top, ports } = finishTop(run, definition);
  const roots = ports.flatMap(({ place }) => ('node' in place ? place : []));
  const [skeletons, widths] = trimmed(top, builder, roots);
  const [values, banks] = [new Map<number, number>(), new Map<BankDraft, number>()];
  const numbering: Numbering = {
    value: (node) => getOrAdd(values, node, () => values.size),
    bank: (bank) => getOrAdd(banks, bank, () => banks.size),
    routine: (routine) => skeletons.findIndex((skeleton) => skeleton.routine === routine),
  };
  let nodes: FlowNode[] = [];
  const copies = new Map<string, number>();
  const procedures = skeletons.map((skeleton) => {
    const { name, end } = skeleton.routine;
    const first = nodes.length;
    nodes = nodes.concat(emit(skeleton, builder.nodes, widths, numbering, first));
    const copy = copies.set(name, (copies.get(name) ?? 0) + 1).get(name)!;
    const results = end.phis.flatMap(({ value }) => (widths.isRead(value) ? numbering.value(value) : []));
    return { name: copy > 1 ? `${name}#${copy}` : name, first, end: nodes.length, results };
  });
  if (nodes.length > MAX_FLOW_NODES) {
    badInput(
      `the flow graphs have ${count(nodes.length, 'node')}, over the limit of ${count(MAX_FLOW_NODES, 'node')}; ` +
        'give each array parameter a length, as in a[64], so that its loops can stay loops, or build a part',
      definition.span,
    );
  }
  const outputs = ports.map(({ port, place }): FlowOutput => {
    if ('node' in place) return { ...port, value: numbering.value(place.node) };
    return { ...port, bank: numbering.bank(place.bank), word: place.word };
  });
  const [isInput, initials] = [
    new Set(run.inputs.map(({ node }) => node)),
    new Map(run.states.map(({ node, initial }) => [node, initial])),
  ];
  const memories = [...banks.keys()].map(({ name, size, width, origins }): Bank => {
    if (origins && isInput.has(origins[0]!)) return { name, size, width, inputs: origins.map(numbering.value) };
    const initial = origins?.map((node) => initials.get(node) ?? builder.known(wireTo(node, builder.nodes[node]!))!);
    return { name, size, width, initial: initial?.map((word) => BigInt.asUintN(width, word)) };
  });
  const inputs = run.inputs
    .filter(({ node, byValue }) => byValue || values.has(node))
    .map(({ node, id }) => {
      const { width, signed } = builder.nodes[node]!;
      return { id, width, signed, value: numbering.value(node) };
    });
  const statics = run.states
    .filter(({ node }) => values.has(node))
    .map(({ node, initial }) => ({ value: values.get(node)!, initial: wrap(initial, widths.typeOf(node)) }));
  return {
    ...{ name: top.name, nodes, procedures, banks: memories, inputs, outputs, statics },
    values: [...values.keys()].map((node) => {
      const { id, name = id, width, signed } = builder.nodes[node]!;
      return { name: name || undefined, ...(isInput.has(node) ? { width, signed } : widths.typeOf(node)) };
    }),
  };
}
