import { useMemo, type ReactNode } from 'react';
import { leastBy } from '../../../../engine/base/collections';
import { count } from '../../../../engine/base/text';
import type { RegistersExhibit } from '../../../../engine/methods/registers/exhibit';
import { studyOf } from '../../../../engine/methods/registers/study';
import type { ChipPicture } from '../../../../workers/picture';
import { ScheduleView } from '../../schedule/ScheduleView';
import { Filmstrip } from '../huddles/Filmstrip';
import { Stage } from '../Stage';
import { Choice } from './Choice';
import { Reach, Transfers } from './Reach';
import { Sides } from './Sides';
import { useUnit } from './unit';
import './registers.css';

export default function RegistersView({ picture }: { picture: ChipPicture }): ReactNode {
  const { metrics, operations, edges } = picture;
  const study = useMemo(() => studyOf(picture), [picture]);
  const marked = useMemo(() => new Set(operations.flatMap(({ node, when }) => (when ? node : []))), [operations]);
  const [unit, onChoose] = useUnit(
    picture,
    leastBy([...study.reachUm.keys()], (at) => study.reachUm[at]!),
  );
  if (operations.length === 0) return <p className="empty">This kernel is only wiring, and needs no unit.</p>;
  const slow = edges.filter(({ transferSteps }) => transferSteps > 0).length;
  return (
    <div className="study dr-registers">
      <div className="study-head">
        <p>
          <b>{count(metrics.steps, 'step')}</b>, with transfer steps on {slow} of {count(edges.length, 'edge')}.
          {marked.size > 0 && ` ${marked.size} operations share a unit with another branch (outlined).`}
        </p>
      </div>
      <Reach {...{ picture, study, unit, onChoose }} />
      <Transfers {...{ picture, study, unit, onChoose }} />
      <Sides {...{ picture, unit }} />
      <Choice picture={picture} />
      <Stage title="Schedule with transfers" className="is-wide">
        <ScheduleView title="Schedule with transfers" {...{ picture, marked }} isEditable />
      </Stage>
      <Filmstrip picture={picture} snapshots={(picture.exhibit as RegistersExhibit).iterations} />
    </div>
  );
}
