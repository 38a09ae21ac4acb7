// The controls that most visits do not need.
import type { ReactNode } from 'react';
import type { Source } from '../../engine/kernel/compile';
import { OPTIMIZATION_IDS, OPTIMIZATIONS } from '../../engine/kernel/optimizations';
import { optionsOf } from '../../engine/methods/describe';
import type { Picture } from '../../workers/picture';
import { editKernel } from '../state/actions';
import { Choice, Fold, NumberField, Row, Toggle } from './fields';
import { EffortOption, methodOf, MethodOptions, SeedOption, type SettingsProps } from './options';

export function MethodFold({ settings, onChange }: SettingsProps): ReactNode {
  const { effort = 'normal', options: given = {} } = settings;
  const changed = optionsOf(methodOf(settings)).filter(
    (option) => !option.isBase && (given[option.key] ?? option.default) !== option.default,
  ).length;
  return (
    <Fold title="Method options" note={changed > 0 ? `${changed} set` : effort === 'normal' ? 'defaults' : effort}>
      <MethodOptions {...{ settings, onChange }} />
      <EffortOption {...{ settings, onChange }} />
      <SeedOption {...{ settings, onChange }} />
    </Fold>
  );
}

interface KernelProps extends SettingsProps {
  readonly picture: Picture;
  readonly source: Source;
}

function CompilerOptions({ picture, source }: Pick<KernelProps, 'picture' | 'source'>): ReactNode {
  const { without = [] } = source;
  const { functions } = picture.kernel;
  return (
    <>
      {functions.length > 1 && (
        <Choice
          label="Function"
          help="The function to build. Those that it calls are inlined."
          value={source.top ?? picture.problem.graph.name}
          choices={functions}
          onChange={(top) => editKernel({ top })}
        />
      )}
      {OPTIMIZATION_IDS.map((id) => (
        <Toggle
          key={id}
          label={OPTIMIZATIONS[id].title}
          help={OPTIMIZATIONS[id].help}
          value={!without.includes(id)}
          onChange={(isOn) =>
            editKernel({ without: isOn ? without.filter((other) => other !== id) : [...without, id] })
          }
        />
      ))}{' '}
    </>
  );
}

/** How the source becomes a graph. Pins name the operations of one graph, so they go when it changes. */
export function CompilerFold({ picture, source, settings: { variant = 0 }, onChange }: KernelProps): ReactNode {
  const isC = picture.kernel.language === 'c';
  const off = isC ? (source.without?.length ?? 0) : 0;
  const changes = [variant > 0 && `variant ${variant}`, off > 0 && `${off} off`].filter(Boolean);
  return (
    <Fold title="Compiler" note={changes.join(', ') || (isC ? 'all passes on' : 'as written')}>
      {isC && <CompilerOptions {...{ picture, source }} />}
      <Row
        label="Variant"
        help="0 is the graph as written. The others regroup its sums and products, with the same results and shorter paths."
      >
        <NumberField
          label="Variant"
          value={variant}
          onChange={(next) => onChange({ variant: next || undefined, pins: undefined })}
        />
      </Row>
    </Fold>
  );
}
