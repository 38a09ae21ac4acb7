// Everything that the user can do to a comparison.
import { titleOf } from '../../engine/explore/compare/entries';
import { edited, methodPart, rebased, resolve, contenderOf } from '../../engine/explore/compare/contender';
import type { Settings } from '../../engine/explore/settings';
import type { Source } from '../../engine/kernel/compile';
import { optionsOf } from '../../engine/methods/describe';
import { METHODS, targetsFpga } from '../../engine/methods/registry';
import { methodOf } from '../controls/options';
import { changeSettings, chooseKernel } from '../state/actions';
import { getState, setState } from '../state/store';
import { LEAST_COLUMNS, type Column, type Comparison } from './setup';

export const setUp = (part: Partial<Comparison>): void =>
  setState(({ comparison }) => ({ comparison: { ...comparison, ...part } }));

/** Explore's method, after the one that it refines, or else before the next that runs on the same chip. */
function firstColumns(settings: Settings): Column[] {
  const method = methodOf(settings);
  const option = optionsOf(method).find(({ isBase }) => isBase);
  const base = option && METHODS.find(({ id }) => id === (settings.options?.[option.key] ?? option.default));
  if (base) return [contenderOf({ method: base.id }), contenderOf(settings)];
  const rival = METHODS.find(
    (other) =>
      other !== method &&
      targetsFpga(other.id) === targetsFpga(method.id) &&
      !other.isSlow &&
      (settings.grid || !other.needsIslands),
  );
  return [contenderOf(settings), contenderOf({ method: rival!.id })];
}

export const columnsOf = ({ columns }: Pick<Comparison, 'columns'>, settings: Settings): readonly Column[] =>
  columns.length >= LEAST_COLUMNS ? columns : [...columns, ...firstColumns(settings).slice(columns.length)];

export const currentColumns = (): readonly Column[] => columnsOf(getState().comparison, getState().request.settings);

const distinct = (rivals: readonly Settings[]): Settings[] => [
  ...new Map(rivals.map((rival) => [titleOf(rival), methodPart(rival)])).values(),
];

export function rivalsOf(comparison: Pick<Comparison, 'columns' | 'rivals'>, settings: Settings): readonly Settings[] {
  if (comparison.rivals.length > 0) return comparison.rivals;
  const methods = columnsOf(comparison, settings).flatMap((column) => (column.file ? [] : [column.settings]));
  return distinct(methods.length > 0 ? methods : [settings]);
}

const replaceColumn = (at: number, column: Column): void => setUp({ columns: currentColumns().with(at, column) });

export const editColumn = (at: number, part: Settings): void =>
  replaceColumn(at, edited(getState().request.settings, currentColumns()[at]!, part));

/** Hands a setting back to the shared controls. */
export function shareSetting(at: number, key: string): void {
  const { settings, own } = currentColumns()[at]!;
  replaceColumn(
    at,
    contenderOf(
      settings,
      own.filter((other) => other !== key),
    ),
  );
}

export const addColumn = (column: Column, at = currentColumns().length): void =>
  setUp({ columns: currentColumns().toSpliced(at, 0, column) });

export const removeColumn = (at: number): void => setUp({ columns: currentColumns().toSpliced(at, 1) });

export const makeBaseline = (at: number): void =>
  setUp({ columns: [currentColumns()[at]!, ...currentColumns().toSpliced(at, 1)] });

/** Replaces the kernel and every setting. */
export function pose(source: Source, settings: Settings): void {
  const { request } = getState();
  if (source !== request.source) chooseKernel(source);
  changeSettings({ ...Object.fromEntries(Object.keys(request.settings).map((key) => [key, undefined])), ...settings });
}

export function openInExplore(source: Source, settings: Settings): void {
  // Columns and rivals that were made up from Explore's method must not follow it now.
  setUp({ columns: currentColumns() });
  pose(source, settings);
  setState({ workspace: 'Explore' });
}

/** Explore's settings are the shared ones, so the other columns keep what this one replaces as their own. */
export function openColumn(at: number): void {
  const { source, settings } = getState().request;
  const columns = currentColumns();
  const next = resolve(settings, columns[at]!);
  setUp({ columns: columns.map((column) => (column.file ? column : rebased(settings, next, column))) });
  openInExplore(source, next);
}
