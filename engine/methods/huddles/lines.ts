import { pseudocode, type Line } from '../../synthesis/trace';

const LINES = {
  loop: 'until timing and the step limit hold',
  schedule: '  schedule on the huddles as they lie',
  raise: '  raise supplies while it is too long',
  lower: '  lower supplies while it still fits',
  floorplan: '  anneal the floorplan',
  merge: '  merge neighbours that talk, and anneal',
  split: '  split off the units that are late',
  keep: 'keep the design of least energy',
};

/** Each line of the loop is a phase of its own. */
export const huddleLine = (name: keyof typeof LINES, phase: string = name): Line =>
  pseudocode(phase, 'Huddles and their supplies', LINES)[name];
