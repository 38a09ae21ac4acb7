import { useMemo, type ReactNode } from 'react';
import { leastBy, sumOf } from '../../../../engine/base/collections';
import { count } from '../../../../engine/base/text';
import type { LinksExhibit } from '../../../../engine/methods/registers/exhibit';
import { portsOf, studyOf } from '../../../../engine/methods/registers/study';
import { wiresOf } from '../../../../engine/synthesis/ports/reassign';
import type { ChipPicture } from '../../../../workers/picture';
import { figure } from '../../../format';
import { useFocus } from '../../../state/store';
import type { ScheduleLayout } from '../../schedule/layout';
import { ScheduleView } from '../../schedule/ScheduleView';
import { useUnit } from '../registers/unit';
import { Stage } from '../Stage';
import { LinkDiagram } from './LinkDiagram';
import { Ports } from './Ports';
import '../registers/registers.css';

export default function LinksView({ picture }: { picture: ChipPicture }): ReactNode {
  const { metrics, design, exhibit } = picture;
  const [study, ports] = useMemo(() => [studyOf(picture), portsOf(picture)] as const, [picture]);
  const pairsOn = (unit: number, side: keyof typeof ports) => ports[side].get(design.units[unit]!.id) ?? [];
  const saved = design.units.map((_, unit) => wiresOf(pairsOn(unit, 'before')) - wiresOf(pairsOn(unit, 'after')));
  const [unit, onChoose] = useUnit(
    picture,
    leastBy([...saved.keys()], (at) => -saved[at]!),
  );
  const focus = useFocus();
  if (design.units.length === 0) return <p className="empty">This kernel is only wiring, and needs no unit.</p>;
  const windows = ({ rows }: ScheduleLayout, pitch: number): ReactNode =>
    focus !== undefined &&
    study
      .windows(focus)
      .map(({ unit: on, first, last }) => (
        <rect
          key={on}
          className="dr-window"
          x={(first - 1) * pitch + 1.5}
          y={rows.find((row) => row.unit === on)!.y - 5}
          width={(last - first + 1) * pitch - 3}
          height={3}
          rx={1.5}
        />
      ));
  return (
    <div className="study dr-links">
      <div className="study-head">
        <p>
          <b>{count(metrics.multiplexers, 'multiplexer')}</b>, {figure(metrics.area.multiplexers)} µm².{' '}
          {count(sumOf(study.traffic, Math.sign), 'link')}, where plain binding has{' '}
          {(exhibit as LinksExhibit).plainLinks}. Reassignment saves{' '}
          {count(
            sumOf(saved, (wires) => wires),
            'wire',
          )}
          . Point at an operation, and lines mark the steps in which it could start on each unit.
        </p>
      </div>
      <LinkDiagram {...{ picture, study, unit, onChoose }} />
      <Ports {...{ picture, unit }} before={pairsOn(unit, 'before')} after={pairsOn(unit, 'after')} />
      <Stage title="Schedule with windows" className="is-wide">
        <ScheduleView title="Schedule with windows" picture={picture} overlay={windows} isEditable />
      </Stage>
    </div>
  );
}
