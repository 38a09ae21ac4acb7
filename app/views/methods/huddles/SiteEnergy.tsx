import type { ReactNode } from 'react';
import { groupBy, sumOf } from '../../../../engine/base/collections';
import type { ChipPicture } from '../../../../workers/picture';
import { figure } from '../../../format';
import { domainOf, siteWord } from '../../domains';
import { Stacks, totalOf, type Stack } from '../bars';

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
    <Stacks
      unit="pJ"
      title={`Energy by ${siteWord(problem)}`}
      note={`${figure(metrics.energyPj)} pJ in all, est.`}
      stacks={[...stacks, between]}
    />
  );
}
