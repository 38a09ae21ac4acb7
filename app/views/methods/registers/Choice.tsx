// Why the scheduler gave an operation its unit.
import type { ReactNode } from 'react';
import { count } from '../../../../engine/base/text';
import type { RegistersExhibit } from '../../../../engine/methods/registers/exhibit';
import type { Picture } from '../../../../workers/picture';
import { labelOf, unitTitle } from '../../../format';
import { useFocus, useStore } from '../../../state/store';
import { tabulate } from '../../table/rows';
import { BarList } from '../bars';
import { Figure } from '../Figure';

export function Choice({ picture: { exhibit, operations, datapath, problem } }: { picture: Picture }): ReactNode {
  const focus = useFocus();
  const step = useStore((state) => state.step) ?? 1;
  const { node, first, unit } =
    operations.find((operation) => operation.node === focus) ??
    operations.find((operation) => operation.first === step) ??
    operations[0]!;
  const { ends, waits, step: chosenStep } = (exhibit as RegistersExhibit).choices.get(node)!;
  const isEdited = chosenStep !== first || ends.find(({ isChosen }) => isChosen)!.unit !== datapath.units[unit]!.id;
  const note = `${labelOf(problem.graph.nodes[node]!)} in step ${chosenStep}${waits > 0 ? `, put off ${count(waits, 'time')}` : ''}`;
  const keys = <span>{isEdited ? 'As chosen before your edits.' : 'The step in which the schedule could end.'}</span>;
  const bars = ends.map(({ unit: id, end, isChosen }) => {
    const built = datapath.units.find((each) => each.id === id);
    return { name: built ? unitTitle(built) : 'Unbuilt', value: end, isChosen };
  });
  const rows = () =>
    tabulate(bars, {
      Unit: ({ name }) => name,
      'Schedule could end in step': ({ value }) => value,
      Chosen: ({ isChosen }) => isChosen,
    });
  return (
    <Figure title="Choice of unit" {...{ note, keys, rows }}>
      {() => <BarList bars={bars} />}
    </Figure>
  );
}
