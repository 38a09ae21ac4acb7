// From instructions to the template: only the subfunctions that they need, and only the candidates that cover them.
import { badInput, infeasible } from '../../base/diagnostic';
import { count, listOf } from '../../base/text';
import type { Slot, Subfunction, UnitProblem } from './model';
import type { Written } from './read';

const offers = (patterns: readonly string[], need: string): boolean =>
  patterns.some((pattern) => (pattern.endsWith('*') ? need.startsWith(pattern.slice(0, -1)) : pattern === need));

function slotOf({ name, serves, modules, registerUm2, candidates }: Subfunction, all: readonly string[]): Slot {
  const needs = all.filter((need) => offers(serves, need));
  const usable = [...candidates.keys()].filter((at) =>
    needs.every((need) => offers(candidates[at]!.only ?? serves, need)),
  );
  if (usable.length === 0)
    infeasible(
      `no candidate of ${name} can do ${listOf(needs)} at once; add one that can, or leave an instruction out`,
    );
  return { name, serves, modules, registerUm2, candidates, needs, usable };
}

interface Limits extends Pick<UnitProblem, 'stages' | 'registerNs' | 'maxAreaUm2' | 'maxDelayNs'> {
  readonly registerUm2: number;
  readonly without: string;
}

export function extract({ instructions: listed, library }: Written, limits: Limits): UnitProblem {
  const { stages, registerNs, maxAreaUm2, maxDelayNs } = limits;
  const left = limits.without.toLowerCase().split(' ');
  const instructions = listed.filter(({ name }) => !left.includes(name));
  if (instructions.length === 0)
    infeasible('every instruction is left out; keep at least one', { options: { without: '' } });
  for (const { name, needs, word } of instructions) {
    const unmet = needs.find((need) => !library.some(({ serves }) => offers(serves, need)));
    if (unmet)
      badInput(
        `${name} needs ${unmet}, which nothing serves; add ${unmet} to a subfunction line, or add a subfunction`,
        word,
      );
  }
  const needs = [...new Set(instructions.flatMap((instruction) => instruction.needs))];
  const template = library.map((subfunction) => slotOf(subfunction, needs)).filter((slot) => slot.needs.length > 0);
  const registerUm2 = template.flatMap(
    (slot) => slot.registerUm2 ?? Array<number>(slot.modules).fill(limits.registerUm2),
  );
  if (stages > registerUm2.length)
    infeasible(
      `${count(registerUm2.length, 'module')} cannot fill ${stages} stages; use at most ${registerUm2.length}`,
      {
        options: { stages: registerUm2.length },
      },
    );
  return {
    ...{ listed, instructions, template, registerUm2, registerNs, stages },
    maxAreaUm2: maxAreaUm2 || Infinity,
    maxDelayNs: maxDelayNs || Infinity,
  };
}
