import { toCsv } from '../../base/csv';
import { toJson } from '../../model/design-file';
import { defineLab } from '../lab';
import { flowDot } from './dot';
import { EXAMPLES } from './examples';
import { candidatesOf, fileOf } from './file';
import { measure, METRICS } from './measure';
import { METHODS } from './methods';
import { chosenOf, type ControlProblem, type Trajectory } from './model';
import { options } from './options';
import { pictureOf } from './picture';
import { readProblem } from './read';
import { verifyTrajectory } from './verify/verify';
import { testbenchOf, verilogOf } from './verilog/module';

export default defineLab<ControlProblem, Trajectory, typeof options>({
  input: {
    noun: 'kernel',
    help: 'Write C as for Explore. Here a loop may run for as long as the data says. The last function is built, and each that it calls gets a state machine of its own.',
  },
  examples: EXAMPLES,
  options,
  methods: METHODS,
  metrics: METRICS,
  exports: [
    {
      id: 'verilog',
      title: 'Verilog',
      extension: '.v',
      write: (problem, found) => verilogOf(problem, chosenOf(found)),
    },
    {
      id: 'testbench',
      title: 'Testbench',
      extension: '_tb.v',
      write: (problem, found) => testbenchOf(problem, chosenOf(found)),
    },
    {
      id: 'design',
      title: 'Design file',
      extension: '.json',
      write: (problem, found) => `${toJson(fileOf(problem, chosenOf(found), measure(problem, found)))}\n`,
    },
    {
      id: 'dot',
      title: 'Flow graph',
      extension: '.dot',
      write: (problem, found) => flowDot(pictureOf(problem, found)),
    },
    {
      id: 'csv',
      title: 'Listed designs',
      extension: '.csv',
      write: (_, { points }) =>
        toCsv([
          [
            'Design',
            'Move',
            'States',
            'Area, µm²',
            'Period, ns',
            'Cycles',
            'Time, ns',
            'Meets the limits',
            'On the front',
          ],
          ...points.map(({ move, states, areaUm2, periodNs, cycles, timeNs, isCandidate, isOnFront }, at) => [
            ...[at + 1, move, states, +areaUm2.toFixed(3), +periodNs.toFixed(3), cycles, +timeNs.toFixed(3)],
            ...[isCandidate, isOnFront].map((holds) => (holds ? 'yes' : 'no')),
          ]),
        ]),
    },
  ],
  read: readProblem,
  verify: verifyTrajectory,
  measure,
  picture: pictureOf,
  report: (_, found) => ({ design: chosenOf(found), points: candidatesOf(found) }),
});
