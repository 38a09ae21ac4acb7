import { useState } from 'react';

/** State that goes back to `usual` when its subject is replaced: a place in one run means nothing in the next. */
export function useStateOf<T>(subject: unknown, usual: T): [T, (value: T) => void] {
  const [kept, keep] = useState<{ subject: unknown; value: T }>();
  return [kept && kept.subject === subject ? kept.value : usual, (value) => keep({ subject, value })];
}
