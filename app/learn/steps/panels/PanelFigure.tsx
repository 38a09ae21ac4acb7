// Working data, drawn by its kind alone.
import type { ReactNode } from 'react';
import { clip, sentence } from '../../../format';
import type { Size } from '../../../hooks';
import { Figure, Key } from '../../../views/methods/Figure';
import type { Naming } from '../../../views/methods/naming';
import { tabulate, type Rows as TableRows } from '../../../views/table/rows';
import { TreeKeys } from '../../../views/tree';
import type { PanelOf, Shown } from '../frames';
import { CurveKeys, Curves, Tree } from './growing';
import { Columns, Rows, Spans, Table } from './rows';
import { tidy } from './shared';
import './panels.css';

function rowsOf({ panel, history }: Shown, { rename }: Naming): ReturnType<TableRows> {
  const Item = ({ label, node }: { label: string; node?: number }): string => rename(label, node);
  const Chosen = ({ isChosen }: { isChosen?: boolean }): boolean => isChosen === true;
  switch (panel.kind) {
    case 'bars':
      return tabulate(panel.bars, {
        Item,
        [panel.note ? `${panel.title} (${panel.note})` : panel.title]: ({ value }) => value,
        Chosen,
      });
    case 'spans':
      return tabulate(panel.spans, {
        Item,
        Row: ({ row }) => rename(row),
        'First step': ({ first }) => first,
        'Last step': ({ last }) => last,
        Chosen,
      });
    case 'table':
      return [
        panel.columns.map((column) => column || 'Item'),
        ...panel.rows.map((row) => [
          Item(row),
          ...row.cells.map((cell) => (typeof cell === 'string' ? rename(cell) : cell)),
        ]),
      ];
    case 'curve': {
      const names = Object.keys(panel.values);
      return [
        [panel.along, ...names.map(sentence)],
        ...(history as PanelOf<'curve'>[]).map(({ x, values }) => [
          x,
          ...names.map((name) => (Number.isFinite(values[name]) ? values[name] : undefined)),
        ]),
      ];
    }
    case 'tree':
      return tabulate(history as PanelOf<'tree'>[], {
        Choices: ({ path }) => rename(path.join(', ')) || 'The root',
        Outcome: ({ fate }) => fate,
      });
  }
}

export function PanelFigure({ panel, history, naming }: Shown & { naming: Naming }): ReactNode {
  const draw = (size: Size): ReactNode => {
    const shared = { size, naming };
    switch (panel.kind) {
      case 'bars': {
        if (panel.bars.length === 0) return <p className="note">None at this point.</p>;
        const isSeries = panel.bars.every(({ label, node }) => node === undefined && label.length < 5);
        return isSeries ? <Columns {...shared} panel={panel} /> : <Rows {...shared} panel={panel} />;
      }
      case 'spans':
        return <Spans {...shared} panel={panel} />;
      case 'table':
        return <Table {...shared} panel={panel} />;
      case 'curve':
        return <Curves {...shared} panel={panel} history={history as PanelOf<'curve'>[]} />;
      case 'tree':
        return <Tree {...shared} panel={panel} history={history as PanelOf<'tree'>[]} />;
    }
  };
  const keys = (
    <>
      {panel.kind === 'curve' && <CurveKeys panel={panel} />}
      {panel.kind === 'tree' && <TreeKeys drawn={(history as PanelOf<'tree'>[]).map(({ fate }) => fate)} />}
      {panel.kind === 'bars' && panel.level && (
        <Key mark="key-level">
          {panel.level.label} {tidy(panel.level.value)}
        </Key>
      )}
      {panel.note && <span>{sentence(panel.note)}</span>}
    </>
  );
  return (
    <Figure title={panel.title} keys={keys} rows={() => rowsOf({ panel, history }, naming)}>
      {draw}
    </Figure>
  );
}

/** For an event that has figures and no panel. */
export function figuresOf(data: Readonly<Record<string, number | readonly number[]>>): Shown {
  const rows = Object.entries(data).map(([name, value]) => ({
    label: sentence(name.replace(/(?<=[a-z])[A-Z]/g, (capital) => ` ${capital.toLowerCase()}`)),
    cells: [typeof value === 'number' ? value : clip(value.slice(0, 24).map(tidy).join(', '), 60)],
  }));
  return { panel: { kind: 'table', title: 'Figures', columns: ['Name', 'Value'], rows }, history: [] };
}
