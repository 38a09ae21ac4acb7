import type { ReactNode } from 'react';
import { groupBy, sumOf } from '../../../../engine/base/collections';
import { count } from '../../../../engine/base/text';
import type { VariationExhibit } from '../../../../engine/methods/variation/exhibit';
import type { Picture } from '../../../../workers/picture';
import { classes, clip, unitTitle } from '../../../format';
import { tabulate } from '../../table/rows';
import { Figure, Key } from '../Figure';

/** The islands, and the links between opposite corners with the values that cross each in the running mode. */
export function SlowLinks({ picture, exhibit }: { picture: Picture; exhibit: VariationExhibit }): ReactNode {
  const { datapath, problem } = picture;
  const { cols, rows } = problem.grid!;
  const { sites, links } = datapath;
  const isSlow = Boolean(problem.wire.farExtraSteps);
  const held = groupBy(datapath.units, (unit) => unit.site);
  const valuesOn = (ends: readonly number[]): number =>
    sumOf(links, ({ from, to, crossings }) => (ends.includes(from) && ends.includes(to) ? crossings.length : 0));
  const delay = isSlow ? `${count(exhibit.stalling.stepsPerStall, 'step')} late` : 'On time';
  const keys = <Key mark={classes('key-far', isSlow && 'is-slow')}>Corner to corner, with its values per run</Key>;
  const table = () =>
    tabulate(exhibit.slowLinks, {
      Between: (ends) => ends.map((site) => sites[site]!.id).join(' and '),
      'Values per run': valuesOn,
      'Late by, steps': () => (isSlow ? exhibit.stalling.stepsPerStall : 0),
    });
  return (
    <Figure
      rows={table}
      title="Longest links"
      note={exhibit.slowLinks.length > 0 ? delay : 'One island has none'}
      keys={keys}
    >
      {({ width, height }) => {
        const [wide, tall] = [Math.min(140, (width - 2) / cols), (height - 2) / rows];
        const centreOf = (site: number): [number, number] => [
          (sites[site]!.col + 0.5) * wide,
          (sites[site]!.row + 0.5) * tall,
        ];
        return (
          <svg {...{ width, height }} role="img" aria-label="The longest links of the grid">
            <g transform={`translate(${(width - wide * cols) / 2} 1)`}>
              {sites.map(({ id, col, row }) => (
                <rect key={id} className="island" x={col * wide} y={row * tall} width={wide} height={tall} />
              ))}
              {exhibit.slowLinks.map(([from, to]) => {
                const [[x1, y1], [x2, y2]] = [centreOf(from), centreOf(to)];
                // The count sits off the middle, where the two diagonals cross.
                const [x, y] = [x1 + 0.72 * (x2 - x1), y1 + 0.72 * (y2 - y1)];
                return (
                  <g key={from} className={classes('traffic far', isSlow && 'is-slow')}>
                    <path d={`M${x1} ${y1}L${x2} ${y2}`} />
                    <circle cx={x} cy={y} r={8} />
                    <text {...{ x, y }}>{valuesOn([from, to])}</text>
                  </g>
                );
              })}
              {wide > 20 &&
                tall > 14 &&
                sites.map(({ id, col, row }, site) => (
                  <text
                    key={id}
                    className="island-name"
                    x={col * wide + 4}
                    y={row > 0 && row === rows - 1 ? (row + 1) * tall - 4 : row * tall + 11}
                  >
                    {id}{' '}
                    <tspan className="far-units">
                      {wide > 44 && clip((held.get(site) ?? []).map(unitTitle).join(', '), Math.floor(wide / 5.5) - 3)}
                    </tspan>
                  </text>
                ))}
            </g>
          </svg>
        );
      }}
    </Figure>
  );
}
