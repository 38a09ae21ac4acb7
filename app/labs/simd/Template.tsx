import type { ReactNode } from 'react';
import { minOf } from '../../../engine/base/collections';
import type { UnitPicture } from '../../../engine/labs/simd/picture';
import { clip, figure } from '../../format';
import { Row, Table } from '../Table';
import type { LabViewProps } from '../view';

/** The instructions, what they ask of each subfunction, and what the walk would replace next. */
export function Template({ picture: { instructions, template, shown }, change }: LabViewProps<UnitPicture>): ReactNode {
  const used = instructions.filter(({ isUsed }) => isUsed).length;
  const toggle = (wanted: string): void => {
    const left = instructions.filter(({ name, isUsed }) => isUsed === (name === wanted)).map(({ name }) => name);
    change({ without: left.join(' ') || undefined, cuts: undefined });
  };
  const { slopes, candidates } = shown;
  const cheapest = minOf(slopes ?? [], (slope) => slope ?? Infinity);
  return (
    <section className="simd-template" aria-label="Template">
      <h2>Instructions</h2>
      <div className="simd-instructions">
        {instructions.map(({ name, isUsed }) => (
          <label key={name}>
            <input type="checkbox" checked={isUsed} disabled={isUsed && used === 1} onChange={() => toggle(name)} />{' '}
            {name}
          </label>
        ))}
      </div>
      <Table label="Template" headings={['Subfunction', 'Candidate', ...(slopes ? ['Next, ns/mm²'] : [])]}>
        {template.map(({ name, needs, candidates: all }, at) => {
          const slope = slopes?.[at] ?? null;
          const next = slope === null ? 'smallest' : `${slope === cheapest ? '▸ ' : ''}${figure(1e6 * slope)}`;
          return (
            <Row
              key={at}
              isChosen={slope === cheapest}
              head={
                <>
                  {clip(name, 40)}
                  <p className="quiet">{needs.join(', ')}</p>
                </>
              }
              cells={[`${candidates[at]! + 1} of ${all.length}`, ...(slopes ? [next] : [])]}
            />
          );
        })}
      </Table>
      {slopes && (
        <p className="note">
          The next smaller candidate adds this much delay for the area that it saves. The walk takes the least.
        </p>
      )}
    </section>
  );
}
