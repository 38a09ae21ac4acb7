import { expect, test } from 'vitest';
import { dot } from '../../testing/helpers';
import { check, Rejection } from '../explore/check';
import { problemOf } from '../explore/settings';
import { sitesOf } from '../model/design';
import { securitySchema } from '../model/protection';
import { COPY_RULES, SECURITY_RULES } from './protection';

// Worked by hand. The sum a is read by b and by c, and c is both a result and read by d.
const { graph } = dot(`x [label=input]; y [label=input]; a [label=add]; b [label=sub]; c [label=add]; d [label=add];
  p [label=output]; q [label=output]; r [label=output];
  {x y} -> a; a -> b [operand=0]; x -> b; {a y} -> c; {c x} -> d; b -> p; c -> q; d -> r`);

function sample() {
  const grid = { cols: 2, rows: 1 };
  const problem = { ...problemOf(graph, { grid }), security: securitySchema.parse({ coverage: 'full' }) };
  const on = (unit, first, ids) => ids.map((id, at) => ({ id, unit, step: first + at }));
  const design = {
    sites: sitesOf(grid),
    units: [
      { id: 'add1', type: 'adder', site: 'A' },
      { id: 'add2', type: 'adder', site: 'A' },
      { id: 'cmp1', type: 'comparator', site: 'B' },
    ],
    operations: [
      ...on('add1', 1, ['a', 'b', 'c', 'd']),
      ...on('add2', 1, ['a2', 'b2', 'c2', 'd2']),
      ...on('cmp1', 3, ['b?', 'c?', 'd?']),
    ],
    protection: {
      copies: ['a', 'b', 'c', 'd'].map((of) => ({ id: `${of}2`, of, broken: [] })),
      comparisons: ['b', 'c', 'd'].map((of) => ({ id: `${of}?`, of })),
    },
  };
  const { copies, comparisons } = design.protection;
  const drop = (...ids) => {
    for (const list of [design.operations, copies, comparisons])
      list.splice(0, Infinity, ...list.filter(({ id }) => !ids.includes(id)));
  };
  const move = (id, unit, step) =>
    Object.assign(
      design.operations.find((operation) => operation.id === id),
      { unit, step },
    );
  const shareOneAdder = () => {
    ['a2', 'b2', 'c2', 'd2', 'b?', 'c?', 'd?'].forEach((id, at) => move(id, at < 4 ? 'add1' : 'cmp1', 5 + at));
    design.units.splice(1, 1);
  };
  return { problem, security: problem.security, design, copies, comparisons, drop, move, shareOneAdder };
}

function violationsAfter(change) {
  const parts = sample();
  change(parts);
  try {
    check(parts.problem, parts.design);
    return [];
  } catch (error) {
    if (!(error instanceof Rejection)) throw error;
    return error.violations;
  }
}

const crowd = ({ problem, design }) => {
  problem.grid = { cols: 1, rows: 1 };
  design.sites.pop();
  design.units[2].site = 'A';
};

test.each([
  ['as it is', () => {}],
  ['with copies on their originals’ unit, if it is the only one', ({ shareOneAdder }) => shareOneAdder()],
  ['with its only comparator over the capacity, if no island has room', crowd],
  [
    'with a broken edge unchecked, under the published rule',
    ({ security, copies }) => {
      security.comparing = 'path-ends';
      copies[1].broken = ['a'];
    },
  ],
  [
    'with units past the capacity, if area is what limits the copies',
    ({ problem, security }) => {
      [problem.capacity, security.room] = [1, 'area'];
    },
  ],
])('the sample is legal %s', (_, change) => expect(violationsAfter(change)).toEqual([]));

const WRONG = [
  ['known-copies', 'the id b is used 2 times', ({ copies }) => (copies[0].id = 'b')],
  ['known-copies', 'a2 copies x, which is no operation', ({ copies }) => (copies[0].of = 'x')],
  ['known-copies', 'b has 2 copies', ({ copies }) => (copies[0].of = 'b')],
  ['known-copies', 'd? compares d, which has no copy', ({ drop }) => drop('d2')],
  ['known-breaks', 'd2 breaks an edge from a, which d does not read', ({ copies }) => (copies[3].broken = ['a'])],
  ['fully-copied', 'd has no copy', ({ drop }) => drop('d2', 'd?')],
  [
    'fully-copied',
    'a has no copy',
    ({ design, drop }) => {
      drop('a2', 'b2', 'c2', 'd2', 'b?', 'c?', 'd?');
      delete design.protection;
    },
  ],
  [
    'separate-units',
    'd and its copy both run on add1, though add2 could',
    ({ move }) => {
      move('d2', 'add1', 5);
      move('d?', 'cmp1', 6);
    },
  ],
  [
    'separate-units',
    'a and its copy both run on add1',
    ({ security, shareOneAdder }) => {
      shareOneAdder();
      security.sharing = 'never';
    },
  ],
  ['compared', 'c is not compared with its copy, though it is a result', ({ drop }) => drop('c?')],
  [
    'compared',
    'a is not compared with its copy, though b2 relies on the original',
    ({ copies }) => (copies[1].broken = ['a']),
  ],
  [
    'compared',
    'a is not compared with its copy, though b relies on the original',
    ({ security, drop }) => {
      security.coverage = 'partial';
      drop('b2', 'b?');
    },
  ],
  [
    'compared',
    'though nothing reads its copy',
    ({ security, copies }) => {
      security.comparing = 'path-ends';
      copies[1].broken = copies[2].broken = ['a'];
    },
  ],
  ['room', 'island A holds units that cost 3, over its capacity of 2', ({ design }) => (design.units[2].site = 'A')],
  [
    'room',
    'island A holds units that cost 4',
    (parts) => {
      crowd(parts);
      parts.design.units.push({ id: 'cmp2', type: 'comparator', site: 'A' });
    },
  ],
  ['room', 'over its capacity of 0.5', ({ problem, security }) => ([problem.capacity, security.room] = [0.5, 'area'])],
  [
    'normal-units',
    'the originals run on 1 of adder, over the limit of 0',
    ({ security }) => (security.normalUnits = { adder: 0 }),
  ],
  ['island-area', 'over the limit of 1000 µm²', ({ security }) => (security.islandUm2 = 1000)],
  ['island-area', 'over the limit of 1000 µm²', ({ design }) => (design.protection.islandUm2 = 1000)],
  ['island-wires', 'but across islands of', ({ security }) => (security.wireNsPerMm = 1000)],
  // The ordinary rules cover copies and comparisons too.
  ['dependence', 'b? starts in step 2, but its operand b ends in step 2', ({ move }) => move('b?', 'cmp1', 2)],
  ['all-scheduled', 'd? is not scheduled', ({ design }) => design.operations.pop()],
];

test.each(WRONG)('%s: %s', (rule, message, change) =>
  expect(violationsAfter(change)).toContainEqual(
    expect.objectContaining({ rule, message: expect.stringContaining(message) }),
  ),
);

test('every rule has a wrong design above', () =>
  expect(WRONG.map(([rule]) => rule)).toEqual(
    expect.arrayContaining(Object.keys({ ...COPY_RULES, ...SECURITY_RULES })),
  ));
