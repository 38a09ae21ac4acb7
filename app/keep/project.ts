// The project format, which files, links and the autosave all hold. What any release wrote must open in every later one.
import { z } from 'zod';
import { attempt, badInput } from '../../engine/base/diagnostic';
import { changedFigures, DEFAULT_PACKAGE } from '../../engine/explore/package';
import { settingsSchema, type Settings } from '../../engine/explore/settings';
import type { Source } from '../../engine/kernel/compile';
import { OPTIMIZATION_IDS } from '../../engine/kernel/optimizations';
import { METHODS } from '../../engine/methods/registry';
import { parseJson } from '../../engine/model/json';
import { DEFAULT_LIBRARY, presetLike } from '../../engine/model/presets';
import { EXAMPLES } from '../../examples';
import { comparisonSchema } from '../compare/setup';
import { labsSchema } from '../labs/setup';
import { learnSchema } from '../learn/setup';
import { freeName } from '../state/actions';
import { TABS, WORKSPACES } from '../state/store';
import { sweepSchema } from '../sweep/setup';
import type { Work } from './work';

export const PROJECT_FORMAT = 'atoll-project';

/**
 * Each turns a project of one version into the next, the first from version 1. Add one whenever a field is added,
 * renamed or given another default, even if it changes nothing: an older release then refuses the file, where it would
 * otherwise drop the field.
 */
const MIGRATIONS: readonly ((project: unknown) => unknown)[] = [
  // Version 2 adds Learn and the labs, which start empty.
  (project) => project,
];
export const PROJECT_VERSION = MIGRATIONS.length + 1;

const sourceSchema = z.object({
  name: z.string().min(1),
  text: z.string(),
  top: z.string().optional(),
  without: z.array(z.enum(OPTIMIZATION_IDS)).readonly().optional(),
});

const headSchema = z.object({ format: z.literal(PROJECT_FORMAT), version: z.int().min(1) });

const bodySchema = z.object({
  source: sourceSchema,
  settings: settingsSchema.refine(({ method }) => method === undefined || METHODS.some(({ id }) => id === method), {
    path: ['method'],
    error: 'this release of Atoll has no such method',
  }),
  drafts: z.array(sourceSchema).default([]),
  sweep: sweepSchema.prefault({}),
  comparison: comparisonSchema.prefault({}),
  learn: learnSchema.prefault({}),
  labs: labsSchema.prefault({}),
  view: z
    .object({
      workspace: z.enum(WORKSPACES).default('Explore'),
      tab: z.enum(TABS).default('Schedule'),
      operation: z.string().optional(),
      step: z.int().min(1).optional(),
    })
    .prefault({}),
});

const stored = ({ name, text, top, without }: Source): Source => ({ name, text, top, without });

/** An example's text and the built-in figures are written out, so that a release that changes them changes no design. */
export const projectOf = ({ source, settings, drafts, sweep, comparison, learn, labs, view }: Work): object => ({
  format: PROJECT_FORMAT,
  version: PROJECT_VERSION,
  source: stored(source),
  settings: { ...settings, library: settings.library ?? DEFAULT_LIBRARY, package: settings.package ?? DEFAULT_PACKAGE },
  drafts: drafts.map(stored),
  sweep,
  comparison,
  learn,
  labs,
  view,
});

function withBuiltIns({ library, package: pack, ...rest }: Settings): Settings {
  const known = library && (presetLike(library) ?? library);
  return {
    ...rest,
    ...(known && known !== DEFAULT_LIBRARY && { library: known }),
    ...(pack && Object.keys(changedFigures(pack)).length > 0 && { package: pack }),
  };
}

/** A kernel that is neither an example of this release nor a draft becomes a draft, or choosing another would lose it. */
export function withHome(source: Source, drafts: readonly Source[]): Pick<Work, 'source' | 'drafts'> {
  if ([...EXAMPLES, ...drafts].some(({ name, text }) => name === source.name && text === source.text))
    return { source, drafts };
  const kept = { ...source, name: freeName(source.name, drafts) };
  return { source: kept, drafts: [...drafts, kept] };
}

export function refuseNewer(version: number, latest: number): void {
  if (version > latest)
    badInput(
      `it was made by a later release of Atoll (version ${version} of the format, where this release reads up to ${latest}); open it there`,
    );
}

export function parseProject(text: string): Work {
  const { version } = parseJson(text, headSchema, 'a project');
  refuseNewer(version, PROJECT_VERSION);
  const upgrade = (project: unknown): unknown =>
    MIGRATIONS.slice(version - 1).reduce((older, next) => next(older), project);
  const project = parseJson(text, z.preprocess(upgrade, bodySchema), 'a project');
  return { ...project, ...withHome(project.source, project.drafts), settings: withBuiltIns(project.settings) };
}

/** Refuses to write what could not be read again. */
export function projectText(work: Work, indent?: number): string {
  const text = JSON.stringify(projectOf(work), null, indent);
  const { refusal } = attempt(() => parseProject(text));
  return refusal ? badInput(`a project cannot hold this (${refusal.message.split(';')[0]}); change it, or undo`) : text;
}
