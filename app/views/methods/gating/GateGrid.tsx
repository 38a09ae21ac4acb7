// One huddle's registers by clock edge, beside the gates that feed them.
import type { ReactNode } from 'react';
import { hasBit } from '../../../../engine/base/bits';
import { maxOf, range } from '../../../../engine/base/collections';
import { count } from '../../../../engine/base/text';
import type { Datapath } from '../../../../engine/datapath/datapath';
import { stoppedSteps } from '../../../../engine/datapath/gates';
import { stepOfEdge } from '../../../../engine/estimate/clock';
import type { SiteGating } from '../../../../engine/methods/gating/gates';

const [ROW, HEAD, GATE, NAME, WIDEST] = [15, 20, 30, 34, 30];
/** Narrower cells are drawn without lines between them. */
const RULED = 5;

interface GridProps {
  readonly datapath: Datapath;
  readonly gating: SiteGating;
  readonly name: string;
  readonly width: number;
}

/** Neighbouring cells of one kind, so that a long schedule needs few shapes. */
function runsOf(kinds: readonly string[]): { kind: string; from: number; length: number }[] {
  const starts = range(kinds.length).filter((at) => kinds[at] !== kinds[at - 1]);
  return starts.map((from, at) => ({ kind: kinds[from]!, from, length: (starts[at + 1] ?? kinds.length) - from }));
}

/** A huddle's gates, and its registers with the gates over each and what each edge does to it. */
export function registersOf(datapath: Datapath, { site, edges, members }: SiteGating) {
  const { steps, sites, registers } = datapath;
  const stepOf = (edge: number): number => stepOfEdge(edge, steps, sites[site]!.divider);
  const stopped = stoppedSteps(datapath);
  const gates = datapath.gates.flatMap((gate, at) =>
    gate.site === site
      ? { id: gate.id, fed: new Set(gate.registers.map((index) => registers[index]!.id)), stopped: stopped[at]! }
      : [],
  );
  const rows = members.map(({ id, active }) => {
    const chain = gates.filter(({ fed }) => fed.has(id));
    const kinds = range(edges).map((edge) => {
      const depth = chain.findIndex((gate) => gate.stopped[stepOf(edge)]);
      return depth >= 0 ? `gate-${depth}` : hasBit(active, edge) ? 'is-active' : 'is-clocked';
    });
    return { id, chain, kinds };
  });
  return { gates, rows: rows.sort((a, b) => a.chain.length - b.chain.length), stepOf };
}

export function GateGrid({ datapath, gating, name, width }: GridProps): ReactNode {
  const [{ steps }, { edges }] = [datapath, gating];
  const { gates, rows, stepOf } = registersOf(datapath, gating);
  const left =
    Math.max(
      3,
      maxOf(rows, ({ chain }) => chain.length),
    ) *
      GATE +
    NAME;
  const cell = Math.min(WIDEST, Math.max(1, width - left - 8) / edges);
  const every = Math.ceil((8 + 6 * String(steps).length) / cell);
  const height = rows.length * ROW;
  return (
    <svg
      width={width}
      height={HEAD + height + 1}
      role="img"
      aria-label={`${name}: ${count(rows.length, 'register')} and ${count(gates.length, 'gate')}`}
    >
      <text className="row-name" y={13}>
        {name}
      </text>
      {range(edges)
        .filter((edge) => (edge + 1) % every === 0)
        .map((edge) => (
          <text key={edge} className="row-note" x={left + (edge + 0.5) * cell} y={14} textAnchor="middle">
            {stepOf(edge)}
          </text>
        ))}
      <g transform={`translate(0 ${HEAD})`}>
        {gates.map((gate) => {
          const top = rows.findIndex(({ chain }) => chain.includes(gate));
          const depth = rows[top]!.chain.indexOf(gate);
          return (
            <g key={gate.id} className={`gate-${depth}`} transform={`translate(${depth * GATE} ${top * ROW})`}>
              <title>{`${gate.id} feeds ${[...gate.fed].join(', ')}`}</title>
              <rect className="gating-gate" x={0.5} y={1.5} width={GATE - 4} height={gate.fed.size * ROW - 3} rx={3} />
              <text className="gating-name" x={GATE / 2 - 1.5} y={(gate.fed.size * ROW) / 2}>
                {gate.id}
              </text>
            </g>
          );
        })}
        {rows.map(({ id, kinds, chain }, row) => (
          <g key={id} transform={`translate(0 ${row * ROW})`}>
            <path
              className="gating-wire"
              d={`M${Math.max(0, chain.length * GATE - 3)} ${ROW / 2}H${left - NAME + 4}`}
            />
            <text className="row-note" x={left - 5} y={11} textAnchor="end">
              {id}
            </text>
            {runsOf(kinds).map(({ kind, from, length }) => (
              <rect
                key={from}
                className={`gating-cell ${kind}`}
                x={left + from * cell}
                y={1}
                width={length * cell}
                height={ROW - 2}
              />
            ))}
          </g>
        ))}
        {cell >= RULED && (
          <path
            className="gating-rules"
            d={range(edges)
              .map((edge) => `M${left + edge * cell} 0v${height}`)
              .join('')}
          />
        )}
      </g>
    </svg>
  );
}
