// What must hold for every lab and each of its methods.
import { describe, expect, test } from 'vitest';
import { rebuiltAndSolved } from '../../testing/replayed';
import { c } from '../../testing/helpers';
import { Refusal } from '../base/diagnostic';
import { CLAIMS } from '../explore/reproduce/claims';
import { synthesize } from '../explore/synthesize';
import { METHODS } from '../methods/registry';
import { readOptions } from '../methods/describe';
import { Random } from '../solvers/random';
import { describeLab } from './describe';
import { allLabs, LABS } from './registry';
import { labMethodNamed, runLab, withExample } from './run';

const ALL = (await allLabs()).map(({ id, lab }) => [id, lab]);
const ODD = ['', '0', '-1', '1e999', '99999999999', '0.5', '"', '\\', '{', '#', '−', '__proto__', 'constructor', '\n'];

test('no two methods share an id', () => {
  const ids = [...METHODS, ...ALL.flatMap(([, lab]) => lab.methods)].map(({ id }) => id);
  expect(ids).toEqual([...new Set(ids)]);
});

describe.each(ALL)('%s', (id, lab) => {
  const { source, settings } = withExample(lab, undefined, { effort: 'quick' });
  const defaults = (options) => readOptions({ id, options: lab.options }, options ?? {});

  test.each(lab.methods.map((method) => method.id))(
    '%s repeats itself under a trace, with finite figures that can be sent and saved',
    async (method) => {
      const events = [];
      const plain = await runLab(lab, source, { ...settings, method });
      const traced = await runLab(lab, source, { ...settings, method }, { trace: (event) => events.push(event) });
      expect(traced.metrics).toEqual(plain.metrics);
      const [rebuilt, solved] = rebuiltAndSolved(events, plain.solution);
      expect(Object.keys(rebuilt), 'no event has `decided`; see engine/synthesis/trace.ts').not.toEqual([]);
      expect(solved, 'the trace’s decisions should add up to the solution').toMatchObject(rebuilt);
      expect(
        events.some(({ code }) => code),
        'no event has pseudocode',
      ).toBe(true);
      expect(() => structuredClone(events)).not.toThrow();
      const keys = lab.metrics.map(({ key }) => key);
      const figures = Object.entries(plain.metrics).filter(([, value]) => value !== undefined);
      expect(figures.filter(([key, value]) => !keys.includes(key) || !Number.isFinite(value))).toEqual([]);
      expect(structuredClone(lab.picture(plain.model, plain.solution))).toBeDefined();
      for (const kind of lab.exports) expect(kind.write(plain.model, plain.solution), kind.id).toMatch(/\n/);
    },
  );

  test('Explore’s menu offers it the design if it takes one', () =>
    expect(LABS.find((entry) => entry.id === id).fromDesign).toBe(lab.fromDesign?.title));

  test('every control has a name and help, and no method hides an option of the lab', () => {
    for (const { options } of describeLab(lab).methods) {
      expect(options.filter(({ title, description }) => !title || !description)).toEqual([]);
      expect(new Set(options.map(({ key }) => key)).size).toBe(options.length);
    }
  });

  test('every example is read, and a damaged one is read or refused', () => {
    for (const example of lab.examples) lab.read(example, defaults(example.options), () => {});
    const random = new Random(1);
    const words = source.text.replace(/^(#|\/\/).*\n/gm, '').match(/\s*(?:[\w.]+|\S)/g);
    let refused = 0;
    for (let round = 0; round < 60; round++) {
      const text = words.with(random.below(words.length), ` ${random.pick([...ODD, random.pick(words)])}`).join('');
      try {
        lab.read({ ...source, text }, defaults(settings.options), () => {});
      } catch (error) {
        expect(error, text).toBeInstanceOf(Refusal);
        refused++;
      }
    }
    expect(refused).toBeGreaterThan(0);
  });

  test('its published rows name methods, examples and options that exist', () => {
    const claims = CLAIMS.filter(({ method }) => lab.methods.some((own) => own.id === method));
    expect(claims.length).toBeGreaterThan(0);
    for (const { method, title, lab: runner } of claims) {
      expect(title).toBeDefined();
      for (const run of runner?.runs ?? []) {
        expect([runner.id, withExample(lab, run.example, {})]).toEqual([id, expect.anything()]);
        const { options } = labMethodNamed(lab, run.method ?? method);
        readOptions({ id: method, options: lab.options.extend(options.shape) }, run.options ?? {});
      }
    }
  });
});

test.each(['rdr-mcas', 'fpga-hls-mux-reduction'])(
  'a design of %s is read by each lab that the menu offers it to',
  async (method) => {
    const { graph } = c('char f(char a, char b, char x) { return a * b + (x ^ a); }');
    const built = await synthesize(graph, { method, effort: 'quick' });
    expect(ALL.map(([, lab]) => lab.fromDesign?.title)).toEqual(LABS.map(({ fromDesign }) => fromDesign));
    for (const [id, lab] of ALL.filter(([, own]) => own.fromDesign))
      expect(
        lab.read(lab.fromDesign.write(built), readOptions({ id, options: lab.options }, {}), () => {}),
      ).toBeDefined();
  },
);
