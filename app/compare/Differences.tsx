// The table under the columns: the settings that differ, and every figure against the baseline's.
import type { ReactNode } from 'react';
import type { Cell } from '../../engine/base/csv';
import { differingKeys, entryOf, optionEntries } from '../../engine/explore/compare/entries';
import { METRIC_KEYS } from '../../engine/explore/sweep/metrics';
import type { Picture } from '../../workers/picture';
import { classes, figure, sentence, typeTitle } from '../format';
import { Change, headingOf } from './parts';
import type { Shown } from './standing';

interface Line {
  readonly title: string;
  readonly values: readonly (string | number | undefined)[];
  /** Gives the baseline's figure. */
  readonly measure?: (picture: Picture) => number | undefined;
  readonly isNeutral?: boolean;
}

const differs = ({ values }: Line): boolean => new Set(values.filter((value) => value !== undefined)).size > 1;

function settingLines(all: readonly Shown[]): Line[] {
  const options = all.map(({ question }) => (question.column.file ? [] : optionEntries(question.settings)));
  const optionLines = [...new Map(options.flat().map(({ key, title }) => [key, title]))].flatMap(([key, title]) => {
    const entries = options.map((own) => own.find((entry) => entry.key === key));
    const line = { title, values: entries.map((entry) => entry?.text) };
    return differs(line) || entries.some((entry) => entry?.isSet) ? [line] : [];
  });
  const known = all.flatMap(({ settings }) => settings ?? []);
  const limitLines = differingKeys(...known).flatMap((key) => {
    // A file does not say how it was searched for.
    const isOfSearch = key === 'effort' || key === 'seed' || key === 'variant';
    const values = all.map(({ settings, inspection }) =>
      settings && !(inspection && isOfSearch) ? entryOf(settings, key).text : undefined,
    );
    const line = { title: entryOf({}, key).title, values };
    return isOfSearch && !differs(line) ? [] : [line];
  });
  const kernels = {
    title: 'Kernel',
    values: all.map((shown) => (shown.isForeign ? shown.inspection!.kernel.name : shown.question.source.name)),
  };
  return [...(differs(kernels) ? [kernels] : []), ...optionLines, ...limitLines];
}

function sectionsOf(all: readonly Shown[]): [string, Line[]][] {
  const pictures = all.flatMap(({ scored }) => scored ?? []);
  const measured = (title: string, measure: NonNullable<Line['measure']>, isNeutral = false): Line => ({
    title,
    values: all.map(({ scored }) => scored && measure(scored)),
    measure,
    isNeutral,
  });
  const told = (title: string, text: (picture: Picture) => string): Line => ({
    title,
    values: all.map(({ scored }) => scored && text(scored)),
  });
  const shares = (whole: 'area' | 'energy' | 'lutsIn', unit: string): Line[] =>
    Object.keys(pictures.find(({ metrics }) => metrics[whole])?.metrics[whole] ?? {}).map((part) =>
      measured(
        `${sentence(part)}, ${unit}`,
        ({ metrics }) => (metrics[whole] as Record<string, number> | undefined)?.[part],
      ),
    );
  const types = [...new Set(pictures.flatMap(({ design }) => design.units.map(({ type }) => type)))];
  const sections: [string, Line[]][] = [
    ['Settings that differ', settingLines(all)],
    [
      'Results',
      [
        ...METRIC_KEYS.map((key) => measured(headingOf(key), ({ metrics }) => metrics[key], key === 'comparisons')),
        measured('Largest island, µm²', ({ metrics, problem }) => problem.grid && metrics.islandAreaUm2),
        measured('Widest multiplexer, inputs', ({ metrics }) => metrics.widestMux),
        measured('Huddles', ({ metrics }) => metrics.huddles, true),
        measured('Lower bound, steps', ({ bound }) => bound.steps, true),
      ],
    ],
    [
      'Built',
      [
        told('Graph', ({ problem }) => entryOf({ variant: problem.graph.variant }, 'variant').text),
        told('Islands', ({ problem }) => entryOf({ grid: problem.grid }, 'grid').text),
        told('Chaining', ({ problem }) => (problem.chaining ? 'allowed' : 'not allowed')),
        told('Units cut to width', ({ problem }) => (problem.sizedUnits ? 'allowed' : 'not allowed')),
        ...types.map((type) =>
          measured(
            `${typeTitle(type)} units`,
            ({ design }) => design.units.filter((unit) => unit.type === type).length,
            true,
          ),
        ),
      ],
    ],
    ['Area', shares('area', 'µm²')],
    ['Energy', shares('energy', 'pJ')],
    ['LUTs', shares('lutsIn', 'LUTs')],
  ];
  return sections
    .map(([name, lines]): [string, Line[]] => [
      name,
      lines.filter(({ values }) => values.some((value) => value !== undefined)),
    ])
    .filter(([, lines]) => lines.length > 0);
}

function outcomeOf({ state, failure, inspection }: Shown): string {
  if (state !== 'done') return 'unfinished';
  return failure?.message ?? inspection?.violations[0]?.message ?? 'verified';
}

export const differenceRows = (all: readonly Shown[]): Cell[][] => [
  ['Group', 'Row', ...all.map(({ letter, title }) => `${letter}: ${title}`)],
  ['', 'Outcome', ...all.map(outcomeOf)],
  ...sectionsOf(all).flatMap(([name, lines]) => lines.map(({ title, values }) => [name, title, ...values])),
];

function LineRow({ line, all }: { line: Line; all: readonly Shown[] }): ReactNode {
  const { title, values, measure, isNeutral } = line;
  return (
    <tr className={classes(new Set(values).size === 1 && 'is-same')}>
      <th scope="row">{title}</th>
      {all.map(({ letter, against }, at) => {
        const value = values[at];
        return (
          <td
            key={letter}
            className={classes(!measure && at > 0 && differs(line) && value !== values[0] && 'is-different')}
          >
            <span>{typeof value === 'number' ? figure(value) : (value ?? '–')}</span>
            <span className="compare-change">
              {typeof value === 'number' && against && (
                <Change {...{ value, isNeutral }} baseline={measure?.(against.picture)} />
              )}
            </span>
          </td>
        );
      })}
    </tr>
  );
}

export const Differences = ({ all }: { all: readonly Shown[] }): ReactNode => (
  <table
    className={classes(
      'data-table compare-table compare-differences',
      all.some(({ state }) => state === 'solving') && 'is-waiting',
    )}
    aria-label="Differences"
  >
    <thead>
      <tr>
        <th scope="col">Differences</th>
        {all.map(({ letter, title }) => (
          <th key={letter} scope="col">
            {letter}: {title}
          </th>
        ))}
      </tr>
    </thead>
    {sectionsOf(all).map(([name, lines]) => (
      <tbody key={name}>
        <tr className="compare-group">
          <th scope="rowgroup" colSpan={all.length + 1}>
            {name}
          </th>
        </tr>
        {lines.map((line, at) => (
          <LineRow key={at} {...{ line, all }} />
        ))}
      </tbody>
    ))}
  </table>
);
