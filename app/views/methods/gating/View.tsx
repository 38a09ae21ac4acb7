import { useMemo, type CSSProperties, type ReactNode } from 'react';
import { sumOf } from '../../../../engine/base/collections';
import { count } from '../../../../engine/base/text';
import type { Price } from '../../../../engine/estimate/estimate';
import type { GatingExhibit } from '../../../../engine/methods/gating/exhibit';
import { chooseGates } from '../../../../engine/methods/gating/gates';
import type { ChipPicture } from '../../../../workers/picture';
import { domainOf } from '../../domains';
import { tabulate } from '../../table/rows';
import { Stacks, type Stack } from '../bars';
import { Figure, Key } from '../Figure';
import { GateGrid, registersOf } from './GateGrid';
import { Options } from './Options';
import './gating.css';

/** Beside a grid, when there is room for both. */
const OPTIONS_WIDTH = 310;

const totalOf = (energy: Price['energy']): number => sumOf(Object.values(energy), (share) => share);

function stackOf(name: string, energy: Price['energy']): Stack {
  const { registers, clock } = energy;
  return {
    name,
    parts: [
      ['registers', registers],
      ['clock', clock],
      ['rest', totalOf(energy) - registers - clock],
    ],
  };
}

function stacksOf({ exhibit, metrics }: ChipPicture): Stack[] {
  const { rivals } = exhibit as GatingExhibit;
  const isEdited = rivals.every(({ energy }) => totalOf(energy) !== totalOf(metrics.energy));
  return [...rivals, ...(isEdited ? [{ name: 'As edited', energy: metrics.energy }] : [])].map(({ name, energy }) =>
    stackOf(name, energy),
  );
}

function savingOf({ exhibit, metrics }: ChipPicture): string {
  const saved = 100 * (1 - totalOf(metrics.energy) / totalOf((exhibit as GatingExhibit).rivals[0]!.energy));
  return saved === 0
    ? 'est.'
    : `this design is ${Math.abs(saved).toFixed(1)}% ${saved > 0 ? 'below' : 'above'} ungated, est.`;
}

export default function GatingView({ picture }: { picture: ChipPicture }): ReactNode {
  const { problem, datapath } = picture;
  // Taken from the design and not from the run, so that it follows an edit by hand.
  const gatings = useMemo(() => chooseGates(problem, datapath), [problem, datapath]);
  const stacks = stacksOf(picture);
  const keys = (
    <>
      <Key mark="swatch gating-cell is-active">{problem.free!.activity === 'live' ? 'Live' : 'Written'}</Key>
      <Key mark="swatch gating-cell is-clocked">Idle, but clocked</Key>
      {['first', 'second', 'third'].slice(0, problem.free!.gateStages).map((place, depth) => (
        <Key key={place} mark={`swatch gating-cell gate-${depth}`}>
          {depth === 0 ? 'Stopped by the root gate' : `by the ${place}`}
        </Key>
      ))}
    </>
  );
  const rows = () =>
    tabulate(
      gatings.flatMap((gating) => registersOf(datapath, gating).rows.map((row) => ({ ...row, site: gating.site }))),
      {
        Register: ({ id }) => id,
        Huddle: ({ site }) => datapath.sites[site]!.id,
        Gates: ({ chain }) => chain.map(({ id }) => id).join(' → '),
        'Edges in use': ({ kinds }) => kinds.filter((kind) => kind === 'is-active').length,
        'Idle, but clocked': ({ kinds }) => kinds.filter((kind) => kind === 'is-clocked').length,
        Stopped: ({ kinds }) => kinds.filter((kind) => kind.startsWith('gate')).length,
      },
    );
  return (
    <div className="study gating" style={{ '--bars': stacks.length } as CSSProperties}>
      <Figure
        title="Gates by huddle"
        note={`${count(datapath.gates.length, 'gate')}; a cell is the edge that ends a step`}
        {...{ keys, rows }}
      >
        {({ width }) =>
          gatings.map((gating) => {
            const site = datapath.sites[gating.site]!;
            const isBeside = gating.decisions.length > 0 && width > 1.9 * OPTIONS_WIDTH;
            return (
              <section key={site.id} className="gating-huddle" aria-label={`Huddle ${site.id}`}>
                <GateGrid
                  {...{ datapath, gating }}
                  name={`${site.id} ${domainOf(problem, site)}`}
                  width={width - 14 - (isBeside ? OPTIONS_WIDTH + 16 : 0)}
                />
                <Options {...{ datapath, gating }} />
              </section>
            );
          })
        }
      </Figure>
      <Stacks unit="pJ" title="Registers against clock trees" note={savingOf(picture)} stacks={stacks} />
    </div>
  );
}
