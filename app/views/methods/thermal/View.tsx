import { useMemo, type ReactNode } from 'react';
import { listOf } from '../../../../engine/base/text';
import type { ThermalExhibit } from '../../../../engine/methods/thermal/exhibit';
import type { ChipPicture } from '../../../../workers/picture';
import { figure, percent, unitTitle } from '../../../format';
import { HeatMap } from '../../HeatMap';
import { Loads } from './Loads';
import { Tree } from './Tree';
import './thermal.css';

function change(before: number, after: number, less: string, more: string): string {
  const share = Math.abs(after / before - 1);
  return share >= 0.005 ? `${percent(share)} ${after < before ? less : more}` : 'the same';
}

export default function ThermalView({ picture }: { picture: ChipPicture }): ReactNode {
  const exhibit = picture.exhibit as ThermalExhibit;
  const base = picture.base!;
  const peers = useMemo(() => [base, picture], [base, picture]);
  const marked = useMemo(() => new Set(exhibit.added), [exhibit]);
  const added = picture.datapath.units.filter(({ id }) => marked.has(id)).map(unitTitle);
  const [before, after] = [base.metrics, picture.metrics];
  return (
    <div className="study thermal">
      <div className="study-head">
        <p>
          The hot spot is <b>{change(before.hotSpotK, after.hotSpotK, 'lower', 'higher')}</b>: {figure(after.hotSpotK)}{' '}
          K above the mean, from {figure(before.hotSpotK)} K
          {added.length > 0 && `, with ${listOf(added, 4)} added (dashed)`}. The die is{' '}
          {change(before.dieAreaUm2, after.dieAreaUm2, 'smaller', 'larger')}, and its peak above ambient is{' '}
          {change(before.peakRiseK, after.peakRiseK, 'lower', 'higher')}.
        </p>
      </div>
      <HeatMap title="Base" picture={base} peers={peers} />
      <HeatMap title="Rebalanced" {...{ picture, peers, marked }} />
      <Loads {...{ picture, exhibit }} />
      <Tree {...{ picture, exhibit }} />
    </div>
  );
}
