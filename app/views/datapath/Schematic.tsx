import type { ReactNode } from 'react';
import { isTap, type Mux, type Source, type Write } from '../../../engine/datapath/datapath';
import type { Activity } from '../../../engine/datapath/simulate';
import { typeOf, wrap } from '../../../engine/kernel/wiring';
import type { Picture } from '../../../workers/picture';
import { classes, clip, labelOf, sentence, toneOf, unitTitle } from '../../format';
import { selecting, useSize } from '../../hooks';
import { useFocus } from '../../state/store';
import { domainOf, hasSites, siteWord } from '../domains';
import { tabulate, type Tables } from '../table/rows';
import { TableBehind } from '../table/TableBehind';
import { layOutSchematic, PORT_ROW, unitHeight } from './layout';
import { contentsAt, type Run } from './run';

const [REGISTER, UNIT, MUX] = [116, 76, 10];
const LEAST_WIDTH = 456;

const short = (value: bigint): string =>
  (String(value).length > 8 ? Number(value).toExponential(1).replace('+', '') : String(value)).replace('-', '−');

function MuxMark({ mux, x, y, select }: { mux: Mux; x: number; y: number; select: number | undefined }): ReactNode {
  if (mux.sources.length < 2)
    return <path className={classes('wire', select !== undefined && 'is-active')} d={`M${x} ${y}h${MUX}`} />;
  return (
    <g className={classes('mux', select !== undefined && 'is-active')} transform={`translate(${x} ${y})`}>
      <title>{`${mux.sources.length} inputs of ${mux.width} bits${select === undefined ? '' : `, on input ${select}`}`}</title>
      <path d={`M0 -10L${MUX} -6V6L0 10z`} />
      <text x={MUX / 2}>{select}</text>
    </g>
  );
}

export function Schematic({ picture, run, step }: { picture: Picture; run?: Run; step: number }): ReactNode {
  const { datapath, problem } = picture;
  const { nodes } = problem.graph;
  const [size, ref] = useSize();
  const focus = useFocus();
  const { bands, registerY, unitY, height, isPartial } = layOutSchematic(datapath, step);
  const width = Math.max(LEAST_WIDTH, size.width);
  const [unitX, afterX] = [Math.round(width * 0.53 - UNIT / 2), width - REGISTER - 8];
  const cycle = run?.cycles[step - 1];
  const contents = run && contentsAt(run, step);
  const valueText = (node: number, bits: bigint | undefined): string =>
    bits === undefined ? '' : short(wrap(bits, nodes[node]!));
  const nameOf = (node: number): string =>
    nodes[node]!.operands.length > 0 || !run ? labelOf(nodes[node]!) : clip(nodes[node]!.id, 4);

  /** The wire from a source to a multiplexer; inputs and constants have none, being everywhere. */
  const wireFrom = (source: Source, x: number, y: number): string => {
    const signal = isTap(source) ? source.signal : undefined;
    const fromY =
      signal?.kind === 'unit'
        ? unitY.get(signal.index)
        : signal?.kind === 'register'
          ? registerY.get(signal.index)
          : undefined;
    if (fromY === undefined) return '';
    const fromX = signal!.kind === 'unit' ? unitX + UNIT : 8 + REGISTER;
    const bend = Math.max(40, Math.abs(x - fromX) / 2);
    return `M${fromX} ${fromY}C${fromX + bend} ${fromY} ${x - bend} ${y} ${x} ${y}`;
  };
  const givenName = (source: Source): string =>
    !isTap(source)
      ? 'const '
      : ['input', 'state'].includes(source.signal.kind)
        ? `${clip(nodes[source.signal.index]!.id, 8)} `
        : '';

  const swapped = new Set(picture.operations.flatMap((operation) => (operation.swapped ? operation.node : [])));
  /** A port has no sign of its own, so its bits are read as the operand's type. */
  const operandAt = ({ task, operands }: Activity, port: number): bigint | undefined => {
    const operand = nodes[task.node]!.operands[swapped.has(task.node) ? 1 - port : port];
    return operand && wrap(operands[port]!, typeOf(operand));
  };

  const units = [...unitY].map(([index, y]) => {
    const unit = datapath.units[index]!;
    const due = unit.tasks.filter(({ first, last }) => first <= step && step <= last);
    // Of the branches that share a unit, only the one that these inputs take runs.
    const task = due.findLast((own) => !own.when || !cycle || cycle.activities.some((each) => each.task === own));
    const activity = cycle?.activities.find((candidate) => candidate.task === task);
    const ports = unit.ports.map((mux, at) => ({
      mux,
      y: y + (at - (unit.ports.length - 1) / 2) * PORT_ROW,
      select: task && step <= task.lastRead ? task.selects[at] : undefined,
      value: activity && operandAt(activity, at),
    }));
    return { unit, y, task, activity, ports };
  });
  const isMade = (index: number, write: Write): boolean =>
    !write.when ||
    !run ||
    run.cycles[write.step - 1]!.stores.some(({ register, node }) => register === index && node === write.node);
  const registers = [...registerY].map(([index, y]) => {
    const register = datapath.registers[index]!;
    const writes = register.writes.filter((write) => isMade(index, write));
    const held = writes.find((write) => write.step < step && step <= write.lastRead);
    const coming = writes.find((write) => write.step - Math.max(1, write.transferSteps) < step && step <= write.step);
    const stored = cycle?.stores.find((store) => store.register === index)?.bits;
    return {
      register,
      y,
      held,
      coming,
      write: coming?.step === step ? coming : undefined,
      bits: contents?.get(index)?.bits,
      stored,
    };
  });
  const muxes = [
    ...units.flatMap(({ ports, task }) =>
      ports.map(({ mux, y, select }) => ({ mux, x: unitX - MUX, y, select, node: task?.node, isUnderWay: false })),
    ),
    ...registers.map(({ register, y, coming, write }) => ({
      mux: register,
      x: afterX - MUX,
      y,
      select: coming?.select,
      node: coming?.node,
      isUnderWay: !write,
    })),
  ];

  const registerBox = (
    id: string,
    x: number,
    y: number,
    node: number | undefined,
    bits: bigint | undefined,
    isWritten = false,
  ): ReactNode => (
    <g
      className={classes(
        'register',
        node === undefined && 'is-idle',
        isWritten && 'is-active',
        node !== undefined && node === focus && 'is-focus',
      )}
      transform={`translate(${x} ${y})`}
      data-node={node}
    >
      <rect y={-10} width={REGISTER} height={20} rx={3} />
      <text className="register-name" x={5}>
        {id}
      </text>
      <text x={30}>{node !== undefined && nameOf(node)}</text>
      <text className="register-value" x={REGISTER - 4}>
        {node !== undefined && valueText(node, bits)}
      </text>
    </g>
  );

  const exact = (node: number | undefined, bits: bigint | undefined): string | undefined =>
    node === undefined || bits === undefined ? undefined : String(wrap(bits, nodes[node]!));
  const tables: Tables = {
    Units: () =>
      tabulate(units, {
        Unit: ({ unit }) => unitTitle(unit),
        Site: ({ unit }) => datapath.sites[unit.site]!.id,
        Runs: ({ task }) => (task ? labelOf(nodes[task.node]!) : 'idle'),
        'Multiplexer inputs': ({ ports }) => ports.map(({ mux }) => mux.sources.length).join(', '),
        Selected: ({ ports }) => ports.flatMap(({ select }) => select ?? []).join(', '),
        Operands: ({ ports }) => ports.flatMap(({ value }) => value ?? []).join(', '),
        Result: ({ task, activity }) => (task?.last === step ? exact(task.node, activity?.result) : undefined),
      }),
    Registers: () =>
      tabulate(registers, {
        Register: ({ register }) => register.id,
        Site: ({ register }) => datapath.sites[register.site]!.id,
        Holds: ({ held }) => held && nameOf(held.node),
        Value: ({ held, bits }) => exact(held?.node, bits),
        'Written with': ({ write }) => write && nameOf(write.node),
        'New value': ({ write, stored }) => exact(write?.node, stored),
      }),
  };

  return (
    <div className="schematic" data-picture="Datapath">
      <div className="schematic-head">
        <span>Registers {step > datapath.steps ? 'when done' : `in step ${step}`}</span>
        <span>{isPartial ? 'Only the parts at work' : 'Multiplexers and units'}</span>
        <span>
          Registers after it <TableBehind name={`Datapath in step ${step}`} rows={tables} />
        </span>
      </div>
      <div className="scroller" ref={ref} tabIndex={0} role="group" aria-label="Datapath">
        <svg {...{ width, height }} role="img" aria-label={`The datapath in step ${step}`} {...selecting}>
          {bands.map(({ site, top, height: tall }) => (
            <g key={site}>
              <rect className="island" x={0.5} y={top + 0.5} width={width - 1} height={tall} rx={6} />
              <text className="island-name" x={8} y={top + 14}>
                {hasSites(problem)
                  ? `${sentence(siteWord(problem))} ${datapath.sites[site]!.id} ${domainOf(problem, datapath.sites[site]!)}`
                  : 'Chip'}
              </text>
            </g>
          ))}
          {!isPartial && (
            <path
              className="wire is-faint"
              d={muxes.flatMap(({ mux, x, y }) => mux.sources.map((source) => wireFrom(source, x, y))).join('')}
            />
          )}
          {muxes.map(
            ({ mux, x, y, select, node, isUnderWay }, at) =>
              select !== undefined && (
                <path
                  key={at}
                  className={classes('wire is-active', isUnderWay && 'is-under-way', node === focus && 'is-focus')}
                  d={wireFrom(mux.sources[select]!, x, y)}
                />
              ),
          )}
          {muxes.map(({ mux, x, y, select }, at) => (
            <MuxMark key={at} {...{ mux, x, y, select }} />
          ))}
          {units.map(({ unit, y, task, activity, ports }) => (
            <g key={unit.id}>
              <g
                className={classes(
                  'operation',
                  toneOf(unit.type),
                  !task && 'is-idle',
                  task && task.node === focus && 'is-focus',
                )}
                transform={`translate(${unitX} ${y})`}
                data-node={task?.node}
              >
                <rect y={-unitHeight(unit) / 2} width={UNIT} height={unitHeight(unit)} rx={5} />
                <text className="second" x={UNIT / 2} y={-14}>
                  {unitTitle(unit)}
                </text>
                <text x={UNIT / 2}>{task ? labelOf(nodes[task.node]!) : 'idle'}</text>
                <text x={UNIT / 2} y={14}>
                  {task && (task.last > step ? 'working…' : activity && `= ${valueText(task.node, activity.result)}`)}
                </text>
              </g>
              {ports.map(
                ({ mux, y: portY, select, value }, at) =>
                  select !== undefined && (
                    <text key={at} className="on-wire" x={unitX - MUX - 4} y={portY}>
                      <tspan className="register-name">{givenName(mux.sources[select]!)}</tspan>
                      {value !== undefined && short(value)}
                    </text>
                  ),
              )}
            </g>
          ))}
          {registers.map(({ register, y, held, write, bits, stored }) => (
            <g key={register.id}>
              {registerBox(register.id, 8, y, held?.node, bits)}
              {write
                ? registerBox(register.id, afterX, y, write.node, stored, true)
                : registerBox(register.id, afterX, y, held && held.lastRead > step ? held.node : undefined, bits)}
            </g>
          ))}
        </svg>
      </div>
    </div>
  );
}
