// Users hold such files, so the samples never change. They name nodes of the compiled C, and LUTs of a mapped slice:
// a compiler or a mapper that numbers them anew must carry the old files over.
import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { readFile } from '../../engine/labs/control/file';
import { measureController } from '../../engine/labs/control/measure';
import { verifyController } from '../../engine/labs/control/verify/verify';
import { loadLab } from '../../engine/labs/registry';
import { runLab } from '../../engine/labs/run';
import { parseProject } from '../keep/project';

const frozen = (name) => readFileSync(`testing/labs-v1/${name}`, 'utf8');

test('a controller’s design file still passes its check, with the figures that it holds', () => {
  const text = frozen('controller.json');
  const { problem: read, controller } = readFile(text);
  const problem = read();
  expect(verifyController(problem, controller).violations).toEqual([]);
  const { areaUm2, timeNs, cycles } = JSON.parse(text).metrics;
  expect(measureController(problem, controller)).toMatchObject({
    areaUm2: expect.closeTo(areaUm2, 3),
    timeNs: expect.closeTo(timeNs, 3),
    cycles,
  });
});

test.each([
  ['control', ({ solution: { points, chosen } }) => points[chosen].kind, 'hand'],
  ['simd', ({ solution: { chosen, shown } }) => [chosen, shown.cuts], [1, [1]]],
  ['embedding', ({ metrics }) => [metrics.spins, metrics.runs], [20, 5]],
  ['packing', ({ metrics }) => [metrics.optimalArea, metrics.runs], [52, 5]],
  ['slices', ({ solution: { blocks, search } }) => [blocks.length, search.by], [1, 'hand']],
])('a project’s %s lab still runs, with every choice made by hand', async (id, read, expected) => {
  const { source, settings } = parseProject(frozen('labs.atoll.json')).labs.benches[id];
  const result = await runLab(await loadLab(id), source, settings);
  expect([result.notices, read(result)]).toEqual([[], expected]);
});
