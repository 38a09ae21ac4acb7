// Dragging a unit to another site, on a die or on a device.
import type { ReactNode, SVGProps } from 'react';
import type { Rectangle } from '../../engine/model/free';
import { isUnitPin } from '../../engine/model/pins';
import type { Picture } from '../../workers/picture';
import { unitTitle } from '../format';
import { useStore } from '../state/store';
import { useDrag, type Drag } from './drag';
import { moveUnit, usePins } from './pins';

interface UnitEditing {
  /** For the svg, whose units carry `data-unit`. */
  readonly handlers: SVGProps<SVGSVGElement>;
  /** The ids of the pinned units. */
  readonly pinned: ReadonlySet<string>;
  /** The unit in the hand, and the site under it. */
  readonly overlay: ReactNode;
}

/** `sites` are in pixels. Only Explore's own design can be edited, and it alone is drawn with no peers. */
export function useUnitEditing(picture: Picture, sites: readonly Rectangle[], hasPeers: boolean): UnitEditing {
  const isEditable = useStore((state) => state.shown?.picture === picture) && !hasPeers && sites.length > 1;
  const pinned = new Set(usePins().flatMap((pin) => (isEditable && isUnitPin(pin) ? [pin.unit] : [])));
  const siteUnder = ({ x, y }: Drag<unknown>): number =>
    sites.findIndex((site) => x >= site.x && x < site.x + site.width && y >= site.y && y < site.y + site.height);
  const [drag, press] = useDrag(
    (target) => target.closest('[data-unit]')?.getAttribute('data-unit') ?? undefined,
    (ended) => siteUnder(ended) >= 0 && moveUnit(Number(ended.held), siteUnder(ended)),
  );
  const target = drag && sites[siteUnder(drag)];
  const overlay = drag && (
    <>
      {target && <rect className="drop-target" {...target} />}
      <g className="block ghost is-focus" transform={`translate(${drag.x} ${drag.y})`}>
        <rect x={-24} y={-10} width={48} height={20} rx={3} />
        <text>{unitTitle(picture.datapath.units[Number(drag.held)]!)}</text>
      </g>
    </>
  );
  return { handlers: isEditable ? { className: 'is-editable', onPointerDown: press } : {}, pinned, overlay };
}
