import { getOrAdd } from '../../base/collections';
import { selectBits, type Datapath, type Signal, type Test } from '../datapath';
import { plain, type Net } from './text';

/** Words that a C function may be named and a Verilog or SystemVerilog module may not. */
const KEYWORDS = new Set(
  `accept_on alias always always_comb always_ff always_latch and assert assign assume automatic before begin bind bins binsof bit bool break buf
  bufif0 bufif1 byte case casex casez cell chandle checker class clocking cmos config const constraint context continue cover covergroup coverpoint
  cross deassign default defparam design disable dist do edge else end endcase endchecker endclass endclocking endconfig endfunction endgenerate
  endgroup endinterface endmodule endpackage endprimitive endprogram endproperty endsequence endspecify endtable endtask enum event eventually expect
  export extends extern final first_match for force foreach forever fork forkjoin function generate genvar global highz0 highz1 if iff ifnone
  ignore_bins illegal_bins implements implies import incdir include initial inout input inside instance int integer interconnect interface intersect
  join join_any join_none large let liblist library local localparam logic longint macromodule mailbox matches medium modport module nand negedge nettype new
  nexttime nmos nor noshowcancelled not notif0 notif1 null or output package packed parameter pmos posedge primitive priority process program property protected
  pull0 pull1 pulldown pullup pulsestyle_ondetect pulsestyle_onevent pure rand randc randcase randsequence rcmos real realtime ref reg reject_on release
  repeat restrict return rnmos rpmos rtran rtranif0 rtranif1 s_always s_eventually s_nexttime s_until s_until_with scalared semaphore sequence shortint shortreal
  showcancelled signed small soft solve specify specparam static string strong strong0 strong1 struct super supply0 supply1 sync_accept_on sync_reject_on
  table tagged task this throughout time timeprecision timeunit tran tranif0 tranif1 tri tri0 tri1 triand trior trireg type typedef union unique unique0
  unsigned until until_with untyped use uwire var vectored virtual void wait wait_order wand weak weak0 weak1 while wildcard wire with within wone wor wreal
  xnor xor`.split(/\s+/),
);

/** Every identifier of a design, each legal and distinct however the user named things. */
export class Names {
  /** The start of each module's name. */
  readonly stem: string;
  readonly top: string;
  private readonly given = new Map<string, string>();
  private readonly taken = new Set(['clk', 'rst', 'start', 'done', 'error', 'slow', 'step', 'control']);
  private readonly held: Map<number, Net>;

  constructor(private readonly datapath: Datapath) {
    this.stem = plain(datapath.name).replace(/^(?=\d|$)/, 'm');
    this.top = KEYWORDS.has(this.stem) ? `\\${this.stem} ` : this.stem;
    const inputs = datapath.inputs.map(
      ({ id, node, width }) => [node, { name: this.name(`input ${node}`, `in_${id}`), width }] as const,
    );
    datapath.outputs.forEach((_, index) => this.output(index));
    const states = datapath.states.map(
      ({ id, node, width }) => [node, { name: this.name(`state ${node}`, `state_${id}`), width }] as const,
    );
    this.held = new Map([...inputs, ...states]);
  }

  name(key: string, wanted: string): string {
    return getOrAdd(this.given, key, () => {
      const base = plain(wanted).replace(/^(?=\d)/, 'n');
      let name = base;
      for (let serial = 2; this.taken.has(name) || KEYWORDS.has(name); serial++) name = `${base}_${serial}`;
      this.taken.add(name);
      return name;
    });
  }

  output(index: number): string {
    return this.name(`output ${index}`, `out_${this.datapath.outputs[index]!.id}`);
  }

  instance(site: number): string {
    return this.name(`site ${site}`, `site_${this.datapath.sites[site]!.id}`);
  }

  ofUnit(index: number, part: string): string {
    return this.name(`unit ${index} ${part}`, `${this.datapath.units[index]!.id}_${part}`);
  }

  ofRegister(index: number, part: string): string {
    return this.name(`register ${index} ${part}`, this.datapath.registers[index]!.id + (part && `_${part}`));
  }

  /** `open` is the controller's line to a gate, and `ce` the clock enable that leaves it. */
  ofGate(index: number, part: 'open' | 'ce'): string {
    return this.name(`gate ${index} ${part}`, `${this.datapath.gates[index]!.id}_${part}`);
  }

  portSelect(unit: number, port: number): Net {
    return {
      name: this.ofUnit(unit, `${portLetter(port)}_sel`),
      width: selectBits(this.datapath.units[unit]!.ports[port]!.sources.length),
    };
  }

  functionSelect(unit: number): Net {
    return { name: this.ofUnit(unit, 'op'), width: selectBits(this.datapath.units[unit]!.functions.length) };
  }

  /** High while the unit runs a comparison of a value with its copy. */
  checking(unit: number): Net {
    return { name: this.ofUnit(unit, 'checks'), width: 1 };
  }

  /** The bit that tells branches apart, as a controller reads it. */
  test({ signal, bit }: Test): string {
    const wanted = `${this.net(signal).name}_bit${bit}`;
    return this.name(`test ${wanted}`, wanted);
  }

  alarm(site: number): string {
    return this.name(`alarm ${site}`, `alarm_${this.datapath.sites[site]!.id}`);
  }

  registerSelect(register: number): Net {
    return {
      name: this.ofRegister(register, 'sel'),
      width: selectBits(this.datapath.registers[register]!.sources.length),
    };
  }

  readonly net = ({ kind, index }: Signal): Net => {
    if (kind === 'unit') return { name: this.ofUnit(index, 'y'), width: this.datapath.units[index]!.width };
    return kind === 'register'
      ? { name: this.ofRegister(index, ''), width: this.datapath.registers[index]!.width }
      : this.held.get(index)!;
  };
}

export const portLetter = (port: number): string => 'abc'[port] ?? `p${port}`;
