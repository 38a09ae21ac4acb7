import { sumOf } from '../../engine/base/collections';
import { Refusal } from '../../engine/base/diagnostic';
import { onChip } from '../../engine/explore/check';
import type { Settings } from '../../engine/explore/settings';
import { synthesize } from '../../engine/explore/synthesize';
import { METHODS } from '../../engine/methods/registry';
import { libraryNamed } from '../../engine/model/presets';
import { exampleGraph } from '../../examples';
import { medianMs, report, timed } from './measure';

/** With the page's first settings. */
export async function eachMethod(): Promise<void> {
  for (const { id, isSlow } of METHODS) {
    if (isSlow) continue;
    const settings = { method: id, units: { adder: 4, multiplier: 3 }, grid: { cols: 3, rows: 2 } };
    const run = (): Promise<unknown> => synthesize(exampleGraph('dct'), settings);
    const [, firstMs] = await timed(run);
    report(`${id}: median of 3, after a first run of ${Math.round(firstMs)} ms`, await medianMs(3, run), 'ms', {
      atMost: 1000,
    });
  }
}

const LOW_POWER = ['hdr-voltage', 'hdr-clock-gating', 'hdr-multi-clock'];
const CASES: Readonly<Record<string, Settings['units']>> = {
  dct: { adder: 4, multiplier: 4 },
  ewf3: { adder: 4, multiplier: 2 },
  fir: { adder: 4, multiplier: 4 },
  ewf: { adder: 2, multiplier: 1 },
  arf: { adder: 2, multiplier: 3 },
  hal: { adder: 1, multiplier: 2, comparator: 1 },
  parker: { adder: 2, comparator: 1, logic: 1 },
};

async function energyOf(kernel: string, settings: Settings): Promise<number> {
  try {
    return onChip(await synthesize(exampleGraph(kernel), settings)).metrics.energyPj;
  } catch (error) {
    if (error instanceof Refusal) return Infinity;
    throw error;
  }
}

export async function leastEnergy(): Promise<void> {
  for (const library of ['rdr-90nm', 'hdr-90nm']) {
    const savings: number[] = [];
    for (const [kernel, units] of Object.entries(CASES)) {
      const settings = { library: libraryNamed(library), units, clockNs: 2.5 };
      const papers: number[] = [];
      for (const method of LOW_POWER) papers.push(await energyOf(kernel, { ...settings, method }));
      const [own, ms] = await timed(() => energyOf(kernel, { ...settings, options: { objective: 'energy' } }));
      savings.push(100 * (1 - own / Math.min(...papers)));
      const shown = papers.map((energy) => energy.toFixed(0)).join(', ');
      report(`${kernel}: ${own.toFixed(0)} pJ against ${shown}, in ${(ms / 1000).toFixed(1)} s`, savings.at(-1)!, '%', {
        atLeast: 0,
      });
    }
    report(`${library}: mean saving`, sumOf(savings, Number) / savings.length, '%', { atLeast: 5 });
  }
}
