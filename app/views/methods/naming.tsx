// A trace names operations and units by their ids, and the views by shorter labels.
import type { ReactNode } from 'react';
import type { Picture } from '../../../workers/picture';
import { classes, labelOf, toneOf, unitTitle } from '../../format';

/** How the views name and colour operations and units. */
export interface Naming {
  readonly toneOf: (node: number | undefined) => string | undefined;
  /** A label, with the ids in it as the views would show them. */
  readonly rename: (label: string, node?: number) => string;
  /** Sets a sentence. */
  readonly say: (message: string) => ReactNode;
}

/** Only letters and then a number are surely an id, and no word of a sentence. A prime marks a copy. */
const ID = /([A-Za-z_]+\d\w*'?)/g;

export const UNNAMED: Naming = { toneOf: () => undefined, rename: (label) => label, say: (message) => message };

export function namingOf({ problem: { graph, library }, operations }: Picture): Naming {
  const tones = new Map(operations.map(({ node, type }) => [node, toneOf(type)]));
  const nodeOf = new Map(operations.map(({ node }) => [graph.nodes[node]!.id, node]));
  const types = new Map(library.units.map((type) => [type.type, type]));
  const nameOf = (word: string): { label: string; tone?: string } => {
    // A copy that was deleted again is not in the graph.
    const node = nodeOf.get(word) ?? nodeOf.get(word.replace(/'$/, ''));
    if (node !== undefined)
      return { label: labelOf(graph.nodes[node]!) + (nodeOf.has(word) ? '' : '′'), tone: tones.get(node) };
    const type = types.get(word.replace(/_?\d+$/, ''));
    return { label: type ? unitTitle({ id: word, type }) : word };
  };
  return {
    toneOf: (node) => tones.get(node ?? -1),
    rename: (label, node = -1) =>
      tones.has(node) && label === graph.nodes[node]!.id
        ? nameOf(label).label
        : label.replace(ID, (word) => nameOf(word).label),
    say: (message) =>
      message.split(ID).map((word, at) => {
        const { label, tone } = at % 2 === 1 ? nameOf(word) : { label: word, tone: undefined };
        return tone ? (
          <span key={at} className={classes('chip', tone)} title={word}>
            {label}
          </span>
        ) : (
          label
        );
      }),
  };
}

export const labelIn = ({ problem }: Picture, node: number): string => labelOf(problem.graph.nodes[node]!);
