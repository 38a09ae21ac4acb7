// Users hold such files. If one of these fails, add a migration: the samples in `testing/` never change.
import { readdirSync, readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { check } from '../../engine/explore/check';
import { parseAnswer, parseExercise } from '../../engine/explore/exercise/format';
import { markAll } from '../../engine/explore/exercise/mark';
import { parseSweepFile, sweepJson } from '../../engine/explore/sweep/file';
import { requestOf, scoreAll } from '../../engine/explore/sweep/score';
import { compile } from '../../engine/kernel/compile';
import { readFile as readController } from '../../engine/labs/control/file';
import { verifyController } from '../../engine/labs/control/verify/verify';
import { parseDesignFile, toJson } from '../../engine/model/design-file';
import { parseHandout } from '../learn/handout';
import { parseLink, unpackLink } from './link';
import { parseProject, PROJECT_VERSION, projectOf } from './project';
import { parseRecord } from './records';

const frozen = (name) => readFileSync(`testing/${name}`, 'utf8');
const inFolder = (folder, ending) =>
  readdirSync(`testing/${folder}`).flatMap((name) => (name.endsWith(ending) ? `${folder}/${name}` : []));
/** A new version of the project needs its samples too. */
const ofEachVersion = (ending) =>
  Array.from({ length: PROJECT_VERSION }, (_, at) => inFolder(`project-v${at + 1}`, ending)[0]);

const expectWhole = (work, text) =>
  expect(projectOf(work)).toMatchObject({ ...JSON.parse(text), version: PROJECT_VERSION });

describe('every stored format still opens whole', () => {
  test.each(ofEachVersion('.atoll.json'))('project: %s', (name) =>
    expectWhole(parseProject(frozen(name)), frozen(name)),
  );

  test.each(ofEachVersion('link.txt'))('link: %s', (name) =>
    expectWhole(parseLink(frozen(name)), unpackLink(frozen(name))),
  );

  test('link: to an exercise', () =>
    expect(parseHandout(frozen('exercise-v1/link.txt')).text).toBe(frozen('exercise-v1/schedule.exercise.json')));

  test.each(ofEachVersion('record.json'))('autosave: %s', (name) => {
    const record = JSON.parse(frozen(name));
    expectWhole(parseRecord(record), record.project);
  });

  test.each(['design-v1.json', ...inFolder('design-v1', '.json')])('design: %s', (name) => {
    const { problem, design } = parseDesignFile(frozen(name));
    const stored = JSON.parse(frozen(name));
    expect(JSON.parse(toJson({ problem, design }))).toMatchObject({ problem: stored.problem, design: stored.design });
    const { steps, units, registers, multiplexers } = check(problem, design).metrics;
    expect(stored.metrics).toMatchObject({ steps, units, registers, multiplexers });
  });

  test('design: a controller', () => {
    const { source, problem, controller } = readController(frozen('labs-v1/controller.json'));
    expect(JSON.parse(frozen('labs-v1/controller.json'))).toMatchObject({ problem: { source }, design: controller });
    expect(verifyController(problem(), controller).violations).toEqual([]);
  });

  test.each(inFolder('exercise-v1', '.exercise.json'))('exercise, with an answer: %s', (name) => {
    const [exercise, answer] = [parseExercise(frozen(name)), frozen(name.replace('.exercise', '.answer'))];
    expect([exercise, parseAnswer(answer)]).toMatchObject([JSON.parse(frozen(name)), JSON.parse(answer)]);
    expect(markAll(exercise, [{ file: name, read: () => answer }])[0].status).toMatch(/^(best|legal)$/);
  });

  test('sweep, whose points can be built again from it alone', async () => {
    const results = parseSweepFile(frozen('sweep-v1.json'));
    expect(JSON.parse(sweepJson(results))).toMatchObject(JSON.parse(frozen('sweep-v1.json')));
    const jobs = results.points.map((point) => requestOf(results.plan, point));
    const stepsOf = (points) => points.map(({ metrics }) => metrics?.steps);
    expect(stepsOf(await scoreAll(jobs, (source) => compile(source).graph))).toEqual(stepsOf(results.points));
  });
});
