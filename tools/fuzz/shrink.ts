import { render, type Piece } from './generate';

const within = (piece: Piece, role: Piece['role']): Piece[] =>
  piece.parts.flatMap((part) =>
    typeof part === 'string' ? [] : part.role === role ? [part] : part.role === 'fixed' ? within(part, role) : [],
  );

/** Every tree that differs by one statement removed, or one value replaced by a part of itself or by 1. */
function* simpler(piece: Piece): Generator<Piece> {
  if (piece.role === 'statement') yield { role: 'fixed', parts: [] };
  if (piece.role === 'value') yield* [{ role: 'fixed', parts: ['1'] } as const, ...within(piece, 'value')];
  for (const [at, part] of piece.parts.entries()) {
    if (typeof part !== 'string')
      for (const smaller of simpler(part)) yield { ...piece, parts: piece.parts.with(at, smaller) };
  }
}

export async function shrink(code: Piece, stillFails: (text: string) => Promise<boolean>): Promise<Piece> {
  for (const candidate of simpler(code)) if (await stillFails(render(candidate))) return shrink(candidate, stillFails);
  return code;
}

/** Runs `compare` on a kernel. A failure is shrunk, and thrown with the trial's settings and the kernel's text. */
export async function shrinking<T>(
  seed: number,
  code: Piece,
  trial: object,
  compare: (text: string) => Promise<T>,
): Promise<T> {
  try {
    return await compare(render(code));
  } catch (error) {
    const judge = (failure: unknown): string => (failure as Error).message.split(':')[0]!;
    let last = error as Error;
    const stillFails = (text: string): Promise<boolean> =>
      compare(text).then(
        () => false,
        (failure: Error) => judge(failure) === judge(error) && Boolean((last = failure)),
      );
    const smallest = render(await shrink(code, stillFails));
    throw new Error(`seed ${seed}: ${last.message}\n${JSON.stringify(trial)}\n${smallest}`, { cause: error });
  }
}
