// What a worker can be asked about a lab.

import type { Diagnostic } from '../engine/base/diagnostic';
import { describeLab, type LabInfo } from '../engine/labs/describe';
import type { Built, Lab, LabMetrics, LabSettings, LabSource } from '../engine/labs/lab';
import { loadLab } from '../engine/labs/registry';
import { runLab, type LabResult } from '../engine/labs/run';
import { answer, type Answer } from './answer';
import { logOf, type TraceLog } from './trace-log';

const PROGRESS_EVERY_MS = 200;
/** Showing progress may take at most about a fifth of a run. */
const PROGRESS_REST = 4;

export interface LabRequest {
  readonly lab: string;
  readonly source: LabSource;
  readonly settings: LabSettings;
}

export interface LabPicture {
  readonly method: string;
  readonly metrics: LabMetrics;
  readonly notices: readonly Diagnostic[];
  readonly picture: unknown;
}

const pictureOf = (lab: Lab, { method, model, solution, metrics, notices }: LabResult): LabPicture => ({
  ...{ method, metrics, notices },
  picture: lab.picture(model, solution),
});

/** The last result is kept, so that saving a long run does not repeat it. */
let last: { key: string; result: LabResult } | undefined;

async function resultOf(request: LabRequest, watchers?: Parameters<typeof runLab>[3]): Promise<LabResult> {
  const key = JSON.stringify(request);
  if (last?.key !== key)
    last = { key, result: await runLab(await loadLab(request.lab), request.source, request.settings, watchers) };
  return last.result;
}

export const labs = {
  describeLab: (id: string): Promise<Answer<LabInfo>> => answer(async () => describeLab(await loadLab(id))),

  solveLab: (
    request: LabRequest,
    progress?: (share: number, soFar?: LabPicture) => void,
  ): Promise<Answer<LabPicture>> =>
    answer(async () => {
      const lab = await loadLab(request.lab);
      let due = performance.now() + PROGRESS_EVERY_MS;
      const report = (share: number, soFar?: () => LabResult): void => {
        const now = performance.now();
        if (now < due) return;
        progress?.(share, soFar && pictureOf(lab, soFar()));
        due = performance.now() + Math.max(PROGRESS_EVERY_MS, PROGRESS_REST * (performance.now() - now));
      };
      return pictureOf(lab, await resultOf(request, { progress: progress && report }));
    }),

  measureLab: (request: LabRequest): Promise<Answer<Pick<LabResult, 'metrics' | 'solveMs'>>> =>
    answer(async () => {
      const { metrics, solveMs } = await resultOf(request);
      return { metrics, solveMs };
    }),

  traceLab: ({ lab, source, settings }: LabRequest): Promise<Answer<TraceLog>> =>
    answer(() => logOf(async (trace) => runLab(await loadLab(lab), source, settings, { trace }))),

  exportLab: (request: LabRequest, kind: string): Promise<Answer<string>> =>
    answer(async () => {
      const [{ exports }, { model, solution }] = [await loadLab(request.lab), await resultOf(request)];
      return exports.find(({ id }) => id === kind)!.write(model, solution);
    }),

  labInputOf: (id: string, built: Built): Promise<Answer<LabSource>> =>
    answer(async () => (await loadLab(id)).fromDesign!.write(built)),
};
