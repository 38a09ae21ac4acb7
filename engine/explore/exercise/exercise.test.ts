import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { dot, example, refusal, twoTypes } from '../../../testing/helpers';
import { range } from '../../base/collections';
import { attempt } from '../../base/diagnostic';
import { Random } from '../../solvers/random';
import { synthesize } from '../synthesize';
import { assess, describeBest, startingDesign } from './assess';
import { BUILT_IN } from './built-in';
import { answerText, exerciseId, exerciseSchema, exerciseText, parseAnswer, parseExercise } from './format';
import { hintsOf } from './hints';
import { exerciseFrom, previewOf } from './make';
import { markAll, marksCsv } from './mark';
import { taskOf } from './task';
import { variantFor } from './variant';

const frozen = (name) => readFileSync(`testing/exercise-v1/${name}.json`, 'utf8');
const messages = (task, choices) => assess(task, choices).faults.map(({ message }) => message);
const wishes = (kind, more = {}) => ({ title: 'T', brief: '', hints: true, kind, ...more });

describe('the optimum', () => {
  /** Tries every answer, with only the verifier to say which are legal. */
  function cheapest(task, options, choices = {}, at = 0) {
    const { faults, mark } = assess(task, choices);
    if (faults.length > 0 || mark) return mark?.cost ?? Infinity;
    const piece = task.pieces[at];
    return Math.min(
      ...options(piece).map((choice) => cheapest(task, options, { ...choices, [piece.key]: choice }, at + 1)),
    );
  }
  const tiny = (kind, units, operations, more) =>
    taskOf(
      exerciseSchema.parse({
        ...{ format: 'atoll-exercise', version: 1, title: 'T', kind, library: twoTypes(1, 2), clockNs: 1, ...more },
        units: units.map(([type, island]) => ({ type, island })),
        operations: operations.map(([op, ...reads]) => ({ kind: op, reads })),
      }),
    );

  test('of a schedule may leave a unit idle', () => {
    const task = tiny('schedule', [['multiplier'], ['alu']], [['mul'], ['add'], ['mul', 2], ['add', 3], ['add', 4]]);
    const options = ({ type }) => range(5).map((step) => ({ at: `${type.type} 1`, step: step + 1 }));
    expect([task.firstTry.cost, task.best.cost, cheapest(task, options)]).toEqual([6, 5, 5]);
  });

  test('of a binding is that of trying them all', () => {
    const task = tiny('bind', [['alu'], ['alu']], [['add'], ['sub'], ['add', 2, 1]]);
    const options = ({ stay }) =>
      task.places.filter((at) => at.startsWith(stay.isValue ? 'r' : 'alu')).map((at) => ({ at }));
    expect(task.best).toMatchObject({ cost: cheapest(task, options), isProved: true });
  });

  test('of a placement is that of trying them all', () => {
    const task = taskOf(BUILT_IN['three-in-a-row']);
    expect(task.best).toMatchObject({ cost: cheapest(task, () => task.places.map((at) => ({ at }))), isProved: true });
  });

  test.each(Object.keys(BUILT_IN))('of %s is proved, and its hints spell it out', (key) => {
    const task = taskOf(BUILT_IN[key]);
    expect(describeBest(task)).toMatch(/^The optimum is .* proved/);
    const told = hintsOf(task).flatMap((hint) => {
      const [, name, step, at] =
        /answer, (.+) (?:starts in step (\d+) on|waits in|runs on|is on island) (.+)\.$/.exec(hint) ?? [];
      return name ? [[task.pieces.find((piece) => piece.name === name).key, { at, step: step && Number(step) }]] : [];
    });
    expect(assess(task, Object.fromEntries(told)).mark).toMatchObject({ cost: task.best.cost, score: 100 });
    expect(assess(task, task.firstTry.choices).mark.cost).toBe(task.firstTry.cost);
  });
});

describe('the verifier answers in the board’s words', () => {
  test('a schedule, however little of it there is', () => {
    const task = taskOf(BUILT_IN['two-islands']);
    const on = (at, step) => ({ at, step });
    expect(messages(task, { 'operation 1': on('multiplier 1', 1), 'operation 5': on('adder 2', 2) })).toEqual([
      '+5 starts in step 2, but its operand ×1 ends in step 1 in A and reaches B only for step 3',
    ]);
    expect(messages(task, { 'operation 1': on('adder 1', 1) })).toEqual([
      '×1 is a mul, which adder 1, an adder, cannot run',
    ]);
    expect(assess(task, { 'operation 2': on('adder 1', 1), 'operation 3': on('adder 1', 1) }).faults).toEqual([
      {
        message: '+3 starts on adder 1 in step 1, but +2 holds it through step 1',
        pieces: ['operation 2', 'operation 3'],
      },
    ]);
    const late = Object.entries(task.best.choices).map(([key, { at, step }]) => [key, on(at, step + 1)]);
    expect(assess(task, Object.fromEntries(late)).mark).toMatchObject({ figures: '6 steps', score: 83 });
  });

  test('a binding, in its units and its registers at once', () => {
    const task = taskOf(BUILT_IN['few-multiplexers']);
    const [unit, register] = [{ at: 'multiplier 1' }, { at: 'r1' }];
    const { faults } = assess(task, {
      'operation 2': unit,
      'operation 3': unit,
      'value 2': register,
      'value 3': register,
    });
    expect(faults.map(({ pieces }) => pieces)).toEqual([
      ['operation 2', 'operation 3'],
      ['value 2', 'value 3'],
    ]);
    expect(faults[1].message).toMatch(/^r1 takes ×3 for step 2, but must keep ×2/);
    expect(messages(task, { 'operation 1': unit })).toEqual([
      '+1 is scheduled for an adder, so it cannot run on multiplier 1',
    ]);
    expect(assess(task, { ...task.best.choices, 'value 1': unit }).missing.map(({ key }) => key)).toEqual(['value 1']);
  });

  test('a placement', () => {
    const { faults } = assess(taskOf(BUILT_IN['six-islands']), { 'multiplier 1': { at: 'B' }, 'adder 1': { at: 'B' } });
    expect(faults).toEqual([
      { message: 'island B holds units that cost 3, over its capacity of 2', pieces: ['multiplier 1', 'adder 1'] },
    ]);
  });
});

describe('variants', () => {
  test.each(['two-islands', 'few-registers', 'six-islands'])('of %s differ, and are as hard', (key) => {
    const exercise = { ...BUILT_IN[key], seed: 3 };
    const [plain, ...tasks] = [taskOf(BUILT_IN[key]), ...range(5).map((at) => taskOf(exercise, `s${at}`))];
    const difficulty = ({ setting: { spec, parents, path }, best, firstTry }) => [
      ...[spec.operations.map(({ kind }) => kind).sort(), parents.flat().length, path],
      ...[best.cost, best.isProved, firstTry.cost],
    ];
    expect(new Set([plain, ...tasks].map(({ variant }) => variant)).size).toBe(6);
    for (const task of tasks) {
      expect(difficulty(task)).toEqual(difficulty(plain));
      expect(assess(task, task.best.choices).mark.score).toBe(100);
    }
    const copied = tasks.slice(1).filter((task) => assess(task, tasks[0].best.choices).mark?.score === 100);
    // A placement has few answers, so a classmate's fits now and then.
    expect(copied.length).toBeLessThan(exercise.kind === 'place' ? 3 : 1);
  });

  test('follow the seed and the name, however it is typed', () => {
    const graphOf = (seed, name) => variantFor({ ...BUILT_IN['two-islands'], seed }, name).operations;
    expect(graphOf(1, ' ＺOE\u0308\u200b  Li ')).toEqual(graphOf(1, 'Zoë Li'));
    expect(graphOf(2, 'Zoë Li')).not.toEqual(graphOf(1, 'Zoë Li'));
  });

  test('a teacher is told when a graph has too few', async () => {
    const result = await synthesize(dot('a [label=add]; b [label=add]; a -> b').graph, { method: 'list' });
    expect(previewOf(exerciseFrom(result, wishes('schedule', { seed: 1 }))).cautions.join()).toMatch(
      /easy one.*only 1 different graph/,
    );
  });
});

describe('making an exercise', () => {
  const grid = { cols: 3, rows: 3 };
  test.each([
    ['hal', { grid, units: { adder: 1, subtractor: 1 } }],
    ['hal', { grid, clockNs: 1, options: { pipelined: true } }],
    ['hal', { grid, method: 'rdr-fault-secure' }],
  ])('of each kind from %s with %j', async (id, settings) => {
    const result = await synthesize(example(id), { method: 'list', effort: 'quick', ...settings });
    for (const kind of ['schedule', 'bind', 'place']) {
      const task = taskOf(parseExercise(exerciseText(exerciseFrom(result, wishes(kind)))));
      expect(assess(task, task.best.choices).mark.cost).toBe(task.best.cost);
      expect(startingDesign(task).design.operations).toHaveLength((result.base ?? result).design.operations.length);
    }
  });

  test('says what to change when it cannot', async () => {
    const result = await synthesize(example('hal'), { method: 'list' });
    expect(refusal(() => exerciseFrom(result, wishes('place'))).message).toMatch(/turn Islands on/);
    const large = await synthesize(example('ewf3'), { method: 'list' });
    expect(refusal(() => exerciseFrom(large, wishes('bind'))).message).toMatch(/102 operations.* 2 to 80/);
  });
});

describe('the files', () => {
  // Handed-out work must mark the same in every release. Never write these files again.
  test.each([
    ['schedule', 'vc0c652f2', 5],
    ['bind', 'vd71a32ea', 17],
    ['place', 'vf4c177b8', 7],
    ['large', 'vcd999ad7', 51],
  ])('version 1 of %s still gives its student the same graph', (name, variant, cost) => {
    const [mark] = markAll(parseExercise(frozen(`${name}.exercise`)), [
      { file: 'a', read: () => frozen(`${name}.answer`) },
    ]);
    expect(mark).toMatchObject({
      student: 'Zoë Müller',
      variant,
      cost,
      bestIs: name === 'large' ? 'best known' : 'proved',
    });
  });

  test.each([
    ['"version": 1', '"version": 2', /later release/],
    ['"island": "B"', '"island": "Z"', /needs an island, one of A and B/],
    ['"capacity": 3', '"capacity": 2', /holds more than its capacity/],
    ['"kind": "mul"', '"kind": "div"', /none of the units runs div/],
    ['"reads": []', '"reads": [4]', /only earlier operations/],
    ['"clockNs": 3', '"clockNs": 0.1', /more than 10 steps/],
    ['"kind": "schedule"', '"kind": "place"', /only a schedule exercise/],
  ])('an exercise with %s made %s is refused at its place', (good, bad, message) => {
    expect(refusal(parseExercise, frozen('schedule.exercise').replace(good, bad))).toMatchObject({
      message: expect.stringMatching(message),
      at: expect.not.stringMatching(/^1:/),
    });
  });

  test('damage gives a mark or a refusal, never a crash', () => {
    const random = new Random(1);
    const damaged = (text) => {
      const tokens = text.match(/"[^"]*"|[\d.]+|\S/g);
      const values = range(tokens.length).filter((at) => /\w/.test(tokens[at]));
      const odd = ['0', '-1', '1e999', '0.5', '40', 'null', '[]', '"__proto__"', '"constructor"', '"store"', '""'];
      return tokens
        .with(random.pick(values), random.pick(random.below(2) ? odd : values.map((at) => tokens[at])))
        .join('');
    };
    const seen = new Set();
    for (const name of range(90).map((at) => ['schedule', 'bind', 'place'][at % 3])) {
      const exercise = attempt(() => ({
        ...parseExercise(damaged(frozen(`${name}.exercise`))),
        seed: undefined,
      })).value;
      const answer = exercise && answerText(exercise, 'A', parseAnswer(frozen(`${name}.answer`)).choices);
      seen.add(exercise && markAll(exercise, [{ file: 'a', read: () => damaged(answer) }])[0].status);
    }
    expect([...seen]).toEqual(expect.arrayContaining([undefined, 'unreadable', 'illegal', 'incomplete']));
  });

  test('rewording an exercise keeps its answers, and changing a limit does not', () => {
    const exercise = BUILT_IN['two-islands'];
    expect(exerciseId({ ...exercise, title: 'Other', hints: false })).toBe(exerciseId(exercise));
    expect(exerciseId({ ...exercise, clockNs: 6 })).not.toBe(exerciseId(exercise));
  });

  test('names stay text in a spreadsheet', () => {
    const rows = ['=1+1', '007', '1e5', '3-4', '12345678901234567', '20261234', 'Li, "Z"'].map((student) => ({
      student,
    }));
    expect(
      marksCsv(rows)
        .split('\n')
        .slice(1, -1)
        .map((row) => row.replace(/^,|,+$/g, '')),
    ).toEqual(["'=1+1", "'007", "'1e5", "'3-4", "'12345678901234567", '20261234', '"Li, ""Z"""']);
  });
});
