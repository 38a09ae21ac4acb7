import type { ReactNode } from 'react';
import { groupBy } from '../../../../engine/base/collections';
import { count } from '../../../../engine/base/text';
import type { BitwidthExhibit } from '../../../../engine/methods/chaining/bitwidth';
import { LIBRARY_WIDTH } from '../../../../engine/model/library';
import type { Picture } from '../../../../workers/picture';
import { classes, percent, sentence, toneOf, typeTitle } from '../../../format';
import { tabulate } from '../../table/rows';
import { Columns } from '../bars';
import { ChainedSchedule, Gain } from '../chaining/parts';
import { Figure, Key } from '../Figure';

interface Props {
  readonly picture: Picture;
  readonly exhibit: BitwidthExhibit;
}

const toneIn = ({ problem }: Picture, name: string): string =>
  toneOf(problem.library.units.find(({ type }) => type === name)!);

/** Each island's capacity as a bar, before narrowing, after it, and with the extra units. */
function Frames({ picture, exhibit }: Props): ReactNode {
  const { capacity } = picture.problem;
  const frames = Object.entries(exhibit.frames).map(([name, shares]) => ({
    name,
    on: groupBy(shares, ({ site }) => site),
  }));
  const keys = <span>Numbers are bits; extra units are dashed.</span>;
  const rows = () =>
    tabulate(
      Object.entries(exhibit.frames).flatMap(([stage, shares]) => shares.map((share) => ({ stage, ...share }))),
      {
        Stage: ({ stage }) => sentence(stage),
        Island: ({ site }) => picture.datapath.sites[site]!.id,
        Unit: ({ type }) => typeTitle(type),
        'Width, bits': ({ width }) => width,
        'Share of the island, %': ({ cost }) => (100 * cost) / capacity,
        Extra: ({ isExtra }) => Boolean(isExtra),
      },
    );
  return (
    <Figure title="Island area" {...{ keys, rows }}>
      {() => (
        <div className="frames">
          <span />
          {frames.map(({ name }) => (
            <span key={name}>{sentence(name)}</span>
          ))}
          {[...frames[0]!.on.keys()]
            .sort((a, b) => a - b)
            .flatMap((site) => [
              <b key={site}>{picture.datapath.sites[site]!.id}</b>,
              ...frames.map(({ name, on }) => (
                <div key={`${site} ${name}`} className="room">
                  {on.get(site)?.map(({ type, width, cost, isExtra }, at) => (
                    <i
                      key={at}
                      className={classes(toneIn(picture, type), isExtra && 'is-extra')}
                      style={{ width: `${(100 * cost) / capacity}%` }}
                      title={`${width}-bit ${type}: ${percent(cost / capacity)} of the island`}
                    >
                      {cost / capacity > (width > 9 ? 0.17 : 0.1) && width}
                    </i>
                  ))}
                </div>
              )),
            ])}
        </div>
      )}
    </Figure>
  );
}

function Demands({ picture, exhibit }: Props): ReactNode {
  const types = [...groupBy(exhibit.demands, ({ type }) => type)];

  const keys = (
    <>
      {types.map(([type]) => (
        <Key key={type} mark={`swatch ${toneIn(picture, type)}`}>
          {typeTitle(type)}
        </Key>
      ))}
      <span>+n: extra units</span>
    </>
  );
  const bars = types.flatMap(([, own]) => own.toSorted((a, b) => a.width - b.width));
  const rows = () =>
    tabulate(bars, {
      Unit: ({ type }) => typeTitle(type),
      'Width, bits': ({ width }) => width,
      Operations: ({ operations }) => operations,
      'Extra units': ({ extras }) => extras,
    });
  const groups = bars.map(({ type, width, operations, extras }) => ({
    name: String(width),
    bars: [
      {
        value: operations,
        className: `bar ${toneIn(picture, type)}`,
        text: `${operations}${extras > 0 ? `+${extras}` : ''}`,
      },
    ],
  }));
  return (
    <Figure title="Operations by width" {...{ keys, rows }}>
      {(size) => <Columns {...{ size, groups }} label="The operations of each type and width" heading="Width, bits" />}
    </Figure>
  );
}

export default function BitwidthView({ picture }: { picture: Picture }): ReactNode {
  const exhibit = picture.exhibit as BitwidthExhibit;
  const { narrowed, refilled } = exhibit.frames;
  const cut = narrowed.filter(({ width }) => width < LIBRARY_WIDTH).length;
  const extras = refilled.length - narrowed.length;
  return (
    <div className="study chains">
      <div className="study-head">
        <p>
          <Gain picture={picture} />{' '}
          {cut + extras > 0
            ? `${count(cut, 'unit')} narrowed and ${extras} added. Chains are outlined.`
            : 'No unit could be narrowed; try narrower input widths among the options.'}
        </p>
      </div>
      <Frames {...{ picture, exhibit }} />
      <Demands {...{ picture, exhibit }} />
      <ChainedSchedule picture={picture} />
    </div>
  );
}
