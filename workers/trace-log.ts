import type { Trace, TraceEvent } from '../engine/synthesis/trace';

const MAX_TRACE_EVENTS = 2000;

export interface TraceLog {
  readonly events: readonly TraceEvent[];
  readonly total: number;
}

export async function logOf(run: (trace: Trace) => Promise<unknown>): Promise<TraceLog> {
  const log = { events: [] as TraceEvent[], total: 0 };
  await run((event) => log.total++ < MAX_TRACE_EVENTS && log.events.push(event));
  return log;
}
