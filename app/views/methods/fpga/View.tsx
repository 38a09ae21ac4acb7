import type { ReactNode } from 'react';
import type { FpgaExhibit } from '../../../../engine/methods/fpga/exhibit';
import type { FpgaPicture } from '../../../../workers/picture';
import { Topics } from '../Topics';
import { Handover } from './Handover';
import { Models } from './Models';
import { Muxes } from './Muxes';
import { Rebinding } from './Rebinding';
import './fpga.css';

export default function FpgaView({ picture }: { picture: FpgaPicture }): ReactNode {
  const exhibit = picture.exhibit as FpgaExhibit;
  const topics = {
    Multiplexers: <Muxes {...{ picture, exhibit }} />,
    'Wire and skew': <Models picture={picture} />,
    Rebinding: exhibit.rebindings && <Rebinding {...{ picture, exhibit }} />,
    'To the board': <Handover picture={picture} />,
  };
  // Each method opens on its own topic.
  return <Topics key={exhibit.topic} label="Topics" first={exhibit.topic} topics={topics} />;
}
