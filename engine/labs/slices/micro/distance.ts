// Wire delay inside a slice, as a count of switch matrices (Koch 1997, Section 2.7.4 and Algorithm 19).

/**
 * Rows count cells from 0 at the bottom, two to a logic block. A block's lower cell reaches its neighbours to the left
 * and below without a switch, and its upper cell those to the right and above. A port reaches none.
 */
export function switchesBetween(
  column: number,
  row: number,
  toColumn: number,
  toRow: number,
  isFromPort = false,
): number {
  const across = toColumn - column;
  const up = (toRow >> 1) - (row >> 1);
  const blocks = Math.abs(across) + Math.abs(up);
  if (isFromPort || (blocks > 1 && (across === 0 || up === 0))) return blocks;
  const faces = row & 1 ? across > 0 || up > 0 : across < 0 || up < 0;
  return faces ? blocks - 1 : blocks;
}
