// The clock, the units and the islands: what a method must work within.
import { memo, type ReactNode } from 'react';
import { withAxis, type Axis, type Feasible } from '../../engine/explore/ranges';
import type { Settings } from '../../engine/explore/settings';
import type { Picture } from '../../workers/picture';
import { axesOf, type Control } from './axes';
import { NumberField, Slider, Toggle } from './fields';
import { methodOf, type SettingsProps } from './options';

interface LimitsProps extends SettingsProps {
  /** A design of the kernel, which tells the types of unit that it needs. */
  readonly picture: Picture;
  readonly feasible?: ReadonlyMap<Axis['key'], Feasible>;
  /** The settings serve several designs, so this one's counts of units are not shown. */
  readonly isShared?: boolean;
  /** Settings that have no effect here, and so get no control. */
  readonly ignored?: readonly (keyof Settings)[];
  readonly children?: ReactNode;
}

function Islands({ picture, settings, onChange, ignored }: LimitsProps): ReactNode {
  const { needsIslands } = methodOf(settings);
  const grid = settings.grid ?? (needsIslands ? picture.problem.grid : undefined);
  const side = (label: string, key: 'cols' | 'rows'): ReactNode => (
    <NumberField
      label={label}
      min={1}
      value={grid![key]}
      onChange={(value) => onChange({ grid: { ...grid!, [key]: value } })}
    />
  );
  // Room for the present units, were each to need an island of its own.
  const cols = Math.min(32, Math.max(2, Math.ceil(Math.sqrt(picture.metrics.units))));
  const roomy = { cols, rows: Math.min(32, Math.max(1, Math.ceil(picture.metrics.units / cols))) };
  return (
    <>
      {!needsIslands && (
        <Toggle
          label="Islands"
          help="Off, the chip is one site, and wires take no time."
          value={grid !== undefined}
          onChange={(isOn) => onChange({ grid: isOn ? roomy : undefined })}
        />
      )}
      {grid && !ignored?.includes('grid') && (
        <div className="control">
          <div className="control-row">
            <span className="control-name">Grid</span>
            <span className="pair">
              {side('Columns of islands', 'cols')}×{side('Rows of islands', 'rows')}
            </span>
          </div>
          <p className="help">Columns by rows of equal islands, each with its own registers.</p>
        </div>
      )}
    </>
  );
}

interface AxisProps extends Omit<Control, 'key'>, Pick<SettingsProps, 'onChange'> {
  readonly axis: Control['key'];
  readonly units: Settings['units'];
  readonly showsUse: boolean;
  readonly feasible: Feasible | null;
}

/** Memoized, so that a drag redraws only its own slider. */
const AxisSlider = memo(function AxisSlider({ axis, units, onChange, ...control }: AxisProps): ReactNode {
  const others = axis.startsWith('units.') ? { units } : {};
  return <Slider {...control} onChange={(value) => onChange(withAxis(others, axis, value))} />;
});

export function Limits(props: LimitsProps): ReactNode {
  const { picture, settings, onChange, feasible, isShared, ignored = [], children } = props;
  const controls = axesOf(picture, settings).filter(
    ({ key }) => !ignored.includes(key.split('.')[0] as keyof Settings),
  );
  const isOfIslands = ({ key }: Control): boolean => key === 'wireNs' || key === 'capacity';
  const slider = ({ key, ...control }: Control): ReactNode => (
    <AxisSlider
      key={key}
      axis={key}
      {...control}
      units={settings.units}
      showsUse={!isShared}
      feasible={feasible?.has(key) ? feasible.get(key) : null}
      onChange={onChange}
    />
  );
  const upper = controls.filter((control) => !isOfIslands(control));
  return (
    <>
      {upper.length > 0 && <section>{upper.map(slider)}</section>}
      {(isShared || !picture.device) && (
        <section>
          {(isShared || !picture.problem.free) && <Islands {...props} />}
          {controls.filter(isOfIslands).map(slider)}
          {children}
        </section>
      )}
    </>
  );
}
