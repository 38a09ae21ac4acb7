import { readFileSync } from 'node:fs';
import { deflateSync, inflateSync } from 'node:zlib';
import { expect, test } from 'vitest';
import { packageWith } from '../../engine/explore/package';
import { synthesize } from '../../engine/explore/synthesize';
import { compile } from '../../engine/kernel/compile';
import { loadLab } from '../../engine/labs/registry';
import { runLab } from '../../engine/labs/run';
import { DEFAULT_LIBRARY } from '../../engine/model/presets';
import { EXAMPLES } from '../../examples';
import { refusal, twoTypes } from '../../testing/helpers';
import { kindOfFile } from '../state/file-kind';
import { useStore } from '../state/store';
import { fragmentOf, MAX_LINK_BYTES, parseLink } from './link';
import { parseProject, PROJECT_VERSION, projectText } from './project';
import { parseRecord, recordOf } from './records';
import { workOf } from './work';

const FIRST = workOf(useStore.getInitialState());
const MINE = { name: '積和.c', text: 'int f(int a) { return a * a; } // 積和', top: 'f' };
const WORK = {
  ...FIRST,
  source: MINE,
  drafts: [{ name: 'private.c', text: 'int unfinished(' }, MINE],
  settings: {
    method: 'list',
    clockNs: -1,
    library: twoTypes(),
    package: packageWith({ ambientK: 300 }),
    pins: [{ operation: 'mul1', step: 2 }],
  },
  view: { workspace: 'Compare', tab: 'Graph', operation: 'mul1', step: 2 },
};
const changed = (change, work = WORK) => JSON.stringify({ ...JSON.parse(projectText(work)), ...change });
const linkTo = (bytes) => `#atoll1=${deflateSync(bytes).toString('base64url')}`;

// Users hold such files. If this fails, add a migration: the fixtures never change.
test('what version 1 stored opens whole, and still gives a design that keeps its pins', async () => {
  const frozen = (name) => readFileSync(`testing/project-v1/${name}`, 'utf8');
  const work = parseProject(frozen('mac.atoll.json'));
  expect({ format: 'atoll-project', version: 1, ...work }).toMatchObject(JSON.parse(frozen('mac.atoll.json')));
  expect(parseLink(frozen('link.txt'))).toEqual(work);
  expect(parseRecord(JSON.parse(frozen('record.json')))).toEqual(work);
  const { design } = await synthesize(compile(work.source).graph, work.settings);
  expect(design.operations.find(({ id }) => id === 'mul1')).toMatchObject({ unit: 'multiplier1', step: 4 });
  expect(design.units.find(({ id }) => id === 'multiplier1').site).toBe('D');
});

test('a file and a record hold all the work, even a setting out of range', () => {
  expect(parseProject(projectText(WORK))).toEqual(WORK);
  expect(parseRecord(recordOf(projectText(WORK), 0))).toEqual(WORK);
  expect(parseProject(projectText(FIRST)).settings).toEqual(FIRST.settings);
});

test('a link is a zlib stream of the work, without unused drafts', () => {
  const fragment = fragmentOf(WORK);
  expect(parseLink(fragment)).toEqual({ ...WORK, drafts: [MINE] });
  expect(parseLink(`${fragment.slice(0, 70)}%20${fragment.slice(70)}).`)).toEqual(parseLink(fragment));
  expect(JSON.parse(inflateSync(Buffer.from(fragment.slice(8), 'base64url'))).source).toEqual(MINE);
});

test('an example and a built-in library that have since changed open as they were saved', () => {
  const source = { name: 'dct.c', text: `// as it was\n${EXAMPLES[0].text}` };
  const project = JSON.parse(changed({ source }, FIRST));
  expect(project.settings.library).toEqual(DEFAULT_LIBRARY);
  project.settings.library.register.areaUm2 = 1;
  const work = parseProject(JSON.stringify(project));
  expect([work.source, work.drafts]).toEqual([{ ...source, name: 'dct (2).c' }, [work.source]]);
  expect(work.settings.library.register.areaUm2).toBe(1);
});

test('no cut and no changed character makes a link open as other work', () => {
  const fragment = fragmentOf(WORK);
  // The first three characters are zlib's header, and the last may hold spare bits.
  for (let at = 11; at < fragment.length - 1; at += 3) {
    const swapped = fragment.slice(0, at) + (fragment[at] === 'A' ? 'g' : 'A') + fragment.slice(at + 1);
    for (const damaged of [fragment.slice(0, at), swapped])
      expect(refusal(parseLink, damaged).message).toMatch(/damaged/);
  }
});

test.each([
  [parseLink, '#atoll1=', /damaged/],
  [parseLink, '#atoll2=abc', /later release/],
  [parseLink, linkTo(changed({ version: PROJECT_VERSION + 1 })), /later release/],
  [parseLink, linkTo(Buffer.alloc(2 * MAX_LINK_BYTES)), /unpacks to more than 16 MB/],
  [parseProject, changed({ version: PROJECT_VERSION + 1, source: 'of another shape' }), /later release/],
  [parseProject, changed({}).slice(0, -20), /not valid JSON/],
  [parseProject, changed({ source: { name: 'k.c' } }), /source.text: expected string/],
  [parseProject, changed({ settings: { method: 'unheard-of' } }), /settings.method: .* no such method/],
  [() => parseRecord(null), '', /damaged/],
  [() => parseRecord({ format: 'atoll-autosave', version: 2 }), '', /later release/],
  [() => projectText({ ...WORK, settings: { clockNs: NaN } }), '', /a project cannot hold this \(settings.clockNs/],
])('refusal %#', (read, text, message) => expect(refusal(read, text).message).toMatch(message));

test.each([
  ['work.txt', projectText(WORK), 'project'],
  ['cut.json', projectText(WORK).slice(0, 99), 'project'],
  ['empty.atoll.json', '', 'project'],
  ['a', '{"inner": {"format": "atoll-sweep"}, "format": "atoll-design"}', 'design'],
  ['a', '{"format": "atoll-sweep"}', 'sweep'],
  ['a.txt', ' {"units": []}', 'library'],
  ['a.txt', 'Type;Ops\nalu;add', 'library'],
  ['a.csv', 'alu,add', 'library'],
  ['a.json', 'int f(int type, int ops) { return\ntype, ops\n; }', 'kernel'],
  ['a.csv', 'digraph { add1 }', 'kernel'],
])('%s is routed by its content (%#)', (name, text, kind) => expect(kindOfFile(name, text)).toBe(kind));

test('what version 2 stored opens whole, and its lab still gives the same figures', async () => {
  const text = readFileSync('testing/project-v2/course.atoll.json', 'utf8');
  const work = parseProject(text);
  const { learn, labs, view } = JSON.parse(text);
  expect(work).toMatchObject({ learn, labs, view });
  const { source, settings } = work.labs.benches.simd;
  expect((await runLab(await loadLab('simd'), source, settings)).metrics).toMatchObject({
    designs: 2,
    areaUm2: 24_100,
  });
});

test('a link holds the open lab’s input, and no other', () => {
  const bench = (name) => ({ source: { name, text: name }, settings: {}, drafts: [{ name: 'private', text: '' }] });
  const labs = { open: 'simd', tab: '', benches: { simd: bench('a'), layout: bench('b') } };
  const linked = (workspace) =>
    parseLink(fragmentOf({ ...FIRST, labs, view: { ...FIRST.view, workspace } })).labs.benches;
  expect([linked('Labs'), linked('Explore')]).toEqual([{ simd: { ...bench('a'), drafts: [] } }, {}]);
});
