import type { Qubo } from './model';

/** In qbsolv's format, which has no constant; a comment gives it. */
export function quboFile({ offset, linear, pairs }: Qubo, comments: readonly string[]): string {
  const lines = [
    ...[...comments, `offset ${offset}`].map((comment) => `c ${comment.replace(/[^ -~]/g, '?')}`),
    `p qubo 0 ${linear.length} ${linear.length} ${pairs.weights.length}`,
  ];
  linear.forEach((weight, bit) => lines.push(`${bit} ${bit} ${weight}`));
  pairs.forEach((first, second, weight) => lines.push(`${first} ${second} ${weight}`));
  return `${lines.join('\n')}\n`;
}
