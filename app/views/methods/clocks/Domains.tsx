// The floorplan by clock, on virtual areas and on real ones.
import type { ReactNode } from 'react';
import { groupBy, maxOf, minOf } from '../../../../engine/base/collections';
import type { Snapshot } from '../../../../engine/methods/huddles/history';
import type { Rectangle } from '../../../../engine/model/free';
import type { ChipPicture } from '../../../../workers/picture';
import { classes, sentence } from '../../../format';
import { domainTone } from '../../domains';
import { Key } from '../Figure';
import { Filmstrip } from '../huddles/Filmstrip';

const scaled = ({ x, y, width, height }: Rectangle, scale: number): Rectangle => ({
  x: x * scale,
  y: y * scale,
  width: width * scale,
  height: height * scale,
});

function boxOf(rectangles: readonly Rectangle[]): Rectangle {
  const [left, top] = [minOf(rectangles, ({ x }) => x), minOf(rectangles, ({ y }) => y)];
  return {
    x: left,
    y: top,
    width: maxOf(rectangles, ({ x, width }) => x + width) - left,
    height: maxOf(rectangles, ({ y, height }) => y + height) - top,
  };
}

export function Domains({ picture, snapshots }: { picture: ChipPicture; snapshots: readonly Snapshot[] }): ReactNode {
  const { problem, design } = picture;
  const sites = design.sites.toSorted((a, b) => a.divider! - b.divider!);
  const tones = new Map(sites.flatMap((site) => domainTone(problem, site) ?? []).map(({ tone, name }) => [tone, name]));
  const keys = (
    <>
      {[...tones].map(([tone, name]) => (
        <Key key={tone} mark={`swatch huddle ${tone}`}>
          {sentence(name)}
        </Key>
      ))}
      <Key mark="swatch is-domain">Domain</Key>
      <Key mark="swatch is-ghost">Virtual area</Key>
    </>
  );
  const overlay = ({ ghosts = [], sites: own }: Snapshot, scale: number): ReactNode => (
    <>
      {ghosts.map((ghost, at) => (
        <rect key={at} className="ghost-area" {...scaled(ghost, scale)} />
      ))}
      {[...groupBy(own, ({ divider }) => divider)].map(([divider, some]) => (
        <rect
          key={divider}
          className={classes('domain-box', domainTone(problem, some[0]!)?.tone)}
          {...scaled(boxOf(some.map(({ rectangle }) => rectangle!)), scale)}
        />
      ))}
    </>
  );
  // Hand edits come after the run, so the last floorplan is the design's own.
  const last = { ...snapshots.at(-1)!, sites: design.sites, units: design.units, steps: picture.metrics.steps };
  const note = last.iteration > 0 ? `iteration ${last.iteration} was the best` : 'the start was the best';
  return <Filmstrip title="Clock domains" snapshots={snapshots.with(-1, last)} {...{ picture, note, keys, overlay }} />;
}
