import type { ReactNode } from 'react';
import type { Assessment } from '../../../engine/explore/exercise/assess';
import type { Choice } from '../../../engine/explore/exercise/choices';
import type { Task } from '../../../engine/explore/exercise/task';
import type { Rectangle } from '../../../engine/model/free';
import type { Picture } from '../../../workers/picture';
import type { Size } from '../../hooks';
import { BAR } from '../../views/schedule/layout';

export interface Situation {
  readonly task: Task;
  /** By piece. */
  readonly chosen: readonly (Choice | undefined)[];
  readonly assessment: Assessment;
  /** Of a whole and legal answer. */
  readonly picture?: Picture;
}

/** Where a board draws its pieces, and what a gesture on it means. */
export interface Geometry extends Size {
  readonly backdrop: ReactNode;
  /** By piece. */
  readonly boxes: readonly Rectangle[];
  /** Drawn over the pieces, for the one in focus. */
  readonly overlay: (piece: number | undefined) => ReactNode;
  /** What a point chooses for a piece, and the area to light. Nothing sends the piece back to the tray. */
  readonly targetAt: (piece: number, x: number, y: number) => { choice: Choice; area: Rectangle } | undefined;
  /** After an arrow key. From the tray, any key gives the first place. */
  readonly nudged: (piece: number, across: number, down: number) => Choice;
}

export const LINE = BAR + 4;

/** Pieces of one width in lines, each with a place of its own to go back to. */
export function trayOf(
  pieces: number,
  { x, y, width }: Omit<Rectangle, 'height'>,
  each: number,
): { boxes: Rectangle[]; height: number } {
  const across = Math.max(1, Math.floor(width / (each + 4)));
  const boxes = Array.from({ length: pieces }, (_, at) => ({
    x: x + (at % across) * (each + 4),
    y: y + Math.floor(at / across) * LINE,
    width: each,
    height: BAR,
  }));
  return { boxes, height: Math.ceil(pieces / across) * LINE };
}

export const nodeOf = ({ problem, setting }: Task, operation: number): number =>
  problem.graph.nodes.length - setting.size + operation;
