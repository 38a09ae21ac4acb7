// A packing of huddles as whole slices of a device.
import { maxOf } from '../../base/collections';
import { infeasible } from '../../base/diagnostic';
import { deviceOf, type Fpga } from '../../model/fpga';
import type { Slice } from '../../model/timing-fpga';
import type { SequencePair } from '../../solvers/sequence-pair';
import { placedAs, sequencePairOf, type Layout } from '../free/layout';

/** Gives a block about this width, and the fewest rows that then hold it. */
export function shape(fpga: Fpga, pair: SequencePair, block: number, slices: number, wanted: number): void {
  const { columns, rows } = deviceOf(fpga);
  const whole = Math.ceil(slices - 1e-6);
  const width = Math.min(whole, columns, Math.max(Math.ceil(whole / rows), Math.round(wanted)));
  pair.width[block] = whole > 0 ? width : 0;
  pair.height[block] = whole > 0 ? Math.ceil(whole / width) : 0;
}

/** The sites packed as they lie now. One that holds just its slices keeps its shape. */
export function wholePairOf(fpga: Fpga, layout: Layout, slices: readonly number[]): SequencePair {
  const pair = sequencePairOf(layout, slices);
  layout.sites.forEach(({ rectangle: { width, height } }, site) => {
    const fits = Math.ceil(slices[site]! / width) === height;
    shape(fpga, pair, site, slices[site]!, fits ? width : pair.width[site]!);
  });
  pair.pack();
  return pair;
}

/** The top left slice of a packing that stands on the anchor, or as near to it as the device's edges allow. */
export function originOf(fpga: Fpga, { boxWidth, boxHeight }: SequencePair): Slice {
  const { columns, rows } = deviceOf(fpga);
  return {
    x: Math.max(0, Math.min(fpga.anchor.x, columns - boxWidth)),
    y: Math.max(0, Math.min(fpga.anchor.y + 1, rows) - boxHeight),
  };
}

export function placedOnDevice(fpga: Fpga, layout: Layout, pair: SequencePair): Layout {
  const { x, y } = originOf(fpga, pair);
  const sites = placedAs(layout, pair).sites.map(({ rectangle, ...site }) => ({
    ...site,
    rectangle: { ...rectangle, x: x + rectangle.x, y: y + rectangle.y },
  }));
  return { ...layout, sites };
}

export function refuseOverhang(fpga: Fpga, { sites }: Layout): void {
  const { title, columns, rows } = deviceOf(fpga);
  const width = maxOf(sites, ({ rectangle }) => rectangle.x + rectangle.width);
  const height = maxOf(sites, ({ rectangle }) => rectangle.y + rectangle.height);
  const excess = [width > columns && `${width - columns} too wide`, height > rows && `${height - rows} too tall`];
  if (excess.some(Boolean))
    infeasible(
      `the best floorplan found is ${width} × ${height} slices and the ${title} has ${columns} × ${rows}, so it is ${excess.filter(Boolean).join(' and ')}; allow fewer units, or raise the effort`,
    );
}
