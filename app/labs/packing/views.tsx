import type { ReactNode } from 'react';
import type { PackingPicture } from '../../../engine/labs/packing/picture';
import { clip, figure } from '../../format';
import { Curves, Histogram } from '../ising/charts';
import { FilmPlayer, useFrame } from '../ising/FilmPlayer';
import type { LabView, LabViewProps } from '../view';
import { Floor } from './Floor';
import { Landscape } from './Landscape';
import { Spins } from './Spins';
import '../ising/ising.css';
import './packing.css';

/** Fewer answers than this do not show their own spread. */
const ENOUGH = 10;

function verdictOf({ areas, figures: { meanArea = 0, meanError = 0, randomMeanArea = 0 } }: PackingPicture): string {
  if (areas.length < ENOUGH) return 'too few answers to judge';
  if (Math.abs(meanArea - randomMeanArea) <= 2 * meanError + 0.01 * randomMeanArea) return 'no better than chance';
  return meanArea < randomMeanArea ? 'better than chance' : 'worse than chance';
}

function Headline({ picture }: { picture: PackingPicture }): ReactNode {
  const { runs = 0, feasiblePercent = 0, meanArea, meanError, randomMeanArea = 0, repairedRuns } = picture.figures;
  const feasible = Math.round((runs * feasiblePercent) / 100);
  return (
    <p>
      <b>
        {feasible} of {runs}
      </b>{' '}
      runs are feasible{repairedRuns ? `, and ${repairedRuns} more are repaired` : ''}.{' '}
      {meanArea === undefined ? (
        'There is no packing: try more runs, fewer rectangles, quiet steps or a lower last flip chance.'
      ) : (
        <>
          Their mean area is {figure(meanArea)}
          {meanError ? ` ± ${figure(+meanError.toPrecision(2))}` : ''}, against {figure(randomMeanArea)} for random
          sequence pairs{picture.machine ? ': ' : ''}
          {picture.machine && <b>{verdictOf(picture)}</b>}.
        </>
      )}
      {picture.machine?.energy.kind === 'published' &&
        ' The published energy does not minimise area: see Energy against area.'}
    </p>
  );
}

function Packings({ picture, edit }: LabViewProps<PackingPicture>): ReactNode {
  const { machine, rectangles, packings, areas, control, shown, isRepaired, figures, annealed } = picture;
  const [frame, setFrame] = useFrame(machine?.film);
  const packing = packings[frame];
  const names = rectangles.map(({ name }) => name);
  const pair =
    packing &&
    [packing.orders.first, packing.orders.second].map((order) => order.map((at) => clip(names[at]!, 16)).join(' '));
  const { optimalArea } = figures;
  const marks =
    optimalArea === annealed.area
      ? [{ label: 'optimum, and annealer', value: optimalArea }]
      : [
          ...(optimalArea ? [{ label: 'optimum', value: optimalArea }] : []),
          { label: 'annealer', value: annealed.area },
        ];
  return (
    <div className="ising">
      <div className="ising-head">
        <Headline picture={picture} />
      </div>
      <div className="ising-row">
        <Floor {...{ picture, packing, edit }} />
        {machine && <Spins names={names} energy={machine.energy} spins={machine.film.frames[frame]!} />}
      </div>
      {machine && (
        <FilmPlayer film={machine.film} frame={frame} onChange={setFrame}>
          Run {shown + 1}, {areas.length > 0 ? 'the best' : 'the nearest miss'},{' '}
          {!pair
            ? 'breaks a constraint.'
            : `${isRepaired && frame === packings.length - 1 ? 'is repaired to' : 'holds'} the pair (${pair.join('; ')}).`}
        </FilmPlayer>
      )}
      <div className="ising-row is-charts">
        <Histogram
          title="Areas"
          heading="Area, in the input’s units squared"
          values={areas}
          runs={figures.runs!}
          {...{ control, marks }}
        />
        {machine && <Curves title="Energy by term" steps={machine.film.steps} curves={machine.terms} frame={frame} />}
      </div>
    </div>
  );
}

export default [
  { title: 'Packing', View: Packings },
  { title: 'Energy against area', View: Landscape },
] satisfies LabView<PackingPicture>[];
