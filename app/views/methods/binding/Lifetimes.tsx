import type { ReactNode } from 'react';
import { groupBy, maxOf, sumOf } from '../../../../engine/base/collections';
import { count } from '../../../../engine/base/text';
import { muxCount, type Mux } from '../../../../engine/datapath/datapath';
import type { TreeNode } from '../../../../engine/methods/binding/tree';
import { timelineOf } from '../../../../engine/model/timeline';
import type { Picture } from '../../../../workers/picture';
import { classes, labelOf, toneOf } from '../../../format';
import { selecting, type Size } from '../../../hooks';
import { useFocus } from '../../../state/store';
import { tabulate } from '../../table/rows';
import { Figure, Key } from '../Figure';
import { labelIn } from '../naming';
import { AXIS_HEIGHT, StepAxis } from '../StepAxis';
import { describeMove, resourceName, type Bound } from './names';
import './binding.css';

const MARGIN = { left: 62, right: 40, top: AXIS_HEIGHT };
const ROW_PX = { least: 15, most: 40 };
const STEP_PX = { least: 5, most: 160 };
const LETTER_PX = 6;

interface Bar {
  readonly item: number;
  readonly resource: number;
  readonly role?: 'chosen' | 'forced';
}

/** What is bound at the end of a path through the tree, or else in the design. */
function barsOf({ exhibit }: Bound, path: readonly TreeNode[] | undefined): Bar[] {
  if (!path) return exhibit.items.map(({ resource }, item) => ({ item, resource }));
  return path.flatMap(({ moves }, depth) =>
    moves.map(([item, resource], at): Bar => {
      const isLatest = depth > 0 && depth === path.length - 1;
      return { item, resource, role: !isLatest ? undefined : at === 0 ? 'chosen' : 'forced' };
    }),
  );
}

const within = ({ least, most }: typeof ROW_PX, wanted: number): number => Math.max(least, Math.min(most, wanted));

function Chart({ size, bars, isFinal, ...shown }: Bound & { size: Size; bars: Bar[]; isFinal: boolean }): ReactNode {
  const { pools, items } = shown.exhibit;
  const { datapath, problem } = shown.picture;
  const focus = useFocus();
  const rows = pools
    .flatMap(({ site, type, ids }, pool) => ids.map((id, resource) => ({ id, site, type, pool, resource })))
    .sort((a, b) => a.site - b.site);
  const barsOn = groupBy(bars, ({ item, resource }) => `${items[item]!.pool} ${resource}`);
  const steps = maxOf(items, ({ last }) => last, 1);
  const stepPx = within(STEP_PX, (size.width - MARGIN.left - MARGIN.right) / steps);
  const rowPx = within(ROW_PX, Math.floor((size.height - MARGIN.top - 1) / rows.length));
  const x = (step: number): number => MARGIN.left + (step - 1) * stepPx;
  const [width, height] = [Math.floor(x(steps + 1) + MARGIN.right), MARGIN.top + rows.length * rowPx + 1];
  return (
    <svg
      {...{ width, height }}
      role="img"
      aria-label="Operations on units and values in registers, by step"
      {...selecting}
    >
      <StepAxis steps={Math.min(steps, datapath.steps)} x={x} bottom={height} />
      {isFinal && (
        <text className="tick end" x={width - 2} y={12}>
          Muxes
        </text>
      )}
      {rows.map(({ id, site, type, pool, resource }, at) => {
        const unit = type === undefined ? undefined : datapath.units.find((each) => each.id === id);
        const terminals = unit?.ports ?? datapath.registers.filter((each) => each.id === id);
        const opensSite = site !== rows[at - 1]?.site;
        return (
          <g
            key={at}
            className={unit ? toneOf(unit.type) : 'tone-logic'}
            transform={`translate(0 ${MARGIN.top + at * rowPx})`}
          >
            {opensSite && <path className="axis" d={`M0 0H${width}`} />}
            {opensSite && datapath.sites.length > 1 && (
              <text className="island-name" y={rowPx / 2 + 4}>
                {datapath.sites[site]!.id}
              </text>
            )}
            <text className="tick end" x={MARGIN.left - 6} y={rowPx / 2 + 4}>
              {resourceName(shown, pool, resource)}
            </text>
            {barsOn.get(`${pool} ${resource}`)?.map(({ item, role }) => {
              const { node, first, last } = items[item]!;
              const label = labelOf(problem.graph.nodes[node]!);
              const span = (last - first + 1) * stepPx;
              return (
                <g
                  key={item}
                  data-node={node}
                  className={classes('operation', role && `binding-${role}`, node === focus && 'is-focus')}
                >
                  <title>{describeMove(shown, item, resource)}</title>
                  <rect x={x(first) + 1} y={2} width={span - 2} height={rowPx - 3} rx={3} />
                  {span >= label.length * LETTER_PX + 1 && (
                    <text className="second" x={x(first) + span / 2} y={(rowPx + 1) / 2}>
                      {label}
                    </text>
                  )}
                </g>
              );
            })}
            {isFinal && (
              <text className="tick end" x={width - 2} y={rowPx / 2 + 4}>
                {sumOf<Mux>(terminals, muxCount)}
              </text>
            )}
          </g>
        );
      })}
    </svg>
  );
}

export function Lifetimes({
  path,
  onReset,
  ...shown
}: Bound & { path?: readonly TreeNode[]; onReset?: () => void }): ReactNode {
  const bars = barsOf(shown, path);
  const { metrics } = shown.picture;
  const note = path ? (
    <button type="button" className="link" onClick={onReset}>
      Show the design
    </button>
  ) : (
    `${count(metrics.units, 'unit')}, ${count(shown.picture.design.registers.length, 'register')}`
  );
  const keys = path ? (
    <>
      <span>
        {bars.length} of {shown.exhibit.items.length} bound
      </span>
      <Key mark="key-mobility binding-key-chosen">chosen</Key>
      <Key mark="key-mobility">forced</Key>
    </>
  ) : (
    <span>Each bar holds a unit, or waits in a register.</span>
  );
  const { items } = shown.exhibit;
  const rows = () =>
    tabulate(bars, {
      Operation: ({ item }) => labelIn(shown.picture, items[item]!.node),
      Does: ({ item }) => (items[item]!.isValue ? 'waits in' : 'runs on'),
      'Unit or register': ({ item, resource }) => resourceName(shown, items[item]!.pool, resource),
      'First step': ({ item }) => items[item]!.first,
      'Last step': ({ item }) => items[item]!.last,
      ...(path && { 'At this node': ({ role }: Bar) => role }),
    });
  return (
    <Figure title="Lifetimes" className="binding-lifetimes" {...{ note, keys, rows }}>
      {(size) => <Chart {...{ ...shown, size, bars }} isFinal={!path} />}
    </Figure>
  );
}

/** The same chart for a design from any method. Each unit and each register is a pool of its own. */
export function DesignLifetimes({ picture }: { picture: Picture }): ReactNode {
  const { problem, design, datapath, operations } = picture;
  const { units, registers, sites } = design;
  const siteOf = (id: string): number => sites.findIndex((site) => site.id === id);
  const pools = [
    ...datapath.units.map(({ id, site, type }) => ({ site, type: type.type, ids: [id] })),
    ...registers.map(({ id, site }) => ({ site: siteOf(site), ids: [id] })),
  ];
  const runs = operations.map(({ node, unit, first, lastRead }) => ({ node, pool: unit, first, last: lastRead }));
  const values = timelineOf(problem, design).stays.flatMap(({ node, site, written, lastRead }) => {
    const at = registers.findIndex(
      (each) => siteOf(each.site) === site && each.holds.includes(problem.graph.nodes[node]!.id),
    );
    return at < 0 ? [] : { node, pool: units.length + at, isValue: true, first: written + 1, last: lastRead };
  });
  const items = [...runs, ...values].map((item) => ({ ...item, resource: 0 }));
  return <Lifetimes picture={picture} exhibit={{ pools, items }} />;
}
