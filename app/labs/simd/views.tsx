import type { ReactNode } from 'react';
import type { UnitPicture } from '../../../engine/labs/simd/picture';
import type { LabView, LabViewProps } from '../view';
import { Chain } from './Chain';
import { Cloud } from './Cloud';
import { Template } from './Template';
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

export default [{ title: 'Designs', View: Designs }] satisfies LabView<UnitPicture>[];
