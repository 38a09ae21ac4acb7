// Random kernels whose loops depend on the data, through gcc, the flow interpreter, the controller's verifier and Icarus.
import { range } from '../../engine/base/collections';
import { testbench } from '../../engine/datapath/verilog/testbench';
import { randomValue } from '../../engine/kernel/vectors';
import lab from '../../engine/labs/control';
import { writeRun } from '../../engine/labs/control/inputs';
import { chosenOf } from '../../engine/labs/control/model';
import { options as schema } from '../../engine/labs/control/options';
import { layoutOf } from '../../engine/labs/control/verify/layout';
import { vectorsOf, verilogOf } from '../../engine/labs/control/verilog/module';
import { portsOf as shellOf } from '../../engine/labs/control/verilog/signals';
import type { LabSettings } from '../../engine/labs/lab';
import { runLab } from '../../engine/labs/run';
import { Random } from '../../engine/solvers/random';
import { checkRuns, ONE_TYPE } from './compare';
import { lintVerilog, portsOf, runGcc, runIcarus } from './external';
import { fixed, Generator, statement, TYPES, type Piece, type RandomKernel, type Scope } from './generate';
import { shrinking } from './shrink';

const RUNS = 10;

class LoopGenerator extends Generator {
  /** Set while the top function is written. */
  private arrays: Scope['arrays'] = [];
  private cell = '';

  override kernel(): RandomKernel {
    const { random } = this;
    const type = (): string => random.pick(TYPES).name;
    const scalars = range(2 + random.below(2)).map((at) => ({ name: `x${at}`, type: random.pick(TYPES) }));
    const array = { name: 'a', type: random.pick(TYPES), length: 3 + random.below(6) };
    const [returns, cell] = [random.pick(TYPES), array.type.name];
    const local = (names: string[], arrays: Scope['arrays'] = []): Scope => ({
      scalars: names,
      counters: [],
      arrays,
      calls: false,
    });
    const [pure, walker] = [
      local(['p', 'q']),
      local(
        ['n', 'total', 'v[0]'],
        [
          { name: 'v', length: 3 },
          { name: 'seen', length: 6 },
        ],
      ),
    ];
    const functions = fixed`static ${type()} helper(${type()} p, ${type()} q) {
${this.statements(pure, 1, 1)}return ${this.value(pure, 1)};
}
static void bump(pair *to, ${type()} by) { for (uint8_t k = by & 7; k; k >>= 1) if (k & 1) to->f += by; else to->g[by < 0] ^= k; }
static ${type()} walk(${cell} *v, ${type()} n) {
${this.statements(walker, 1, 1 + random.below(2))}return helper(n, total);
}`;
    this.cell = cell;
    this.arrays = [array, { name: 'own', length: 5 }];
    const scope: Scope = {
      scalars: [...scalars.map(({ name }) => name), 't', 's.f', 'total'],
      counters: [],
      arrays: [...this.arrays, { name: 's.g', length: 2 }, { name: 'seen', length: 6 }],
      calls: true,
    };
    const code = fixed`#include <stdbool.h>
#include <stdint.h>
#define SAFE(a, op, b) ((b) == 0 || (b) + 1 == 0 ? (a) : (a) op (b))
typedef struct { ${type()} f; ${type()} g[2]; ${random.below(2) ? 'char more[3];' : ''} } pair;
static const ${type()} TABLE[2][3] = {${range(6)
      .map(() => this.literal())
      .join(', ')}};
static ${type()} total = ${this.literal()}, seen[6] = {${this.literal()}, 3};
${functions}
${returns.name} kernel(${scalars.map((own) => `${own.type.name} ${own.name}`).join(', ')}, ${cell} a[${array.length}]) {
${type()} t = x0;
${cell} own[5] = {1, x1, ${this.literal()}};
pair s = {x1, {[1] = ${this.literal()}}};
${this.statements(scope, 2, 2 + random.below(2))}return ${this.value(scope, 1)} + t + s.f + total + own[1] + seen[2];
}
`;
    return { returns, parameters: [...scalars, array], code };
  }

  protected override statement(scope: Scope, depth: number): Piece {
    const { random } = this;
    const some = (): Piece => this.value(scope, 1);
    const k = `k${this.serial++}`;
    const { name, length } = scope.calls ? random.pick(this.arrays) : { name: '', length: 0 };
    if (scope.calls && random.below(6) === 0) {
      const call = fixed`walk(${name} + ${random.below(2) ? random.below(length - 2) : fixed`(uint8_t)${some()} % ${length - 2}`}, x1)`;
      return random.pick([
        () => statement`t = ${call};\n`,
        () => statement`t = x0 > 3 ? ${call} : 2;\n`,
        () => statement`if (x0 & 2 && ${call}) t++;\n`,
      ])();
    }
    if (depth <= 0 || random.below(2)) return super.statement(scope, depth);
    const body = (...counters: string[]): Piece[] =>
      this.statements(
        { ...scope, counters: [...scope.counters, ...counters], inLoop: true },
        depth - 1,
        1 + random.below(2),
      );
    const pointers = [
      () =>
        statement`for (${this.cell} *${k} = ${name} + (${some()} & 1); ${k} < ${name} + ${length}; ${k}++) {\n${body(`(*${k})`)}*${k} ^= t;\n}\n`,
      () =>
        statement`{ ${this.cell} *${k} = &${name}[${length - 1}]; while (${k} != ${name} && *${k} & 1) { ${k}--;\n${body(`${k}[1]`)}} t += ${k} - ${name}; }\n`,
    ];
    return random.pick([
      () => statement`for (uint32_t ${k} = (uint32_t)${some()} % 1000; ${k} > 2; ${k} = ${k} * 2 / 7) {\n${body(k)}}\n`,
      () =>
        statement`{ uint8_t ${k} = ${some()} & 7, ${k}b = ${some()} & 7 | 1; while (${k} && ${k}b) { if (${k} > ${k}b) ${k} -= ${k}b; else ${k}b -= ${k};\n${body(k)}} }\n`,
      () => statement`{ uint8_t ${k} = ${some()}; do { ${k} = ${k} * 5 + 1;\n${body(k)}} while (${k} & 3); }\n`,
      () =>
        statement`for (uint16_t ${k} = ${some()};; ${k} += 3) { if ((${k} & 3) == 1) break;\n${body(k)}if (${some()}) return ${some()};\n}\n`,
      () =>
        statement`for (int ${k} = 0, ${k}b = 1, ${k}c = 2; ${k} < 4; ${k}++) { int swap = ${k}b; ${k}b = ${k}c; ${k}c = swap;\n${body(k, `${k}b`)}}\n`,
      ...(scope.calls ? pointers : []),
    ])();
  }
}

export interface LoopTrial {
  readonly settings?: LabSettings;
  /** Also holds the Verilog to Verilator's lint and to Yosys. */
  readonly lint?: boolean;
}

/** Throws at the first disagreement. Gives the number of nodes. */
export async function compareController(
  text: string,
  signature: Omit<RandomKernel, 'code'>,
  { settings = {}, lint }: LoopTrial = {},
): Promise<number> {
  const random = new Random(1);
  const runs = range(RUNS).map(
    () => new Map(signature.parameters.flatMap(portsOf).map(({ id, type }) => [id, randomValue(type, random)])),
  );
  const expected = runGcc(text, signature, runs);
  const [source, given] = [
    { name: 'kernel.c', text },
    { top: 'kernel', simulateUpTo: 1e6, ...settings.options },
  ];
  const { program } = lab.read(source, schema.parse(given), () => undefined);
  const inputs = runs.map((run) => writeRun(program.inputs, run)).join(';');
  const { model, solution } = await runLab(lab, source, {
    effort: 'quick',
    ...settings,
    options: { ...given, inputs },
  });
  const controller = chosenOf(solution);
  const vectors = vectorsOf(
    layoutOf(model.program, controller),
    runs.map((run) => [run, given.simulateUpTo]),
  );
  if (vectors.length < RUNS) throw new Error('interpreter: a run did not end');
  checkRuns(
    'interpreter',
    runs,
    expected,
    vectors.map(({ outputs }) => outputs),
  );
  const code = verilogOf(model, controller);
  const printed = runIcarus(code, testbench(shellOf(model.program), vectors));
  if (!printed.includes(`PASS: ${RUNS} runs`)) throw new Error(`vvp: ${printed}`);
  if (lint) lintVerilog(code);
  return model.program.nodes.length;
}

/** The kernel and settings of one seed. A failure is shrunk, and thrown with the kernel's text. */
export function fuzzLoops(seed: number, lint = false): Promise<number> {
  const random = new Random(Math.imul(seed, 0x9e3779b1));
  const kernel = new LoopGenerator(random).kernel();
  const options = {
    prefer: random.pick(['balance', 'area', 'time']),
    unrollUpTo: random.pick([0, 30, 128]),
    inlineUpTo: random.pick([0, 6, 100]),
    memoryFrom: random.pick([2, 5, 5, 100]),
    ownLibrary: random.below(5) ? '' : JSON.stringify(ONE_TYPE),
  };
  const method = random.pick(['control-synthesis', 'control-synthesis', 'control-fewest-states']);
  const trial = { settings: { method, options }, lint };
  return shrinking(seed, kernel.code, trial, (text) => compareController(text, kernel, trial));
}
