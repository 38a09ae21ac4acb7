import { execFileSync } from 'node:child_process';
import { range } from '../../engine/base/collections';
import { solveHeat } from '../../engine/estimate/thermal/heat';
import { packageSchema } from '../../engine/model/problem';
import { buildBlend, type Style } from './blend';
import { medianMs, report, timed } from './measure';

export async function heatMap(): Promise<void> {
  const side = 90e-6;
  const blocks = range(24).map((at) => ({
    x: (at % 6) * side,
    y: Math.floor(at / 6) * side,
    width: side,
    height: side,
    watts: 1e-3 * (1 + (at % 5)),
  }));
  const pack = packageSchema.parse({});
  const solve = (): unknown => solveHeat({ x: 0, y: 0, width: 6 * side, height: 4 * side }, blocks, pack);
  await medianMs(20, solve);
  report('warm 64×64 heat map, median', await medianMs(101, solve), 'ms', { atMost: 10 });
}

/** In a process of its own, so that one size's garbage is not the other's memory. */
function bytesHeld(operations: number, style: Style): number {
  const script = new URL('scale.js', import.meta.url).pathname;
  return Number(execFileSync(process.execPath, ['--expose-gc', script, `${operations}`, style], { encoding: 'utf8' }));
}

const ROUNDS = 8;

/** Ten small runs alternate with a large one, so both sizes meet the same noise and pay for their garbage. */
export async function scaling(): Promise<void> {
  for (const style of ['given units', 'allocated units', 'verified and estimated too'] as const) {
    let [smallMs, largeMs] = [0, 0];
    // The first two rounds only warm the code.
    for (let round = -2; round < ROUNDS; round++) {
      if (round === 0) smallMs = largeMs = 0;
      for (let run = 0; run < 10; run++) smallMs += (await timed(() => buildBlend(1000, style)))[1] / (10 * ROUNDS);
      largeMs += (await timed(() => buildBlend(10_000, style)))[1] / ROUNDS;
    }
    const [small, large] = [bytesHeld(1000, style), bytesHeld(10_000, style)];
    report(`${style}: 1,000 operations, ${(small / 1e6).toFixed(1)} MB`, smallMs, 'ms');
    report(`${style}: 10,000 operations, ${(large / 1e6).toFixed(1)} MB`, largeMs, 'ms');
    report('ratio of times', largeMs / smallMs, '×', { atMost: 15 });
    report('ratio of memory held', large / small, '×', { atMost: 15 });
  }
}
