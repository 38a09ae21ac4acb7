import { pseudocode, type Line } from '../../synthesis/trace';

const LINES = {
  loop: 'for each iteration',
  schedule: '  schedule with every clock at full rate',
  divide: '  halve each clock while the limit holds',
  split: '  split the huddles that grew too large',
  floorplan: '  anneal the floorplan, moving units too',
  keep: 'keep the design of least energy',
};

/** Each line of the loop is a phase of its own. */
export const clockLine = (name: keyof typeof LINES, phase: string = name): Line =>
  pseudocode(phase, 'Several clocks', LINES)[name];
