// Phase 1 as an integer program (Koch 1997, Section 7.2). Arrival times stand in for its list of paths.
import { range } from '../../../base/collections';
import { Program, solveMilp, type Terms } from '../../../solvers/milp';
import { capacityOf, crossings, lutAt, pathLinks, type ColumnAims, type End, type MicroProblem } from './problem';

const negated = (terms: Terms): Terms => terms.map(([coefficient, variable]) => [-coefficient, variable]);

/** The best columns that cost less than `cutoff`, if any were found, and whether the search ran to its end. */
export async function solveColumns(
  problem: MicroProblem,
  aims: ColumnAims,
  cutoff: number,
  maxNodes: number,
): Promise<{ columns?: number[]; isProved: boolean }> {
  const { length, masters, controls, signals } = problem;
  const program = new Program();
  const far = (length + 1) * (controls.length + 1) * 4;
  const sits = controls.map(() => range(length).map(() => program.variable()));
  const lines = range(signals).map(() => range(length + 1).map(() => program.variable(1, { cost: aims.lineWeight })));
  const longest = program.variable(far, { cost: aims.delayWeight });
  const offset = program.variable(length, { cost: aims.alignWeight });
  const arrival = controls.map(() => program.variable(far, { whole: false }));
  const ones = (variables: readonly number[]): Terms => variables.map((variable) => [1, variable]);
  const columnOf = (lut: number): Terms => sits[lut]!.map((variable, column) => [column, variable]);
  const atLeast = (least: number, ...terms: Terms[]): void => program.require(least, terms.flat(), Infinity);

  controls.forEach((needed, lut) => {
    program.require(1, ones(sits[lut]!), 1);
    for (const signal of needed)
      sits[lut]!.forEach((here, column) => atLeast(0, ones(lines[signal]!.slice(column, column + 2)), [[-1, here]]));
  });
  for (const channel of range(length + 1))
    program.require(0, ones(lines.map((each) => each[channel]!)), capacityOf(problem, channel));

  for (const master of masters) {
    const own = sits.slice(master.firstLut, master.firstLut + master.luts);
    for (const column of range(length)) program.require(0, ones(own.map((each) => each[column]!)), master.height);
    for (const { from, to } of pathLinks(master, aims)) {
      const span = program.variable(far, { whole: false });
      const termsOf = (end: End): Terms => ('lut' in end ? columnOf(end.lut) : []);
      const fixed = (end: End): number => ('lut' in end ? 0 : end.side === 'left' ? -1 : length);
      atLeast(fixed(from) - fixed(to), [[1, span]], negated(termsOf(from)), termsOf(to));
      atLeast(fixed(to) - fixed(from), [[1, span]], termsOf(from), negated(termsOf(to)));
      const [after, into] = [lutAt(from), lutAt(to)];
      const within = master.height >> 2;
      if (within > 0 && after >= 0 && into >= 0) {
        // Sharing a column costs `within`, and not sharing one costs at least 1.
        atLeast(1, [[1, span]]);
        for (const column of within > 1 ? range(length) : [])
          atLeast(-within, [
            [1, span],
            [-within, sits[after]![column]!],
            [-within, sits[into]![column]!],
          ]);
      }
      atLeast(
        0,
        [[1, into < 0 ? longest : arrival[into]!]],
        negated(ones(after < 0 ? [span] : [span, arrival[after]!])),
      );
    }
  }
  for (const time of arrival) atLeast(0, [[1, longest]], [[-1, time]]);

  if (aims.offsets === 'aligned') {
    const pairs = [
      ...crossings(problem).map((pair) => pair.map(columnOf)),
      ...problem.floating.flatMap((readers) => {
        const port = ones([program.variable(length)]);
        return readers.map((lut) => [port, columnOf(lut)]);
      }),
    ];
    for (const [one, other] of pairs) {
      atLeast(0, [[1, offset]], one!, negated(other!));
      atLeast(0, [[1, offset]], negated(one!), other!);
    }
  }
  const objective = program.costs.map((cost, variable) => [cost, variable] as const);
  program.require(-Infinity, objective, cutoff + aims.lineWeight * new Set(controls.flat()).size - 1e-4);
  const { status, values } = await solveMilp(program, Infinity, maxNodes);
  return {
    columns: values && sits.map((each) => each.findIndex((variable) => values[variable]! > 0.5)),
    isProved: status !== 'stopped',
  };
}
