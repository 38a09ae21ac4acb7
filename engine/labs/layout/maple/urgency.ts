// The delay-bounded variant, of which the paper gives only the aim: times the layout as far as it is known.
import { analyse } from '../../fabric/timing';
import { power } from '../../../solvers/power';
import { lengthOf, type Axis } from '../model';
import { centreOf, isSource, type Item, type Pin, type Plan } from './plan';

const AXES: readonly Axis[] = [0, 1];

/** Two items that share an interval end up about a quarter of it apart. */
function lengthTo({ item, piece }: Pin): number {
  const source = piece.pins[0]!.item;
  return AXES.reduce<number>((sum, axis) => {
    const isOpen = item.at[axis] === undefined && source.at[axis] === undefined;
    return (
      sum + (isOpen ? (lengthOf(piece.box[axis]) - 1) / 4 : Math.abs(centreOf(item, axis) - centreOf(source, axis)))
    );
  }, 0);
}

/** Sets each item's slack, and each pin's urgency from the connections that run through it. */
export function weighByTiming({ items, pieces, device }: Plan, bound: number, haste: number): void {
  const order = (item: Item): number => (item.block.kind === 'output' ? Infinity : item.block.signal);
  const placed = [...items].filter(({ kind }) => kind !== 'crossing').sort((a, b) => order(a) - order(b) || 0);
  const index = new Map(placed.map((item, at) => [item, at]));
  const chains = placed
    .flatMap(({ pins }) => pins.filter((pin) => !isSource(pin)))
    .sort((a, b) => index.get(a.piece.driver)! - index.get(b.piece.driver)!)
    .map((pin) => {
      const chain = [pin];
      for (let source; (source = chain.at(-1)!.piece.pins[0]!.item).kind === 'crossing';)
        chain.push(source.pins.find((each) => !isSource(each))!);
      return chain;
    });
  const { delay, slack } = analyse(
    {
      blocks: placed.map(({ block }) => block),
      from: Int32Array.from(chains, ([pin]) => index.get(pin!.piece.driver)!),
      to: Int32Array.from(chains, ([pin]) => index.get(pin!.item)!),
    },
    device.lutDelay,
    chains.map((chain) => device.switchDelay * chain.reduce((sum, pin) => sum + lengthTo(pin), 1)),
  );
  for (const item of placed) item.slack = Infinity;
  // What was urgent at an earlier level keeps some of its weight, or paths would take turns at being long.
  for (const { pins } of pieces) for (const pin of pins) pin.urgency /= 2;
  chains.forEach((chain, at) => {
    const { driver } = chain[0]!.piece;
    driver.slack = Math.min(driver.slack, slack[at]! + Math.max(0, bound - delay));
    const urgency = haste * power(1 - slack[at]! / (delay || 1), 8);
    for (const pin of chain) pin.urgency = Math.max(pin.urgency, urgency);
  });
}
