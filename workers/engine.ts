// What a worker can be asked.
import type { Datapath } from '../engine/datapath/datapath';
import { verilog, verilogLines } from '../engine/datapath/verilog/modules';
import { testbench, testVectors } from '../engine/datapath/verilog/testbench';
import type { Settings } from '../engine/explore/settings';
import { synthesize } from '../engine/explore/synthesize';
import type { Source } from '../engine/kernel/compile';
import type { Graph } from '../engine/kernel/graph';

import { answer, kernelOf, type Answer } from './answer';
import { comparing } from './comparing';
import { exploring } from './exploring';
import { labs } from './labs';
import { layOut } from './layout';
import { learning } from './learning';
import { record } from './stepping';
import { sweeping } from './sweeping';
import { logOf, type TraceLog } from './trace-log';

export const engine = {
  ...exploring,
  ...sweeping,
  ...comparing,
  ...labs,
  ...learning,
  record,

  trace: (source: Source, settings: Settings): Promise<Answer<TraceLog>> =>
    answer(() => logOf((trace) => synthesize(kernelOf(source).graph, settings, { trace }))),

  layOut: (graph: Graph) => answer(() => layOut(graph)),
  verilogLines: (graph: Graph, datapath: Datapath) => answer(() => verilogLines(graph, datapath)),
  verilog: (graph: Graph, datapath: Datapath) => answer(() => verilog(graph, datapath)),
  testbench: (graph: Graph, datapath: Datapath) => answer(() => testbench(datapath, testVectors(graph))),
};

export type Engine = typeof engine;
