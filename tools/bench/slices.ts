// The regular datapath lab: its flow against flat placement under one delay model, and its floorplanners.
import { maxOf, range, sumOf } from '../../engine/base/collections';
import { synthesize } from '../../engine/explore/synthesize';
import { compile } from '../../engine/kernel/compile';
import { analyse } from '../../engine/labs/fabric/timing';
import type { Layout } from '../../engine/labs/fabric/layout';
import type { LabMetrics, LabSettings } from '../../engine/labs/lab';
import { runLab, withExample } from '../../engine/labs/run';
import lab from '../../engine/labs/slices';
import { packed } from '../../engine/labs/slices/chip';
import { exampleNamed } from '../../examples';
import { report } from './measure';

const INPUTS = ['accumulator', 'alu', 'address', 'logic-unit', 'dct'];

/** The delay if no step across cost anything: what the LUTs and the rows of the bits alone leave. */
function delayOfRows({ netlist, blocks, device }: Layout): number {
  const circuit = packed(netlist);
  const rowOf = (part: number): number =>
    Math.max(1, Math.min(device.rows - 2, Math.floor(blocks[part]!.slot / device.cols)));
  const climbs = Array.from(circuit.from, (from, at) => Math.abs(rowOf(from) - rowOf(circuit.to[at]!)));
  return analyse(circuit, device.lutDelay, climbs).delay;
}

async function runnerOf(
  id: string,
): Promise<(stage: string, settings?: LabSettings) => Promise<LabMetrics & { ms: number }>> {
  const design = { method: 'rdr-mcas', grid: { cols: 3, rows: 2 }, units: { adder: 4, multiplier: 3 } };
  const example = withExample(lab, id, {});
  const source = example?.source ?? lab.fromDesign!.write(await synthesize(compile(exampleNamed(id)!).graph, design));
  return async (stage, settings = {}) => {
    const started = process.cpuUsage();
    const options = { ...example?.settings.options, ...settings.options };
    const { metrics, solution } = await runLab(lab, source, { ...settings, method: `datapath-${stage}`, options });
    const ms = Math.round(process.cpuUsage(started).user / 1000);
    return { ...metrics, ms, ofRows: solution.layout && delayOfRows(solution.layout) };
  };
}

async function againstFlat(): Promise<void> {
  for (const id of INPUTS) {
    const run = await runnerOf(id);
    for (const stage of ['microplacement', 'flat', 'flat-mapping', 'uncompacted']) {
      const { delay, wireLength, luts, levels, ms, ofRows } = await run(stage);
      console.log(`  ${id} ${stage}: delay ${delay}, wire ${wireLength}, ${luts} LUTs in ${levels} levels, ${ms} ms`);
      if (stage === 'microplacement') console.log(`  ${id} with free steps across: delay ${ofRows}`);
    }
    const { delay, wireLength } = await run('microplacement', { options: { search: 'annealing', slack: 1 } });
    console.log(`  ${id} with search=annealing and slack=1: delay ${delay}, wire ${wireLength}`);
  }
  const { ms } = await (await runnerOf(INPUTS[0]!))('microplacement');
  report('the first example, processor time', ms, 'ms', { atMost: 1000 });
}

async function floorplanners(): Promise<void> {
  const searches = [
    ['genetic', 'floorplan', {}],
    ['no fuzzy control', 'floorplan', { fuzzy: false }],
    ['by the sum alone', 'floorplan', { eachCriterion: false }],
    ['annealing', 'floorplan-annealing', {}],
  ] as const;
  for (const id of ['accumulator', 'address', 'dct']) {
    const run = await runnerOf(id);
    for (const [title, stage, options] of searches) {
      const costs: number[] = [];
      for (const seed of range(5)) costs.push((await run(stage, { seed, options: { ...options, runs: 1 } })).planCost!);
      console.log(
        `  ${id} ${title}: mean ${(sumOf(costs, Number) / 5).toFixed(3)}, worst ${maxOf(costs, Number).toFixed(3)}`,
      );
    }
    if (id === INPUTS[0]) console.log(`  ${id} optimum: ${(await run('floorplan-exhaustive')).planCost!.toFixed(3)}`);
  }
}

export const SLICES_SECTIONS = {
  slices: { title: 'Regular datapaths against flat placement', run: againstFlat },
  floorplans: { title: 'The cost of linear floorplans, over five single runs', run: floorplanners },
};
