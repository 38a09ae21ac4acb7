import type { ReactNode } from 'react';
import type { HuddlesExhibit } from '../../../../engine/methods/huddles/history';
import type { ChipPicture } from '../../../../workers/picture';
import { Filmstrip } from './Filmstrip';
import './huddles.css';
import { SiteEnergy } from './SiteEnergy';

export default function HuddlesView({ picture }: { picture: ChipPicture }): ReactNode {
  return (
    <div className="study huddles">
      <Filmstrip picture={picture} snapshots={(picture.exhibit as HuddlesExhibit).snapshots} />
      <SiteEnergy picture={picture} />
    </div>
  );
}
