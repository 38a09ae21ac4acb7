// A protected design: inject a fault into its schedule, replay how it was made, and see what protection cost.

import { useMemo, useState, type ReactNode } from 'react';
import { count, listOf } from '../../../../engine/base/text';
import { coveredNodes } from '../../../../engine/estimate/exposure';
import type { Decision, SecurityExhibit } from '../../../../engine/methods/security/exhibit';
import type { ChipPicture } from '../../../../workers/picture';
import { unitTitle } from '../../../format';
import { useStore } from '../../../state/store';
import { Floorplan } from '../../Floorplan';
import { ScheduleView } from '../../schedule/ScheduleView';
import { Decisions } from '../Decisions';
import { Key } from '../Figure';
import { useStateOf } from '../hooks';
import { namingOf } from '../naming';
import { Topics } from '../Topics';
import { ExposureBars, IslandBars } from './Bars';
import { inject, type Injection } from './fault';
import { FaultBar } from './FaultBar';
import { Overlay } from './Overlay';
import { TradeOff } from './TradeOff';
import './security.css';

/** The ids of the units that protection added. */
const addedTo = ({ design, base }: ChipPicture): Set<string> =>
  new Set(design.units.slice(base!.design.units.length).map(({ id }) => id));

function summaryOf(picture: ChipPicture): string {
  const { design, datapath, metrics, base } = picture;
  const added = addedTo(picture);
  const units = datapath.units.filter(({ id }) => added.has(id)).map(unitTitle);
  return (
    `${design.protection!.copies.length} of ${count(base!.operations.length, 'operation')} copied and ` +
    `${count(metrics.comparisons ?? 0, 'comparison')}, in ${count(metrics.steps, 'step')} against ${base!.metrics.steps} unprotected. ` +
    (units.length > 0 ? `New: ${listOf(units, 4)}.` : 'No unit is new.')
  );
}

/** The copies and comparisons of the operations whose copies are placed by these decisions. */
function placedBy({ operations, problem: { graph } }: ChipPicture, decisions: readonly Decision[]): number[] {
  const originals = new Set(decisions.flatMap(({ copy, node }) => (copy === 'placed' ? [node] : [])));
  return operations
    .map(({ node }) => node)
    .filter((node) => originals.has(graph.nodes[node]!.copies ?? graph.nodes[node]!.checks ?? -1));
}

interface ChartProps {
  readonly picture: ChipPicture;
  readonly injection?: Injection;
  readonly marked?: ReadonlySet<number>;
  readonly revealed?: number;
  readonly veiled?: readonly number[];
}

function Chart({ picture, injection, marked, revealed, veiled = [] }: ChartProps): ReactNode {
  const bare = useMemo(() => {
    const covered = coveredNodes(picture.problem.graph);
    return picture.operations.flatMap(({ node }) => (covered.has(node) ? [] : [node]));
  }, [picture]);
  return (
    <>
      <ScheduleView
        {...{ picture, marked, revealed }}
        title="Protected schedule"
        overlay={(layout, pitch) => <Overlay {...{ picture, layout, pitch, injection, bare, veiled }} />}
      />
      <div className="keys security-keys">
        <Key mark="swatch key-copy">Copy</Key>
        <span title="The copy reads an original’s value">
          <i className="key-cut">×</i> Broken edge
        </span>
        {bare.length > 0 && <Key mark="key-bare">Unprotected</Key>}
        {injection && (
          <>
            <Key mark="swatch key-corrupted">Corrupted</Key>
            <Key mark="swatch key-catches">Raises the alarm</Key>
          </>
        )}
      </div>
    </>
  );
}

/** The selected operation is the one struck, so every way of selecting injects a fault. */
export function Faults({ picture }: { picture: ChipPicture }): ReactNode {
  const { problem, datapath, operations } = picture;
  const { graph } = problem;
  const selected = useStore((state) => state.selected);
  const [wantedBit, setBit] = useState(0);
  const [seed, setSeed] = useState(1);
  const [sought, setSought] = useState<{ injection?: Injection; node: number }>();
  const struck = operations.find(({ node }) => node === selected)?.node;
  const bit = struck === undefined ? 0 : Math.min(wantedBit, graph.nodes[struck]!.width - 1);
  const injection = useMemo(
    () => (struck === undefined ? undefined : inject(graph, datapath, struck, bit, seed)),
    [graph, datapath, struck, bit, seed],
  );
  return (
    <div className="security">
      <FaultBar
        {...{ picture, injection, bit }}
        onBit={setBit}
        onShuffle={() => setSeed(seed + 1)}
        onReveal={(node) => setSought({ injection, node })}
      />
      <Chart {...{ picture, injection }} revealed={sought?.injection === injection ? sought?.node : undefined} />
    </div>
  );
}

function Replay({ picture }: { picture: ChipPicture }): ReactNode {
  const { decisions } = picture.exhibit as SecurityExhibit;
  const [at, onChange] = useStateOf(decisions, decisions.length);
  const naming = useMemo(() => namingOf(picture), [picture]);
  const decision = decisions[at];
  const { nodes } = picture.problem.graph;
  const marked = useMemo(
    () => new Set(nodes.flatMap(({ copies }, node) => ((copies ?? node) === decision?.node ? [node] : []))),
    [nodes, decision],
  );
  return (
    <div className="security">
      <Decisions {...{ decisions, at, onChange, naming }} summary={summaryOf(picture)} />
      <Chart
        {...{ picture, marked }}
        revealed={[...marked].at(-1)}
        veiled={placedBy(picture, decisions.slice(at + 1))}
      />
      {decisions.some(({ islandsUm2 }) => islandsUm2) && (
        <IslandBars picture={picture} reckoned={decision?.islandsUm2} />
      )}
    </div>
  );
}

function Cost({ picture }: { picture: ChipPicture }): ReactNode {
  const base = picture.base!;
  const peers = useMemo(() => [base, picture], [base, picture]);
  return (
    <div className="study security-cost">
      <p className="study-head">{summaryOf(picture)}</p>
      <Floorplan title="Unprotected" picture={base} peers={peers} />
      <Floorplan title="With new units" {...{ picture, peers }} marked={addedTo(picture)} />
      <IslandBars picture={picture} />
      <ExposureBars picture={picture} />
    </div>
  );
}

export default function SecurityView({ picture }: { picture: ChipPicture }): ReactNode {
  const topics = {
    'Inject a fault': <Faults picture={picture} />,
    Decisions: <Replay picture={picture} />,
    Cost: <Cost picture={picture} />,
    'Trade-off': (picture.exhibit as SecurityExhibit).rival && <TradeOff picture={picture} />,
  };
  return <Topics label="Views of the protection" topics={topics} />;
}
