// The candidates, how the chosen one was derived, and its graph beside the one written.
import type { ReactNode } from 'react';
import { count } from '../../../../engine/base/text';
import type { Restructuring, Stage } from '../../../../engine/methods/restructuring/exhibit';
import type { Picture } from '../../../../workers/picture';
import { changeSettings } from '../../../state/actions';
import { getState, useFocus, useStore } from '../../../state/store';
import { Figure, Key } from '../Figure';
import { candidateRows, Candidates } from './Candidates';
import { Derivation, derivationRows } from './Derivation';
import { graphRows, LayeredGraph } from './LayeredGraph';
import './restructuring.css';

/** Nothing leaves the choice to the method. Pins name the operations of one graph, so they go. */
function build(variant: number | undefined): void {
  const options = { ...getState().request.settings.options, pick: variant === 0 ? 'written' : 'best' };
  changeSettings({ variant: variant || undefined, options, pins: undefined });
}

const sizeOf = ({ path, operations }: Stage): string => `path ${path} · ${count(operations, 'operation')}`;

export default function View({ picture }: { picture: Picture }): ReactNode {
  const exhibit = picture.exhibit as Restructuring;
  const { written, chosen, derivation, candidates, found } = exhibit;
  const { graph, library } = picture.problem;
  const isByHand = useStore(({ request: { settings } }) =>
    Boolean(settings.variant || settings.options?.pick === 'written'),
  );
  const focus = useFocus();
  const focused = focus === undefined ? undefined : graph.nodes[focus];
  // A new operation has no twin, and lights the one that it was made from.
  const twin = focused && written.nodes.findIndex(({ id }) => id === focused.id);
  const origin =
    twin === -1
      ? written.nodes.findLastIndex(({ span }) => span?.from === focused!.span?.from && span?.to === focused!.span?.to)
      : twin;
  const [first, last] = [derivation[0]!, derivation.at(-1)!];
  const rows = Math.max(first.path, last.path);
  return (
    <div className="study restructuring">
      <div className="study-head">
        <p>
          <b>{chosen === 0 ? 'The graph as written' : `Variant ${chosen}`}</b> takes{' '}
          {count(picture.metrics.steps, 'step')}
          {chosen > 0 && `, against ${candidates[0]!.steps} as written. Results are the same in wrap-around integers`}.
        </p>
        {isByHand && (
          <button type="button" className="link" onClick={() => build(undefined)}>
            Choose for me
          </button>
        )}
      </div>
      <Figure
        title="Candidates"
        rows={() => candidateRows(exhibit)}
        note={found === 0 ? 'only the one written' : `${candidates.length - 1} of ${found} found; click to build`}
        keys={
          <>
            <Key mark="key-bounds">Lower to upper bound</Key>
            <Key mark="key-bounds is-dropped">Dropped</Key>
          </>
        }
      >
        {(size) => <Candidates {...{ exhibit, size }} onChoose={build} />}
      </Figure>
      <Figure
        title="Derivation"
        rows={() => derivationRows(derivation)}
        note={chosen > 0 && 'subscripts are ready times'}
      >
        {() => <Derivation {...{ derivation, found }} onChoose={build} />}
      </Figure>
      <Figure
        title="As written"
        rows={() => graphRows(written)}
        note={sizeOf(first)}
        keys={<Key mark="key-edge is-critical">Critical path, with one step for each operation</Key>}
      >
        {(size) => <LayeredGraph graph={written} focus={origin} {...{ library, rows, size }} />}
      </Figure>
      <Figure
        title={chosen === 0 ? 'Built' : `Variant ${chosen}`}
        note={sizeOf(last)}
        rows={() => graphRows(graph)}
        keys={<span data-page-only>Point at an operation to find it in both graphs</span>}
      >
        {(size) => <LayeredGraph isBuilt {...{ graph, focus, library, rows, size }} />}
      </Figure>
    </div>
  );
}
