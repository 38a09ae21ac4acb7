import { expect, test } from 'vitest';
import { inScratchFolder } from '../testing/command';

const { atoll, json, write, read } = inScratchFolder();

test('layout maps a file onto the array asked for, and writes its netlist', () => {
  write('and.blif', '.model m\r\n.inputs a b c d e\r\n.outputs y\r\n.names a b c d e y\r\n11111 1\r\n.end\r\n');
  const { metrics } = json('layout and.blif --method layout-min-cut --size 5x4 --blif out.blif');
  expect(metrics).toMatchObject({
    luts: 2,
    cols: 5,
    rows: 4,
    tracks: expect.any(Number),
    wireLength: expect.any(Number),
  });
  expect(read('out.blif').match(/^\.names/gm)).toHaveLength(2);
  expect(atoll('layout and.blif --size 3x3')).toMatchObject({ status: 1, stderr: expect.stringMatching(/use 4x4/) });
});

test('layout names an unsupported cell, its line and the cure', () => {
  write('reset.blif', '.model m\n.inputs c d r\n.outputs q\n.subckt $_DFF_PN0_ C=c D=d Q=q R=r\n.end\n');
  expect(atoll('layout reset.blif')).toMatchObject({
    status: 2,
    stderr: expect.stringMatching(/^reset.blif:4:9: .*\$_DFF_PN0_.*async2sync/),
  });
});
