// The rewrites from the graph as written to the chosen one.
import type { ReactNode } from 'react';
import { count } from '../../../../engine/base/text';
import { subscript } from '../../../../engine/kernel/restructure/describe';
import type { Restructuring } from '../../../../engine/methods/restructuring/exhibit';
import { sentence } from '../../../format';
import { tabulate } from '../../table/rows';

type Props = Pick<Restructuring, 'derivation' | 'found'> & { readonly onChoose: (variant: number) => void };

export const derivationRows = (derivation: Props['derivation']) =>
  tabulate(
    derivation.flatMap(({ changes, ...stage }) => changes.map((change) => ({ ...stage, ...change }))),
    {
      Variant: ({ variant }) => variant,
      Rule: ({ rule }) => sentence(rule),
      Value: ({ root }) => root,
      Before: ({ before }) => before,
      After: ({ after }) => after,
      'Critical path, operations': ({ path }) => path,
    },
  );

export function Derivation({ derivation, found, onChoose }: Props): ReactNode {
  if (derivation.length === 1)
    return (
      <p className="quiet">
        {found === 0
          ? 'No rewrite makes a sum or product earlier. The examples “Nested sums and products” and “Elliptic wave filter” have some that do.'
          : 'The graph is built as written. Click a candidate to see how it is derived.'}
      </p>
    );
  return (
    <ol className="derivation">
      {derivation.slice(1).map(({ variant, path, changes, more }, at) => (
        <li key={variant}>
          <p>
            <b>{sentence(changes[0]!.rule)}</b>
            <span className="quiet">
              {path < derivation[at]!.path ? `path ${derivation[at]!.path} → ${path}` : `path ${path}`}
            </span>
            <button type="button" className="link" onClick={() => onChoose(variant)}>
              Variant {variant}
            </button>
          </p>
          {changes.map(({ root, ready, before, after }, index) => (
            <div key={index} className="rewrite">
              <span>{root + subscript(ready[0])} =</span>
              <span>{before}</span>
              <span>{root + subscript(ready[1])} =</span>
              <span>{after}</span>
            </div>
          ))}
          {more > 0 && <p className="quiet">and {count(more, 'more tree')}</p>}
        </li>
      ))}
    </ol>
  );
}
