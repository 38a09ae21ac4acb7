// Working data, drawn by its kind alone.
import type { ReactNode } from 'react';
import { clip, sentence } from '../../../format';
import type { Size } from '../../../hooks';
import { Figure, Key } from '../../../views/methods/Figure';
import type { Naming } from '../../../views/methods/naming';
import { TreeKeys } from '../../../views/tree';
import type { PanelOf, Shown } from '../frames';
import { CurveKeys, Curves, Tree } from './growing';
import { Columns, Rows, Spans, Table } from './rows';
import { tidy } from './shared';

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
        <Key mark="key-edge steps-key-level">
          {panel.level.label} {tidy(panel.level.value)}
        </Key>
      )}
      {panel.note && <span>{sentence(panel.note)}</span>}
    </>
  );
  return (
    <Figure title={panel.title} keys={keys}>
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
