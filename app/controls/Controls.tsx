import type { ReactNode } from 'react';
import { range } from '../../engine/base/collections';
import type { Settings } from '../../engine/explore/settings';
import { targetsFpga } from '../../engine/methods/registry';
import { transferSteps } from '../../engine/model/timing';
import type { Picture } from '../../workers/picture';
import type { Comparison } from '../compare/setup';
import { clip, typeTitle } from '../format';
import { TechnologyFolds } from '../library/folds';
import { changeSettings } from '../state/actions';
import { useStore } from '../state/store';
import { hasSites } from '../views/domains';
import { Fold } from './fields';
import { CompilerFold, MethodFold } from './folds';
import { Limits } from './Limits';
import { MethodPicker } from './MethodPicker';
import { EffortOption, SeedOption } from './options';

export function TransferTable({
  picture: { problem, resources },
}: {
  picture: Pick<Picture, 'problem' | 'resources'>;
}): ReactNode {
  const hops = range(Math.min(5, problem.grid!.cols + problem.grid!.rows - 1));
  return (
    <table className="transfers">
      <caption>Extra steps to reach an island</caption>
      <thead>
        <tr>
          <th scope="col">Hops</th>
          {hops.map((distance) => (
            <th key={distance} scope="col">
              {distance}
            </th>
          ))}
        </tr>
      </thead>
      <tbody>
        {resources.map(({ type }) => (
          <tr key={type.type}>
            <th scope="row">{clip(typeTitle(type.type), 10)}</th>
            {hops.map((distance) => {
              const steps = transferSteps(problem, type, distance);
              return (
                <td key={distance} data-level={Math.min(3, steps)}>
                  {steps}
                </td>
              );
            })}
          </tr>
        ))}
      </tbody>
    </table>
  );
}

/** What the controls mean on each page of Compare that they reach, and the settings that the page chooses itself. */
const SHARED: Record<Exclude<Comparison['page'], 'Published'>, { note: string; ignored: (keyof Settings)[] }> = {
  Columns: { note: 'These move every column that has no value of its own.', ignored: [] },
  Fronts: {
    note: 'Each front sweeps the clock and the units, on the smallest grid that holds them.',
    ignored: ['clockNs', 'units', 'maxSteps', 'grid', 'effort'],
  },
  Trials: { note: 'These hold for every kernel. A grid that is too small grows.', ignored: ['maxSteps'] },
};

export function Controls(): ReactNode {
  const { settings, source } = useStore((state) => state.request);
  const picture = useStore((state) => state.shown?.picture);
  const feasible = useStore((state) => state.feasible);
  const page = useStore((state) => (state.workspace === 'Compare' ? state.comparison.page : undefined));
  // A published row has its paper's settings.
  if (page === 'Published') return null;
  const onChange = changeSettings;
  const ignored = page && SHARED[page].ignored;
  return (
    <aside className="controls" aria-label="Controls">
      {page ? (
        <section className="method">
          <h2>Shared settings</h2>
          <p className="note">{SHARED[page].note}</p>
        </section>
      ) : (
        <MethodPicker {...{ settings, onChange }} />
      )}
      {picture && (
        <>
          <Limits
            {...{ picture, onChange, ignored }}
            {...(page ? { settings: { ...settings, method: undefined }, isShared: true } : { settings, feasible })}
          >
            {picture.problem.grid && !ignored?.includes('clockNs') && <TransferTable picture={picture} />}
          </Limits>
          {page ? (
            <Fold title="Search" note={`seed ${settings.seed ?? 1}`}>
              {!ignored?.includes('effort') && <EffortOption {...{ settings, onChange }} />}
              <SeedOption {...{ settings, onChange }} />
            </Fold>
          ) : (
            <MethodFold {...{ settings, onChange }} />
          )}
          <CompilerFold {...{ picture, source, settings, onChange }} />
          <TechnologyFolds
            settings={settings}
            hasDelay={hasSites(picture.problem) && !picture.device}
            isFpga={!page && targetsFpga(settings.method)}
          />
        </>
      )}
    </aside>
  );
}
