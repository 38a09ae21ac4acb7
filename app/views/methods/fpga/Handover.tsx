// What is exported for a board: each huddle's module and constraints, and the clocks that the generator can make.
import { useMemo, useState, type ReactNode } from 'react';
import { range } from '../../../../engine/base/collections';
import { attempt } from '../../../../engine/base/diagnostic';
import { clockRatio, constraintOf, ratioCovering } from '../../../../engine/explore/export/clock-ratio';
import { fpgaExport } from '../../../../engine/explore/export/fpga';
import type { FpgaPicture } from '../../../../workers/picture';
import { Select } from '../../../controls/fields';
import { exportDesign, FPGA_EXPORTS } from '../../../export/design';
import { figure, sentence } from '../../../format';
import { Icon } from '../../../shell/Icon';
import { changeSettings } from '../../../state/actions';
import { Frame, Ring, spansOf } from '../../Chart';
import { along, rulerOf } from '../../ruler';
import { tabulate } from '../../table/rows';
import { Figure, Key } from '../Figure';

const SAMPLES = 120;
const FILES = FPGA_EXPORTS.filter(({ note }) => ['.v', '_tb.v', '.xdc', '.xml'].includes(note));

/** The latency of this design's steps at each constraint nearby. The slider takes only those that a ratio gives. */
function Clock({ picture: { problem, metrics } }: { picture: FpgaPicture }): ReactNode {
  const { clockNs } = problem;
  const { steps, criticalPathNs } = metrics;
  const ratio = clockRatio(clockNs);
  const covering = ratioCovering(criticalPathNs);
  const [low, high] = [0.8 * Math.min(clockNs, criticalPathNs), 1.15 * Math.max(clockNs, criticalPathNs)];
  const stops = [
    ...new Set(
      range(SAMPLES + 1)
        .flatMap((at) => clockRatio(low + ((high - low) * at) / SAMPLES) ?? [])
        .map(constraintOf),
    ),
  ];
  const latencyAt = (ns: number): number => steps * (clockRatio(ns)?.periodNs ?? ns);
  const [x, y] = [rulerOf(low, high), rulerOf(latencyAt(low), latencyAt(high))];
  const keys = (
    <>
      <label className="ratio-slider">
        Constraint
        <input
          type="range"
          max={Math.max(0, stops.length - 1)}
          value={Math.max(
            0,
            stops.findLastIndex((ns) => ns <= clockNs),
          )}
          aria-valuetext={`${clockNs} ns`}
          onChange={({ target }) => changeSettings({ clockNs: stops[Number(target.value)] })}
        />
      </label>
      <Key mark="swatch too-fast">shorter than the estimated path</Key>
    </>
  );
  return (
    <Figure
      title="Clock generator"
      note={ratio ? `ratio ${ratio.numerator}/${ratio.denominator}, ${ratio.periodNs} ns` : 'no ratio'}
      keys={keys}
      rows={() =>
        tabulate(stops, {
          'Constraint, ns': (ns) => ns,
          'Clock ratio': (ns) => `${clockRatio(ns)?.numerator}/${clockRatio(ns)?.denominator}`,
          'Latency, ns': latencyAt,
          'Covers the slowest path': (ns) => ns >= constraintOf(covering),
        })
      }
    >
      {(size) => {
        const { across, up } = spansOf(size);
        const edge = Math.min(across[1], along(across, x.shareOf(constraintOf(covering))));
        const stairs = stops.map(
          (ns, at) =>
            `${at > 0 ? `H${along(across, x.shareOf(ns))}V` : `M${across[0]} `}${along(up, y.shareOf(latencyAt(ns)))}`,
        );
        return (
          <svg {...size} role="img" aria-label="Latency against the clock constraint">
            <rect
              className="too-fast"
              x={across[0]}
              y={up[1]}
              width={Math.max(0, edge - across[0])}
              height={Math.max(0, up[0] - up[1])}
            />
            <Frame x={{ ruler: x, heading: 'Constraint, ns' }} y={{ ruler: y, heading: 'Latency, ns' }} size={size} />
            <path className="stairs" d={stairs.join('')} />
            <Ring
              label={`${figure(latencyAt(clockNs))} ns`}
              className="current"
              shares={[x.shareOf(clockNs), y.shareOf(latencyAt(clockNs))]}
              size={size}
            />
          </svg>
        );
      }}
    </Figure>
  );
}

export function Handover({ picture }: { picture: FpgaPicture }): ReactNode {
  const { value: files, refusal } = useMemo(() => attempt(() => fpgaExport(picture)), [picture]);
  const [chosen, choose] = useState('');
  const huddle = files?.huddles.find(({ instance }) => instance === chosen) ?? files?.huddles[0];
  const { units, registers } = picture.datapath;
  const held = (parts: readonly { id: string; site: number }[]): string =>
    parts.flatMap(({ id, site }) => (site === huddle?.site ? id : [])).join(', ') || 'none';
  return (
    <div className="study fpga-handover">
      <div className="study-head">
        <span>
          The constraints are <b>untested in Vivado</b>.
        </span>
        <span className="handover-files" data-page-only>
          {FILES.map((file) => (
            <button
              key={file.note}
              type="button"
              className="button"
              aria-label={`Save ${file.title}`}
              disabled={!files}
              onClick={() => void exportDesign(file)}
            >
              <Icon name="save" /> {file.note}
            </button>
          ))}
        </span>
      </div>
      <Clock picture={picture} />
      <section className="handover" aria-label="Constraints" tabIndex={0}>
        {files && huddle ? (
          <>
            <label>
              Huddle{' '}
              <Select
                label="Huddle"
                value={huddle.instance}
                choices={files.huddles.map(({ instance }) => instance)}
                onChange={choose}
              />
            </label>
            <p>
              Module <code>{huddle.module}</code>. Units: {held(units)}. Registers: {held(registers)}.
            </p>
            <pre>{huddle.constraints.join('\n')}</pre>
            {files.cautions.map((caution) => (
              <p key={caution} className="note">
                {caution}
              </p>
            ))}
            <p className="note">The Datapath tab shows each register’s value, cycle by cycle.</p>
          </>
        ) : (
          <p className="note">{sentence(refusal?.message ?? '')}.</p>
        )}
      </section>
    </div>
  );
}
