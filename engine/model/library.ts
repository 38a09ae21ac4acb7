import { z } from 'zod';
import { toCsv, type Cell } from '../base/csv';
import { badInput } from '../base/diagnostic';
import { normalizeText } from '../base/text';
import { canonicalKind, operationKind } from '../kernel/operations';
import { parseJson, withoutControls } from './json';
import { COLUMNS, PARTS, readLibraryTable } from './library-table';

/** Every area, energy and delay in a library is for values of this many bits. */
export const LIBRARY_WIDTH = 16;
export const MAX_UNIT_TYPES = 64;

const figure = z.number().min(0).max(1e9);
const delay = z.number().min(0).max(1000);

const part = (areaUm2: number, delayNs: number, energyPj: number, leakageUw: number) =>
  z
    .looseObject({
      areaUm2: figure.default(areaUm2),
      delayNs: delay.default(delayNs),
      energyPj: figure.default(energyPj),
      leakageUw: figure.default(leakageUw),
      /** Of a register: every unit's delay counts it already, so a chained operation saves it. */
      inUnitDelays: z.boolean().optional(),
    })
    .superRefine(refuseMisspellings)
    .prefault({});

/** A misspelt figure would silently take its default, so a name that comes close to one is refused. */
const FIGURE_NAMES: readonly (readonly [RegExp, string])[] = [
  [/^(delay|latency|cycles)/i, 'delayNs'],
  [/^area/i, 'areaUm2'],
  [/^energy/i, 'energyPj'],
  [/^leak/i, 'leakageUw'],
  [/^cost/i, 'cost'],
  [/^pipeline/i, 'pipelined'],
];

function refuseMisspellings(entry: object, context: z.RefinementCtx): void {
  for (const key of Object.keys(entry)) {
    const [, meant = key] = FIGURE_NAMES.find(([pattern]) => pattern.test(key)) ?? [];
    if (meant !== key) context.addIssue({ code: 'custom', path: [key], message: `this field is named ${meant}` });
  }
}

const unitTypeSchema = z
  .looseObject({
    type: z.string().min(1).max(64),
    ops: z.array(z.string().min(1)).min(1),
    delayNs: delay.optional(),
    /** The share of an island's capacity that it takes. */
    cost: z.number().min(0).max(1000).optional(),
    areaUm2: figure.optional(),
    energyPj: figure.optional(),
    leakageUw: figure.optional(),
    /** Takes a new operation in every step, however many steps each needs. */
    pipelined: z.boolean().default(false),
    /** Left out unless the limits give it a count. */
    optional: z.boolean().default(false),
  })
  .superRefine(refuseMisspellings)
  .transform((unit) => {
    const ops = unit.ops.map((op) => (op === '*' ? op : canonicalKind(op)));
    const like = ops.some((op) => ['mul', 'div', 'rem'].includes(op)) ? MULTIPLIER : ADDER;
    const {
      delayNs = like.delayNs,
      cost = like.cost,
      areaUm2 = like.areaUm2,
      energyPj = like.energyPj,
      leakageUw = like.leakageUw,
    } = unit;
    return {
      type: unit.type,
      ops,
      delayNs,
      cost,
      areaUm2,
      energyPj,
      leakageUw,
      pipelined: unit.pipelined,
      optional: unit.optional,
    };
  });

const ADDER = { delayNs: 1.32, cost: 1, areaUm2: 282, energyPj: 0.064, leakageUw: 3.2 };
const MULTIPLIER = { delayNs: 2.7, cost: 2, areaUm2: 4661, energyPj: 0.788, leakageUw: 16.5 };

export const librarySchema = z.object({
  name: z.string().max(200).default('custom'),
  units: z
    .array(unitTypeSchema)
    .min(1)
    .max(MAX_UNIT_TYPES)
    .superRefine((units, context) => {
      const seen = new Set<string>();
      const at = units.findIndex(({ type }) => seen.size === seen.add(type).size);
      if (at >= 0)
        context.addIssue({ code: 'custom', path: [at, 'type'], message: 'two units have the same type name' });
    }),
  /** A register's energy is for each step, written or not. */
  register: part(288, 0.11, 0.743, 10.7),
  /** Two inputs; a port with k sources needs k − 1. */
  multiplexer: part(112, 0.04, 0.144, 1.7),
  /** Between sites, for one bit over one micrometre. */
  wire: z.object({ areaUm2: figure.default(0.02), energyPj: figure.default(0.00005) }).prefault({}),
});

export type Library = z.output<typeof librarySchema>;
export type UnitType = Library['units'][number];

/** What is wrong with one field of a library, for someone who sees that field. */
export function describeFlaw(issue: z.core.$ZodIssue): string {
  if (issue.code !== 'too_small' && issue.code !== 'too_big') return issue.message;
  const limit =
    issue.code === 'too_small' ? `at least ${issue.minimum}` : `at most ${issue.maximum.toLocaleString('en-US')}`;
  if (issue.origin === 'number') return `this is out of range; make it ${limit}`;
  if (issue.code === 'too_small') return 'this cannot be empty';
  return `this is too long; give ${limit} ${issue.origin === 'string' ? 'characters' : 'types'}`;
}

/** Reads JSON, or a spreadsheet's table. */
export function parseLibrary(source: string): Library {
  const text = normalizeText(source);
  if (/^\s*(\{|\[\s*[{\]]|\/[/*]|$)/.test(text)) return parseJson(text, librarySchema, 'a library');
  const { value, spanOf } = readLibraryTable(text);
  const { data, error } = librarySchema.safeParse(value);
  const issue = error?.issues[0];
  return data ?? badInput(`${String(issue!.path.at(-1))}: ${describeFlaw(issue!)}`, spanOf(issue!.path));
}

export const libraryJson = (library: Library): string => `${withoutControls(JSON.stringify(library, null, 2))}\n`;

export function libraryCsv(library: Library): string {
  const rows: Record<string, unknown>[] = [
    ...library.units.map((unit, at) => ({ ...unit, ops: unit.ops.join(' '), library: at === 0 ? library.name : '' })),
    ...PARTS.map((type) => ({ ...library[type], type })),
  ];
  return toCsv([
    COLUMNS.map(({ heading }) => heading),
    ...rows.map((row) => COLUMNS.map(({ key }) => row[key] as Cell)),
  ]);
}

/** A graph may name any operation, so these are allowed, but they are more often slips. */
export const unknownOps = ({ ops }: UnitType): string[] => ops.filter((op) => op !== '*' && !operationKind(op));

/** The types that can run a kind: those that name it, or else those that take `*`. */
export function typesRunning(library: Library, kind: string): UnitType[] {
  const named = library.units.filter((type) => type.ops.includes(kind));
  return named.length > 0 ? named : library.units.filter((type) => type.ops.includes('*'));
}
