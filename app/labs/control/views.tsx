import { useState, type ReactNode } from 'react';
import { count, listOf } from '../../../engine/base/text';
import type { ControlPicture } from '../../../engine/labs/control/picture';
import { Select } from '../../controls/fields';
import { Figure } from '../../views/methods/Figure';
import type { LabView, LabViewProps } from '../view';
import { FlowGraph } from './FlowGraph';
import { Front } from './Front';
import { Machine, MACHINE_KEYS } from './Machine';
import { Replay } from './Replay';
import { nodeRows, stateRows } from './tables';
import './control.css';

const FLOW_KEYS = (
  <>
    <span>
      <i className="control-key tone-shift" /> a state, named at its start
    </span>
    <span>
      <i className="control-line" /> in one cycle
    </span>
    <span>
      <i className="control-line is-clocked" /> next cycle
    </span>
    <span>
      <i className="control-line is-clocked is-back" /> feedback
    </span>
  </>
);

function States({ picture, options, change }: LabViewProps<ControlPicture>): ReactNode {
  const names = picture.procedures.map(({ name }) => name);
  const [wanted, setWanted] = useState('');
  const procedure = Math.max(0, names.indexOf(wanted));
  const { first, end } = picture.procedures[procedure]!;
  const splits = String(options.splits)
    .split(/[\s,]+/)
    .filter(Boolean);
  const onSplit = (id: string): void =>
    change({
      splits: (splits.includes(id) ? splits.filter((other) => other !== id) : [...splits, id]).join(' ') || undefined,
    });
  const units = [...new Set(picture.nodes.slice(first, end).flatMap(({ unit }) => unit ?? []))];
  return (
    <div className="control-states">
      <div className="study-head">
        {names.length > 1 && (
          <Select label="Function" value={names[procedure]!} choices={names} titleOf={String} onChange={setWanted} />
        )}
        <span title={units.join(', ')}>
          <b>Design {picture.chosen + 1}</b> gives {names[procedure]} {count(units.length, 'unit')}
          {units.length > 0 && `: ${listOf(units, 6)}`}
        </span>
      </div>
      <div className="control-pair">
        <Figure
          title="Flow graph"
          note={<span className="lab-hint">Click a node to split its state there</span>}
          rows={nodeRows(picture, procedure)}
          keys={FLOW_KEYS}
        >
          {(room) => <FlowGraph key={procedure} {...{ picture, procedure, room, splits, onSplit }} />}
        </Figure>
        <Figure title="State machine" rows={stateRows(picture, procedure)} keys={MACHINE_KEYS}>
          {(room) => <Machine {...{ picture, procedure, room }} />}
        </Figure>
      </div>
    </div>
  );
}

export default [
  { title: 'States', View: States },
  { title: 'Replay', View: Replay },
  { title: 'Designs', View: Front },
] satisfies LabView<ControlPicture>[];
