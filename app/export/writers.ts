// What writes a design's files in the page. It loads when the first is saved.
import { designFileOf } from '../../engine/explore/check';
import { toJson } from '../../engine/model/design-file';
import type { Picture } from '../../workers/picture';

export { plain } from '../../engine/datapath/verilog/text';
export { designDot } from '../../engine/explore/export/dot';
export { fpgaExport } from '../../engine/explore/export/fpga';
export { hotspotFiles } from '../../engine/explore/export/hotspot';

export const designJson = (picture: Picture): string => toJson(designFileOf(picture));
