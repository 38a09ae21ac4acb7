import { rgb, ticks } from 'd3';
import { memo, useLayoutEffect, useRef, type ReactNode } from 'react';
import { maxOf, minOf, range } from '../../engine/base/collections';
import { CELLS } from '../../engine/estimate/thermal/cosine';
import type { Rectangle } from '../../engine/model/free';
import type { ChipPicture, Picture } from '../../workers/picture';
import { classes, figure, signed } from '../format';
import { useHeld, type Size } from '../hooks';
import { later } from '../shell/later';
import { useFocus } from '../state/store';
import { heatColour } from './colours';
import { fitDie, hasRoomForName } from './die';
import { Panel, Ramp } from './Panel';
import { heatTables } from './tables';

const SlowestPaths = later(async () => (await import('./fpga/SlowestPaths')).SlowestPaths);

const SHADES = range(256).map((shade) => rgb(heatColour(shade / 255)));

/** In kelvin from each die's own mean. */
interface Scale {
  readonly low: number;
  readonly high: number;
}

const shareOn = ({ low, high }: Scale, kelvin: number): number =>
  Math.max(0, Math.min(1, (kelvin - low) / (high - low || 1)));

function Field({
  picture,
  peers,
  marked,
  size,
  scale: { low, high },
}: {
  picture: ChipPicture;
  peers: readonly ChipPicture[];
  marked?: ReadonlySet<string>;
  size: Size;
  scale: Scale;
}): ReactNode {
  const { heat, floorplan, isotherms, datapath, operations, metrics } = picture;
  const { width, height, sites, scale } = fitDie(floorplan, size, peers);
  const canvas = useRef<HTMLCanvasElement>(null);
  useLayoutEffect(() => {
    const image = new ImageData(CELLS, CELLS);
    const data = image.data.fill(255);
    heat.riseK.forEach((rise, cell) => {
      const { r, g, b } = SHADES[Math.round(255 * shareOn({ low, high }, rise - heat.meanRiseK))]!;
      [data[4 * cell], data[4 * cell + 1], data[4 * cell + 2]] = [r, g, b];
    });
    canvas.current?.getContext('2d')?.putImageData(image, 0, 0);
  }, [heat, low, high]);

  const focus = useFocus();
  const unit = operations.find(({ node }) => node === focus)?.unit;
  const outlined = floorplan.blocks.filter((block, at) => block.unit !== undefined && (at < 64 || block.unit === unit));
  const peak = heat.riseK.indexOf(heat.peakRiseK);
  const [peakX, peakY] = [
    (((peak % CELLS) + 0.5) * width) / CELLS,
    ((Math.floor(peak / CELLS) + 0.5) * height) / CELLS,
  ];
  const label = { x: Math.max(26, Math.min(width - 26, peakX)), y: peakY + (peakY > height / 2 ? -9 : 18) };
  const isClear = ({ x, y }: Rectangle): boolean => Math.abs(x + 8 - label.x) > 30 || Math.abs(y + 12 - label.y) > 11;
  return (
    <div className="heat" style={{ width, height }}>
      <canvas ref={canvas} width={CELLS} height={CELLS} />
      <svg
        {...{ width, height }}
        role="img"
        aria-label={`Heat map, peaking ${figure(metrics.peakRiseK)} K above ambient`}
      >
        <path
          className="isotherms"
          d={isotherms.map(({ path }) => path).join('')}
          transform={`scale(${width / CELLS} ${height / CELLS})`}
        />
        <path
          className="borders"
          d={
            sites.length > 1
              ? sites.map((site) => `M${site.x} ${site.y}h${site.width}v${site.height}h${-site.width}z`).join('')
              : ''
          }
        />
        {outlined.map((block) => (
          <rect
            key={block.unit}
            className={classes(
              'outline',
              block.unit === unit && 'is-focus',
              marked?.has(datapath.units[block.unit!]!.id) && 'is-marked',
            )}
            x={block.x * scale}
            y={block.y * scale}
            width={block.width * scale}
            height={block.height * scale}
            rx={2}
          />
        ))}
        {datapath.sites.length > 1 &&
          datapath.sites.map(
            ({ id }, at) =>
              hasRoomForName(sites[at]!) &&
              isClear(sites[at]!) && (
                <text key={id} className="heat-name" x={sites[at]!.x + 4} y={sites[at]!.y + 12}>
                  {id}
                </text>
              ),
          )}
        <circle className="peak" cx={peakX} cy={peakY} r={3} />
        <text className="peak-name" {...label}>
          {signed(metrics.peakRiseK)} K
        </text>
      </svg>
    </div>
  );
}

/** Designs differ in their mean far more than a die differs within itself, so a scale that holds still must be relative. */
const heatScaleOf = (pictures: readonly ChipPicture[]): Scale => ({
  low: minOf(pictures, ({ heat }) => minOf(heat.riseK, (rise) => rise) - heat.meanRiseK),
  high: maxOf(pictures, ({ metrics }) => metrics.hotSpotK),
});

interface HeatMapProps<Own extends Picture> {
  readonly picture: Own;
  readonly title?: string;
  /** Designs shown beside this one, which share its colours and its scale of length. */
  readonly peers?: readonly Own[];
  /** The ids of units to draw attention to. */
  readonly marked?: ReadonlySet<string>;
}

function ChipHeat({ picture, title = 'Heat', peers = [], marked }: HeatMapProps<ChipPicture>): ReactNode {
  const { heat, isotherms, metrics } = picture;
  const scale = useHeld(heatScaleOf([picture, ...peers]));
  const legend = (): ReactNode => (
    <>
      <h3>Temperature</h3>
      <p>K from the mean</p>
      <Ramp
        colour={heatColour}
        ticks={[
          { share: shareOn(scale, metrics.hotSpotK), label: 'peak', isMarked: true },
          ...ticks(scale.low, scale.high, 4).map((kelvin) => ({
            share: shareOn(scale, kelvin),
            label: signed(kelvin),
          })),
        ]}
      />
    </>
  );
  const spacing = isotherms.length > 1 ? ` · lines ${figure(isotherms[1]!.kelvin - isotherms[0]!.kelvin)} K apart` : '';
  return (
    <Panel
      title={title}
      note={`Mean rise ${figure(heat.meanRiseK)} K${spacing}`}
      rows={heatTables(picture)}
      legend={legend}
    >
      {(size) => <Field {...{ picture, peers, marked, size, scale }} />}
    </Panel>
  );
}

/** The device model has no heat, so on an FPGA the slowest paths take this place. */
export const HeatMap = memo(function HeatMap({ picture, peers, ...rest }: HeatMapProps<Picture>): ReactNode {
  return picture.device ? (
    <SlowestPaths picture={picture} title={rest.title} peers={peers?.filter((peer) => peer.device !== undefined)} />
  ) : (
    <ChipHeat picture={picture} peers={peers?.filter((peer) => peer.device === undefined)} {...rest} />
  );
});
