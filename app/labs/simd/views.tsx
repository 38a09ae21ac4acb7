import type { ReactNode } from 'react';
import type { UnitPicture } from '../../../engine/labs/simd/picture';
import { classes, figure } from '../../format';
import type { LabView, LabViewProps } from '../view';
import { Chain } from './Chain';
import { Cloud } from './Cloud';
import { Template } from './Template';
import '../../compare/compare.css';
import './simd.css';

type Props = LabViewProps<UnitPicture>;

const Designs = (props: Props): ReactNode => (
  <div className="simd">
    <div className="simd-grid">
      <Cloud {...props} />
      <Template {...props} />
      <Chain {...props} />
    </div>
  </div>
);

function List({ picture: { designs, chosen, template }, change }: Props): ReactNode {
  const headings = ['Registers after', 'Area, µm²', 'Stage delay, ns', 'Imbalance, %', 'Gap to the front, %'];
  return (
    <div className="lab-table" tabIndex={0} role="group" aria-label="Listed designs">
      <table className="compare-table">
        <thead>
          <tr>
            {['Design', ...template.map(({ name }) => name), ...headings].map((name, at) => (
              <th key={at} scope="col">
                {name}
              </th>
            ))}
          </tr>
        </thead>
        <tbody>
          {designs.map(({ candidates, cuts, areaUm2, delayNs, imbalance, gap }, at) => (
            <tr key={at} className={classes(at === chosen && 'simd-chosen')}>
              <th scope="row">
                <button
                  type="button"
                  className="link"
                  aria-pressed={at === chosen}
                  onClick={() => change({ design: at + 1, cuts: undefined })}
                >
                  Design {at + 1}
                </button>
              </th>
              {[
                ...candidates.map((index) => index + 1),
                cuts.join(', ') || '–',
                figure(areaUm2),
                delayNs.toFixed(2),
                imbalance.toFixed(2),
                gap?.toFixed(2) ?? '–',
              ].map((cell, column) => (
                <td key={column}>{cell}</td>
              ))}
            </tr>
          ))}
        </tbody>
      </table>
    </div>
  );
}

export default [
  { title: 'Designs', View: Designs },
  { title: 'Table', View: List },
] satisfies LabView<UnitPicture>[];
