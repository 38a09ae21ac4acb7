// Working data, drawn by its kind alone.
import { useLayoutEffect, useRef, type ReactNode } from 'react';
import { getOrAdd, groupBy, maxOf, minOf, range } from '../../../engine/base/collections';
import type { Fate, Panel } from '../../../engine/synthesis/trace';
import { classes, clip, figure, sentence } from '../../format';
import type { Size } from '../../hooks';
import { rulerOf } from '../../sweep/ruler';
import { Chart } from '../../views/Chart';
import { Figure } from '../../views/methods/Figure';
import { layOutTree, TREE_PAD, TreeKeys, TreeMark } from '../../views/tree';
import type { PanelOf, Shown } from './frames';

/** How the views name and colour a graph node. */
export type Naming = (node: number | undefined) => Readonly<Record<'id' | 'label' | 'tone', string>> | undefined;

interface Drawing<Kind extends Panel['kind']> {
  readonly panel: PanelOf<Kind>;
  readonly size: Size;
  readonly naming: Naming;
}

const CHARACTER = 6.4;
const ROW = { least: 15, most: 24 };
const DASHES = ['', '5 3', '1.5 3', '8 3 2 3'];

/** An item's label, with its node named as the views name it. */
function labelIn(naming: Naming, { label, node }: { label: string; node?: number }): string {
  const name = naming(node);
  return name ? label.replace(name.id, () => name.label) : label;
}

const pitchFor = (rows: number, room: number): number =>
  Math.max(ROW.least, Math.min(ROW.most, Math.floor(room / rows)));
const tidy = (value: string | number): string => (typeof value === 'string' ? value : figure(+value.toFixed(6) || 0));

/** Scrolls its figure so that the chosen item shows. */
function InSight({ children }: { children: ReactNode }): ReactNode {
  const ref = useRef<HTMLDivElement>(null);
  useLayoutEffect(() => {
    const [scroller, chosen] = [ref.current!.parentElement!, ref.current!.querySelector('.is-focus')];
    if (!chosen) return;
    const [room, item] = [scroller.getBoundingClientRect(), chosen.getBoundingClientRect()];
    if (item.top < room.top + 18 || item.bottom > room.bottom)
      scroller.scrollTop += item.top - room.top - room.height / 2;
  });
  return <div ref={ref}>{children}</div>;
}

const describe = ({ title, bars }: PanelOf<'bars'>): string =>
  `${title}: ${bars.map(({ label, value }) => `${label}, ${tidy(value)}`).join('; ')}`;

function scaleOf({ bars, level }: PanelOf<'bars'>, from: number, to: number): (value: number) => number {
  const values = [0, level?.value ?? 0, ...bars.map(({ value }) => value).filter(Number.isFinite)];
  const [low, high] = [minOf(values, Number), maxOf(values, Number)];
  return (value) => from + ((to - from) * (Math.max(low, Math.min(high, value)) - low)) / (high - low || 1);
}

function Columns({ panel, size }: Drawing<'bars'>): ReactNode {
  const { bars, level } = panel;
  const pitch = Math.min(64, size.width / bars.length);
  const y = scaleOf(panel, size.height - 17, 14);
  const every = Math.ceil((CHARACTER * maxOf(bars, ({ label }) => label.length) + 4) / pitch);
  return (
    <svg {...size} role="img" aria-label={describe(panel)}>
      {bars.map(({ label, value, isChosen }, at) => (
        <g
          key={at}
          className={classes('steps-bar', isChosen && 'is-focus')}
          transform={`translate(${(at + 0.5) * pitch} 0)`}
        >
          <title>{`${label}: ${tidy(value)}`}</title>
          <rect x={-0.4 * pitch} width={0.8 * pitch} y={Math.min(y(0), y(value))} height={Math.abs(y(value) - y(0))} />
          {(pitch > 21 || isChosen) && (
            <text className="tick" y={Math.min(y(0), y(value)) - 3}>
              {tidy(+value.toFixed(Math.abs(value) < 0.1 || pitch > 32 ? 2 : 1))}
            </text>
          )}
          {at % every === 0 && (
            <text className="tick" y={size.height - 3}>
              {label}
            </text>
          )}
        </g>
      ))}
      <path className="axis" d={`M0 ${y(0)}H${pitch * bars.length}`} />
      {level && <path className="steps-level" d={`M0 ${y(level.value)}H${pitch * bars.length}`} />}
    </svg>
  );
}

function Rows({ panel, size, naming }: Drawing<'bars'>): ReactNode {
  const { bars, level } = panel;
  const labels = bars.map((bar) => clip(labelIn(naming, bar), Math.floor(size.width / 2 / CHARACTER)));
  const pitch = pitchFor(bars.length, size.height);
  const left = CHARACTER * maxOf(labels, ({ length }) => length) + 8;
  const x = scaleOf(panel, left, size.width - 8 - CHARACTER * maxOf(bars, ({ value }) => tidy(value).length));
  return (
    <InSight>
      <svg width={size.width} height={pitch * bars.length} role="img" aria-label={describe(panel)}>
        {bars.map(({ label, value, node, isChosen }, at) => (
          <g
            key={at}
            className={classes('steps-bar', naming(node)?.tone, isChosen && 'is-focus')}
            transform={`translate(0 ${(at + 0.5) * pitch})`}
            data-node={node}
          >
            <title>{label}</title>
            <text>{labels[at]}</text>
            <rect
              x={Math.min(x(0), x(value))}
              width={Math.max(1, Math.abs(x(value) - x(0)))}
              y={2 - pitch / 2}
              height={pitch - 4}
            />
            <text x={size.width - 1} textAnchor="end">
              {tidy(value)}
            </text>
          </g>
        ))}
        <path className="axis" d={`M${x(0)} 0V${pitch * bars.length}`} />
        {level && <path className="steps-level" d={`M${x(level.value)} 0V${pitch * bars.length}`} />}
      </svg>
    </InSight>
  );
}

function Spans({ panel: { title, steps, spans }, size, naming }: Drawing<'spans'>): ReactNode {
  const rows = [...groupBy(spans, ({ row }) => row)];
  // A row that is one operation's own is named as the views name it.
  const names = rows.map(([row, [span]]) => clip((row === span!.label && naming(span!.node)?.label) || row, 12));
  const left = CHARACTER * maxOf(names, ({ length }) => length) + 6;
  const [pitch, width] = [pitchFor(rows.length, size.height - 16), (size.width - left - 1) / steps];
  const every = Math.ceil((CHARACTER * String(steps).length + 5) / width);
  const numbered = range(Math.floor(steps / every)).map((at) => (at + 1) * every);
  const told = spans.map(({ label, first, last }) => `${label}, ${first} to ${last}`).join('; ');
  return (
    <InSight>
      <svg className="steps-ruler" width={size.width} height={16} aria-hidden="true">
        {numbered.map((step) => (
          <text key={step} className="tick" x={left + (step - 0.5) * width} y={11}>
            {step}
          </text>
        ))}
      </svg>
      <svg width={size.width} height={pitch * rows.length} role="img" aria-label={`${title}: ${told}`}>
        <path
          className="rule"
          d={[0, ...numbered].map((step) => `M${left + step * width} 0V${pitch * rows.length}`).join('')}
        />
        {rows.map(([row, own], at) => (
          <g key={row} transform={`translate(0 ${(at + 0.5) * pitch})`}>
            <text dominantBaseline="central">{names[at]}</text>
            {own.map(({ label, node, first, last, isChosen }, index) => {
              const [x, length] = [
                left + (first - 1) * width + 1,
                Math.max(1, (Math.min(steps, last) - first + 1) * width - 2),
              ];
              const name = row === label ? '' : (naming(node)?.label ?? label);
              return (
                <g
                  key={index}
                  className={classes('operation', naming(node)?.tone ?? 'tone-logic', isChosen && 'is-focus')}
                  data-node={node}
                >
                  <title>{`${label}: steps ${first} to ${last}`}</title>
                  <rect x={x} y={1.5 - pitch / 2} width={length} height={pitch - 3} rx={3} />
                  <text className="second" x={x + length / 2}>
                    {5.6 * name.length < length + 1 && name}
                  </text>
                </g>
              );
            })}
          </g>
        ))}
      </svg>
    </InSight>
  );
}

const Table = ({ panel: { columns, rows }, naming }: Drawing<'table'>): ReactNode => (
  <InSight>
    <table className="figures">
      <thead>
        <tr>
          {columns.map((column, at) => (
            <th key={at} scope="col">
              {column || 'Item'}
            </th>
          ))}
        </tr>
      </thead>
      <tbody>
        {rows.map(({ label, node, isChosen, cells }, at) => (
          <tr key={at} className={isChosen ? 'is-focus' : undefined} data-node={node}>
            <th scope="row">{labelIn(naming, { label, node })}</th>
            {cells.map((cell, column) => (
              <td key={column}>{tidy(cell)}</td>
            ))}
          </tr>
        ))}
      </tbody>
    </table>
  </InSight>
);

function Curves({ panel, size, history }: Drawing<'curve'> & { history: readonly PanelOf<'curve'>[] }): ReactNode {
  const values = history.flatMap((point) => Object.values(point.values)).filter(Number.isFinite);
  const side = (all: readonly number[], heading: string): Parameters<typeof Chart>[0]['x'] => ({
    ruler: rulerOf(minOf(all, Number), maxOf(all, Number, -Infinity), all.every(Number.isInteger)),
    heading,
  });
  return (
    <Chart
      size={size}
      label={panel.title}
      x={side(
        history.map(({ x }) => x),
        panel.along,
      )}
      y={side(values, '')}
    >
      {(x, y) =>
        Object.keys(panel.values).map((name, at) => {
          const points = history
            .filter((point) => Number.isFinite(point.values[name]))
            .map((point) => [x(point.x), y(point.values[name]!)] as const);
          return (
            <g key={name} className={classes('steps-curve', at === 0 && 'is-first')}>
              <polyline points={points.join(' ')} strokeDasharray={DASHES[at % DASHES.length]} />
              {points.length > 0 && <circle cx={points.at(-1)![0]} cy={points.at(-1)![1]} r={3} />}
            </g>
          );
        })
      }
    </Chart>
  );
}

const CurveKeys = ({ panel }: { panel: PanelOf<'curve'> }): ReactNode =>
  Object.entries(panel.values).map(([name, value], at) => (
    <span key={name}>
      <svg width={18} height={4} className={classes('steps-curve', at === 0 && 'is-first')} aria-hidden="true">
        <polyline points="0,2 18,2" strokeDasharray={DASHES[at % DASHES.length]} />
      </svg>
      {name} {Number.isFinite(value) ? tidy(value) : 'none yet'}
    </span>
  ));

interface Branch {
  readonly choice: string;
  fate: Fate;
  readonly children: Branch[];
}

/** The latest nodes, which is as many as can be told apart. */
const MAX_BRANCHES = 200;

function Tree({ panel, size, history }: Drawing<'tree'> & { history: readonly PanelOf<'tree'>[] }): ReactNode {
  const root: Branch = { choice: 'The root', fate: 'branched', children: [] };
  const known = new Map<Branch, Map<string, Branch>>();
  const below = (parent: Branch, choice: string): Branch =>
    getOrAdd(
      getOrAdd(known, parent, () => new Map<string, Branch>()),
      choice,
      () => {
        parent.children.push({ choice, fate: 'branched', children: [] });
        return parent.children.at(-1)!;
      },
    );
  for (const { path, fate } of history.slice(-MAX_BRANCHES)) path.reduce(below, root).fate = fate;
  const laidOut = layOutTree(root, size);
  const latest = panel.path.reduce(below, root);
  const way = new Set(laidOut.find(({ data }) => data === latest)!.ancestors());
  return (
    <svg {...size} role="img" aria-label={`${panel.title}: ${panel.path.join(', ') || 'the root'}, ${panel.fate}`}>
      <g transform={`translate(${TREE_PAD} ${TREE_PAD})`}>
        {laidOut.links().map(({ source, target }, at) => (
          <path
            key={at}
            className={classes('binding-branch', way.has(target) && 'is-chosen')}
            d={`M${source.x} ${source.y}L${target.x} ${target.y}`}
          />
        ))}
        {laidOut.descendants().map(({ x, y, data }, at) => (
          <g key={at} transform={`translate(${x} ${y})`}>
            <title>{data.choice}</title>
            {data === latest && <circle r={6} className="binding-ring" />}
            <TreeMark mark={data.fate} />
          </g>
        ))}
      </g>
    </svg>
  );
}

export function PanelFigure({ panel, history, naming }: Shown & { naming: Naming }): ReactNode {
  const draw = (size: Size): ReactNode => {
    const shared = { size, naming };
    switch (panel.kind) {
      case 'bars': {
        const isSeries =
          panel.bars.length > 0 && panel.bars.every(({ label, node }) => node === undefined && label.length < 5);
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
        <span>
          <i className="key-edge steps-key-level" /> {panel.level.label} {tidy(panel.level.value)}
        </span>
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
