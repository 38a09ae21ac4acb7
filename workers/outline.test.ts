import { expect, test } from 'vitest';
import { optionsOf, readOptions } from '../engine/methods/describe';
import { METHODS } from '../engine/methods/registry';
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
