import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { groupBy } from '../engine/base/collections';
import { badInput } from '../engine/base/diagnostic';
import { listOf } from '../engine/base/text';
import { CLAIMS } from '../engine/explore/reproduce/claims';
import { reproducer, tallyOf, type Row } from '../engine/explore/reproduce/reproduce';
import { toJson } from '../engine/model/design-file';
import { exampleGraph } from '../examples';
import type { Output } from './commands';
import { readText } from './files';
import { table } from './report';

/** Rows often share a reason, so each is printed once, under the table. */
function report(heading: string, rows: readonly Row[]): string {
  const reasons = [...new Set(rows.filter(({ verdict }) => verdict !== 'matched').map(({ reason }) => reason))];
  const cells = rows.map(({ benchmark, metric, published, measured, verdict, reason }) => [
    benchmark,
    metric,
    String(published),
    String(measured ?? '-'),
    verdict === 'matched' ? verdict : `${verdict} [${reasons.indexOf(reason) + 1}]`,
  ]);
  const notes = reasons.map((reason, at) => `[${at + 1}] ${reason}`);
  return [heading, table([['benchmark', 'metric', 'published', 'measured', 'verdict'], ...cells]), ...notes, ''].join(
    '\n',
  );
}

export async function reproduceCommand(
  id: string | undefined,
  { json, inputs }: Output & { inputs?: string },
): Promise<void> {
  const claims = CLAIMS.filter(({ method }) => id === undefined || method === id);
  if (claims.length === 0)
    badInput(
      `there is no published table for ${id}; choose from ${listOf([...new Set(CLAIMS.map(({ method }) => method))], Infinity)}`,
    );
  if (inputs !== undefined && !existsSync(inputs))
    badInput(`there is no folder ${inputs}; check the path after --inputs`);
  const measure = reproducer(exampleGraph, (file) =>
    inputs !== undefined && existsSync(join(inputs, file)) ? readText(join(inputs, file)).text : undefined,
  );
  const all: Row[] = [];
  for (const [heading, group] of groupBy(claims, ({ method, source }) => `${method}: ${source}`)) {
    const rows: Row[] = [];
    for (const claim of group) rows.push(await measure(claim));
    all.push(...rows);
    if (!json) console.log(report(heading, rows));
  }
  console.log(json ? toJson({ rows: all }) : tallyOf(all));
}
