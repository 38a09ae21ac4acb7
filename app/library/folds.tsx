import { useState, type ReactNode } from 'react';
import { range } from '../../engine/base/collections';
import { attempt } from '../../engine/base/diagnostic';
import { count } from '../../engine/base/text';
import { changedFigures, DEFAULT_PACKAGE, figuresOf } from '../../engine/explore/package';
import type { Settings } from '../../engine/explore/settings';
import { DEVICES, type Device, type DeviceId } from '../../engine/model/devices';
import { describeFlaw } from '../../engine/model/library';
import { DEFAULT_LIBRARY, LIBRARIES, libraryNamed, presetLike } from '../../engine/model/presets';
import { wireLawSchema } from '../../engine/model/problem';
import { wireDelayNs } from '../../engine/model/timing';
import { Choice, Fold, Slider } from '../controls/fields';
import { clip, figure, sentence, toneOf } from '../format';
import { OpenButton } from '../shell/Header';
import { laterSheet } from '../shell/later';
import { changeSettings, chooseLibrary } from '../state/actions';
import { MEASURES, setFigure, shownIn } from './measures';
import './library.css';

const LibrarySheet = laterSheet('The library', async () => (await import('./LibrarySheet')).LibrarySheet);
const PackageSheet = laterSheet('The package', async () => (await import('./PackageSheet')).PackageSheet);

interface FoldsProps {
  readonly settings: Settings;
  readonly isFpga?: boolean;
  /** The wire delay already has a slider above the folds. */
  readonly hasDelay?: boolean;
}

function EditButton({ label, sheet }: { label: string; sheet: (close: () => void) => ReactNode }): ReactNode {
  const [isOpen, setOpen] = useState(false);
  return (
    <>
      <button type="button" className="button" onClick={() => setOpen(true)}>
        {label}
      </button>
      {isOpen && sheet(() => setOpen(false))}
    </>
  );
}

const Fault = ({ message }: { message: string | undefined }): ReactNode =>
  message && (
    <p className="entry-fault error" role="alert">
      {sentence(message)}.
    </p>
  );

function LibraryFold({ settings }: { settings: Settings }): ReactNode {
  const { library = DEFAULT_LIBRARY } = settings;
  const name = presetLike(library)?.name ?? `${clip(library.name, 20)} (yours)`;
  return (
    <Fold title="Library" note={`${clip(library.name, 10)}, ${count(library.units.length, 'type')}`}>
      <Choice
        label="Library"
        help="The delays, areas and energies of 16-bit parts."
        value={name}
        choices={[...new Set([...LIBRARIES.map((preset) => preset.name), name])]}
        onChange={(next) => chooseLibrary(libraryNamed(next) ?? library)}
      />
      <table className="data-table is-compact">
        <thead>
          <tr>
            <th scope="col">Unit</th>
            <th scope="col">ns</th>
            <th scope="col">µm²</th>
          </tr>
        </thead>
        <tbody>
          {library.units.map((type) => (
            <tr key={type.type}>
              <th scope="row">
                <i className={`swatch ${toneOf(type)}`} /> {clip(type.type, 12)}
              </th>
              <td>{type.delayNs}</td>
              <td>{figure(type.areaUm2)}</td>
            </tr>
          ))}
        </tbody>
      </table>
      <div className="sheet-row">
        <EditButton label="Edit units…" sheet={(close) => <LibrarySheet library={library} onClose={close} />} />
        <OpenButton label="Import…" accept=".json,.csv,.tsv,.txt" />
      </div>
    </Fold>
  );
}

function WireFold({ settings, hasDelay }: FoldsProps): ReactNode {
  const [fault, setFault] = useState<{ settings: Settings; message: string }>();
  const usual = wireLawSchema.parse({});
  const wire = { delayNs: settings.wireNs ?? usual.delayNs, exponent: settings.wireExponent ?? usual.exponent };
  const change = (key: keyof typeof wire, setting: keyof Settings) => (value?: number) => {
    const issue = wireLawSchema.safeParse({ [key]: value }).error?.issues[0];
    setFault(issue && { settings, message: describeFlaw(issue).replace('this', `${value}`) });
    if (!issue) changeSettings({ [setting]: value });
  };
  const hops = range(4).map((fewer) => fewer + 1);
  return (
    <Fold title="Wire law" note={`${wire.delayNs} ns × hops${wire.exponent === 2 ? '²' : `^${wire.exponent}`}`}>
      {!hasDelay && (
        <Slider
          label="Wire delay"
          unit="ns"
          help="The wire delay between neighbouring islands."
          {...{ min: 0, max: 5, step: 0.1, value: wire.delayNs }}
          onChange={change('delayNs', 'wireNs')}
        />
      )}
      <Slider
        label="Exponent"
        unit=""
        help="2 for bare wires, whose delay grows with the square of their length; 1 for wires with repeaters."
        {...{ min: 1, max: 3, step: 0.1, value: wire.exponent }}
        onChange={change('exponent', 'wireExponent')}
      />
      <Fault message={fault?.settings === settings ? fault.message : undefined} />
      <p className="note">
        1 to 4 hops take {hops.map((far) => figure(wireDelayNs({ clockNs: 1, wire }, far))).join(', ')} ns.
      </p>
    </Fold>
  );
}

const PACKAGE_SLIDERS = [
  { name: 'convectionKPerW', min: 0.1, max: 50, step: 0.1, help: 'From heat sink to air. Lower cools better.' },
  {
    name: 'chip.thicknessM',
    min: 5,
    max: 500,
    step: 5,
    help: 'A thinner chip spreads heat less, so its hot spots are sharper.',
  },
  { name: 'ambientK', min: 0, max: 100, step: 1, help: 'Shifts every temperature, and changes no rise.' },
] as const;

function ThermalFold({ settings }: { settings: Settings }): ReactNode {
  const pack = settings.package ?? DEFAULT_PACKAGE;
  const [fault, setFault] = useState<{ name: string; settings: Settings; message?: string }>();
  return (
    <Fold title="Thermal model" note={Object.keys(changedFigures(pack)).length > 0 ? 'steady, edited' : 'steady'}>
      {PACKAGE_SLIDERS.map(({ name, ...slider }) => (
        <div key={name}>
          <Slider
            {...slider}
            label={MEASURES[name].title}
            unit={MEASURES[name].unit}
            value={shownIn(MEASURES[name], figuresOf(pack)[name]!)}
            onChange={(value = 0) =>
              setFault({
                name,
                settings,
                message: attempt(() => setFigure(pack, name, MEASURES[name], value)).refusal?.message,
              })
            }
          />
          <Fault message={fault?.name === name && fault.settings === settings ? fault.message : undefined} />
        </div>
      ))}
      <EditButton label="Edit the package…" sheet={(close) => <PackageSheet pack={pack} onClose={close} />} />
    </Fold>
  );
}

function DeviceFold({ settings: { options, library = DEFAULT_LIBRARY } }: { settings: Settings }): ReactNode {
  const id = String(options?.device);
  const { title, units, registerNs }: Device = DEVICES[Object.hasOwn(DEVICES, id) ? (id as DeviceId) : 'virtex-7'];
  return (
    <Fold title="Device" note={title}>
      <table className="data-table is-compact">
        <thead>
          <tr>
            <th scope="col">16 bits, published</th>
            <th scope="col">ns</th>
            <th scope="col">Slices</th>
          </tr>
        </thead>
        <tbody>
          {Object.entries({ ...units, register: [4, registerNs] }).map(([name, [slices, delayNs]]) => (
            <tr key={name}>
              <th scope="row">{sentence(name)}</th>
              <td>{delayNs}</td>
              <td>{slices}</td>
            </tr>
          ))}
        </tbody>
      </table>
      <p className="note">
        The library {clip(library.name, 20)} says only which types of unit there are. The device and its wires are among
        the method’s options.
      </p>
    </Fold>
  );
}

/** The folds that describe the technology: its units, wires and package, or else the device. */
export const TechnologyFolds = ({ settings, isFpga, hasDelay }: FoldsProps): ReactNode =>
  isFpga ? (
    <DeviceFold settings={settings} />
  ) : (
    <>
      <LibraryFold settings={settings} />
      <WireFold {...{ settings, hasDelay }} />
      <ThermalFold settings={settings} />
    </>
  );
