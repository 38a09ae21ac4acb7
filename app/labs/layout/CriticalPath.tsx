import type { ReactNode } from 'react';
import { sumOf } from '../../../engine/base/collections';
import { figure } from '../../format';
import { Figure } from '../../views/methods/Figure';
import { tabulate } from '../../views/table/rows';
import { paintWires } from './paint-chip';
import { ChipFigure, Pair, Table, WireKeys, type Props } from './parts';
import { netName, wireRows } from './tables';

export function CriticalPath({ picture }: Props): ReactNode {
  const { critical, nets, blocks, delay, device } = picture;
  const links = critical.map((link) => ({ ...link, sink: blocks[nets[link.net]!.sinks[link.pin]!]! }));
  const rows = tabulate(links, {
    From: ({ net }) => netName(picture, net),
    To: ({ sink }) => (sink.kind === 'output' ? `pad ${sink.name}` : sink.name),
    'Switch delay': (link) => link.delay,
    'LUT delay': ({ sink }) => (sink.hasLut ? device.lutDelay : 0),
    Arrival: ({ sink }) => sink.arrival,
  });
  const wires = sumOf(critical, (link) => link.delay);
  return (
    <Pair>
      <Figure
        title="Connections"
        note={`${figure(delay)} units, of which ${figure(wires)} in switches`}
        rows={() => rows}
      >
        {() => <Table rows={rows} />}
      </Figure>
      <ChipFigure
        title="Critical path"
        picture={picture}
        rows={() => wireRows(picture, critical)}
        painterOf={(frame) => paintWires(frame)}
        keys={<WireKeys picture={picture} />}
      />
    </Pair>
  );
}
