// The modules above their columns, with the buses between them. Each can be dragged, or moved by the arrow keys.
import { useState, type PointerEvent, type ReactNode } from 'react';
import { leastBy, maxOf } from '../../../engine/base/collections';
import type { ModulePicture } from '../../../engine/labs/slices/picture';
import { classes, clip } from '../../format';
import { clamp } from '../../views/ruler';
import { onArrows, useOneStop } from '../arrows';
import { pointIn, useChosen, type Props } from './chosen';

export const orderOf = (modules: readonly ModulePicture[]): string =>
  modules.map(({ name, pitch }) => `${name}@${pitch}`).join(' ');

/** The names of a design's parts differ at their ends. */
function shortened(name: string, most: number): string {
  const letters = [...name];
  return letters.length > most ? letters.toSpliced(most >> 1, letters.length + 1 - most, '…').join('') : name;
}

interface ModulesProps extends Pick<Props, 'picture' | 'change'> {
  /** Each module's left edge, and the last one's right. */
  readonly edges: readonly number[];
  readonly top: number;
  readonly height: number;
}

export function Modules({ picture, change, edges, top, height }: ModulesProps): ReactNode {
  const chosen = useChosen(({ module }) => module);
  const [drag, setDrag] = useState<{ name: string; from: number; to: number }>();
  // Keys come faster than results, so the order that was asked for is shown until its result is.
  const [asked, setAsked] = useState<{ picture: unknown; modules: readonly ModulePicture[] }>();
  const modules = asked?.picture === picture ? asked.modules : picture.modules;
  const stopOf = useOneStop(modules.map(({ name }) => name));
  const middle = (at: number): number => (edges[at]! + edges[at + 1]!) / 2;
  const placeOf = (name: string): number => modules.findIndex((module) => module.name === name);
  const moved = (from: number, to: number): readonly ModulePicture[] =>
    modules.toSpliced(from, 1).toSpliced(to, 0, modules[from]!);
  const move = (from: number, to: number): void => {
    if (from === to) return;
    setAsked({ picture, modules: moved(from, to) });
    change({ order: orderOf(moved(from, to)), moved: undefined });
  };
  const held = drag ? placeOf(drag.name) : -1;
  const heldAt = held < 0 ? 0 : clamp(middle(held) + drag!.to - drag!.from, edges[0], edges.at(-1));
  const target = leastBy(modules.keys(), (at) => Math.abs(middle(at) - heldAt))!;
  const shown = held < 0 ? modules : moved(held, target);
  const centreOf = (name: string): number =>
    name === drag?.name ? heldAt : middle(shown.findIndex((module) => module.name === name));
  const widest = maxOf(picture.arcs, ({ wires }) => wires);
  const grab = (name: string, event: PointerEvent<SVGGElement>): void => {
    const [from] = pointIn(event);
    event.currentTarget.setPointerCapture(event.pointerId);
    setDrag({ name, from, to: from });
  };
  return (
    <>
      {picture.arcs.map(({ from, to, wires }) => {
        const names = [from, to].map((at) => picture.modules[at]!.name);
        const [start, end] = names.map(centreOf) as [number, number];
        const rise = (top - 3) * Math.sqrt(Math.abs(end - start) / (edges.at(-1)! - edges[0]!));
        return (
          <path
            key={names.join()}
            className={classes('slices-arc', names.includes(chosen ?? '') && 'is-chosen')}
            strokeWidth={0.6 + (1.6 * wires) / widest}
            d={`M${start} ${top}C${start} ${top - 1.3 * rise} ${end} ${top - 1.3 * rise} ${end} ${top}`}
          >
            <title>{`${names.join(' to ')}: ${wires} wires`}</title>
          </path>
        );
      })}
      {modules
        .toSorted((a, b) => (a.name < b.name ? -1 : 1))
        .map((module) => {
          const { name, generator, kind } = module;
          const [at, slot] = [placeOf(name), shown.indexOf(module)];
          const width = edges[slot + 1]! - edges[slot]! - 3;
          return (
            <g
              key={name}
              className={classes(
                'slices-module',
                kind === 'hard' && 'is-hard',
                name === chosen && 'is-chosen',
                name === drag?.name && 'is-held',
              )}
              style={{ transform: `translate(${centreOf(name)}px, ${top}px)` }}
              role="slider"

              aria-label={`Module ${name}`}
              aria-valuetext={`place ${at + 1} of ${modules.length}`}
              {...{ 'aria-valuemin': 1, 'aria-valuemax': modules.length, 'aria-valuenow': at + 1 }}
              onFocusCapture={() => useChosen.setState({ module: name })}
              onPointerDown={(event) => grab(name, event)}
              onPointerMove={(event) => drag && setDrag({ ...drag, to: pointIn(event)[0] })}
              onPointerUp={() => (setDrag(undefined), held >= 0 && move(held, target))}
              onPointerCancel={() => setDrag(undefined)}
              {...stopOf(
                name,
                onArrows((right) => move(at, clamp(at + right, 0, modules.length - 1))),
              )}
            >
              <title>{`${name} = ${generator}, ${kind === 'hard' ? 'hard' : 'soft'}`}</title>
              <rect x={-width / 2} {...{ width, height }} rx={4} />
              {height > 40 ? (
                <text transform={`translate(0 ${height / 2}) rotate(-90)`} dy="0.35em">
                  {shortened(name, Math.floor((height - 6) / 6.2))}
                </text>
              ) : (
                <>
                  <text y={14}>{shortened(name, Math.floor(width / 7))}</text>
                  <text y={27} className="slices-function">
                    {generator}
                  </text>
                </>
              )}
            </g>
          );
        })}
    </>
  );
}

/** What can be chosen for the module in hand. */
export function ModuleChoices({ picture: { modules }, options, change }: Props): ReactNode {
  const chosen = useChosen(({ module }) => module);
  const module = modules.find(({ name }) => name === chosen);
  if (!module)
    return <span className="quiet">Drag a module, or move it with the arrow keys. Page Down takes the next</span>;
  const { name, generator, width, kind, pitch, shapes } = module;
  const flipped: string[] = String(options.flipped ?? '').match(/\S+/g) ?? [];
  const flip = (): void => {
    const names = flipped.includes(name) ? flipped.filter((each) => each !== name) : [...flipped, name];
    change({ flipped: names.join(' ') || undefined, moved: undefined });
  };
  const reshape = (to: number): void =>
    change({
      order: orderOf(modules.map((each) => (each === module ? { ...each, pitch: to } : each))),
      moved: undefined,
    });
  return (
    <>
      <span>
        <b>{clip(name, 24)}</b> = {generator}, {width} bits
      </span>
      <label>
        <input type="checkbox" checked={kind === 'hard'} onChange={flip} /> Hard
      </label>
      <select
        className="select"
        aria-label="Implementation"
        value={pitch}
        onChange={({ target }) => reshape(Number(target.value))}
      >
        {shapes.map(({ pitch, length, height, folds }) => (
          <option key={pitch} value={pitch}>
            {`${pitch} per block: ${length} long, ${height} high${folds > 1 ? `, ${folds} folds` : ''}`}
          </option>
        ))}
      </select>
      <span className="quiet">Arrow keys move it; Page Down takes the next</span>
    </>
  );
}
