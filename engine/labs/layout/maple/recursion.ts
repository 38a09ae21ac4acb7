// Maple (Togawa, Sato and Ohtsuki): cuts the chip through rows of slots, and maps the gates that belong on each cut.
import { groupBy, maxOf } from '../../../base/collections';
import { count } from '../../../base/text';
import type { Random } from '../../../solvers/random';
import { pseudocode, type Trace } from '../../../synthesis/trace';
import { gridOf, pinsPerPoint } from '../../fabric/device';
import { across, boxOf, halfOf, lengthOf, levelsOf, withSpan } from '../model';
import type { Axis, CoverRecord, CutLine, Solution, Stage } from '../model';
import { assemble } from './assemble';
import { ownersOf, partByLabels } from './labels';
import { attach, centreOf, HIGH, isInner, itemOf, LOW, ON, pieceOf, type Item, type Plan } from './plan';
import { countOn, coverRegion } from './recover';
import { refineStrip } from './refine';
import { deal, dealByLabel, dealByLean, padSlotsOf, stripOf, type Strip } from './strip';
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
function commit(plan: Plan, { axis, span, cut, regions, boundary }: Strip): void {
  const halves = [halfOf(span, 0), halfOf(span, 1)];
  for (const item of [...boundary, ...regions.map(({ inner }) => inner)].flatMap(({ items }) => items))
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
  for (const { axis, strips } of levels) {
    if (timing) weighByTiming(plan, timing.bound, timing.haste);
    // The first cut has no crowding to go by, and only keeps the nets short.
    const crowded = stages.length ? maxOf(stages.at(-1)!.lines, (line) => line.nets / lengthOf(line), FEW_TRACKS) : 100;
    const refine = (strip: Strip, share: number, temperature: number): void =>
      refineStrip(strip, { sweeps: sweeps * share, temperature, crowded, pinsPerPoint: pinsPerPoint(device) }, random);
    const itemsIn = groupBy(plan.items, ({ at, box }) => (at[axis] === undefined ? box[axis].low : -1));
    const piecesIn = groupBy(plan.pieces, ({ box }) => box[axis].low);
    const labels = new Float32Array(network.nodes.length).fill(NaN);
    const [candidates, covers, cuts] = [[] as number[], [] as CoverRecord[], new Set<number>()];
    for (const span of strips) {
      const items = (itemsIn.get(span.low) ?? []).filter((item) => plan.items.has(item));
      const strip = stripOf(
        plan,
        axis,
        span,
        items,
        (piecesIn.get(span.low) ?? []).filter((piece) => plan.pieces.has(piece)),
      );
      const where = `${axis ? 'row' : 'column'} ${strip.cut}`;
      const inner = (): Item[] => strip.regions.flatMap((region) => region.inner.items);
      const tally = (): string => [LOW, ON, HIGH].map((side) => countOn(inner(), side)).join(', ');
      const own = partByLabels(network, strip, (pad) =>
        Math.max(0, Math.min(1, (hints.get(pad)![axis] - span.low + 0.5) / lengthOf(span))),
      );
      trace?.({
        ...MAPLE.label,
        message: `The cut runs through ${where}. By their labels, ${tally()} LUTs belong before, on and beyond it.`,
      });
      if (sweeps > 0) {
        if (stages.length)
          for (const group of [...strip.boundary, ...strip.regions.map(({ inner }) => inner)]) dealByLean(group);
        // Narrow strips settle sooner.
        refine(strip, lengthOf(span) > 3 ? 0.8 : 0.4, stages.length ? AGAIN : HOT);
        for (const item of strip.boundary.flatMap((group) => group.items)) item.label = item.side / 2;
        strip.regions.forEach(({ inner }, at) => {
          for (const [gate, { side }] of ownersOf(network, inner.items))
            own[at]!.set(gate, (own[at]!.get(gate)! + side / 2) / 2);
          for (const item of inner.items) item.label = (item.label + item.side / 2) / 2;
        });
        trace?.({ ...MAPLE.refine, message: `Annealing for short, evenly spread nets makes that ${tally()}.` });
      }
      let isChanged = false;
      strip.regions.forEach((region, at) => {
        for (const [gate, label] of own[at]!) labels[gate] = label;
        if (!isCovering) return;
        const found = coverRegion(plan, strip, region, own[at]!, sweeps > 0);
        isChanged ||= found.isChanged;
        for (const gate of found.candidates) candidates.push(gate);
        for (const cover of found.covers) {
          covers.push(cover);
          trace?.({
            ...MAPLE.cover,
            message: `The flow to ${nameOf(cover.root)} is cut at ${cover.cuts.at(-1)!.map(nameOf).join(', ') || 'nothing'}: a cover of ${count(cover.gates.length, 'gate')}, ${cover.isKept ? `with ${cover.replicas.length} replicated` : 'which is given up for want of room or of a gain'}.`,
          });
        }
        const { inner } = region;
        if (sweeps === 0) return dealByLabel(inner);
        inner.items.sort((a, b) => a.side - b.side || a.label - b.label);
        deal(inner, countOn(inner.items, LOW), countOn(inner.items, HIGH));
      });
      for (const region of strip.regions) region.pieces = region.pieces.filter((piece) => plan.pieces.has(piece));
      for (const group of strip.boundary) group.items = group.items.filter((item) => plan.items.has(item));
      if (sweeps === 0 || isChanged) refine(strip, 0.15, WARM);
      commit(plan, strip);
      cuts.add(strip.cut);
    }
    const lines = linesOf(plan, (each, at) => each === axis && cuts.has(at));
    const spots = [...plan.items]
      .filter(({ kind }) => kind !== 'crossing')
      .map((item) => ({
        node: item.block.signal,
        x: centreOf(item, 0),
        y: centreOf(item, 1),
        isPad: item.kind === 'pad',
        isOnCut: item.kind === 'logic' && !isInner(item),
      }));
    stages.push({ lines, spots, labels, candidates, covers });
    trace?.({
      ...MAPLE.cross,
      message: `Level ${stages.length} is cut: ${count(
        lines.reduce((sum, { nets }) => sum + nets, 0),
        'crossing',
      )} so far.`,
      panels: [
        {
          kind: 'curve',
          title: 'Nets in each channel of the fullest cut',
          along: 'level',
          x: stages.length,
          values: { nets: maxOf(lines, (line) => line.nets / lengthOf(line)) },
        },
      ],
    });
    progress?.(stages.length / levels.length);
  }
  return { ...assemble(plan), stages };
}
