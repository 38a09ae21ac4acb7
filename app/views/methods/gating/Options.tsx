import type { ReactNode } from 'react';
import type { Datapath } from '../../../../engine/datapath/datapath';
import { unclocked, type Option } from '../../../../engine/methods/gating/chain';
import type { SiteGating } from '../../../../engine/methods/gating/gates';
import { classes } from '../../../format';

const SIDES = { first: 'first gate', root: 'root side', leaf: 'leaf side' };

const cost = (energyPj: number): string => energyPj.toFixed(2).replace('-', '−');

/** The options at each stage, and the gate that each became. */
export function Options({ datapath, gating }: { datapath: Datapath; gating: SiteGating }): ReactNode {
  const { members, edges, decisions, plainCost } = gating;
  if (decisions.length === 0) return null;
  const fedBy = ({ added }: Option): string => added.members.map((member) => members[member]!.id).join(' ');
  const gateOver = (fed: string): string | undefined =>
    datapath.gates.find((gate) => gate.registers.map((register) => datapath.registers[register]!.id).join(' ') === fed)
      ?.id;
  return (
    <table className="data-table is-tight gating-options">
      <thead>
        <tr>
          <th className="is-text">Stage</th>
          <th className="is-text">Over</th>
          <th title="Edges that no longer reach a register">Stopped</th>
          <th title="The clock tree and its gates, less what the registers save">Cost, pJ</th>
          <th>Built</th>
        </tr>
      </thead>
      <tbody>
        <tr>
          <td className="is-text" colSpan={2}>
            no gate
          </td>
          <td>0</td>
          <td>{cost(plainCost)}</td>
          <td />
        </tr>
        {decisions.flatMap(({ options, taken }, stage) =>
          options.map((option) => (
            <tr key={`${stage} ${option.side}`} className={classes(option === taken && 'is-taken')}>
              <td className="is-text">
                {stage + 1}: {SIDES[option.side]}
              </td>
              <td className="is-text">{fedBy(option)}</td>
              <td>{unclocked(option.chain, edges)}</td>
              <td>{cost(option.cost)}</td>
              <td>{option === taken && (gateOver(fedBy(option)) ?? 'no room')}</td>
            </tr>
          )),
        )}
      </tbody>
    </table>
  );
}
