// Usage: npm run fuzz -- [TRIALS] [FIRST_SEED] [--loops | --methods]. Every tenth kernel is also linted.
import { isMainThread } from 'node:worker_threads';
import { fuzzOne } from './fuzz/compare';
import { fuzzLoops } from './fuzz/loops';
import { randomTrial, runTrial } from './fuzz/methods';
import { answer, watched } from './fuzz/watchdog';

async function fuzzMethod(seed: number): Promise<number> {
  try {
    return Number((await watched(seed)) === 'design');
  } catch (error) {
    const { source, settings } = randomTrial(seed);
    const shown = JSON.stringify({ ...settings, library: settings.library?.name });
    throw new Error(`seed ${seed}: ${shown}\n${source.text}\n${(error as Error).message}\n`, { cause: error });
  }
}

async function main(words: readonly string[]): Promise<void> {
  const fuzz = words.includes('--methods') ? fuzzMethod : words.includes('--loops') ? fuzzLoops : fuzzOne;
  const [trials = 2000, first = 1] = words.filter((word) => !word.startsWith('--')).map(Number);
  let [failed, made] = [0, 0];
  for (let seed = first; seed < first + trials; seed++) {
    try {
      made += await fuzz(seed, seed % 10 === 0);
    } catch (error) {
      failed++;
      console.log((error as Error).message);
    }
  }
  const what = fuzz === fuzzMethod ? 'designs' : 'operations';
  console.log(`${made} ${what} in all\n${trials - failed} passed, ${failed} failed`);
  process.exitCode = failed > 0 ? 1 : 0;
}

if (isMainThread) await main(process.argv.slice(2));
else answer((seed) => runTrial(randomTrial(seed)));
