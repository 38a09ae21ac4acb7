import { expect, test } from 'vitest';
import { applyChanges } from '../engine/synthesis/replay';
import { Random } from '../engine/solvers/random';
import { replayed } from '../testing/replayed';
import { logOf, MAX_FRAMES } from './trace-log';

const record = (events) => logOf(async (trace) => events.forEach(trace));

function stateAfter(frames) {
  const tables = new Map();
  for (const { changes } of frames) applyChanges(tables, changes);
  return Object.fromEntries([...tables].map(([name, rows]) => [name, Object.fromEntries(rows)]));
}

test('a short run is kept whole, and needs only phases and messages', async () => {
  const { frames, phases, total } = await record(['a', 'b', 'a'].map((phase) => ({ phase, message: phase })));
  expect([frames.map(({ message }) => message).join(''), total]).toEqual(['aba', 3]);
  expect(phases).toEqual([
    { phase: 'a', total: 2 },
    { phase: 'b', total: 1 },
  ]);
});

test('a long phase is thinned evenly, a short one is kept, and every frame is a true state', async () => {
  const random = new Random(1);
  const change = (phase) => (_, at) => ({
    phase,
    message: `${phase} ${at}`,
    isAfresh: random.below(500) === 0,
    decided: { rows: { [random.below(20)]: random.below(4) === 0 ? null : { [random.pick(['x', 'y'])]: at } } },
  });
  const events = Object.entries({ first: 30, long: 40_000, last: 300 }).flatMap(([phase, length]) =>
    Array.from({ length }, change(phase)),
  );
  const { frames, phases } = await record(events);
  const kept = (phase) => frames.filter((frame) => frame.phase === phase);
  expect(frames.length).toBeLessThanOrEqual(MAX_FRAMES);
  expect([kept('first').length, kept('last').length, phases[1].total]).toEqual([30, 300, 40_000]);
  expect([kept('long')[0].message, kept('long').at(-1).message]).toEqual(['long 0', 'long 39999']);
  const early = kept('long').filter(({ serial }) => serial < 20_000).length;
  expect(early / kept('long').length).toBeCloseTo(0.5, 1);
  for (const at of [29, 31, 200, 500, frames.length - 301, frames.length - 1])
    expect(stateAfter(frames.slice(0, at + 1))).toEqual(replayed(events.slice(0, frames[at].serial + 1)));
});

test('memory is bounded when events are large, or each has a phase of its own', async () => {
  const rows = Object.fromEntries(Array.from({ length: 3000 }, (_, at) => [at, at]));
  const large = await record(Array.from({ length: 300 }, () => ({ phase: 'a', message: '', decided: { rows } })));
  expect(large.frames.length).toBeLessThanOrEqual(100);
  const many = await record(Array.from({ length: 9000 }, (_, at) => ({ phase: `p${at}`, message: `${at}` })));
  expect([many.frames.length <= MAX_FRAMES, many.frames.at(-1).message]).toEqual([true, '8999']);
});
