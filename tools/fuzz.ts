// Usage: npm run fuzz -- [KERNELS] [FIRST_SEED] [--loops]. Every tenth kernel is also linted.
import { fuzzOne } from './fuzz/compare';
import { fuzzLoops } from './fuzz/loops';

const words = process.argv.slice(2);
const fuzz = words.includes('--loops') ? fuzzLoops : fuzzOne;
const [kernels = 2000, first = 1] = words.filter((word) => word !== '--loops').map(Number);
let [failed, operations] = [0, 0];
for (let seed = first; seed < first + kernels; seed++) {
  try {
    operations += await fuzz(seed, seed % 10 === 0);
  } catch (error) {
    failed++;
    console.log((error as Error).message);
  }
}
console.log(`${operations} operations in all\n${kernels - failed} passed, ${failed} failed`);
process.exitCode = failed > 0 ? 1 : 0;
