// The search for the fewest multiplexers: its tree, its progress, and the binding at any node of the tree.
import { type ReactNode } from 'react';
import { count } from '../../../../engine/base/text';
import type { BindingExhibit } from '../../../../engine/methods/binding/exhibit';
import type { TreeNode } from '../../../../engine/methods/binding/tree';
import type { Picture } from '../../../../workers/picture';
import { classes, figure } from '../../../format';
import { useStateOf } from '../hooks';
import { Lifetimes } from './Lifetimes';
import { ProgressChart } from './ProgressChart';
import { SearchTree } from './SearchTree';
import './binding.css';

function Verdict({ exhibit: { before, after, bound, isOptimal } }: { exhibit: BindingExhibit }): ReactNode {
  const among = [
    after.fromInputs > 0 && `${figure(after.fromInputs)} from inputs`,
    after.fromConstants > 0 && `${figure(after.fromConstants)} from constants`,
  ].filter(Boolean);
  return (
    <p className="study-head binding-verdict">
      <strong>{count(after.multiplexers, 'multiplexer')}</strong>
      <span className={classes('binding-proof', isOptimal && 'is-optimal')}>
        {isOptimal ? 'optimal for this schedule' : `not proved: none has fewer than ${figure(bound)}`}
      </span>
      <span className="quiet">
        {[`${figure(before.multiplexers)} in the base`, count(after.wires, 'wire'), ...among].join(' · ')}
      </span>
    </p>
  );
}

export default function BindingView({ picture }: { picture: Picture }): ReactNode {
  const exhibit = picture.exhibit as BindingExhibit;
  const [path, setChosen] = useStateOf<readonly TreeNode[] | undefined>(exhibit, undefined);
  return (
    <div className="study binding">
      <Verdict exhibit={exhibit} />
      <SearchTree {...{ picture, exhibit, path }} onChoose={setChosen} />
      <ProgressChart exhibit={exhibit} />
      <Lifetimes {...{ picture, exhibit, path }} onReset={() => setChosen(undefined)} />
    </div>
  );
}
