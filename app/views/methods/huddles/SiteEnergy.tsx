import type { ReactNode } from 'react';
import { groupBy, maxOf, sumOf } from '../../../../engine/base/collections';
import type { ChipPicture } from '../../../../workers/picture';
import { figure, sentence } from '../../../format';
import { domainOf, siteWord } from '../../domains';
import { Figure } from '../Figure';
import './huddles.css';

export interface Stack {
  readonly name: string;
  /** In pJ, by the kind of part. */
  readonly parts: readonly (readonly [part: string, energyPj: number])[];
}

const ROW = 20;
const totalOf = ({ parts }: Stack): number => sumOf(parts, ([, energyPj]) => energyPj);

export function EnergyBars({
  title,
  note,
  stacks,
}: {
  title: string;
  note?: string;
  stacks: readonly Stack[];
}): ReactNode {
  const kinds = [
    ...new Set(stacks.flatMap(({ parts }) => parts.flatMap(([part, energyPj]) => (energyPj > 0 ? part : [])))),
  ];
  const keys = kinds.map((part) => (
    <span key={part}>
      <i className={`swatch part-${part}`} /> {sentence(part)}
    </span>
  ));
  const left = 12 + 6.4 * maxOf(stacks, ({ name }) => name.length);
  return (
    <Figure {...{ title, note, keys }}>
      {({ width }) => {
        const scale = Math.max(0, width - left - 76) / (maxOf(stacks, totalOf) || 1);
        return (
          <svg width={width - 12} height={stacks.length * ROW} role="img" aria-label={title}>
            {stacks.map((stack, row) => (
              <g key={stack.name} transform={`translate(${left} ${row * ROW})`}>
                <text className="row-note" x={-left} y={12}>
                  {stack.name}
                </text>
                {stack.parts.map(([part, energyPj], at) => (
                  <rect
                    key={part}
                    className={`energy-share part-${part}`}
                    x={scale * sumOf(stack.parts.slice(0, at), ([, before]) => before)}
                    y={2}
                    width={scale * energyPj}
                    height={ROW - 6}
                  >
                    <title>{`${sentence(part)}: ${figure(energyPj)} pJ`}</title>
                  </rect>
                ))}
                <text className="row-note" x={scale * totalOf(stack) + 6} y={12}>
                  {figure(totalOf(stack))} pJ
                </text>
              </g>
            ))}
          </svg>
        );
      }}
    </Figure>
  );
}

export function SiteEnergy({ picture: { problem, design, floorplan, metrics } }: { picture: ChipPicture }): ReactNode {
  const stacks = design.sites.map((site, at): Stack => {
    const own = floorplan.blocks.filter((block) => block.site === at);
    const dynamic = [...groupBy(own, ({ kind }) => kind)].map(
      ([kind, some]) => [kind, sumOf(some, (block) => block.energyPj)] as const,
    );
    const leakedPj = sumOf(own, (block) => block.leakageUw) * metrics.latencyNs * 1e-3;
    return { name: `${site.id} ${domainOf(problem, site)}`, parts: [...dynamic, ['leakage', leakedPj]] };
  });
  const rest = metrics.energyPj - sumOf(stacks, totalOf) - metrics.energy.wires;
  const between: Stack = {
    name: 'Between',
    parts: [
      ['clock', Math.max(0, rest)],
      ['wires', metrics.energy.wires],
    ],
  };
  return (
    <EnergyBars
      title={`Energy by ${siteWord(problem)}`}
      note={`${figure(metrics.energyPj)} pJ in all, est.`}
      stacks={[...stacks, between]}
    />
  );
}
