// The large Pareto plot.
import { memo, useMemo, type KeyboardEvent, type ReactNode } from 'react';
import { count } from '../../engine/base/text';
import { MEASURES, type Figures, type MetricKey } from '../../engine/explore/sweep/metrics';
import { clip } from '../format';
import type { Size } from '../hooks';
import { useStore } from '../state/store';
import { Panel, Ramp } from '../views/Panel';
import { nameOf } from './controls';
import { headingOf, rowsWhere, type Column } from './dataset';
import { Frame, FrontKeys, Ring, spansOf, Stairs } from '../views/Chart';
import { Dots, rampOf } from './layers';
import { along, clamp, roundAt, shareAlong, type DotPlaces } from '../views/ruler';
import { brush, changeSetup, isBudget, openPoint, pointAt, selectPoint, setBudget, useMarks } from './state';
import { Checklist } from '../controls/Checklist';
import { follow, intervalOf, nearest, sharesOf, spotOf, useFocusRow, type Spot, type View } from './view';

const REACH = 12;

interface PlotProps {
  readonly view: View;
  readonly size: Size;
}

/** A budget on one of the two axes: a line to drag, with what lies beyond it shaded. */
function Limit({ view, places, column }: { view: View; places: DotPlaces; column: Column }): ReactNode {
  const { key, ruler } = column;
  if (!isBudget(key) || view.budgets[key] === undefined) return null;
  const [[left, right], [bottom, top]] = [places.across, places.up];
  const side = column === view.x ? 0 : 1;
  const span = side ? places.up : places.across;
  const at = along(span, clamp(ruler.shareOf(view.budgets[key]) || 0));
  const d = side ? `M${left} ${at}H${right}` : `M${at} ${bottom}V${top}`;
  return (
    <g className="limit">
      <path className="beyond" d={side ? `${d}V${top}H${left}z` : `${d}H${right}V${bottom}z`} />
      <path d={d} />
      <path
        className={side ? 'grip is-level' : 'grip'}
        d={d}
        data-budget={key}
        onPointerDown={(event) =>
          follow(event, (to) => setBudget(key, roundAt(ruler, clamp(shareAlong(span, to[side])))))
        }
      />
    </g>
  );
}

function Rings({ view: { data, x, y, best }, size }: PlotProps): ReactNode {
  const focus = useFocusRow(data);
  const own: Figures | undefined = useStore(({ shown }) =>
    shown?.request.source.text === data.results.plan.source.text ? shown.picture.metrics : undefined,
  );
  const at = (row: number): [number, number] => [x.shares[row]!, y.shares[row]!];
  const ownShare = ({ key, ruler }: Column): number => ruler.shareOf(own?.[key as MetricKey] ?? NaN);
  return (
    <>
      {best !== undefined && <Ring label="Best" className="current is-best" shares={at(best)} size={size} isBeside />}
      <Ring label="This design" className="current is-own" shares={[ownShare(x), ownShare(y)]} size={size} />
      {focus !== undefined && <Ring label="" className="current" shares={at(focus)} size={size} />}
    </>
  );
}

function Plot({ view, size }: PlotProps): ReactNode {
  const { data, survivors, brushes, x, y, colour, palette } = view;
  const places = useMemo(() => ({ xs: x.shares, ys: y.shares, ...spansOf(size) }), [x, y, size]);
  const { xs, ys, across, up } = places;
  const front = useMemo(() => rowsWhere(survivors, (row) => data.front[row]!), [data, survivors]);
  const layer = { places, size, palette };

  const rowAt = ([px, py]: Spot): number | undefined => {
    const distance = (row: number): number => (along(across, xs[row]!) - px) ** 2 + (along(up, ys[row]!) - py) ** 2;
    return nearest(front, distance, 36) ?? nearest(survivors, distance, REACH ** 2);
  };
  const indexAt = (spot: Spot): number | undefined => data.points[rowAt(spot) ?? -1]?.index;
  const open = (row: number | undefined): void =>
    void (row !== undefined && openPoint(data.results, data.points[row]!));
  const clear = (): void => brush({ [x.key]: undefined, [y.key]: undefined });
  const box = (to: Spot, from: Spot): void =>
    brush({
      [x.key]: intervalOf(x, shareAlong(across, from[0]), shareAlong(across, to[0])),
      [y.key]: intervalOf(y, shareAlong(up, from[1]), shareAlong(up, to[1])),
    });
  const click = (spot: Spot): void => {
    selectPoint(indexAt(spot));
    if (rowAt(spot) === undefined) clear();
  };
  const walk = (event: KeyboardEvent): void => {
    const selected = data.rowOf(useMarks.getState().selected);
    const by = { ArrowRight: 1, ArrowDown: 1, ArrowLeft: -1, ArrowUp: -1 }[event.key];
    if (by) {
      const order = (front.length > 0 ? front : survivors).toSorted(
        (a, b) => xs[a]! - xs[b]! || ys[b]! - ys[a]! || a - b,
      );
      const at = order.indexOf(selected ?? -1);
      selectPoint(data.points[order[at < 0 ? 0 : clamp(at + by, 0, order.length - 1)] ?? -1]?.index);
    } else if (event.key === 'Enter') open(selected);
    else if (event.key === 'Escape') selectPoint(undefined);
    else return;
    event.preventDefault();
  };

  const [[left, right], [low, high]] = [sharesOf(x, brushes.get(x.key)), sharesOf(y, brushes.get(y.key))];
  return (
    <div className="layers" style={size}>
      <svg {...size} aria-hidden="true">
        <Frame
          x={{ ruler: x.ruler, heading: headingOf(x) }}
          y={{ ruler: y.ruler, heading: headingOf(y) }}
          size={size}
        />
        {!x.slots && !y.slots && <Stairs rows={survivors} places={places} />}
      </svg>
      {survivors !== data.rows && <Dots {...layer} className="is-out" rows={data.rows} radius={2.2} />}
      <Dots {...layer} rows={survivors} shares={colour.shares} radius={2.6} />
      <Dots {...layer} rows={front} shares={colour.shares} radius={4} isRinged />
      <svg
        {...size}
        className="handles"
        role="application"
        aria-label={`Designs by ${x.title} and ${y.title}. Arrow keys walk the front, and Enter opens a design.`}
        tabIndex={0}
        onKeyDown={walk}
        onPointerDown={(event) => follow(event, box, click)}
        onPointerMove={(event) => pointAt(event.buttons ? undefined : indexAt(spotOf(event)))}
        onPointerLeave={() => pointAt(undefined)}
        onDoubleClick={(event) => open(rowAt(spotOf(event)))}
      >
        {(brushes.has(x.key) || brushes.has(y.key)) && (
          <path
            className="brush"
            d={`M${along(across, left)} ${along(up, low)}H${along(across, right)}V${along(up, high)}H${along(across, left)}z`}
          />
        )}
        <Limit {...{ view, places }} column={x} />
        {y !== x && <Limit {...{ view, places }} column={y} />}
        <Rings {...{ view, size }} />
      </svg>
    </div>
  );
}

export const Scatter = memo(function Scatter({ view }: { view: View }): ReactNode {
  const { data, colour } = view;
  const { objectives } = data.results.plan;
  const picker = (role: 'x' | 'y' | 'colour', label: string): ReactNode => (
    <select
      className="select"
      aria-label={label}
      title={label}
      value={view[role].key}
      onChange={(event) => changeSetup({ [role]: event.target.value })}
    >
      {data.metrics.map((key) => (
        <option key={key} value={key}>
          {MEASURES[key].title}
        </option>
      ))}
      {data.controls.map((key) => (
        <option key={key} value={key}>
          {nameOf(key).title}
        </option>
      ))}
    </select>
  );
  const note = (
    <span className="pickers" data-page-only>
      {picker('y', 'Vertical axis')} by {picker('x', 'Horizontal axis')} colour {picker('colour', 'Colour')}
    </span>
  );
  const legend = ({ height }: Size): ReactNode => (
    <>
      <h3>
        {clip(colour.title, 14)} <span className="quiet">{colour.unit}</span>
      </h3>
      <Ramp
        colour={rampOf(colour.key)}
        ticks={colour.ruler
          .ticks(Math.floor((height - 90) / (colour.slots ? 14 : 26)))
          .map(({ share, label }) => ({ share, label: clip(label, 14) }))}
      />
      <FrontKeys />
      {data.targets.length > 1 && (
        <p title="Chips and FPGAs share no measure of area, so each has its own front. Put Area or Slices across the plot to see it.">
          two fronts
        </p>
      )}
      <Checklist
        label="Metrics that the front minimizes"
        className="link"
        choices={data.metrics}
        ticked={objectives}
        titleOf={(key) => MEASURES[key].title}
        onChange={(ticked) => changeSetup({ objectives: ticked })}
      >
        over {count(objectives.length, 'metric')}
      </Checklist>
    </>
  );
  return (
    <Panel
      title="Pareto front"
      rows={() => data.tableOf(view.survivors, [view.x.key, view.y.key, colour.key, ...data.controls])}
      {...{ note, legend }}
    >
      {(size) => <Plot {...{ view, size }} />}
    </Panel>
  );
});
