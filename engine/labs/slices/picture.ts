// What the lab's views draw.
import { range, sumOf } from '../../base/collections';
import { routedDelays, type Layout } from '../fabric/layout';
import { mapToLuts } from '../fabric/map';
import { countGates, depthOf, levelsOf, type Netlist } from '../fabric/netlist';
import { analyse, criticalPath } from '../fabric/timing';
import { extentOf, packed } from './chip';
import { assemble, titleOf, type Block } from './compact';
import { Judge, TRACKS_PER_ROW, type Criteria, type ModuleKind } from './floorplan/criteria';
import { blocksOf } from './library';
import { switchesBetween } from './micro/distance';
import type { Cell } from './micro/flops';
import { columnOf, lutAt, rowOf } from './micro/problem';
import type { Floorplan, Model, Placement, Search, Strip } from './model';
import { stackOf } from './stack';

export interface ModulePicture {
  readonly name: string;
  readonly generator: string;
  readonly kind: ModuleKind;
  readonly width: number;
  readonly pitch: number;
  readonly shapes: readonly {
    readonly pitch: number;
    readonly length: number;
    readonly height: number;
    readonly folds: number;
  }[];
}

export interface NodePicture {
  readonly kind: 'input' | 'gate' | 'latch';
  /** Of a port or a flip-flop, in the master's first copy. */
  readonly name: string;
  readonly inputs: readonly number[];
  readonly level: number;
  readonly isOutput: boolean;
}

export interface MasterPicture {
  /** Its block's letter and its own number. */
  readonly label: string;
  readonly copies: number;
  readonly bits: number;
  /** In logic blocks. */
  readonly height: number;
  readonly gates: readonly NodePicture[];
  readonly luts: readonly NodePicture[];
  /** By node of `luts`. */
  readonly cells?: readonly (Cell | undefined)[];
  readonly critical: readonly { readonly from: Cell; readonly to: Cell; readonly switches: number }[];
  readonly switches?: number;
}

export interface BlockPicture {
  readonly title: string;
  /** Places in the order. */
  readonly modules: readonly number[];
  readonly column: number;
  readonly length: number;
  readonly folds: number;
  readonly pitch: number;
  readonly masters: readonly MasterPicture[];
  /** `isChained` says that a net inside a module joins it to the slice before. */
  readonly slices: readonly {
    readonly master: number;
    readonly bit: number;
    readonly fold: number;
    readonly row: number;
    readonly isChained: boolean;
  }[];
  readonly lines: readonly { readonly name: string; readonly channel: number }[];
  readonly isProved: boolean;
}

/** Logic blocks count from 0 inside the ring of pads. */
export interface Spot {
  readonly column: number;
  readonly row: number;
}

export interface StripPicture {
  readonly modules: readonly ModulePicture[];
  /** Between places in the order. */
  readonly arcs: readonly { readonly from: number; readonly to: number; readonly wires: number }[];
  /** The wires to the left of each module, and past the last. */
  readonly passing: readonly number[];
  readonly trackLimit: number;
  readonly blocks: readonly BlockPicture[];
  readonly length: number;
  readonly height: number;
  readonly path: readonly (Spot & { readonly name: string })[];
  /** A placement that ignores the slices. Each part knows the block and master that it came from, if any. */
  readonly flat?: readonly (Spot & { readonly isFlop: boolean; readonly block?: number; readonly master?: number })[];
  readonly criteria?: Criteria;
  readonly search?: Search;
  readonly mappings: readonly {
    readonly title: string;
    readonly luts: number;
    readonly levels: number;
    readonly length?: number;
    readonly mapped: number;
  }[];
}

const letterOf = (at: number): string =>
  (at >= 26 ? letterOf(Math.floor(at / 26) - 1) : '') + String.fromCharCode(65 + (at % 26));

function nameOf({ circuit: { gates, modules, moduleOf, rowOf } }: Model, signal: number): string {
  const { kind, name } = gates.nodes[signal]!;
  return kind === 'gate' ? `${modules[moduleOf[signal]!]!.name}@${rowOf[signal]}` : name;
}

function mastersOf(model: Model, block: Block, at: number, placement: Placement | undefined): MasterPicture[] {
  const { heights } = stackOf(block, model.frame);
  const placed = block.masters.flatMap(({ luts }, master) =>
    (placement?.cells[master] ?? []).filter((_, node) => luts.nodes[node]!.kind === 'gate'),
  );
  const [columns, rows] = [placed.map((cell) => cell!.column), placed.map((cell) => cell!.row)];
  return block.masters.map(({ bits, gates, luts }, master) => {
    const own = block.instances.filter((instance) => instance.master === master);
    const drawn = (netlist: Netlist): NodePicture[] => {
      const [levels, outputs] = [levelsOf(netlist), new Set(netlist.outputs.map(({ node }) => node))];
      return netlist.nodes.map(({ kind, name, inputs }, node) => ({
        ...{ kind, inputs, level: levels[node]!, isOutput: outputs.has(node) },
        name: kind === 'gate' ? '' : nameOf(model, own[0]!.signals[Number(name)]!),
      }));
    };
    const height = heights[master]!;
    const critical = (placement?.problem.masters[master]!.links ?? [])
      .filter(({ isCritical }) => isCritical)
      .map((link) => {
        const [from, to] = [link.from, link.to].map((end, side) => ({
          column: columnOf(end, columns, placement!.length),
          row: rowOf(end, rows, 2 * height, side === 1),
        })) as [Cell, Cell];
        return { from, to, switches: switchesBetween(from.column, from.row, to.column, to.row, lutAt(link.from) < 0) };
      });
    return {
      ...{ label: `${letterOf(at)}${master + 1}`, copies: own.length, bits, height, critical },
      ...{
        gates: drawn(gates),
        luts: drawn(luts),
        cells: placement?.cells[master],
        switches: placement?.switches[master],
      },
    };
  });
}

function blockPictures(model: Model, { blocks, placements, assembly, netlist, order = [] }: Strip): BlockPicture[] {
  const { stacks, starts } = extentOf(model, blocks, placements);
  const sources = new Map([...(assembly?.carriers ?? [])].map(([signal, node]) => [node, signal]));
  return blocks.map((block, at) => {
    const { modules, pitch, masters, instances } = block;
    const { length, folds, places } = stacks[at]!;
    const placement = placements?.[at];
    const reads = (reader: number, source: number): boolean => {
      const [own, other] = [reader, source].map((instance) => {
        const { master, signals } = instances[instance]!;
        return signals.filter(
          (_, node) => (masters[master]!.gates.nodes[node]!.kind === 'input') === (instance === reader),
        );
      });
      return own!.some((signal) => other!.includes(signal));
    };
    return {
      ...{ title: titleOf(model.circuit, block), column: starts[at]!, length, folds, pitch },
      modules: modules.map((module) => order.indexOf(module)),
      masters: mastersOf(model, block, at, placement),
      slices: instances.map(({ master, bit }, instance) => ({
        ...{ master, bit, ...places[instance]! },
        isChained: instance > 0 && (reads(instance, instance - 1) || reads(instance - 1, instance)),
      })),
      lines: (placement?.lines ?? []).map(({ signal, channel }) => ({
        name: sources.has(signal) ? nameOf(model, sources.get(signal)!) : netlist.nodes[signal]!.name,
        channel,
      })),
      isProved: placement?.areRowsProved ?? false,
    };
  });
}

const spotOf = ({ device: { cols } }: Layout, slot: number): Spot => ({
  column: (slot % cols) - 1,
  row: Math.floor(slot / cols) - 1,
});

function pathOf(layout: Layout): StripPicture['path'] {
  const circuit = packed(layout.netlist);
  const links = criticalPath(
    circuit,
    analyse(circuit, layout.device.lutDelay, routedDelays(layout.device, layout.routes)),
  );
  const parts = [...links.slice(0, 1).map((link) => circuit.from[link]!), ...links.map((link) => circuit.to[link]!)];
  return parts.map((part) => ({ name: layout.blocks[part]!.name, ...spotOf(layout, layout.blocks[part]!.slot) }));
}

/** The same floorplan mapped in three ways. `mapped` counts the LUTs that the mapper had to find. */
function mappingsOf(model: Model, plan: Floorplan): StripPicture['mappings'] {
  const flat = mapToLuts(model.circuit.gates, model);
  const sliced = (title: string, isCompacted: boolean): StripPicture['mappings'][number] => {
    const blocks = blocksOf(model, plan, isCompacted);
    const { netlist } = assemble(model.circuit, blocks);
    const mapped = sumOf(
      blocks.flatMap(({ masters }) => masters),
      ({ luts }) => countGates(luts),
    );
    return {
      title,
      luts: countGates(netlist),
      levels: depthOf(netlist),
      length: extentOf(model, blocks).length,
      mapped,
    };
  };
  const luts = countGates(flat);
  return [
    sliced('Each module alone', false),
    sliced('Compacted', true),
    { title: 'Flat', luts, levels: depthOf(flat), mapped: luts },
  ];
}

function planPicture(model: Model, plan: Floorplan): Pick<StripPicture, 'modules' | 'arcs' | 'passing' | 'mappings'> {
  const { order, shapes } = plan;
  const problem = model.library();
  const judge = new Judge(problem);
  judge.score(plan);
  const arcs = new Map<string, { from: number; to: number; wires: number }>();
  for (const { from: source, to: readers, wires } of problem.buses)
    for (const reader of source === undefined ? [] : readers) {
      const [from, to] = [order.indexOf(source!), order.indexOf(reader)];
      arcs.set(`${from} ${to}`, { from, to, wires: wires + (arcs.get(`${from} ${to}`)?.wires ?? 0) });
    }
  return {
    modules: order.map((module) => {
      const { name, generator, kind, width } = model.circuit.modules[module]!;
      const offered = problem.modules[module]!.shapes;
      return { name, generator, kind, width, pitch: offered[shapes[module]!]!.pitch, shapes: offered };
    }),
    arcs: [...arcs.values()],
    passing: range(order.length + 1).map((gap) => judge.passing[gap]!),
    mappings: mappingsOf(model, plan),
  };
}

export function pictureOf(model: Model, strip: Strip): StripPicture {
  const { blocks, placements, layout, assembly, criteria, search } = strip;
  const isFlat = layout !== undefined && !placements;
  const { length, height } = isFlat
    ? { length: layout.device.cols - 2, height: layout.device.rows - 2 }
    : extentOf(model, blocks, placements);
  return {
    ...(strip.order ? planPicture(model, strip as Floorplan) : { modules: [], arcs: [], passing: [], mappings: [] }),
    ...{ length, height, criteria, search, trackLimit: TRACKS_PER_ROW * model.frame.height },
    blocks: blockPictures(model, strip),
    path: layout ? pathOf(layout) : [],
    flat: isFlat
      ? layout.blocks
          .filter(({ kind }) => kind === 'logic')
          .map(({ slot, signal, latch }) => {
            const { block, instance = 0 } = assembly?.origins[signal] ?? {};
            return {
              ...spotOf(layout, slot),
              isFlop: latch !== undefined,
              block,
              master: blocks[block ?? -1]?.instances[instance]!.master,
            };
          })
      : undefined,
  };
}
