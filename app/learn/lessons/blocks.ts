// The `preset` and `controls` blocks of a lesson: lines of `name: value`.
import { range } from '../../../engine/base/collections';
import { badInput, type Span } from '../../../engine/base/diagnostic';
import { findLookalike } from '../../../engine/base/text';
import type { Key } from './keys';
import { readValue } from './keys';
import { VIEWS, type Control, type View } from './lesson';

const MOST = { lines: 40, values: 61, views: 6 };

export interface Line extends Span {
  readonly name: string;
  readonly value: string;
}

export function linesOf(text: string, offset: number): Line[] {
  const lines: Line[] = [];
  for (const { 0: raw, index } of text.matchAll(/.+/g)) {
    const span = { from: offset + index, to: offset + index + raw.length };
    const content = raw.split('#')[0]!.trim();
    if (content === '') continue;
    const colon = content.indexOf(':');
    if (colon < 1) badInput(findLookalike(content) ?? 'this line sets nothing; write it as name: value', span);
    const [name, value] = [content.slice(0, colon).trim(), content.slice(colon + 1).trim()];
    if (lines.some((line) => line.name === name)) badInput(`${name.slice(0, 40)} is set twice; keep one`, span);
    if (lines.push({ name, value, ...span }) > MOST.lines)
      badInput(`a block has at most ${MOST.lines} lines; shorten it`, span);
  }
  return lines;
}

export function readViews(line: Line): View[][] {
  const viewNamed = (name: string): View =>
    VIEWS.find((view) => view === name.trim()) ??
    badInput(`there is no view ${name.trim().slice(0, 40) || 'with no name'}; use ${VIEWS.join(', ')}`, line);
  const rows = line.value.split('/').map((row) => row.split(',').map(viewNamed));
  const all = rows.flat();
  if (all.length > MOST.views || new Set(all).size < all.length)
    badInput(`show at most ${MOST.views} views, each once`, line);
  return rows;
}

/** `1 to 4`, `0 to 3 by 0.5`, or `a, b, c`. */
export function readControl(line: Line, key: Key): Control {
  const { name, value } = line;
  const read = (text: string): ReturnType<typeof readValue> => readValue(name, key, text.trim(), line);
  const [, low, high, by = '1'] = /^(\S+) +to +(\S+)(?: +by +(\S+))?$/.exec(value) ?? [];
  if (low === undefined || high === undefined) {
    const values = [...new Set(value.split(',').map(read))];
    if (values.length < 2 || values.length > MOST.values)
      badInput(
        `a control needs 2 to ${MOST.values} values; write a range such as 1 to 4, or a list such as off, on`,
        line,
      );
    return { ...key, name, values };
  }
  const [first, last, step] = [Number(read(low)), Number(read(high)), Number(by)];
  const stops = Math.floor((last - first) / step + 1e-9) + 1;
  if (!key.numbers || !(step >= 0.001 && stops >= 2 && stops <= MOST.values))
    badInput(
      `a slider needs numbers that rise in 2 to ${MOST.values} stops; write it as 1 to 4, or 0 to 3 by 0.5`,
      line,
    );
  return { ...key, name, step, values: range(stops).map((at) => read(String(+(first + at * step).toFixed(6)))) };
}
