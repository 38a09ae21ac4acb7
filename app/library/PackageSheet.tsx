import type { ReactNode } from 'react';
import { changedFigures, figuresOf } from '../../engine/explore/package';
import type { Package } from '../../engine/model/problem';
import { sentence } from '../format';
import { Sheet } from '../shell/Sheet';
import { changeSettings } from '../state/actions';
import { Entry, numberIn } from './Entry';
import { MEASURES, OF_LAYERS, setFigure, shownIn, type Measure } from './measures';

const LAYERS = ['chip', 'interface', 'spreader', 'sink'] as const;

export function PackageSheet({ pack, onClose }: { pack: Package; onClose: () => void }): ReactNode {
  const figures = figuresOf(pack);
  const entry = (name: string, label: string, measure: Measure): ReactNode =>
    name in figures && (
      <Entry
        label={label}
        unit={measure.unit}
        value={shownIn(measure, figures[name]!)}
        onEnter={(text) => setFigure(pack, name, measure, numberIn(text))}
      />
    );
  return (
    <Sheet
      title="Thermal package"
      summary="Heat flows from the chip through these layers to the air. A spreader or sink narrower than what it lies on is widened to fit."
      onClose={onClose}
    >
      <div className="sheet-body">
        <table className="library package">
          <thead>
            <tr>
              <td />
              {Object.values(OF_LAYERS).map(({ title }) => (
                <th key={title} scope="col" className="is-figure">
                  {title}
                </th>
              ))}
            </tr>
          </thead>
          <tbody>
            {LAYERS.map((layer) => (
              <tr key={layer}>
                <th scope="row">{sentence(layer)}</th>
                {Object.entries(OF_LAYERS).map(([key, measure]) => (
                  <td key={key}>{entry(`${layer}.${key}`, `${measure.title} of the ${layer}`, measure)}</td>
                ))}
              </tr>
            ))}
          </tbody>
          <tbody>
            {(
              [
                ['convectionKPerW', 'Sink to air'],
                ['ambientK', 'Air'],
              ] as const
            ).map(([name, title]) => (
              <tr key={name}>
                <th scope="row">{title}</th>
                <td>{entry(name, title, MEASURES[name])}</td>
                <td colSpan={2} />
              </tr>
            ))}
          </tbody>
        </table>
      </div>
      <div className="sheet-row">
        <button
          type="button"
          className="button"
          disabled={Object.keys(changedFigures(pack)).length === 0}
          onClick={() => changeSettings({ package: undefined })}
        >
          Reset to the defaults
        </button>
      </div>
    </Sheet>
  );
}
