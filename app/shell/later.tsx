import { lazy, Suspense, type ComponentType, type ReactNode } from 'react';
import { Boundary } from './Boundary';

/** A component whose code is fetched when it is first drawn, since the opening view does without it. */
export function later<Props extends object>(load: () => Promise<ComponentType<Props>>): (props: Props) => ReactNode {
  const Loaded = lazy(async () => ({ default: await load() }));
  return function Later(props) {
    return (
      <Suspense>
        <Loaded {...props} />
      </Suspense>
    );
  };
}

/** A sheet that fails closes with a message, and leaves what opened it as it was. */
export function laterSheet<Props extends { onClose: () => void }>(
  name: string,
  load: () => Promise<ComponentType<Props>>,
): (props: Props) => ReactNode {
  const Loaded = later(load);
  return function LaterSheet(props) {
    return (
      <Boundary name={name} isUnseen onError={props.onClose}>
        <Loaded {...props} />
      </Boundary>
    );
  };
}
