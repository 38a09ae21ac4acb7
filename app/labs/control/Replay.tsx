// The state machines, with a token that follows the simulation of the inputs.
import { useState, type ReactNode } from 'react';
import { sumOf } from '../../../engine/base/collections';
import { count } from '../../../engine/base/text';
import type { ControlPicture } from '../../../engine/labs/control/picture';
import { clip, figure } from '../../format';
import { Figure } from '../../views/methods/Figure';
import { Player } from '../Player';
import type { LabViewProps } from '../view';
import { Machine, MACHINE_KEYS } from './Machine';
import { cycleRows, stateRows } from './tables';

/** For each function that is busy in a cycle, the state that it is in. */
function tokensAt({ cycles, states, nodes }: ControlPicture, at: number): Map<number, number> {
  const tokens = new Map<number, number>();
  for (const [place, { state, path }] of cycles.slice(0, at + 1).entries()) {
    const [last, branch] = path.at(-1)!;
    const next = place === at ? state : nodes[nodes[last]!.next[branch]!]?.state;
    if (next === undefined) tokens.delete(states[state]!.procedure);
    else tokens.set(states[state]!.procedure, next);
  }
  return tokens;
}

function Inputs({ picture, options, change }: LabViewProps<ControlPicture>): ReactNode {
  const shown = options.inputs
    ? String(options.inputs)
        .split(/\s*;\s*/)
        .join('\n')
    : picture.runs.map(({ inputs }) => inputs).join('\n');
  const apply = (text: string): void => {
    if (text !== shown)
      change({
        inputs: text
          .trim()
          .split(/\s*\n\s*/)
          .join('; '),
      });
  };
  return (
    <form
      onSubmit={(event) => {
        event.preventDefault();
        apply(event.currentTarget.querySelector('textarea')!.value);
      }}
    >
      <h2>Inputs</h2>
      <textarea
        key={shown}
        aria-label="Input sequence"
        rows={4}
        spellCheck={false}
        defaultValue={shown}
        onBlur={({ target }) => apply(target.value)}
      />
      <div className="control-row">
        <span className="note">One run on each line{options.inputs ? '' : '; these were drawn'}.</span>
        <button type="submit" className="button">
          Simulate
        </button>
      </div>
    </form>
  );
}

function CycleFacts({ picture, at }: { picture: ControlPicture; at: number }): ReactNode {
  const { run, state, path, held } = picture.cycles[at]!;
  const { inputs, outputs, cycles } = picture.runs[run]!;
  const ran = path.map(([node, branch]) => {
    const { kind, label } = picture.nodes[node]!;
    return kind === 'condition' ? `${label}: ${branch ? 'no' : 'yes'}` : label;
  });
  return (
    <>
      <h2>
        Run {run + 1} of {picture.runs.length}, {count(cycles, 'cycle')}
      </h2>
      <p>
        {clip(inputs, 200)} → <b>{clip(outputs, 200)}</b>
      </p>
      <h2>{picture.states[state]!.id} starts with</h2>
      <p>{held.join(', ') || 'nothing in its registers'}</p>
      <h2>and runs</h2>
      <ol>
        {ran.slice(0, 60).map((text, place) => (
          <li key={place}>{text}</li>
        ))}
      </ol>
    </>
  );
}

export function Replay(props: LabViewProps<ControlPicture>): ReactNode {
  const { picture } = props;
  const { cycles, procedures, runs } = picture;
  const [wanted, setWanted] = useState(0);

  const last = Math.max(0, cycles.length - 1);
  const at = Math.min(wanted, last);
  const tokens = tokensAt(picture, at);
  const total = sumOf(runs, (run) => run.cycles);
  const keys = (
    <>
      <span>
        <i className="control-dot" /> runs
      </span>
      <span>
        <i className="control-dot is-open" /> waits for a callee
      </span>
      {MACHINE_KEYS}
    </>
  );
  return (
    <div className="control-replay">
      <Player
        {...{ at, last }}
        onMove={setWanted}
        label="Cycle"
        place={total === 0 ? 'No run ends on these inputs' : `Cycle ${at + 1} of ${figure(total)}`}
      >
        {cycles.length < total && `; the first ${figure(cycles.length)} can be replayed`}
      </Player>
      <Figure
        title="State machines"
        note="One for each function"
        rows={{ States: stateRows(picture), Cycles: cycleRows(picture) }}
        keys={keys}
      >
        {({ width, height }) => (
          <div className="control-machines">
            {procedures.map(({ name }, procedure) => {
              const state = tokens.get(procedure);
              return (
                <div key={name}>
                  <h3>{clip(name, 32)}</h3>
                  <Machine
                    {...{ picture, procedure }}
                    room={{ width, height: height - 36 }}
                    most={procedures.length > 1 ? 0.85 : undefined}
                    token={state === undefined ? state : { state, isWaiting: state !== cycles[at]!.state }}
                  />
                </div>
              );
            })}
          </div>
        )}
      </Figure>
      <section className="control-facts" aria-label="Inputs and this cycle">
        <Inputs {...props} />
        {cycles.length > 0 && <CycleFacts {...{ picture, at }} />}
      </section>
    </div>
  );
}
