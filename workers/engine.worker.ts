import './no-eval';
import { expose } from 'comlink';
import type { Settings } from '../engine/explore/settings';
import { bestAtDefaults as best } from '../engine/methods/best/schedule';
import type { Engine } from './engine';
import { exploring } from './exploring';
import { holdLifeline } from './lifeline';
import { adopt } from './outlined-registry';
import { sweeping } from './sweeping';

holdLifeline();
adopt([best]);

const isPlain = ({ method = best.id, options = {} }: Settings): boolean =>
  method === best.id && Object.keys(options).length === 0;

const opening = { ...exploring, ...sweeping };
const needsNoMore: { [Name in keyof typeof opening]: (...given: Parameters<Engine[Name]>) => boolean } = {
  solve: (_, settings) => isPlain(settings),
  ranges: (_, settings) => isPlain(settings),
  suggestAxes: (_, settings) => isPlain(settings),
  scoreAll: (jobs) => jobs.every(({ settings }) => isPlain(settings)),
  rehearse: () => true,
};

type Calls<Result> = Record<string, ((...given: unknown[]) => Result) | undefined>;

async function call(name: string, given: unknown[]): Promise<unknown> {
  const engine = (needsNoMore as Calls<boolean>)[name]?.(...given) ? opening : (await import('./whole')).engine;
  return (engine as Calls<unknown>)[name]!(...given);
}

expose(
  new Proxy(
    {},
    {
      get:
        (_, name: string) =>
        (...given: unknown[]) =>
          call(name, given),
    },
  ),
);
