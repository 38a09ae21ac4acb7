// The files that Explore's design can be saved as.
import { toCsv } from '../../engine/base/csv';

import { TABLES } from '../../engine/explore/export/tables';
import { answer } from '../../workers/answer';
import type { Picture } from '../../workers/picture';
import { ask, pool } from '../../workers/pool';
import { sentence } from '../format';
import { download } from '../state/download';
import { getState, setState, useStore } from '../state/store';

interface DesignExport {
  readonly title: string;
  readonly note: string;
  /** What follows the kernel's name in the file's. */
  readonly ending: string;
  readonly write: (picture: Picture, writers: typeof import('./writers')) => string | Promise<string | undefined>;
}

const inWorker =
  (what: 'verilog' | 'testbench'): DesignExport['write'] =>
  async ({ problem, datapath }) => {
    const answer = await ask(pool.exports, (engine) => engine[what](problem.graph, datapath));
    if (answer?.failure) setState({ alert: answer.failure.message });
    return answer?.value;
  };

const file = (title: string, ending: string, write: DesignExport['write'], note = ending): DesignExport => ({
  title,
  note,
  ending,
  write,
});

const OF_ANY = [
  file('Verilog', '.v', inWorker('verilog')),
  file('Self-checking testbench', '_tb.v', inWorker('testbench')),
  file('Design file', '.json', (picture, { designJson }) => designJson(picture)),
  file('Scheduled graph', '_scheduled.dot', (picture, { designDot }) => designDot(picture), '.dot'),
];

export const DESIGN_EXPORTS = [
  ...OF_ANY,
  file('HotSpot floorplan', '.flp', (picture, { hotspotFiles }) => hotspotFiles(picture).flp),
  file('HotSpot power trace', '.ptrace', (picture, { hotspotFiles }) => hotspotFiles(picture).ptrace),
];

export const FPGA_EXPORTS = [
  ...OF_ANY,
  file('Constraints, untested in Vivado', '.xdc', (picture, { fpgaExport }) => fpgaExport(picture).xdc),
  file('FPGA floorplan', '_floorplan.xml', (picture, { fpgaExport }) => fpgaExport(picture).floorplan, '.xml'),
];

export const TABLE_EXPORTS = Object.entries(TABLES).map(([name, table]) =>
  file(sentence(name), `_${name}.csv`, (picture) => toCsv(table(picture)), '.csv'),
);

const isSearching = (): boolean => ['solving', 'sharpening'].includes(getState().activity);

/** A search under way shows designs that the link and the command would not give, so this waits for its end. */
async function finished(): Promise<void> {
  if (!isSearching()) return;
  const notice = 'The file will be saved when the search ends, or when you stop it';
  setState({ notice });
  await new Promise<void>((resume) => {
    const leave = useStore.subscribe(() => {
      if (isSearching()) return;
      leave();
      resume();
    });
  });
  if (getState().notice === notice) setState({ notice: undefined });
}

export async function exportDesign({ ending, write }: DesignExport): Promise<void> {
  await finished();
  const { shown, request } = getState();
  if (!shown) return;
  const { value: saved, failure } = await answer(async () => {
    const writers = await import('./writers');
    return {
      name: writers.plain(shown.picture.problem.graph.name) + ending,
      text: await write(shown.picture, writers),
    };
  });
  if (failure) setState({ alert: failure.message });
  if (saved?.text === undefined) return;
  download(saved.name, saved.text);
  if (shown.request !== request)
    setState({ notice: 'That is the last good design, which the present settings do not give' });
}

export function exportSource(): void {
  const { name, text } = getState().request.source;
  download(name, text);
}
