// Chortle's trees, and its table of the fewest LUTs for each.
import type { ReactNode } from 'react';
import { maxOf, minOf, range } from '../../../engine/base/collections';
import type { Cell } from '../../../engine/base/csv';
import { Figure } from '../../views/methods/Figure';
import { Network } from './Network';
import { Key, Pair, Table, type Props } from './parts';
import { nodeRows } from './tables';

const MOST_ROWS = 200;

export function Trees({ picture }: Props): ReactNode {
  const { network, tables, covering } = picture.trees!;
  const gates = range(tables.length)
    .filter((node) => tables[node]!.length > 0)
    .reverse();
  const shown = gates.slice(0, MOST_ROWS);
  const widths = range(maxOf(tables, (table) => table.length));
  const rowsOf = (own: readonly number[]): Cell[][] => [
    ['Inputs of its LUT', ...widths.map((width) => width + 1)],
    ...own.map((gate) => [network.nodes[gate]!.name, ...tables[gate]!.map((luts) => (luts < Infinity ? luts : '–'))]),
  ];
  return (
    <Pair>
      <Figure
        title="Trees"
        rows={() => nodeRows(network, { 'Ends a LUT': (node) => covering[node] !== undefined })}
        keys={
          <>
            <Key kind="is-block is-ringed">ends a LUT</Key>
            <Key kind="is-line is-out">inside a LUT</Key>
          </>
        }
      >
        {(size) => (
          <Network
            {...{ size, network }}
            lookOf={(node, colours) => (covering[node] ? { line: colours.text, width: 2 } : {})}
            edgeOf={(from) =>
              network.nodes[from]!.kind === 'gate' && !covering[from] ? { colour: 'accent' } : undefined
            }
          />
        )}
      </Figure>
      <Figure
        title="Fewest LUTs for each gate’s tree"
        rows={() => rowsOf(gates)}
        note={shown.length < gates.length ? `The last ${MOST_ROWS} gates` : 'The cheapest is boxed'}
      >
        {() => (
          <Table
            rows={rowsOf(shown)}
            isChosen={(row, column) => tables[shown[row]!]!.indexOf(minOf(tables[shown[row]!]!, Number)) === column}
          />
        )}
      </Figure>
    </Pair>
  );
}
