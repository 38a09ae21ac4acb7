// How far each unit's result gets within its own steps, on the floorplan and as a table.
import type { ReactNode } from 'react';
import { maxOf } from '../../../../engine/base/collections';
import { count } from '../../../../engine/base/text';
import type { Study } from '../../../../engine/methods/registers/study';
import type { Picture } from '../../../../workers/picture';
import { classes, figure, toneOf, unitTitle } from '../../../format';
import { rove, rovingMark } from '../../roving';
import { tabulate } from '../../table/rows';
import { Figure } from '../Figure';

export interface UnitProps {
  readonly picture: Picture;
  readonly study: Study;
  readonly unit: number;
  readonly onChoose: (unit: number) => void;
}

export function Reach({ picture: { datapath }, study, unit, onChoose }: UnitProps): ReactNode {
  const { units, sites } = datapath;
  const rectangles = sites.map(({ rectangle }) => rectangle!);
  const [wide, tall] = [
    maxOf(rectangles, ({ x, width }) => x + width, 1),
    maxOf(rectangles, ({ y, height }) => y + height, 1),
  ];
  const reachUm = study.reachUm[unit]!;
  const note = `${unitTitle(units[unit]!)}: ${Number.isFinite(reachUm) ? `${figure(reachUm)} µm` : 'anywhere'}`;
  const keys = <span>A centre inside a unit’s diamond needs no transfer step.</span>;
  const rows = () =>
    tabulate(units, {
      Unit: unitTitle,
      'Centre across, µm': ({ site }) => rectangles[site]!.x + rectangles[site]!.width / 2,
      'Centre down, µm': ({ site }) => rectangles[site]!.y + rectangles[site]!.height / 2,
      'Reach, µm': (_, at) => (Number.isFinite(study.reachUm[at]) ? study.reachUm[at] : 'anywhere'),
    });
  return (
    <Figure title="Reach" {...{ note, keys, rows }}>
      {({ width, height }) => {
        const scale = Math.min((width - 8) / wide, (height - 8) / tall);
        const centreOf = (site: number): [number, number] => {
          const { x, y, width: w, height: h } = rectangles[site]!;
          return [(x + w / 2) * scale, (y + h / 2) * scale];
        };
        const diamond = (own: number): string => {
          const [[x, y], r] = [centreOf(units[own]!.site), Math.min(study.reachUm[own]! * scale, width + height)];
          return `M${x - r} ${y}l${r} ${-r}l${r} ${r}l${-r} ${r}z`;
        };
        return (
          <svg {...{ width, height }} role="group" aria-label="The floorplan, with each unit’s reach" onKeyDown={rove}>
            <g transform={`translate(${(width - wide * scale) / 2} ${(height - tall * scale) / 2})`}>
              {rectangles.map(({ x, y, width: w, height: h }, site) => {
                const here = [...units.keys()].filter((own) => units[own]!.site === site);
                const name = here.map((own) => unitTitle(units[own]!)).join(', ');
                const [cx, cy] = centreOf(site);
                return (
                  <g
                    key={site}
                    className={classes(
                      'block dr-unit',
                      toneOf(units[here[0]!]!.type),
                      here.includes(unit) && 'is-related',
                    )}
                    {...rovingMark(here.includes(unit))}
                    onClick={() => onChoose(here[(here.indexOf(unit) + 1) % here.length]!)}
                  >
                    <title>{name}</title>
                    <rect
                      x={x * scale + 1}
                      y={y * scale + 1}
                      width={Math.max(0, w * scale - 2)}
                      height={Math.max(0, h * scale - 2)}
                      rx={2}
                    />
                    <circle cx={cx} cy={cy} r={2} />
                    <text className="second" x={cx} y={cy - 9}>
                      {w * scale > 5.6 * name.length && h * scale > 30 && name}
                    </text>
                  </g>
                );
              })}
              <path className="dr-diamond" d={units.map((_, own) => diamond(own)).join('')} />
              <path className="dr-diamond is-chosen" d={diamond(unit)} />
            </g>
          </svg>
        );
      }}
    </Figure>
  );
}

export function Transfers({ picture: { datapath }, study, unit, onChoose }: UnitProps): ReactNode {
  const names = datapath.units.map(unitTitle);
  const keys = <span>From row to column. Bold: values go that way.</span>;
  const rows = () =>
    tabulate(study.transfer, {
      From: (_, link) => names[Math.floor(link / names.length)],
      To: (_, link) => names[link % names.length],
      'Transfer steps': (steps) => steps,
      'Values sent': (_, link) => study.traffic[link],
    });
  return (
    <Figure title="Transfer steps" {...{ keys, rows }}>
      {() => (
        <table className="data-table is-tight dr-table" onKeyDown={rove}>
          <thead>
            <tr>
              <td />
              {names.map((name, to) => (
                <th key={to} scope="col">
                  {name}
                </th>
              ))}
            </tr>
          </thead>
          <tbody>
            {names.map((name, from) => (
              <tr key={from} className={classes(from === unit && 'is-focus')}>
                <th scope="row" className="is-text">
                  <button
                    type="button"
                    {...rovingMark(from === unit)}
                    aria-pressed={from === unit}
                    onClick={() => onChoose(from)}
                  >
                    {name}
                  </button>
                </th>
                {names.map((other, to) => {
                  const [steps, values] = [study.transfer, study.traffic].map(
                    (table) => table[from * names.length + to]!,
                  );
                  return (
                    <td
                      key={to}
                      className={classes(values! > 0 && 'is-used', steps! > 0 && 'is-slow')}
                      title={`${name} to ${other}: ${count(steps!, 'transfer step')}, ${count(values!, 'value')}`}
                    >
                      {steps}
                    </td>
                  );
                })}
              </tr>
            ))}
          </tbody>
        </table>
      )}
    </Figure>
  );
}
