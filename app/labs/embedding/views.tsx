import { useState, type ReactNode } from 'react';
import { sumOf } from '../../../engine/base/collections';
import { count } from '../../../engine/base/text';
import type { CutPicture } from '../../../engine/labs/embedding/picture';
import { figure } from '../../format';
import { Curves, Histogram } from '../ising/charts';
import { FilmPlayer, useFrame } from '../ising/FilmPlayer';
import type { LabView, LabViewProps } from '../view';
import { Graph } from './Graph';
import { Growth } from './Growth';
import { Layer } from './Layer';
import '../ising/ising.css';
import './embedding.css';

type Props = LabViewProps<CutPicture>;

/** It reaches one past the chip, so that the limit can be met. */
function SizeSlider({ picture: { names }, edit }: Props): ReactNode {
  const [asked, setAsked] = useState<number>();
  const size = asked ?? names.length;
  return (
    <label>
      <b>K{size}</b>
      <input
        type="range"
        aria-label="Vertices of the complete graph"
        min={2}
        max={Math.max(81, names.length)}
        value={size}
        onChange={({ target }) => (setAsked(Number(target.value)), edit(`complete ${target.value}\n`))}
        onBlur={() => setAsked(undefined)}
      />
    </label>
  );
}

function Headline({
  picture: { names, sites, cuts, randomMean, best, sufficientStrength, isMetropolis },
}: Props): ReactNode {
  return (
    <p>
      {sites.length > 0 && (
        <>
          {count(names.length, 'vertex', 'vertices')} take <b>{count(sites.length, 'spin')}</b>.{' '}
        </>
      )}
      {cuts.length > 0 ? (
        <>
          Feasible runs cut <b>{figure(sumOf(cuts, Number) / cuts.length)}</b> on average;
        </>
      ) : (
        <b>No run is feasible;</b>
      )}{' '}
      chance cuts {figure(randomMean)}, and the {best.isProven ? 'optimum' : 'best known'} is {figure(best.cut)}.{' '}
      {sufficientStrength !== undefined &&
        `Past a strength of ${figure(sufficientStrength)}, the lowest energy has whole chains`}
      {sufficientStrength !== undefined &&
        (isMetropolis ? '.' : '; but the chip sees only the sign of a field, so a break can stay at any strength.')}
    </p>
  );
}

function Chains(props: Props): ReactNode {
  const { picture } = props;
  const { film, edges, links, sites, names, cuts, runs, shown, best, randomMean, isComplete, isMetropolis } = picture;
  const [frame, setFrame] = useFrame(film);
  const [pointed, setLit] = useState<readonly number[]>([]);
  const lit = pointed.every((vertex) => vertex < names.length) ? pointed : [];
  const [sides, spins] = [picture.sides[frame]!, film?.frames[frame]];
  const breaks = links.filter(([one, other]) => spins![one] !== spins![other]);
  const broken = new Set(breaks.map(([one]) => sites[one]!.chain)).size;
  const above = sides.filter((side) => side > 0).length;
  return (
    <div className="ising">
      <div className="ising-head">
        <Headline {...props} />
        {isComplete && <SizeSlider {...props} />}
      </div>
      <div className="ising-row">
        <Graph {...{ picture, sides, lit }} onLight={setLit} />
        {spins &&
          sites.length > 0 &&
          ([1, 2] as const).map((layer) => <Layer key={layer} {...{ picture, spins, layer, lit }} />)}
      </div>
      {film && (
        <FilmPlayer {...{ film, frame }} onChange={setFrame} noise={isMetropolis ? 'temperature' : undefined}>
          Run {shown + 1}
          {cuts.length > 0 && ', the best,'} has sides of {above} and {names.length - above}, and cuts{' '}
          {figure(sumOf(edges, ({ from, to, weight }) => (sides[from] === sides[to] ? 0 : weight)))}
          {sites.length > 0 && `, with ${count(breaks.length, 'broken link')} in ${broken} of ${names.length} chains`}.
        </FilmPlayer>
      )}
      <div className="ising-row is-charts">
        <Histogram
          title="Feasible cuts"
          heading="Weight of the edges cut"
          {...{ runs, values: cuts }}
          marks={[
            { label: best.isProven ? 'optimum' : 'best known', value: best.cut },
            { label: 'chance', value: randomMean },
          ]}
        />
        {film && (
          <Curves
            title="Energy"
            steps={film.steps}
            frame={frame}
            curves={[{ name: 'energy', values: film.energies }]}
          />
        )}
      </div>
    </div>
  );
}

export default [
  { title: 'Chains', View: Chains },
  { title: 'Spins by size', View: Growth },
] satisfies LabView<CutPicture>[];
