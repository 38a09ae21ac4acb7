import { optionsOf, type OptionInfo } from '../methods/describe';
import type { Lab, LabExport, LabMethod } from './lab';

export interface LabMethodInfo extends Pick<LabMethod<unknown, unknown>, 'id' | 'title' | 'summary' | 'source'> {
  /** The lab's, then the method's own. */
  readonly options: readonly OptionInfo[];
}

/** A lab as plain data, from which its controls and its help are made. */
export interface LabInfo extends Pick<Lab, 'input' | 'examples' | 'metrics'> {
  readonly methods: readonly LabMethodInfo[];
  readonly exports: readonly Omit<LabExport<unknown, unknown>, 'write'>[];
  /** What taking Explore's design is called, if the lab can. */
  readonly fromDesign?: string;
}

export const describeLab = (lab: Lab): LabInfo => ({
  input: lab.input,
  examples: lab.examples,
  metrics: lab.metrics,
  methods: lab.methods.map((method) => ({
    id: method.id,
    title: method.title,
    summary: method.summary,
    source: method.source,
    options: [...optionsOf(lab), ...optionsOf(method)],
  })),
  exports: lab.exports.map(({ id, title, extension }) => ({ id, title, extension })),
  fromDesign: lab.fromDesign?.title,
});
