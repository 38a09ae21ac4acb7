import type { Remote } from 'comlink';
import type { Answer } from './answer';
import { Crew } from './crew';
import type { Engine } from './engine';
import { Lane } from './lane';
import { spawn } from './spawn';

/** Each kind of work has its own worker, started on first use, so that none waits behind another. */
export const pool = {
  /** The first answer to every change. */
  quick: new Lane(spawn, 700),
  /** The full search, and proofs. */
  deep: new Lane(spawn, 400),
  sweep: new Lane(spawn, 1000),
  /** Whatever the open tab needs. */
  views: new Lane(spawn, 400),
  exports: new Lane(spawn, 30_000),
  lab: new Lane(spawn, 700),
};

/** A worker of its own for one of several designs that are solved side by side. */
export const hireLane = (): Lane<Remote<Engine>> => new Lane(spawn, 500);

const MOST_WORKERS = 16;

/** A worker for each core, each started on first use. */
export const hireCrew = (most = MOST_WORKERS): Crew<Remote<Engine>> =>
  new Crew(spawn, Math.min(most, navigator.hardwareConcurrency || 2));

export type EngineLane = Pick<Lane<Remote<Engine>>, 'run'>;

/** Gives nothing if a newer request took its place. */
export const ask = <T>(
  lane: EngineLane,
  call: (engine: Remote<Engine>) => Promise<Answer<T>>,
): Promise<Answer<T> | undefined> =>
  lane.run(call).catch((error: Error) => ({
    failure: {
      reason: 'internal',
      message: `the engine stopped twice (${error.message}); try a smaller kernel, or reload the page`,
    },
  }));
