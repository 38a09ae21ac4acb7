import type { ReactNode } from 'react';
import type { Size } from '../hooks';
import { Frame, spansOf } from '../sweep/Frame';
import { along } from '../sweep/raster';
import type { Ruler } from '../sweep/ruler';

export type Scale = (value: number) => number;

interface ChartProps {
  readonly size: Size;
  readonly label: string;
  readonly x: { readonly ruler: Ruler; readonly heading: string };
  readonly y: ChartProps['x'];
  readonly children: (x: Scale, y: Scale) => ReactNode;
}

/** Two axes with their names, round marks that are placed by value. */
export function Chart({ size, label, x, y, children }: ChartProps): ReactNode {
  const { across, up } = spansOf(size);
  return (
    <svg {...size} role="group" aria-label={label}>
      <Frame {...{ x, y, size }} />
      {children(
        (value) => along(across, x.ruler.shareOf(value)),
        (value) => along(up, y.ruler.shareOf(value)),
      )}
    </svg>
  );
}
