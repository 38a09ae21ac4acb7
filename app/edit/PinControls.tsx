// The keyboard's way to make each drag, and the list of what is pinned.
import { Popover } from 'radix-ui';
import { useState, type MouseEvent, type ReactNode } from 'react';
import { count } from '../../engine/base/text';
import type { Explained } from '../../engine/explore/explain';
import { typesRunning } from '../../engine/model/library';
import { isUnitPin, type Pin } from '../../engine/model/pins';
import type { Picture } from '../../workers/picture';
import { Select } from '../controls/fields';
import { labelOf, sentence, unitTitle } from '../format';
import { useStore } from '../state/store';
import { siteWord } from '../views/domains';
import './edit.css';
import { moveOperation, moveUnit, releasePins, usePins } from './pins';

function Form({ label, onSubmit, children }: { label: string; onSubmit: () => void; children: ReactNode }): ReactNode {
  return (
    <form
      className="move"
      onSubmit={(event) => {
        event.preventDefault();
        onSubmit();
      }}
    >
      {children}
      <button className="button" aria-label={label}>
        Move
      </button>
    </form>
  );
}

interface PickProps {
  readonly label: string;
  readonly value: number;
  /** Names, by their places in the design's own list. */
  readonly names: ReadonlyMap<number, string>;
  readonly onChange: (value: number) => void;
}

const Pick = ({ label, value, names, onChange }: PickProps): ReactNode => (
  <Select
    label={label}
    value={String(value)}
    choices={[...names.keys()].map(String)}
    titleOf={(at) => names.get(Number(at))!}
    onChange={(at) => onChange(Number(at))}
  />
);

function OperationForm({
  picture: { problem, datapath },
  operation,
}: {
  picture: Picture;
  operation: Explained;
}): ReactNode {
  const [unit, setUnit] = useState(operation.unit);
  const [step, setStep] = useState(String(operation.first));
  const node = problem.graph.nodes[operation.node]!;
  const able = typesRunning(problem.library, node.kind).map(({ type }) => type);
  const choices = datapath.units.flatMap((each, index) =>
    able.includes(each.type.type) ? [[index, unitTitle(each)] as const] : [],
  );
  return (
    <Form label="Move the operation" onSubmit={() => moveOperation(operation.node, unit, Number(step))}>
      <strong>{labelOf(node)}</strong> to
      <Pick label="Unit to run on" value={unit} names={new Map(choices)} onChange={setUnit} />
      step
      <input
        className="select"
        aria-label="Step to start in"
        type="number"
        required
        min={1}
        value={step}
        onChange={(event) => setStep(event.target.value)}
      />
    </Form>
  );
}

function UnitForm({ picture: { datapath, problem }, first }: { picture: Picture; first: number }): ReactNode {
  const [unit, setUnit] = useState(first);
  const [site, setSite] = useState(datapath.units[first]!.site);
  return (
    <Form label="Move the unit" onSubmit={() => moveUnit(unit, site)}>
      <Pick
        label="Unit to move"
        value={unit}
        names={new Map(datapath.units.map(unitTitle).entries())}
        onChange={setUnit}
      />
      to {siteWord(problem)}
      <Pick
        label={`${sentence(siteWord(problem))} to move to`}
        value={site}
        names={new Map(datapath.sites.map(({ id }) => id).entries())}
        onChange={setSite}
      />
    </Form>
  );
}

const describe = (pin: Pin, { problem }: Picture): string =>
  isUnitPin(pin)
    ? `${pin.unit} in ${siteWord(problem)} ${pin.site}`
    : [pin.operation, pin.unit && `on ${pin.unit}`, pin.step && `in step ${pin.step}`].filter(Boolean).join(' ');

/** The button goes with its pin, so it hands the focus to the popup first. */
const release =
  (pins: readonly Pin[]) =>
  ({ currentTarget }: MouseEvent): void => {
    currentTarget.closest<HTMLElement>('[role=dialog]')?.focus();
    releasePins(pins);
  };

export function PinControls({ picture }: { picture: Picture }): ReactNode {
  const pins = usePins();
  const selected = useStore((state) => state.selected);
  const operation = picture.operations.find(({ node }) => node === selected);
  const { sites, units } = picture.datapath;
  return (
    <Popover.Root>
      <Popover.Trigger className="button pins">{pins.length > 0 ? count(pins.length, 'pin') : 'Move…'}</Popover.Trigger>
      <Popover.Content
        className="popup details pin-list"
        aria-label="Edit by hand"
        side="top"
        align="end"
        sideOffset={6}
        collisionPadding={12}
      >
        <p>Drag an operation or a unit, or move it here. It is pinned, and the rest is rescheduled round it.</p>
        {operation ? (
          <OperationForm key={selected} {...{ picture, operation }} />
        ) : (
          <p className="quiet">To move an operation, first select it with a click, or with ↑ and ↓.</p>
        )}
        {sites.length > 1 && units.length > 0 && (
          <UnitForm key={`${operation?.unit} ${units.length}`} picture={picture} first={operation?.unit ?? 0} />
        )}
        {pins.length > 0 && (
          <ul>
            {pins.map((pin, at) => (
              <li key={at}>
                {describe(pin, picture)}
                <button
                  type="button"
                  className="link"
                  aria-label={`Release ${describe(pin, picture)}`}
                  onClick={release([pin])}
                >
                  Release
                </button>
              </li>
            ))}
          </ul>
        )}
        {pins.length > 1 && (
          <button type="button" className="button" onClick={release(pins)}>
            Release all
          </button>
        )}
      </Popover.Content>
    </Popover.Root>
  );
}
