// Helpers for the regular datapath lab's tests.
import type { Netlist } from '../engine/labs/fabric/netlist';
import { simulator } from '../engine/labs/fabric/simulate';
import type { LabSettings } from '../engine/labs/lab';
import { runLab, withExample, type LabResult } from '../engine/labs/run';
import lab from '../engine/labs/slices';
import { withoutEnables } from '../engine/labs/slices/enables';
import type { Model, Strip } from '../engine/labs/slices/model';

/** `input` is an example's id, or a datapath's text. */
export function flow(
  input: string,
  stage: string,
  options: LabSettings['options'] = {},
  rest: LabSettings = {},
): Promise<LabResult<Model, Strip>> {
  const given = { method: `datapath-${stage}`, effort: 'quick', options, ...rest } as const;
  const { source, settings } = withExample(lab, input, given) ?? {
    source: { name: 'x.slices', text: input },
    settings: given,
  };
  return runLab(lab, source, settings);
}

/** Each call is one clock cycle, on whole words. */
export function wordSimulator(netlist: Netlist): (inputs: Readonly<Record<string, bigint>>) => Record<string, bigint> {
  const tick = simulator(withoutEnables(netlist));
  const split = (name: string): [string, bigint] => [name.replace(/\[.*/, ''), BigInt(/\[(\d+)/.exec(name)?.[1] ?? 0)];
  return (inputs) => {
    const outputs: Record<string, bigint> = {};
    const levelOf = ([word, bit]: [string, bigint]): number => Number(((inputs[word] ?? 0n) >> bit) & 1n);
    for (const [name, level] of tick((input) => levelOf(split(input)))) {
      const [word, bit] = split(name);
      outputs[word] = (outputs[word] ?? 0n) | (BigInt(level & 1) << bit);
    }
    return outputs;
  };
}
