import { expect, test } from 'vitest';
import { improveBisection } from './bipartition';
import { FlowNetwork } from './max-flow';

test('two full sides swap until two cliques lie apart, the anchored one on its side', () => {
  const pairs = [0, 4].flatMap((base) =>
    ['01', '02', '03', '12', '13', '23'].map((pair) => [...pair].map((at) => base + +at)),
  );
  const nets = [...[...pairs, [3, 4]].map((items) => ({ items, anchors: 0 })), { items: [0], anchors: 2 }];
  const sides = Uint8Array.of(1, 0, 1, 0, 1, 0, 1, 0);
  expect(improveBisection({ kinds: Array(8).fill(0), limits: [[4, 4]], nets }, sides)).toBe(1);
  expect([...sides]).toEqual([1, 1, 1, 1, 0, 0, 0, 0]);
});

test('a later path undoes the flow of an earlier one', () => {
  const flow = new FlowNetwork(8);
  for (const [from, to] of ['01', '12', '27', '03', '34', '42', '15', '56', '67']) flow.connect(+from, +to, 1);
  expect([flow.augment(0, 7), flow.augment(0, 7), flow.augment(0, 7)]).toEqual([true, true, false]);
  expect([...flow.reachedFrom(0)]).toEqual([1, 0, 0, 0, 0, 0, 0, 0]);
  expect([...flow.reaching(7)]).toEqual([0, 0, 0, 0, 0, 0, 0, 1]);
});
