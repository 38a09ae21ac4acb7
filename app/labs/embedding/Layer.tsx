import type { ReactNode } from 'react';
import { groupBy, maxOf } from '../../../engine/base/collections';
import type { CutPicture } from '../../../engine/labs/embedding/picture';
import { classes } from '../../format';
import type { Size } from '../../hooks';
import { Figure } from '../../views/methods/Figure';
import { tabulate } from '../../views/table/rows';
import { hueOf, initials } from '../ising/charts';
import { Key } from '../Key';

interface Props {
  readonly picture: CutPicture;
  readonly spins: Int8Array;
  readonly layer: 1 | 2;
  readonly lit: readonly number[];
}

const cross = (x: number, y: number, arm: number): string =>
  `M${x - arm} ${y - arm}l${2 * arm} ${2 * arm}m0 ${-2 * arm}l${-2 * arm} ${2 * arm}`;

function Sites({
  picture: { sites, links, crossings, names },
  spins,
  layer,
  lit,
  size,
}: Props & { size: Size }): ReactNode {
  const [columns, rows] = [maxOf(sites, ({ x }) => x), maxOf(sites, ({ y }) => y)];
  const pitch = Math.min(48, (size.width - 4) / columns, (size.height - 4) / rows);
  const [left, bottom] = [(size.width - pitch * columns) / 2, (size.height + pitch * rows) / 2];
  const xOf = (at: number): number => +(left + (sites[at]!.x - 0.5) * pitch).toFixed(1);
  const yOf = (at: number): number => +(bottom - (sites[at]!.y - 0.5) * pitch).toFixed(1);
  const dot = +(0.31 * pitch).toFixed(1);
  const isHere = (at: number): boolean => sites[at]!.z === layer;
  const dots = (some: readonly number[], radius = dot): string =>
    some.map((at) => `M${xOf(at) - radius} ${yOf(at)}a${radius} ${radius} 0 1 0 0 -.01z`).join('');
  const lines = (some: CutPicture['links']): string =>
    some.map(([one, other]) => `M${xOf(one)} ${yOf(one)}L${xOf(other)} ${yOf(other)}`).join('');
  const isBroken = ([one, other]: readonly [number, number]): boolean => spins[one] !== spins[other];
  const vias = links.filter(([one, other]) => isHere(one) !== isHere(other));
  const flat = links.filter((ends) => ends.every(isHere));
  const whole = groupBy(
    flat.filter((ends) => !isBroken(ends)),
    ([one]) => sites[one]!.chain,
  );
  const crossing = crossings.find((ends) => ends.every((at) => lit.includes(sites[at]!.chain)));
  const arm = Math.max(1, 0.11 * pitch);
  return (
    <svg {...size} role="img" aria-label={`Layer ${layer} of the lattice, ${columns} by ${rows} sites`}>
      <rect
        className="island"
        x={left}
        y={bottom - rows * pitch}
        width={columns * pitch}
        height={rows * pitch}
        rx={4}
      />
      <path className="embedding-edge" d={lines(crossings.filter((ends) => ends.every(isHere)))} />
      {[...groupBy([...sites.keys()].filter(isHere), (at) => sites[at]!.chain)].map(([chain, own]) => (
        <g
          key={chain}
          className="ising-hued"
          style={hueOf(chain)}
          opacity={lit.length === 0 || lit.includes(chain) ? 1 : 0.2}
        >
          <path className="embedding-link" strokeWidth={0.2 * pitch} d={lines(whole.get(chain) ?? [])} />
          <path className="ising-up" strokeWidth={0.05 * pitch} d={dots(own.filter((at) => spins[at]! > 0))} />
          <path className="ising-down" strokeWidth={0.05 * pitch} d={dots(own.filter((at) => spins[at]! < 0))} />
          {dot >= 6 &&
            own.map((at) => (
              <text key={at} className={classes('ising-name', spins[at]! > 0 && 'is-up')} x={xOf(at)} y={yOf(at)}>
                {initials(names[chain]!)}
              </text>
            ))}
        </g>
      ))}
      <path
        className="embedding-via"
        strokeWidth={Math.min(1, pitch / 16)}
        d={vias
          .map(
            ([at]) =>
              `M${xOf(at) - 0.42 * pitch} ${yOf(at) - 0.42 * pitch}h${0.84 * pitch}v${0.84 * pitch}h${-0.84 * pitch}z`,
          )
          .join('')}
      />
      <path
        className="embedding-break"
        strokeWidth={Math.min(2, pitch / 8)}
        d={[
          ...flat
            .filter(isBroken)
            .map(([one, other]) => cross((xOf(one) + xOf(other)) / 2, (yOf(one) + yOf(other)) / 2, arm)),
          ...vias.filter(isBroken).map(([at]) => cross(xOf(at) + 0.42 * pitch, yOf(at) - 0.42 * pitch, arm)),
        ].join('')}
      />
      {crossing && (
        <path className="ising-ring" data-crossing d={dots(crossing.filter(isHere), Math.max(5, 0.48 * pitch))} />
      )}
    </svg>
  );
}

function rowsOf({ picture: { sites, links, names }, spins, layer }: Props) {
  const broken = groupBy(links.filter(([one, other]) => spins[one] !== spins[other]).flat(), Number);
  const own = sites.map((site, at) => ({ ...site, at })).filter(({ z }) => z === layer);
  return tabulate(
    own.sort((a, b) => a.chain - b.chain || a.x - b.x || a.y - b.y),
    {
      Vertex: ({ chain }) => names[chain],
      Column: ({ x }) => x,
      Row: ({ y }) => y,
      Spin: ({ at }) => spins[at],
      'Broken links': ({ at }) => broken.get(at)?.length ?? 0,
    },
  );
}

export const Layer = (props: Props): ReactNode => (
  <Figure
    title={props.layer === 1 ? 'Lower layer' : 'Upper layer'}
    rows={() => rowsOf(props)}
    keys={
      props.layer === 1 ? (
        <>
          <Key mark={<path className="embedding-link" strokeWidth={4} d="M-9 0H9" />}>link that holds</Key>
          <Key mark={<path className="embedding-break" strokeWidth={2} d={cross(0, 0, 4)} />}>broken link</Key>
        </>
      ) : (
        <Key mark={<path className="embedding-via" d="M-5 -5h10v10h-10z" />}>the chain changes layer</Key>
      )
    }
  >
    {(size) => <Sites {...props} size={size} />}
  </Figure>
);
