import { badInput, Notices, type Diagnostic } from '../../base/diagnostic';
import { listOf } from '../../base/text';
import { compileFlow } from '../../kernel/c/flow/compile';
import { languageOf } from '../../kernel/compile';
import type { FlowProgram } from '../../kernel/flow/program';
import { parseLibrary } from '../../model/library';
import { libraryNamed } from '../../model/presets';
import type { LabSource } from '../lab';
import { runInputs } from './inputs';
import type { ControlProblem, Limits } from './model';
import type { ControlOptions } from './options';
import { partsOf } from './parts';

const LIMIT_NAMES: Readonly<Record<string, keyof Limits>> = { area: 'areaUm2', time: 'timeNs', path: 'pathLength' };

function limitsOfEach({ procedures }: FlowProgram, { functionLimits, maxPathLength }: ControlOptions): Limits[] {
  const names = procedures.map(({ name }) => name.replace(/#.*/, ''));
  const each = names.map(() => ({ areaUm2: Infinity, timeNs: Infinity, pathLength: maxPathLength || Infinity }));
  const refuse = (problem: string): never =>
    badInput(`in the function limits, ${problem}`, undefined, { options: { functionLimits: '' } });
  for (const word of functionLimits.split(/[\s,;]+/).filter(Boolean)) {
    const [, name, key, value] =
      /^(\w+)\.(area|time|path)=(\d+(?:\.\d+)?(?:e\d+)?)$/.exec(word) ??
      refuse(`${word.slice(0, 40)} is no limit; write f.area=90000, f.time=300 or f.path=2`);
    if (!names.includes(name!))
      refuse(`${name} has no controller of its own; choose from ${listOf([...new Set(names)])}`);
    names.forEach((own, at) => own === name && (each[at]![LIMIT_NAMES[key!]!] = Number(value)));
  }
  return each;
}

export function readProblem(
  source: LabSource,
  options: ControlOptions,
  notice: (diagnostic: Diagnostic) => void,
  progress?: (share: number) => void,
): ControlProblem {
  if (languageOf(source) === 'dot')
    badInput(
      'a DOT graph has no control flow to build a controller from; write the kernel in C, or use another method',
    );
  const notices = new Notices();
  const program = compileFlow(source.text, options.top || undefined, options, notices);
  notices.list().forEach(notice);
  const library = options.ownLibrary ? parseLibrary(options.ownLibrary) : libraryNamed(options.library)!;
  const limits = {
    periodNs: options.maxPeriodNs || Infinity,
    timeNs: options.maxTimeNs || Infinity,
    areaUm2: options.maxAreaUm2 || Infinity,
    each: limitsOfEach(program, options),
  };
  const runs = runInputs(program, options.inputs, options.simulateUpTo, notice, progress);
  if (runs.length === 0 && [limits, ...limits.each].some(({ timeNs }) => timeNs < Infinity))
    badInput(
      'a time limit needs a run that ends, and none does; set inputs for which every loop ends, or drop the limit',
    );
  return { source, options, program, parts: partsOf(program, library, options), limits, runs };
}
