import { lazy, Suspense, type ComponentType, type ReactNode } from 'react';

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
