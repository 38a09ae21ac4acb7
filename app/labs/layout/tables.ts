// The data behind the lab's pictures.
import { range } from '../../../engine/base/collections';
import type { Cell } from '../../../engine/base/csv';
import { endsOfChannel } from '../../../engine/labs/fabric/device';
import type { Stage } from '../../../engine/labs/layout/model';
import type { LayoutPicture, NetworkPicture } from '../../../engine/labs/layout/picture';
import { tabulate } from '../../views/table/rows';
import { densityOf } from './paint-chip';

const KINDS = { input: 'input', gate: 'gate', latch: 'flip-flop' };

export const netName = ({ blocks, nets }: LayoutPicture, net: number): string => blocks[nets[net]!.driver]!.name;

export const labelOf = ({ labels }: Stage, node: number): Cell => (Number.isNaN(labels?.[node]) ? '' : labels?.[node]);

export const nodeRows = (
  { nodes }: NetworkPicture,
  more: Readonly<Record<string, (node: number) => Cell>>,
  only: readonly number[] = range(nodes.length),
): Cell[][] =>
  tabulate(only, {
    Signal: (node) => nodes[node]!.name,
    Kind: (node) => KINDS[nodes[node]!.kind],
    Level: (node) => nodes[node]!.level,
    Reads: (node) => nodes[node]!.inputs.map((input) => nodes[input]!.name).join(', '),
    ...more,
  });

export function blockRows(picture: LayoutPicture): Cell[][] {
  const { blocks, nets, device } = picture;
  const driven = new Map(nets.map((net) => [net.driver, net]));
  const reads = blocks.map((): string[] => []);
  nets.forEach(({ sinks }, net) => sinks.forEach((sink) => reads[sink]!.push(netName(picture, net))));
  return tabulate(blocks, {
    Block: ({ name }) => name,
    Kind: ({ kind, hasLut, hasLatch }) =>
      kind === 'logic' ? [hasLut && 'LUT', hasLatch && 'flip-flop'].filter(Boolean).join(' and ') : kind,
    Column: ({ slot }) => slot % device.cols,
    Row: ({ slot }) => Math.floor(slot / device.cols),
    'Fan-in': (_, block) => reads[block]!.join(', '),
    'Fan-out': (_, block) =>
      driven
        .get(block)
        ?.sinks.map((sink) => blocks[sink]!.name)
        .join(', '),
    'Wires of its net': (_, block) => driven.get(block)?.wires.length ?? 0,
    'Arrival, units': ({ arrival }) => arrival,
  });
}

/** Switch blocks are named by their column and row. */
function pointName({ grid }: LayoutPicture, point: number): string {
  return `${point % grid.cols}, ${Math.floor(point / grid.cols)}`;
}

export const channelsOf = ({ loads, grid: { cols, rows } }: LayoutPicture): number[] =>
  range(loads.length).filter((channel) =>
    channel & 1 ? channel >> 1 < cols * (rows - 1) : (channel >> 1) % cols < cols - 1,
  );

export const loadRows = (picture: LayoutPicture): Cell[][] =>
  tabulate(
    channelsOf(picture).sort((a, b) => picture.loads[b]! - picture.loads[a]!),
    {
      'From switch block': (channel) => pointName(picture, endsOfChannel(picture.grid, channel)[0]),
      To: (channel) => pointName(picture, endsOfChannel(picture.grid, channel)[1]),
      Nets: (channel) => picture.loads[channel],
    },
  );

/** The wires of every net, or those on the way of some connections. */
export function wireRows(picture: LayoutPicture, links?: readonly { net: number; pin: number }[]): Cell[][] {
  const { nets, device } = picture;
  const local = device.tracks?.local;
  const wires =
    links?.flatMap(({ net, pin }) => nets[net]!.ways[pin]!.map((wire) => ({ net, ...nets[net]!.wires[wire]! }))) ??
    nets.flatMap((own, net) => own.wires.map((wire) => ({ net, ...wire })));
  return tabulate(wires, {
    Net: ({ net }) => netName(picture, net),
    'Between switch block': ({ from }) => pointName(picture, from),
    And: ({ to }) => pointName(picture, to),
    ...(local && { Track: ({ lane }) => (lane < local ? `${lane + 1}` : `L${lane - local + 1}`) }),
  });
}

export const cutRows = ({ lines }: Stage): Cell[][] =>
  tabulate(lines, {
    Cut: ({ axis }) => (axis ? 'horizontal' : 'vertical'),
    At: ({ at }) => at,
    From: ({ low }) => low,
    To: ({ high }) => high,
    'Nets across': ({ nets }) => nets,
    'Nets a channel': densityOf,
    New: ({ isNew }) => isNew,
  });

export const rivalRows = ({ rivals = [] }: LayoutPicture): Cell[][] =>
  tabulate(rivals, {
    Run: ({ title, isShown }) => (isShown ? `${title} (shown)` : title),
    'Delay, units': ({ delay }) => delay,
    'Wire, channels': ({ wireLength }) => wireLength,
    Tracks: ({ tracks }) => tracks,
  });
