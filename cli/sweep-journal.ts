// Finished points, one to a line, so that a sweep that was killed goes on where it stopped.
import { createHash } from 'node:crypto';
import { appendFileSync, existsSync, readFileSync, rmSync, statSync, truncateSync } from 'node:fs';
import { badInput, Refusal } from '../engine/base/diagnostic';
import { checkSize } from '../engine/base/text';
import { MAX_SWEEP_BYTES, planText, pointSchema } from '../engine/explore/sweep/file';
import type { Plan } from '../engine/explore/sweep/plan';
import type { Shard } from '../engine/explore/sweep/run';
import type { Point } from '../engine/explore/sweep/score';
import { version } from '../package.json';
import { within, writeText } from './files';

const MARK = 'atoll-journal ';

export interface Journal {
  readonly known: readonly Point[];
  add(points: readonly Point[]): void;
  remove(): void;
}

/** A damaged line, or a point on which Atoll failed, is scored again. */
function pointsIn(line: string): Point[] {
  try {
    const point = pointSchema.parse(JSON.parse(line));
    return point.isFault ? [] : [point];
  } catch {
    return [];
  }
}

export function openJournal(name: string, plan: Plan, shard: Shard | undefined, inputs: readonly string[]): Journal {
  const sweep = `${version} ${shard?.number}/${shard?.count} ${planText(plan)}`;
  const header = `${MARK}${createHash('sha256').update(sweep).digest('hex')}\n`;
  const using = <T>(action: () => T): T =>
    within({ name, text: '' }, () => {
      try {
        return action();
      } catch (error) {
        if (error instanceof Refusal) throw error;
        badInput(`cannot keep the journal (${(error as Error).message}); mend that, and run the same command again`);
      }
    });
  const known = using(() => {
    const stats = existsSync(name) ? statSync(name) : undefined;
    if (stats && !stats.isFile()) badInput('this is not a plain file; keep the journal in one');
    checkSize(stats?.size ?? 0, MAX_SWEEP_BYTES);
    const bytes = stats ? readFileSync(name) : Buffer.alloc(0);
    const text = bytes.toString();
    if (header.startsWith(text)) {
      writeText(name, header, inputs);
      return [];
    }
    if (!text.startsWith(MARK)) badInput('this is not the journal of a sweep; give --journal another file');
    if (!text.startsWith(header))
      badInput(
        'this is the journal of another sweep: the kernel, flags, shard or release differ; delete it to start afresh, or write to another file',
      );
    // A kill may have cut the last line short.
    truncateSync(name, bytes.lastIndexOf('\n') + 1);
    const points = text.split('\n').slice(1, -1).flatMap(pointsIn);
    return [...new Map(points.map((point) => [point.index, point])).values()];
  });
  return {
    known,
    add: (points) => using(() => appendFileSync(name, points.map((point) => `${JSON.stringify(point)}\n`).join(''))),
    remove: () => rmSync(name, { force: true }),
  };
}
