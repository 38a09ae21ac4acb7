import type { ReactNode } from 'react';

/** An entry of a legend, whose mark is drawn about the origin as it is in the picture. */
export const Key = ({ children, mark }: { children: ReactNode; mark: ReactNode }): ReactNode => (
  <span>
    <svg width={18} height={14} viewBox="-9 -7 18 14" aria-hidden="true">
      {mark}
    </svg>
    {children}
  </span>
);
