import { expect, test } from 'vitest';
import { dot } from '../../testing/helpers';
import { testWrongDesigns } from '../../testing/wrong-designs';
import { check, designFileOf } from '../explore/check';
import { pose } from '../explore/synthesize';
import { parseDesignFile, toJson } from '../model/design-file';
import { DEVICE_FIT_RULES, DEVICE_RULES, DEVICE_TIMING_RULES } from './fpga';

const { graph } = dot(`x [label=input]; y [label=input]; a [label=add]; b [label=add]; c [label=add]; z [label=output];
  {x y} -> a; {a x} -> b; {b y} -> c; c -> z`);

// The thesis's path: an adder with its corner at 150, 105 sends to a huddle with its corner at 20, 140. With 89 slices to
// the backbone that takes 1.45 + 0.45 + 0.96 + 2.626 − 0.0109 = 5.475 ns. The way back has a skew of −0.253 ns.
function sample() {
  const { problem } = pose(graph, { method: 'fpga-hls-delay-skew-models', clockNs: 5.476 });
  const design = {
    sites: [
      { id: 'A', col: 0, row: 0, rectangle: { x: 146, y: 105, width: 5, height: 5 } },
      { id: 'B', col: 0, row: 0, rectangle: { x: 16, y: 140, width: 5, height: 5 } },
    ],
    units: [
      { id: 'near', type: 'adder', site: 'A', steps: 1 },
      { id: 'far', type: 'adder', site: 'B', steps: 1 },
    ],
    operations: [
      { id: 'a', unit: 'near', step: 1 },
      { id: 'b', unit: 'far', step: 2 },
      { id: 'c', unit: 'far', step: 3 },
    ],
    registers: [{ id: 'r1', site: 'B', holds: ['a', 'b', 'c'] }],
  };
  return { problem, design };
}

test('a right design passes, is estimated as by hand, and survives a file that has no figure of a chip', () => {
  const result = check(...Object.values(sample()));
  // The register has two sources and its own loop. Each end crosses a huddle of 5 × 5.
  const [logicNs, wireNs] = [0.45 + 1.45 + 1.184, 2.626 + 2 * 5 * (0.0167 + 0.013)];
  expect(result.device.paths[0]).toMatchObject({
    ...{ from: 0, to: 1, steps: 1 },
    ...{ logicNs: expect.closeTo(logicNs, 6), wireNs: expect.closeTo(wireNs, 6), skewNs: expect.closeTo(0.01087, 6) },
  });
  expect(result.metrics).toMatchObject({
    criticalPathNs: expect.closeTo(logicNs + wireNs - 0.01087, 6),
    pathLatencyNs: expect.closeTo(3 * (logicNs + wireNs - 0.01087), 6),
    lutsIn: { units: 32, multiplexers: 32, controllers: 2 + 2 + 3 },
    flipFlops: 16 + 2 + 2 + 1,
    exceedsClock: true,
  });
  const text = toJson(designFileOf(result));
  expect(text).not.toMatch(/Um2?"|Pj"|Uw"|K"|volts/);
  const { problem, design } = parseDesignFile(text);
  expect(check(problem, design).metrics).toEqual(result.metrics);
});

const swap = ({
  design: {
    sites: [a, b],
  },
}) => ([a.rectangle, b.rectangle] = [b.rectangle, a.rectangle]);

const WRONG = [
  ['device-kind', ({ design }) => (design.sites[0].volts = 0.8), /one supply/],
  ['device-kind', ({ problem }) => (problem.sharesBranches = true), /shared branches/],
  ['on-device', ({ design }) => (design.sites[0].rectangle.x = 220), /A leaves the 222 × 350 slices .* by 3/],
  ['on-device', ({ design }) => (design.sites[0].rectangle.y = 0.5), /whole slices/],
  ['huddle-time', ({ design }) => (design.sites[1].rectangle.height = 100), /far is given 5.476 ns, .* takes 5.668 ns/],
  ['path-time', ({ problem }) => (problem.clockNs = 5.474), /a takes 5.475 ns from A to B/],
  ['path-time', swap, /a takes 5.739 ns/],
  ['huddle-size', ({ design }) => (design.sites[1].rectangle.height = 2), /B covers 10 slices, but needs 14/],
  ['mux-inputs', ({ problem }) => (problem.free.fpga.maxInputs = 2), /r1 has 2 sources .* limit of 2 inputs/],
];

testWrongDesigns(WRONG, sample);

test('every rule has a wrong design', () =>
  expect(new Set(WRONG.map(([rule]) => rule))).toEqual(
    new Set([DEVICE_RULES, DEVICE_TIMING_RULES, DEVICE_FIT_RULES].flatMap(Object.keys)),
  ));
