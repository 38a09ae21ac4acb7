import type { ReactNode } from 'react';
import { maxOf, range } from '../../../engine/base/collections';
import { Figure } from '../../views/methods/Figure';
import { loadColour, paintLoads } from './paint-chip';
import { ChipFigure, Pair, Ramp, Table, type Props } from './parts';
import { channelsOf, loadRows } from './tables';

const HEADINGS = ['Nets', 'Horizontal', 'Vertical'];

export function Congestion({ picture }: Props): ReactNode {
  const most = maxOf(picture.loads, Number);
  const counts = range(most + 1).map((nets): [number, number, number] => [nets, 0, 0]);
  for (const channel of channelsOf(picture)) counts[picture.loads[channel]!]![channel & 1 ? 2 : 1]++;
  counts.reverse();
  const widest = maxOf(counts, ([, across, up]) => across + up, 1);
  const rows = counts.map(([nets, across, up]) => [
    nets,
    across,
    up,
    across + up,
    <i
      key="bar"
      className="chip-bar"
      style={{ width: (140 * (across + up)) / widest, background: loadColour(nets, most) }}
    />,
  ]);
  return (
    <Pair>
      <Figure title="Channels by their nets" note="The fullest sets the tracks" rows={() => [HEADINGS, ...counts]}>
        {() => <Table rows={[[...HEADINGS, 'Both', 'Share'], ...rows]} />}
      </Figure>
      <ChipFigure
        title="Congestion"
        picture={picture}
        rows={() => loadRows(picture)}
        painterOf={paintLoads}
        keys={<Ramp from="0" to={`${most} nets in a channel`} colourOf={(share) => loadColour(share, 1)} />}
      />
    </Pair>
  );
}
