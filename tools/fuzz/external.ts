// gcc and Icarus Verilog, as judges that share nothing with Atoll.
import { spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { range } from '../../engine/base/collections';
import type { Values } from '../../engine/kernel/interpret';
import { wrap } from '../../engine/kernel/wiring';
import type { Parameter, RandomKernel, ScalarType } from './generate';

/** Writes the files to a scratch folder and runs the commands there. Gives the last one's output. */
export function runIn(files: Readonly<Record<string, string>>, ...commands: readonly (readonly string[])[]): string {
  const cwd = mkdtempSync(join(tmpdir(), 'atoll-'));
  try {
    for (const [name, text] of Object.entries(files)) writeFileSync(join(cwd, name), text);
    return commands.reduce((_, [command, ...args]) => {
      const { status, stdout, stderr, error } = spawnSync(command!, args, {
        cwd,
        encoding: 'utf8',
        timeout: 120_000,
        maxBuffer: 1 << 26,
      });
      if (status !== 0) throw new Error(`${command}: ${error?.message ?? (stderr + stdout).slice(0, 600)}`);
      return stdout;
    }, '');
  } finally {
    rmSync(cwd, { recursive: true });
  }
}

export const runIcarus = (design: string, bench: string): string =>
  runIn(
    { 'design.v': design, 'bench.v': bench },
    ['iverilog', '-g2012', '-o', 'bench', 'bench.v', 'design.v'],
    ['vvp', '-n', 'bench'],
  );

/** Throws unless Verilator's lint passes, and Yosys finds no loop and no latch. */
export const lintVerilog = (code: string, passes = 'hierarchy -auto-top; proc; flatten'): string =>
  runIn(
    { 'd.v': code },
    ['verilator', '--lint-only', 'd.v'],
    ['yosys', '-q', '-p', `read_verilog d.v; ${passes}; check -assert; select -assert-none t:$dlatch t:$_DLATCH*`],
  );

export const portsOf = ({ name, type, length }: Parameter): { id: string; text: string; type: ScalarType }[] =>
  length === undefined
    ? [{ id: name, text: name, type }]
    : range(length).map((at) => ({ id: `${name}_${at}`, text: `${name}[${at}]`, type }));

/** Calls `kernel` on each set of inputs in turn, and gives its result and its arrays afterwards. */
export function runGcc(
  text: string,
  { returns, parameters }: Omit<RandomKernel, 'code'>,
  runs: readonly Values[],
): Values[] {
  const results = [
    { id: 'return', text: 'result_', type: returns },
    ...parameters.filter(({ length }) => length).flatMap(portsOf),
  ];
  const calls = runs.map((inputs) => {
    const declarations = parameters.map((parameter) => {
      const values = portsOf(parameter).map(({ id }) => `${BigInt.asUintN(64, inputs.get(id)!)}ULL`);
      return `${parameter.type.name} ${parameter.name}${parameter.length ? '[]' : ''} = {${values.join()}};`;
    });
    const prints = results.map((port) => `printf("%llu ", (unsigned long long)${port.text});`);
    return `{ ${declarations.join(' ')} ${returns.name} result_ = kernel(${parameters.map(({ name }) => name).join()}); ${prints.join(' ')} puts(""); }`;
  });
  const main = `#include <stdint.h>\n#include <stdio.h>\n${text}\nint main(void) {\n${calls.join('\n')}\nreturn 0; }\n`;
  const printed = runIn(
    { 'main.c': main },
    ['gcc', '-w', '-fwrapv', '-fsigned-char', '-o', 'main', 'main.c'],
    ['./main'],
  );
  return printed
    .trim()
    .split('\n')
    .map(
      (line) =>
        new Map(
          line
            .trim()
            .split(' ')
            .map((word, at) => [results[at]!.id, wrap(BigInt(word), results[at]!.type)]),
        ),
    );
}
