import { expect, test } from 'vitest';
import { synthesize } from '../engine/explore/synthesize';
import { bestAtDefaults } from '../engine/methods/best/schedule';
import { optionsOf, readOptions } from '../engine/methods/describe';
import { METHODS } from '../engine/methods/registry';
import { exampleGraph } from '../examples';
import { outlines } from '../tools/site/outlines';
import { standInFor } from './outline';

test.each(METHODS.map((method, at) => [method.id, method, at]))(
  '%s looks the same without its code',
  (_, method, at) => {
    const standIn = standInFor(JSON.parse(JSON.stringify(outlines[at])));
    const plain = (each) => JSON.parse(JSON.stringify({ ...each, options: undefined }));
    const withoutBases = (each) => optionsOf(each).map((option) => (option.isBase ? { ...option, enum: [] } : option));
    expect(plain(standIn)).toEqual(plain(method));
    expect(withoutBases(standIn)).toEqual(withoutBases(method));
    expect(readOptions(standIn, {})).toEqual(readOptions(method, {}));
    for (const { key } of optionsOf(method).filter(({ type, enum: choices }) => type !== 'string' || choices))
      expect(() => readOptions(standIn, { [key]: -1e9 })).toThrow(key);
  },
);

test.each([{}, { maxSteps: 12 }, { grid: { cols: 3, rows: 2 }, units: { adder: 4, multiplier: 3 } }])(
  'the first load’s part of the default method gives what the whole does, with %j',
  async (settings) => {
    const first = { ...standInFor(outlines[0]), ...bestAtDefaults };
    const [part, whole] = await Promise.all(
      [first, undefined].map((own) => synthesize(exampleGraph('dct'), { ...settings, effort: 'quick' }, {}, own)),
    );
    expect(first.id).toBe(METHODS[0].id);
    expect({ ...part, solveMs: 0 }).toEqual({ ...whole, solveMs: 0 });
  },
);
