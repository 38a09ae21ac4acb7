import { expect, test } from 'vitest';
import { inScratchFolder } from '../testing/command';
import { runIcarus } from '../tools/fuzz/external';

const { atoll, write, read } = inScratchFolder();
write(
  'k.c',
  'int digits(unsigned n, unsigned base) {\n  int d = 0;\n  while (n > base) { n -= base | 1 | n >> 1; d++; }\n  return d;\n}\n',
);

test('a kernel that needs a controller gets one, which can be simulated and checked', () => {
  const { status, stdout, stderr } = atoll('synth k.c --clock 2 --grid 2x2 --verilog k.v --testbench tb.v --json');
  expect(status).toBe(0);
  expect(stderr).toMatch(/^k\.c:3:3: notice: .*control-synthesis.*\n.*--grid does not apply/);
  const file = JSON.parse(stdout);
  expect(file.metrics.periodNs).toBeLessThanOrEqual(2);
  expect(file.metrics).not.toHaveProperty('steps');
  expect(runIcarus(read('k.v'), read('tb.v'))).toMatch(/PASS/);

  write('good.json', stdout);
  expect(JSON.parse(atoll('check good.json --json').stdout).metrics.areaUm2).toBe(file.metrics.areaUm2);
  file.design.registers.pop();
  write('bad.json', JSON.stringify(file));
  expect(atoll('check bad.json')).toMatchObject({ status: 1, stderr: expect.stringMatching(/rule registers/) });
});

test('another method, and a sweep, say what to do', () => {
  expect(atoll('synth k.c --method list')).toMatchObject({
    status: 2,
    stderr: expect.stringMatching(/^k\.c:3:3: .*use the method control-synthesis/),
  });
  expect(atoll('sweep dct --method control-synthesis')).toMatchObject({
    status: 2,
    stderr: expect.stringMatching(/run "atoll synth dct/),
  });
});
