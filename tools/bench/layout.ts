// The FPGA layout lab on the MCNC circuits, which are not part of this repository.
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { sumOf } from '../../engine/base/collections';
import { MAPLE_CIRCUITS, SEEDS } from '../../engine/explore/reproduce/layout';
import { readBlif } from '../../engine/labs/fabric/blif-read';
import { mapToLuts } from '../../engine/labs/fabric/map';
import { countGates, depthOf } from '../../engine/labs/fabric/netlist';
import type { LabMetrics } from '../../engine/labs/lab';
import { loadLab } from '../../engine/labs/registry';
import { runLab } from '../../engine/labs/run';
import { runIn } from '../fuzz/external';
import { report } from './measure';

const FOLDER = process.env.ATOLL_CIRCUITS ?? '../shared/data/blif';
const textOf = (name: string): string => readFileSync(join(FOLDER, name), 'utf8');

const withCircuits = (run: () => void | Promise<void>) => (): void | Promise<void> =>
  existsSync(FOLDER)
    ? run()
    : console.log(`  not run: set ATOLL_CIRCUITS to a folder of the MCNC circuits (looked in ${FOLDER})`);

/** ABC's mapper alone, for area and for depth, and then for area after its own logic optimization. */
const SCRIPTS = ['if -K 4 -a', 'if -K 4', 'dc2; dc2; dch; if -K 4 -a'];

function againstAbc(): void {
  const row = (name: string, cells: readonly (string | number)[]): void =>
    console.log(`  ${name.padEnd(18)}${cells.map((cell) => String(cell).padStart(16)).join('')}`);
  row('LUTs (levels)', ['Atoll, area', 'Atoll, depth', 'ABC, area', 'ABC, depth', 'ABC, optimized']);
  const totals = [0, 0, 0, 0, 0];
  for (const name of readdirSync(FOLDER).filter((file) => file.endsWith('.blif'))) {
    const text = textOf(name).replace(/^\.exdc[^]*/m, '.end\n');
    const own = (['area', 'depth'] as const)
      .map((goal) => mapToLuts(readBlif(text), { goal }))
      .map((luts) => [countGates(luts), depthOf(luts)]);
    const script = SCRIPTS.map((steps) => `read c.blif; strash; ${steps}; print_stats`).join('; ');
    const printed = runIn({ 'c.blif': text }, ['berkeley-abc', '-c', script]);
    const all = [
      ...own,
      ...[...printed.matchAll(/nd = *(\d+).*lev = *(\d+)/g)].map((found) => found.slice(1).map(Number)),
    ];
    all.forEach(([luts], at) => (totals[at]! += luts!));
    row(
      name,
      all.map(([luts, levels]) => `${luts} (${levels})`),
    );
  }
  row('Total', totals);
}

async function speed(): Promise<void> {
  const lab = await loadLab('layout');
  for (const [name, atMost] of [
    ['duke2.blif', 2000],
    ['tseng.lut4.blif', 30_000],
  ] as const)
    for (const { id } of lab.methods) {
      const before = process.cpuUsage();
      const { metrics } = await runLab(lab, { name, text: textOf(name) }, { method: id });
      const ms = Math.round(process.cpuUsage(before).user / 1000);
      report(`${name}, ${id}: ${metrics.luts} LUTs, ${metrics.tracks} tracks`, ms, 'ms', { atMost });
    }
}

/** No constant of Maple was chosen on these. */
const OTHERS = ['9symml', 'C432', 'C880', 'apex7', 'count', 'example2', 's298', 'too_large', 'z4ml'];

/** For each seed, the figures of each circuit. */
async function overSeeds(names: readonly string[], method: string): Promise<LabMetrics[][]> {
  const lab = await loadLab('layout');
  const all = SEEDS.map((): LabMetrics[] => []);
  for (const [at, seed] of SEEDS.entries())
    for (const name of names)
      all[at]!.push((await runLab(lab, { name, text: textOf(`${name}.blif`) }, { method, seed })).metrics);
  return all;
}

const meanOf = (values: readonly number[]): number => sumOf(values, Number) / values.length;

function reportSeeds(what: string, values: readonly number[], unit: string, atLeast?: number): void {
  const each = values.map((value) => +value.toFixed(1)).join(' ');
  report(`${what} (${each})`, meanOf(values), unit, atLeast === undefined ? undefined : { atLeast });
}

async function tracks(): Promise<void> {
  for (const [title, names, baselines] of [
    ['the paper’s circuits', MAPLE_CIRCUITS, ['min-cut', 'annealing', 'map-first']],
    ['other circuits', OTHERS, ['min-cut']],
  ] as const) {
    const totalOf = async (flow: string): Promise<number> => {
      const totals = (await overSeeds(names, `layout-${flow}`)).map((all) => sumOf(all, (own) => own.tracks!));
      reportSeeds(`${title}, ${flow}`, totals, 'tracks');
      return meanOf(totals);
    };
    const own = await totalOf('maple');
    for (const flow of baselines)
      report(
        `  Maple's saving`,
        100 * (1 - own / (await totalOf(flow))),
        '%',
        flow === 'min-cut' ? { atLeast: 15 } : undefined,
      );
  }
}

async function longLines(): Promise<void> {
  const names = [...MAPLE_CIRCUITS, ...OTHERS].filter((name) => !/^(misex3|too_large)/.test(name));
  const all = await overSeeds(names, 'layout-long-lines');
  const savingOf = ({ delay, baselineDelay }: LabMetrics): number => 100 * (1 - delay! / baselineDelay!);
  names.forEach((name, at) =>
    reportSeeds(
      name,
      all.map((own) => savingOf(own[at]!)),
      '%',
    ),
  );
  reportSeeds(
    `mean of ${names.length} circuits`,
    all.map((own) => meanOf(own.map(savingOf))),
    '%',
    8,
  );
}

export const LAYOUT_SECTIONS = {
  tracks: { title: 'Maple’s summed tracks against its baselines, at seeds 1 to 5', run: withCircuits(tracks) },
  lines: {
    title: 'The delay that long lines save against net priority, at seeds 1 to 5',
    run: withCircuits(longLines),
  },
  luts: { title: 'The LUT mapper against ABC', run: withCircuits(againstAbc) },
  layout: { title: 'CPU time of each FPGA layout method', run: withCircuits(speed) },
};
