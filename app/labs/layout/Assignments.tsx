// The two cost matrices of each cut of the long-line router.
import type { ReactNode } from 'react';
import { sumOf } from '../../../engine/base/collections';
import { count } from '../../../engine/base/text';
import type { CutRecord, Matching } from '../../../engine/labs/layout/model';
import type { LayoutPicture } from '../../../engine/labs/layout/picture';
import { Decisions } from '../../views/methods/Decisions';
import { Figure } from '../../views/methods/Figure';
import type { Rows } from '../../views/table/rows';
import { paintWires } from './paint-chip';
import { ChipFigure, Key, Pair, Table, useChoice, WireKeys, type Props } from './parts';
import { netName, rivalRows, wireRows } from './tables';

/** Costs from here on stand for a bound that is broken, or a switch that is missing. */
const FORBIDDEN = 300;

const costOf = (cost: number): number | string => (cost >= FORBIDDEN ? '∞' : +cost.toFixed(1));

const matchingsOf = (cut: CutRecord | undefined): (Matching & { title: string })[] =>
  cut
    ? [
        { ...cut.sections, title: 'Net to section' },
        ...cut.segments.map((matching) => ({ ...matching, title: `Section ${matching.section + 1}: to track` })),
      ]
    : [];

export function Assignments({ picture }: Props): ReactNode {
  const { cuts } = picture as Required<LayoutPicture>;
  const [at, setAt] = useChoice(picture, 0);
  const cut = cuts[at];
  const matchings = matchingsOf(cut);
  const decisions = cuts.map(({ line, segments }) => ({
    message: `The cut after ${line.axis ? 'row' : 'column'} ${line.at} has ${count(line.nets, 'net')}, with ${sumOf(segments, ({ chosen, columns }) => chosen.filter((column) => columns[column]?.startsWith('L')).length)} on long lines.`,
  }));
  const rows: Rows = () => [
    ['Assignment', 'Net', 'To', 'Cost', 'Chosen'],
    ...matchings.flatMap(({ title, nets, columns, costs, chosen }) =>
      costs.flatMap((own, row) =>
        own.map((cost, column) => [
          title,
          netName(picture, nets[row]!),
          columns[column],
          costOf(cost),
          chosen[row] === column,
        ]),
      ),
    ),
  ];
  return (
    <Pair bar={<Decisions {...{ decisions, at }} onChange={setAt} summary="The first cuts are kept for this view." />}>
      <ChipFigure
        title="Tracks"
        picture={picture}
        rows={() => wireRows(picture)}
        painterOf={(frame) => paintWires(frame, undefined, cut?.line)}
        keys={
          <>
            <WireKeys picture={picture} />
            <Key kind="is-line is-cut">the cut</Key>
          </>
        }
      />
      <Figure
        title="Both assignments"
        note="Boxed costs are chosen; L is a long line"
        rows={cut ? rows : () => rivalRows(picture)}
      >
        {() => (
          <>
            <Table rows={rivalRows(picture)} />
            {matchings.map(({ title, nets, columns, costs, chosen }) => (
              <Table
                key={title}
                rows={[
                  [title, ...columns],
                  ...costs.map((own, row) => [netName(picture, nets[row]!), ...own.map(costOf)]),
                ]}
                isChosen={(row, column) => chosen[row] === column}
              />
            ))}
          </>
        )}
      </Figure>
    </Pair>
  );
}
