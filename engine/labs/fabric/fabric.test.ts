import { describe, expect, test } from 'vitest';
import { attempt, locate } from '../../base/diagnostic';
import { Random } from '../../solvers/random';
import { readBlif } from './blif-read';
import { writeBlif } from './blif-write';
import { NetlistBuilder } from './builder';
import { circuitOf, demandOf } from './circuit';
import { decompose } from './decompose';
import { ISLANDS, wireAt } from './device';
import { differenceBetween } from './equivalence';
import { layoutOf } from './layout';
import { mapToLuts } from './map';
import { countGates, depthOf } from './netlist';
import { placeByAnnealing } from './place';
import { routeByNegotiation } from './route';
import { simulator } from './simulate';
import { deviceFor } from './sizing';
import { survey } from './survey';
import { verifyLayout } from './verify';

const COLUMNS = { a: 0xaa, b: 0xcc, c: 0xf0 };
const blif = (body, outputs = 'y') => `.model m\n.inputs a b c\n.outputs ${outputs}\n${body}\n.end\n`;
const tableOf = (text) => simulator(readBlif(text))((name) => COLUMNS[name]).get('y') & 0xff;

function randomNetlist(random, gates) {
  const builder = new NetlistBuilder('random');
  const latches = [builder.latch('q0'), builder.latch('q1', 1)];
  const signals = [...latches, ...[...'abcdefg'].map((name) => builder.input(name))];
  while (gates-- > 0) {
    const inputs = Array.from({ length: random.below(9) }, () => random.pick(signals));
    const cubes = Array.from({ length: random.below(9) }, () => inputs.map(() => random.pick('01--')).join(''));
    signals.push(builder.add({ inputs, cubes, isInverted: random.below(2) === 1 }));
  }
  for (const latch of latches) builder.drive(latch, random.pick(signals));
  for (const name of ['x', 'y', 'z']) builder.output(name, random.pick(signals));
  return builder.build();
}

describe('reading BLIF', () => {
  test.each([
    ['the book’s table', '.names c b a y\n011 1\n100 1', 0x18],
    ['rows for 0', '.names a b y\n11 0', 0x77],
    ['a continued line and comments', '.names a \\\n b y # both\n11 1#row', 0x88],
    ['constants', '.names one\n1\n.names zero\n.names one zero a y\n101 1', 0xaa],
    ['constants that Yosys leaves undefined', '.names $true $false a y\n101 1', 0xaa],
    ['don’t-cares', '.names a y\n1 1\n.exdc\n.inputs a\n.names y\n1', 0xaa],
    ['a connection, with attributes', '.conn t y\n.names a t\n0 1\n.attr src "a.v:1 b"\n.cname x', 0x55],
    ['Yosys’s gates', '.subckt $_MUX_ A=a B=b S=c Y=t\n.gate $_ANDNOT_ A=t B=a Y=y', 0x40],
    ['Yosys’s LUT', '.subckt $lut A[0]=a A[1]=b Y=y\n.param LUT 0010\n.param WIDTH 010', 0x22],
    ['library gates', '.gate aoi21 a=a b=b c=c O=t\n.gate inv1 a=t O=y', 0xf8],
    [
      'a second model',
      '.subckt n i=a o=t\n.subckt n i=t o=y\n.end\n.model n\n.inputs i\n.outputs o\n.names i o\n0 1',
      0xaa,
    ],
  ])('%s', (_, body, table) => expect(tableOf(blif(body))).toBe(table));

  test('a flip-flop with an enable and a reset', () => {
    const step = simulator(readBlif(blif('.clock k\n.subckt $_SDFFE_PP1N_ C=k D=a E=b R=c Q=y')));
    step((name) => COLUMNS[name] ?? 0);
    expect(step(() => 0).get('y') & 0xff).toBe(0xf2);
  });

  test.each([
    ['.subckt $_DFF_PP0_ C=a D=b R=c Q=y', '4:9', /“\$_DFF_PP0_” is not supported.*async2sync/],
    ['.subckt $add A=a B=b Y=y', '4:9', /techmap/],
    ['.subckt ram d=a q=y\n.end\n.model ram\n.blackbox', '4:9', /synth -flatten/],
    ['.names a t y\n11 1', '4:10', /nothing drives “t”/],
    ['.names a y y\n11 1', '4:12', /depends on itself/],
    ['.names a y\n1 1\n.names b y\n1 1', '6:10', /driven twice/],
    ['.names a b y\n1 1', '5:1', /write 2 of/],
    ['.names a y\n1 1\n0 0', '6:1', /both 0 and 1/],
    ['.latch a y up b', '4:12', /no kind of latch/],
    ['.subckt m a=a y=y', '4:9', /contains itself/],
  ])('refuses %s', (body, place, message) => {
    const { diagnostic } = attempt(() => readBlif(blif(body))).refusal;
    expect(Object.values(locate(blif(body), diagnostic.span.from)).join(':')).toBe(place);
    expect(diagnostic.message).toMatch(message);
  });
});

describe('mapping', () => {
  test('keeps the function of any netlist, through BLIF and back, at every LUT size', () => {
    const random = new Random(1);
    for (let round = 0; round < 40; round++) {
      const source = randomNetlist(random, 12);
      const lutInputs = 2 + (round % 5);
      const mapped = mapToLuts(source, { lutInputs, goal: round % 2 ? 'area' : 'depth' });
      expect(mapped.nodes.filter(({ inputs }) => inputs.length > lutInputs)).toEqual([]);
      expect(differenceBetween(source, readBlif(writeBlif(mapped)))).toBeUndefined();
      expect(differenceBetween(mapped, readBlif(writeBlif(source)))).toBeUndefined();
    }
  });

  test('factors ac + ad + bc + bd into three gates', () => {
    const text = '.inputs a b c d\n.outputs y\n.names a b c d y\n1-1- 1\n1--1 1\n-11- 1\n-1-1 1';
    expect(countGates(decompose(readBlif(text)))).toBe(3);
  });

  test('covers a 16-input AND with 5 LUTs in 2 levels', () => {
    const builder = new NetlistBuilder('and');
    builder.output('y', builder.and(...Array.from({ length: 16 }, (_, at) => builder.input(`x${at}`))));
    const mapped = mapToLuts(builder.build(), { goal: 'depth' });
    expect([countGates(mapped), depthOf(mapped)]).toEqual([5, 2]);
  });
});

describe('the verifier', () => {
  const source = readBlif(blif('.names a b c t\n111 1\n.names t q y\n10 1\n01 1\n.latch t q 0', 'y t'));
  const circuit = circuitOf(mapToLuts(source));
  const device = deviceFor(ISLANDS, demandOf(circuit), { cols: 6, rows: 6 });
  const slots = placeByAnnealing(circuit, device, new Random(1), { effort: 'quick' });
  const good = layoutOf(circuit, device, slots, routeByNegotiation(circuit, device, slots));
  const wired = (layout) => layout.routes.find(({ channels }) => channels.length > 0);
  const logic = (layout) => layout.blocks.filter(({ kind }) => kind === 'logic');
  const gate = (layout) => layout.netlist.nodes.find(({ kind }) => kind === 'gate');

  test('passes a good layout', () => expect(verifyLayout(source, good)).toEqual([]));

  test.each([
    ['same-function', (layout) => (gate(layout).isInverted = !gate(layout).isInverted)],
    ['same-function', (layout) => (layout.netlist.nodes.find(({ kind }) => kind === 'latch').initial = 1)],
    ['luts-fit', (layout) => (layout.device.lutInputs = 2)],
    ['no-loops', (layout) => (gate(layout).inputs[0] = layout.netlist.nodes.indexOf(gate(layout)))],
    ['blocks-hold-netlist', (layout) => layout.blocks.pop()],
    ['slots-hold-blocks', (layout) => (logic(layout)[0].slot = logic(layout)[1].slot)],
    ['slots-hold-blocks', (layout) => (layout.blocks[0].slot = 7)],
    ['pins-are-wired', (layout) => layout.routes.pop()],
    ['pins-are-wired', (layout) => layout.routes.at(-1).source++],
    ['wires-are-owned', (layout) => wired(layout).channels.push(8)],
    ['wires-are-owned', (layout) => wired(layout).channels.push(wired(layout).channels[0])],
    ['nets-are-joined', (layout) => wired(layout).channels.pop()],
    ['figures-hold', (layout) => layout.claimed.delay--],
  ])('%s', (rule, damage) => {
    const layout = structuredClone(good);
    damage(layout);
    expect(verifyLayout(source, layout).map((violation) => violation.rule)).toContain(rule);
  });

  describe('on real tracks', () => {
    const wire = readBlif('.inputs a b\n.outputs a b');
    const tracked = { ...device, padsPerSlot: 2, tracks: { local: 2, long: 1, span: 0, turn: 0, pinShare: 1 } };
    const along = (...routes) => {
      const own = routes.map((tracks) => ({
        source: 0,
        pins: [4],
        channels: [0, 2, 4, 6].slice(0, tracks.length),
        tracks,
      }));
      return layoutOf(circuitOf(wire), tracked, [6, 6, 5, 5], own);
    };
    const rulesOf = (layout) => verifyLayout(wire, layout).map(({ rule }) => rule);

    test('a long line passes switch blocks by, and counts in full', () => {
      expect(wireAt(tracked, 4, 2)).toEqual([0, 2, 4, 6]);
      const layout = along([0, 0, 0, 0], [2]);
      expect(rulesOf(layout)).toEqual([]);
      expect(survey(layout)).toMatchObject({ hops: [[4], [1]], wireLength: 8, tracks: 2, delay: 5 });
    });

    test('a wire has one net, and a switch must exist', () => {
      expect(rulesOf(along([2], [0, 0, 2]))).toEqual(['wires-are-owned']);
      expect(rulesOf(along([2], [0, 0, 1, 1]))).toEqual(['nets-are-joined']);
    });
  });
});
