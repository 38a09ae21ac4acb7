// The wires into one unit's two ports, without port reassignment and as built.
import type { ReactNode } from 'react';
import { groupBy } from '../../../../engine/base/collections';
import { count } from '../../../../engine/base/text';
import { wiresOf, type Pair } from '../../../../engine/synthesis/ports/reassign';
import type { Picture } from '../../../../workers/picture';
import { classes, clip, toneOf, unitTitle } from '../../../format';
import { tabulate } from '../../table/rows';
import { Figure, Key } from '../Figure';

const [TOP, ROW, NAME, PORT] = [22, 15, 48, 34];

interface PortsProps {
  readonly picture: Picture;
  readonly unit: number;
  readonly before: readonly Pair[];
  readonly after: readonly Pair[];
}

/** Each source, and the ports that it enters. */
const sourcesOf = (pairs: readonly Pair[]): [name: string, ports: number[]][] =>
  [
    ...groupBy(
      pairs.flatMap(({ sources, names }) =>
        names!.slice(0, 2).map((name, port) => ({ key: sources[port], name, port })),
      ),
      ({ key }) => key,
    ).values(),
  ]
    .map((uses): [string, number[]] => [uses[0]!.name, [...new Set(uses.map(({ port }) => port))].sort()])
    .sort(([, a], [, b]) => a[0]! + a.at(-1)! - b[0]! - b.at(-1)!);

export function Ports({ picture: { datapath }, unit, before, after }: PortsProps): ReactNode {
  const own = datapath.units[unit]!;
  const sides = [
    { title: 'Before', pairs: before, sources: sourcesOf(before) },
    { title: 'After', pairs: after, sources: sourcesOf(after) },
  ];
  const titles = new Map(datapath.units.map((each) => [each.id, unitTitle(each)]));
  const keys = <Key mark="dr-key-rare">A source wired to both ports</Key>;
  const table = () =>
    tabulate(
      sides.flatMap(({ title, sources }) => sources.map(([name, ports]) => ({ title, name, ports }))),
      {
        Reassignment: ({ title }) => title,
        Source: ({ name }) => titles.get(name) ?? name,
        Enters: ({ ports }) => ports.map((port) => `In ${port}`).join(', '),
      },
    );
  return (
    <Figure rows={table} title="Port reassignment" note={unitTitle(own)} keys={keys}>
      {({ width, height }) => {
        const rows = Math.max(3, ...sides.map(({ sources }) => sources.length));
        const [half, pitch] = [(width - 12) / 2, Math.max(ROW - 3, Math.min(2 * ROW, (height - TOP) / rows))];
        const portY = (port: number): number => TOP + (rows * pitch * (1 + 2 * port)) / 4;
        const portX = half - PORT - 10;
        return (
          <svg
            width={width - 12}
            height={Math.floor(TOP + rows * pitch)}
            role="img"
            aria-label={`The ports of ${unitTitle(own)}`}
          >
            {sides.map(({ title, pairs, sources }, side) => (
              <g key={title} transform={`translate(${side * half} 0)`}>
                <text className="row-name" y={12}>
                  {title}: {count(wiresOf(pairs), 'wire')}
                </text>
                {sources.map(([name, ports], at) => {
                  const y = TOP + ((at + 0.5) * rows * pitch) / sources.length;
                  const bend = (NAME + portX) / 2;
                  return (
                    <g key={at} className={classes('dr-link is-near', ports.length > 1 && 'is-rare')}>
                      <text className="tick end" x={NAME - 4} y={y + 4}>
                        {clip(titles.get(name) ?? name, 7)}
                      </text>
                      <path
                        d={ports
                          .map((port) => `M${NAME} ${y}C${bend} ${y} ${bend} ${portY(port)} ${portX} ${portY(port)}`)
                          .join('')}
                      />
                    </g>
                  );
                })}
                {[0, 1].map((port) => (
                  <g
                    key={port}
                    className={classes('block', toneOf(own.type))}
                    transform={`translate(${portX} ${portY(port)})`}
                  >
                    <rect y={-9} width={PORT} height={18} rx={3} />
                    <text className="second" x={PORT / 2}>
                      In {port}
                    </text>
                  </g>
                ))}
              </g>
            ))}
          </svg>
        );
      }}
    </Figure>
  );
}
