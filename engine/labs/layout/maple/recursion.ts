// Maple (Togawa, Sato and Ohtsuki): cuts the chip through rows of slots, and maps the gates that belong on each cut.
import { groupBy, maxOf, sumOf } from '../../../base/collections';
import { count } from '../../../base/text';
import type { Random } from '../../../solvers/random';
import { pseudocode, type Trace } from '../../../synthesis/trace';
import { gridOf, pinsPerPoint } from '../../fabric/device';
import { across, boxOf, halfOf, lengthOf, levelsOf, withSpan } from '../model';
import type { Axis, CutLine, Solution, Stage } from '../model';
import { assemble } from './assemble';
import { ownersOf, partByLabels } from './labels';
import { attach, centreOf, HIGH, isInner, itemOf, LOW, ON, pieceOf, type Item, type Plan } from './plan';
import { countOn, coverRegion } from './recover';
import { refineLevel } from './refine';
import { deal, dealByLabel, dealByLean, dropPruned, groupsOf, isCut, padSlotsOf, stripsOf } from './strip';
import type { Region, Strip } from './strip';
import { weighByTiming } from './urgency';

export interface Recursion {
  readonly covers: boolean;
  /** Of the refinement; 0 leaves the labels' choice as it is. */
  readonly sweeps: number;
  readonly timing?: { readonly bound: number; readonly haste: number };
  readonly trace?: Trace;
  readonly progress?: (share: number) => void;
}

/** Where the refinement starts at the first cut, at later ones, and after covers have changed. */
const [HOT, AGAIN, WARM] = [0.8, 0.6, 0.25];
/** Below this, evening out the early cuts only adds wire for the later ones to carry. */
const FEW_TRACKS = 4;

const MAPLE = pseudocode('recursion', 'Cutting through the slots', {
  level: 'while a region has two switch blocks',
  label: '  label its gates from its boundary',
  refine: '  anneal the sides of the cut',
  cover: '  cover each candidate by maximum flow',
  cross: '  fix the cut’s blocks, pins and crossings',
});

/** Where each pad would lie with inputs on the left and outputs on the right, each in the order that their cones meet. */
function padHints(plan: Plan): Map<Item, readonly [number, number]> {
  const met = new Set<Item>();
  const waiting = [...plan.items].filter(({ block }) => block.kind !== 'logic');
  for (let item; (item = waiting.pop());) {
    if (!met.has(item)) waiting.push(...item.reads);
    met.add(item);
  }
  const [inputs, outputs] = ['input', 'output'].map((kind) => [...met].filter(({ block }) => block.kind === kind));
  const pads = [...outputs!, ...inputs!.reverse()];
  const ring = padSlotsOf(plan);
  const start = 3 / 8 - outputs!.length / pads.length / 2 + 1;
  return new Map(
    pads.map((pad, at) => [
      pad,
      ring[Math.floor((start + (at + 0.5) / pads.length) * ring.length) % ring.length]!.point,
    ]),
  );
}

/** Narrows every item to its side, and gives each net with pins on both sides one crossing. */
function commit(plan: Plan, strip: Strip): void {
  const { axis, span, cut, regions } = strip;
  const halves = [halfOf(span, 0), halfOf(span, 1)];
  for (const item of groupsOf(strip).flatMap(({ items }) => items))
    if (item.side === ON) item.at[axis] = cut;
    else item.box = withSpan(item.box, axis, halves[item.side >> 1]!);
  for (const region of regions) {
    const boxes = halves.map((half) => withSpan(region.box, axis, half));
    for (const piece of region.pieces) {
      plan.pieces.delete(piece);
      const { isHigh } = piece.pins[0]!;
      const near = pieceOf(plan, piece.driver, boxes[Number(isHigh)]!);
      const beyond = piece.pins.filter((pin) => pin.isHigh !== isHigh);
      near.pins = piece.pins.filter((pin) => pin.isHigh === isHigh);
      for (const pin of near.pins) pin.piece = near;
      if (beyond.length === 0) continue;
      const far = pieceOf(plan, piece.driver, boxes[Number(!isHigh)]!);
      const crossing = itemOf('crossing', piece.driver.block, region.box);
      crossing.at[axis] = cut;
      crossing.lean = piece.lean;
      plan.items.add(crossing);
      attach(
        crossing,
        near,
        isHigh,
        maxOf(beyond, ({ urgency }) => urgency),
      );
      attach(crossing, far);
      for (const pin of beyond) far.pins.push(Object.assign(pin, { piece: far }));
    }
  }
}

function linesOf({ items }: Plan, isNew: (axis: Axis, at: number) => boolean): CutLine[] {
  const placeOf = ({ at, box }: Item): Omit<CutLine, 'nets' | 'isNew'> => {
    const axis = at[0] === undefined ? 1 : 0;
    return { axis, at: at[axis]!, ...box[across(axis)] };
  };
  const places = [...items].filter(({ kind }) => kind === 'crossing').map(placeOf);
  return [...groupBy(places, ({ axis, at, low }) => (at * 1024 + low) * 2 + axis).values()].map((own) => ({
    ...own[0]!,
    nets: own.length,
    isNew: isNew(own[0]!.axis, own[0]!.at),
  }));
}

/** A region, with the label of each of its gates. */
interface Labelled {
  readonly strip: Strip;
  readonly region: Region;
  readonly labels: Map<number, number>;
}

/** Draws the labels half way to the sides that the refinement chose, so that the candidates are the gates on the cut. */
function followSides({ network }: Plan, strips: readonly Strip[], regions: readonly Labelled[]): void {
  for (const { items } of strips.flatMap(({ boundary }) => boundary))
    for (const item of items) item.label = item.side / 2;
  for (const { region, labels } of regions) {
    const { items } = region.inner;
    for (const [gate, { side }] of ownersOf(network, items)) labels.set(gate, (labels.get(gate)! + side / 2) / 2);
    for (const item of items) item.label = (item.label + item.side / 2) / 2;
  }
}

function coverLevel(
  plan: Plan,
  regions: readonly Labelled[],
  isRefined: boolean,
): Required<Pick<Stage, 'candidates' | 'covers'>> {
  const found = regions.map(({ strip, region, labels }) => {
    region.pieces = region.pieces.filter((piece) => plan.pieces.has(piece));
    const own = coverRegion(plan, strip, region, labels, isRefined);
    const { inner } = region;
    if (isRefined) {
      inner.items.sort((a, b) => a.side - b.side || a.label - b.label);
      deal(inner, countOn(inner.items, LOW), countOn(inner.items, HIGH));
    } else dealByLabel(inner);
    return own;
  });
  return { candidates: found.flatMap((own) => own.candidates), covers: found.flatMap((own) => own.covers) };
}

const spotsOf = ({ items }: Plan): Stage['spots'] =>
  [...items]
    .filter(({ kind }) => kind !== 'crossing')
    .map((item) => ({
      node: item.block.signal,
      x: centreOf(item, 0),
      y: centreOf(item, 1),
      isPad: item.kind === 'pad',
      isOnCut: item.kind === 'logic' && !isInner(item),
    }));

const densityOf = (lines: readonly CutLine[]): number => maxOf(lines, (line) => line.nets / lengthOf(line));

export function recurse(
  plan: Plan,
  { covers: isCovering, sweeps, timing, trace, progress }: Recursion,
  random: Random,
): Solution {
  const { network, device } = plan;
  const hints = padHints(plan);
  const levels = [...levelsOf(boxOf(gridOf(device)))];
  const stages: Stage[] = [];
  const nameOf = (node: number): string => network.nodes[node]!.name;
  for (const { axis, strips: spans } of levels) {
    if (timing) weighByTiming(plan, timing.bound, timing.haste);
    const all = stripsOf(plan, axis, spans);
    const strips = all.filter(isCut);
    // The first cut has no crowding to go by, and only keeps the nets short.
    const crowded = stages.length ? Math.max(FEW_TRACKS, densityOf(stages.at(-1)!.lines)) : Infinity;
    const refine = (share: number, temperature: number): void =>
      refineLevel(all, { sweeps: sweeps * share, temperature, crowded, pinsPerPoint: pinsPerPoint(device) }, random);

    const regions = strips.flatMap((strip): Labelled[] => {
      const { span } = strip;
      const own = partByLabels(network, strip, (pad) =>
        Math.max(0, Math.min(1, (hints.get(pad)![axis] - span.low + 0.5) / lengthOf(span))),
      );
      return strip.regions.map((region, at) => ({ strip, region, labels: own[at]! }));
    });
    const tally = (): string =>
      [LOW, ON, HIGH].map((side) => sumOf(regions, ({ region }) => countOn(region.inner.items, side))).join(', ');
    trace?.({
      ...MAPLE.label,
      message: `Level ${stages.length + 1} cuts through ${count(strips.length, axis ? 'row' : 'column')}. By their labels, ${tally()} LUTs belong before, on and beyond the cuts.`,
    });
    if (sweeps > 0) {
      if (stages.length) strips.flatMap(groupsOf).forEach(dealByLean);
      // Narrow strips settle sooner.
      refine(maxOf(spans, lengthOf) > 3 ? 0.8 : 0.4, stages.length ? AGAIN : HOT);
      followSides(plan, strips, regions);
      trace?.({ ...MAPLE.refine, message: `Annealing for short, evenly spread nets makes that ${tally()}.` });
    }

    const { candidates, covers } = coverLevel(plan, isCovering ? regions : [], sweeps > 0);
    for (const cover of trace ? covers : [])
      trace!({
        ...MAPLE.cover,
        message: `The flow to ${nameOf(cover.root)} is cut at ${cover.cuts.at(-1)!.map(nameOf).join(', ') || 'nothing'}: a cover of ${count(cover.gates.length, 'gate')}, ${cover.isKept ? `with ${cover.replicas.length} replicated` : 'which is given up for want of room or of a gain'}.`,
      });
    for (const strip of all) dropPruned(plan, strip);
    refine(0.15, WARM);

    for (const strip of strips) commit(plan, strip);
    const lines = linesOf(plan, (each, at) => each === axis && strips.some(({ cut }) => cut === at));
    const labels = new Float32Array(network.nodes.length).fill(NaN);
    for (const own of regions) for (const [gate, label] of own.labels) labels[gate] = label;
    stages.push({ lines, spots: spotsOf(plan), labels, candidates, covers });
    trace?.({
      ...MAPLE.cross,
      message: `Level ${stages.length} is cut: ${count(
        sumOf(lines, ({ nets }) => nets),
        'crossing',
      )} so far.`,
      panels: [
        {
          kind: 'curve',
          title: 'Nets in each channel of the fullest cut',
          along: 'level',
          x: stages.length,
          values: { nets: densityOf(lines) },
        },
      ],
    });
    progress?.(stages.length / levels.length);
  }
  return { ...assemble(plan), stages };
}
