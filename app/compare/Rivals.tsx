// The methods that Fronts and Trials run, each with its own options, colour and shape.
import { symbol, symbolsFill } from 'd3';
import { useMemo, type ReactNode } from 'react';
import { methodPart } from '../../engine/explore/compare/contender';
import { titleOf } from '../../engine/explore/compare/entries';
import type { Settings } from '../../engine/explore/settings';
import { MethodFinder } from '../controls/MethodFinder';
import { methodOf, MethodOptions } from '../controls/options';
import { Popup } from '../controls/Popup';
import { Icon } from '../shell/Icon';
import { useStore } from '../state/store';
import { rivalsOf, setUp } from './actions';
import { MOST_RIVALS } from './setup';

const COLOURS = 6;

/** Six colours and seven shapes, so that no pair comes round again and colour is never the only sign. */
export const seriesOf = (at: number): string => `series-${at % COLOURS}`;
export const shapeOf = (at: number, area: number): string => symbol(symbolsFill[at % symbolsFill.length], area)()!;

const DASHES = ['', '7 3', '2 3', '9 3 2 3', '4 4'];
/** Lines that lie on each other, or are printed in grey, can still be told apart. */
export const dashesOf = (at: number): string => DASHES[at % DASHES.length]!;

export const Marker = ({ at }: { at: number }): ReactNode => (
  <svg className={`series-marker ${seriesOf(at)}`} width={14} height={14} viewBox="-7 -7 14 14" aria-hidden="true">
    <path d={shapeOf(at, 56)} />
  </svg>
);

export function useRivals(): readonly Settings[] {
  const columns = useStore((state) => state.comparison.columns);
  const rivals = useStore((state) => state.comparison.rivals);
  const settings = useStore((state) => state.request.settings);
  return useMemo(() => rivalsOf({ columns, rivals }, settings), [columns, rivals, settings]);
}

export function Rivals({ rivals }: { rivals: readonly Settings[] }): ReactNode {
  const add = (
    <button type="button" className="button" disabled={rivals.length >= MOST_RIVALS}>
      <Icon name="plus" /> Add method
    </button>
  );
  return (
    <div className="compare-set" role="group" aria-label="Methods to run">
      <MethodFinder trigger={add} onChoose={(method) => setUp({ rivals: [...rivals, methodPart({ method })] })} />
      {rivals.map((settings, at) => {
        const title = titleOf(settings);
        const onChange = (part: Settings): void => setUp({ rivals: rivals.with(at, { ...settings, ...part }) });
        const trigger = (
          <button type="button" title={`${title}. Click for its options.`}>
            <Marker at={at} />
            <span>{title}</span>
          </button>
        );
        return (
          <div key={at} className="compare-chip">
            <Popup label={`Options of ${methodOf(settings).title}`} className="compare-options" trigger={trigger}>
              <p className="note">{methodOf(settings).summary}</p>
              <MethodOptions ofBase {...{ settings, onChange }} />
              <MethodOptions {...{ settings, onChange }} />
              {at > 0 && (
                <button
                  type="button"
                  className="link"
                  onClick={() => setUp({ rivals: [settings, ...rivals.toSpliced(at, 1)] })}
                >
                  Make it the baseline
                </button>
              )}
            </Popup>
            {rivals.length > 1 && (
              <button
                type="button"
                aria-label={`Remove ${title}`}
                onClick={() => setUp({ rivals: rivals.toSpliced(at, 1) })}
              >
                <Icon name="close" />
              </button>
            )}
          </div>
        );
      })}
    </div>
  );
}
