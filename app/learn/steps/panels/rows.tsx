// Bars, intervals and tables.
import type { ReactNode } from 'react';
import { groupBy, maxOf, minOf, range } from '../../../../engine/base/collections';
import { classes, clip } from '../../../format';
import type { PanelOf } from '../frames';
import { CHARACTER, InSight, pitchFor, tidy, type Drawing } from './shared';

const describe = ({ title, bars }: PanelOf<'bars'>): string =>
  `${title}: ${bars.map(({ label, value }) => `${label}, ${tidy(value)}`).join('; ')}`;

function scaleOf({ bars, level, most = 0 }: PanelOf<'bars'>, from: number, to: number): (value: number) => number {
  const values = [0, most, level?.value ?? 0, ...bars.map(({ value }) => value).filter(Number.isFinite)];
  const [low, high] = [minOf(values, Number), maxOf(values, Number)];
  return (value) => from + ((to - from) * (Math.max(low, Math.min(high, value)) - low)) / (high - low || 1);
}

export function Columns({ panel, size }: Drawing<'bars'>): ReactNode {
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
      {level && <path className="level" d={`M0 ${y(level.value)}H${pitch * bars.length}`} />}
    </svg>
  );
}

export function Rows({ panel, size, naming }: Drawing<'bars'>): ReactNode {
  const { bars, level } = panel;
  const labels = bars.map((bar) => clip(naming.rename(bar.label, bar.node), Math.floor(size.width / 2 / CHARACTER)));
  const pitch = pitchFor(bars.length, size.height);
  const left = CHARACTER * maxOf(labels, ({ length }) => length) + 8;
  const x = scaleOf(panel, left, size.width - 8 - CHARACTER * maxOf(bars, ({ value }) => tidy(value).length));
  return (
    <InSight>
      <svg width={size.width} height={pitch * bars.length} role="img" aria-label={describe(panel)}>
        {bars.map(({ label, value, node, isChosen }, at) => (
          <g
            key={at}
            className={classes('steps-bar', naming.toneOf(node), isChosen && 'is-focus')}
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
        {level && <path className="level" d={`M${x(level.value)} 0V${pitch * bars.length}`} />}
      </svg>
    </InSight>
  );
}

export function Spans({ panel: { title, steps, spans }, size, naming }: Drawing<'spans'>): ReactNode {
  const rows = [...groupBy(spans, ({ row }) => row)];

  const names = rows.map(([row, [span]]) => clip(naming.rename(row, span!.node), 12));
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
              const name = row === label ? '' : naming.rename(label, node);
              return (
                <g
                  key={index}
                  className={classes('operation', naming.toneOf(node) ?? 'tone-logic', isChosen && 'is-focus')}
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

export const Table = ({ panel: { columns, rows }, naming }: Drawing<'table'>): ReactNode => (
  <InSight>
    <table className="data-table is-tight">
      <thead>
        <tr>
          {columns.map((column, at) => (
            <th key={at} scope="col" className={at === 0 ? 'is-text' : undefined}>
              {column || 'Item'}
            </th>
          ))}
        </tr>
      </thead>
      <tbody>
        {rows.map(({ label, node, isChosen, cells }, at) => (
          <tr key={at} className={isChosen ? 'is-focus' : undefined} data-node={node}>
            <th scope="row" className="is-text">
              {naming.rename(label, node)}
            </th>
            {cells.map((cell, column) => (
              <td key={column}>{naming.rename(tidy(cell))}</td>
            ))}
          </tr>
        ))}
      </tbody>
    </table>
  </InSight>
);
