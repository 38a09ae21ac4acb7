// The designs on the way, as a plot and as a list of moves.
import { useEffect, useRef, type ReactNode } from 'react';
import type { ControlPicture } from '../../../engine/labs/control/picture';
import { figure } from '../../format';
import { Figure } from '../../views/methods/Figure';
import { ARROW_STEPS, useOneStop } from '../arrows';
import { DesignKey, DesignPlot, LineKey, type PlottedDesign, type Spot } from '../DesignPlot';
import { Row, Table } from '../Table';
import type { LabViewProps } from '../view';
import { designRows } from './tables';

type Props = LabViewProps<ControlPicture>;

const KINDS = {
  start: { text: 'fewest states', shape: 'M-4.5-4.5h9v9h-9z' },
  partition: { text: 'split', shape: undefined },
  exchange: { text: 'slow unit', shape: 'M0-6 6 0 0 6-6 0z' },
  hand: { text: 'by hand', shape: 'M0-6 6 5H-6z' },
};
const MOST_ROWS = 400;

/** With no run that ends, designs are ranked by their period. */
const timeHeading = ({ runs }: ControlPicture): string => (runs.length > 0 ? 'Time, ns' : 'Period, ns');

const chooser =
  ({ picture: { points }, change }: Props) =>
  (at: number): void => {
    if (points[at]!.kind !== 'hand') change({ candidate: at + 1, splits: undefined });
  };

function Plot(props: Props): ReactNode {
  const { picture, options } = props;
  const { points, chosen } = picture;
  const limits: Spot = [Number(options.maxAreaUm2) || Infinity, Number(options.maxTimeNs) || Infinity];
  const designs = points.map(({ areaUm2, timeNs, kind, move, from, isOnFront, isCandidate }): PlottedDesign => ({
    spot: [areaUm2, timeNs],
    standing: isOnFront ? 'front' : isCandidate ? 'beaten' : 'over',
    shape: KINDS[kind].shape,
    note: move,
    from,
  }));
  const front = designs.filter(({ standing }) => standing === 'front').map(({ spot }) => spot);
  const keys = (
    <>
      {Object.entries(KINDS).map(
        ([kind, key]) =>
          points.some((point) => point.kind === kind) && <DesignKey key={kind} standing="front" {...key} />,
      )}
      <DesignKey standing="beaten" text="off the front" />
      {designs.some(({ standing }) => standing === 'over') && <DesignKey standing="over" text="misses a limit" />}
      <LineKey line="lab-moves" text="moves" />
      <LineKey line="stairs" text="front" />
      {limits.some(Number.isFinite) && <LineKey line="lab-limit" text="limit" />}
    </>
  );
  return (
    <Figure
      title="Area and time"
      note="Click a design to build it, or use the arrow keys"
      rows={designRows(picture)}
      keys={keys}
    >
      {(size) => (
        <DesignPlot
          {...{ size, designs, chosen, front, limits }}
          heading={timeHeading(picture)}
          onChoose={chooser(props)}
        />
      )}
    </Figure>
  );
}

function Moves(props: Props): ReactNode {
  const { points, chosen } = props.picture;
  const choose = chooser(props);
  const row = useRef<HTMLTableRowElement>(null);
  useEffect(() => void row.current?.scrollIntoView({ block: 'nearest' }), [chosen]);
  const listed = [...points.entries()].filter(
    ([at, { isOnFront }]) => points.length <= MOST_ROWS || isOnFront || at === chosen,
  );
  const stopOf = useOneStop(
    listed.flatMap(([at, { isCandidate }]) => (isCandidate ? at : [])),
    ARROW_STEPS,
  );
  return (
    <div className="lab-table control-table">
      <Table label="Moves" headings={['Design and move', 'States', 'Area, µm²', timeHeading(props.picture)]}>
        {listed.map(([at, { move, states, areaUm2, timeNs, isCandidate, isOnFront }]) => (
          <Row
            key={at}
            ref={at === chosen ? row : undefined}
            isChosen={at === chosen}
            head={
              <>
                {isCandidate ? (
                  <button
                    type="button"
                    className="link"
                    aria-pressed={at === chosen}
                    onClick={() => choose(at)}
                    {...stopOf(at)}
                  >
                    {at + 1}. {move}
                  </button>
                ) : (
                  `${at + 1}. ${move}`
                )}
                {(isOnFront || !isCandidate) && (
                  <span className="quiet"> {isOnFront ? 'front' : 'misses a limit'}</span>
                )}
              </>
            }
            cells={[states, areaUm2, timeNs].map(figure)}
          />
        ))}
      </Table>
    </div>
  );
}

export const Front = (props: Props): ReactNode => (
  <div className="control-pair is-front">
    <Plot {...props} />
    <Moves {...props} />
  </div>
);
