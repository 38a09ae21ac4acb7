import { Fragment, type ReactNode } from 'react';
import { leastBy } from '../../../../engine/base/collections';
import { count } from '../../../../engine/base/text';
import { HINDRANCES } from '../../../../engine/methods/chaining/attempt';
import type { Attempt, PathsExhibit } from '../../../../engine/methods/chaining/paths';
import type { Picture } from '../../../../workers/picture';
import { classes } from '../../../format';
import { selecting } from '../../../hooks';
import { useStore } from '../../../state/store';
import { rove, rovingMark } from '../../roving';
import { tabulate } from '../../table/rows';
import { BarList } from '../bars';
import { ChainedSchedule, Gain } from '../chaining/parts';
import { Figure } from '../Figure';
import { labelIn } from '../naming';

function Paths({ picture, attempt }: { picture: Picture; attempt: Attempt | undefined }): ReactNode {
  const label = (node: number): string => labelIn(picture, node);
  const { paths = [], taken = [], stop } = attempt ?? {};
  const walked = paths.find((path) => taken.every((node, at) => node === path[at]));
  const keys = (
    <span>{stop ? `${label(stop.node)} is left out: ${HINDRANCES[stop.obstacle]}.` : 'A whole path was taken.'}</span>
  );
  const rows = () =>
    tabulate(paths, {
      Rank: (_, at) => at + 1,
      Path: (path) => path.map(label).join(' → '),
      Chained: (path) => (path === walked ? taken.map(label).join(' → ') : ''),
    });
  const stateOf = (path: readonly number[], at: number): string | false => {
    const shared = path === walked ? taken.length : 1;
    return at < shared ? 'is-taken' : at === taken.length && at === shared && path[at] === stop?.node && 'is-stop';
  };
  return (
    <Figure
      title={attempt ? `Paths from ${label(taken[0]!)}` : 'Paths'}
      note="Select any operation"
      absent={!attempt && 'No successor fits in a chain from here.'}
      {...{ keys, rows }}
    >
      {() => (
        <ol className="paths" {...selecting} onKeyDown={rove}>
          {paths.map((path, rank) => (
            <li key={rank}>
              {path.map((node, at) => (
                <Fragment key={node}>
                  {at > 0 && '→'}
                  <button
                    type="button"
                    className={classes('link-chip', stateOf(path, at))}
                    data-node={node}
                    {...rovingMark(rank + at === 0)}
                  >
                    {label(node)}
                  </button>
                </Fragment>
              ))}
            </li>
          ))}
        </ol>
      )}
    </Figure>
  );
}

function Depths({ picture, exhibit: { stepsByDepth, depth } }: { picture: Picture; exhibit: PathsExhibit }): ReactNode {
  const plain = picture.base!.metrics.steps;
  const bars = [plain, ...stepsByDepth].map((value, at) => ({
    name: at === 0 ? 'No chains' : `Depth ${at}`,
    value,
    isChosen: at === depth,
    fault: value > plain ? 'loses' : undefined,
  }));
  const rows = () =>
    tabulate(bars, { Chains: ({ name }) => name, Steps: ({ value }) => value, Shown: ({ isChosen }) => isChosen });
  return (
    <Figure title="Steps by depth" note="On this placement" rows={rows}>
      {() => <BarList bars={bars} />}
    </Figure>
  );
}

export default function PathsView({ picture }: { picture: Picture }): ReactNode {
  const exhibit = picture.exhibit as PathsExhibit;
  const selected = useStore((state) => state.selected);
  const longest = leastBy(exhibit.attempts, ({ taken }) => -taken.length);
  const attempt = selected === undefined ? longest : exhibit.attempts.find(({ taken }) => taken.includes(selected));
  const chains = exhibit.attempts.filter(({ taken }) => taken.length > 1).length;
  return (
    <div className="study chains">
      <div className="study-head">
        <p>
          <Gain picture={picture} /> {count(chains, 'path')} chained (outlined)
          {chains > 0 && `, the longest of ${longest!.taken.length} operations`}.
        </p>
      </div>
      <Paths {...{ picture, attempt }} />
      <Depths {...{ picture, exhibit }} />
      <ChainedSchedule picture={picture} />
    </div>
  );
}
