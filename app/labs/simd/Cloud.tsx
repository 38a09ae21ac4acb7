import type { ReactNode } from 'react';
import { maxOf } from '../../../engine/base/collections';
import type { UnitPicture } from '../../../engine/labs/simd/picture';
import { figure } from '../../format';
import { Figure } from '../../views/methods/Figure';
import { tabulate, type Tables } from '../../views/table/rows';
import { DesignKey, DesignPlot, LineKey, type PlottedDesign, type Spot } from '../DesignPlot';
import { Key } from '../Key';
import type { LabViewProps } from '../view';

const ROOM = 1.4;

const spotOf = ({ areaUm2, delayNs }: { areaUm2: number; delayNs: number }): Spot => [areaUm2, delayNs];

function tablesOf({ designs, template, survey }: UnitPicture): Tables {
  const headings = [...template.map(({ name }) => name), 'Registers after', 'Area, µm²', 'Stage delay, ns'];
  const cellsOf = ({ candidates, cuts, areaUm2, delayNs }: NonNullable<typeof survey>['front'][number]) => [
    ...candidates.map((at) => at + 1),
    ...[cuts.join(', '), areaUm2, delayNs],
  ];
  return {
    Listed: () => [
      ['Design', ...headings, 'Imbalance, %', 'Gap to the front, %'],
      ...designs.map((design, at) => [at + 1, ...cellsOf(design), design.imbalance, design.gap]),
    ],
    ...(survey && {
      Front: () => [headings, ...survey.front.map(cellsOf)],
      Others: () => tabulate(survey.cloud, { 'Area, µm²': ([area]) => area, 'Stage delay, ns': ([, delay]) => delay }),
    }),
  };
}

/** All designs by area and delay, with the listed ones on top. */
export function Cloud({ picture, change }: LabViewProps<UnitPicture>): ReactNode {
  const { chosen, shown, survey, maxAreaUm2, maxDelayNs } = picture;
  // Badly cut designs would press the listed ones into a corner.
  const roomNs = ROOM * maxOf([...picture.designs, shown], ({ delayNs }) => delayNs);
  const inRoom = (spots: readonly Spot[] = []): Spot[] => spots.filter(([, delay]) => delay <= roomNs);
  const limits: Spot = [maxAreaUm2, maxDelayNs];
  const designs = picture.designs.map((design, at): PlottedDesign => ({
    spot: spotOf(design),
    standing: design.isOnFront === false ? 'beaten' : 'front',
    from: at > 0 ? at - 1 : undefined,
  }));
  const keys = (
    <>
      <DesignKey standing="front" text="listed" />
      {survey && (
        <>
          <DesignKey standing="beaten" text="listed, off the front" />
          <Key mark={<path className="lab-cloud" d="M0 0h0" />}>others, up to {figure(roomNs)} ns</Key>
          <LineKey line="stairs" text="front" />
        </>
      )}
      {limits.some(Number.isFinite) && <LineKey line="lab-limit" text="limit" />}
    </>
  );
  const note = survey ? (
    <span className="lab-hint">Click a design, or use the arrow keys</span>
  ) : (
    'There are too many designs to draw them all at once; choose Exhaustive'
  );
  return (
    <Figure title="Area and delay" rows={tablesOf(picture)} {...{ note, keys }}>
      {(size) => (
        <DesignPlot
          {...{ size, designs, chosen, limits }}
          heading="Stage delay, ns"
          shown={spotOf(shown)}
          cloud={inRoom(survey?.cloud)}
          front={inRoom(survey?.front.map(spotOf))}
          onChoose={(at) => change({ design: at + 1, cuts: undefined })}
        />
      )}
    </Figure>
  );
}
