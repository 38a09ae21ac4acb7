import { surveyOf, type Survey } from './exhaustive';
import { scored, type Scored } from './measure';
import type { Listing, UnitProblem } from './model';

export interface UnitPicture extends Pick<UnitProblem, 'template' | 'maxAreaUm2' | 'maxDelayNs'> {
  readonly instructions: readonly { readonly name: string; readonly isUsed: boolean }[];
  readonly designs: readonly Scored[];
  readonly chosen: number;
  readonly shown: Scored;
  readonly survey?: Survey;
}

export function pictureOf(problem: UnitProblem, { designs, chosen, shown }: Listing): UnitPicture {
  const { template, maxAreaUm2, maxDelayNs, listed, instructions } = problem;
  const survey = surveyOf(problem);
  return {
    ...{ template, maxAreaUm2, maxDelayNs, chosen, survey },
    instructions: listed.map((each) => ({ name: each.name, isUsed: instructions.includes(each) })),
    designs: designs.map((design) => scored(problem, design, survey)),
    shown: scored(problem, shown, survey),
  };
}
