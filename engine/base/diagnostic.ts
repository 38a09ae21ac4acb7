/** Offsets into a text whose line ends are already `\n`. */
export interface Span {
  readonly from: number;
  readonly to: number;
}

/** Settings that would make an impossible problem possible. */
export interface Fix {
  readonly clockNs?: number;
  readonly maxSteps?: number;
  readonly units?: Readonly<Record<string, number>>;
  readonly grid?: { readonly cols: number; readonly rows: number };
  readonly capacity?: number;
  readonly library?: string;
  readonly variant?: number;
  /** Some of the method's own options. */
  readonly options?: Readonly<Record<string, number | string | boolean>>;
  /** The place, in the list of hand-made choices, of the one to give up. */
  readonly release?: number;
  /** The lab that can build this input. */
  readonly lab?: string;
}

export interface Diagnostic {
  /** What is wrong, and what to do. */
  readonly message: string;
  readonly span?: Span;
  readonly fix?: Fix;
}

/** An expected refusal: the input is bad, or no design meets its limits. Any other exception is our bug. */
export class Refusal extends Error {
  constructor(
    readonly reason: 'input' | 'infeasible',
    readonly diagnostic: Diagnostic,
  ) {
    super(diagnostic.message);
  }
}

/** Tokens serve as spans; only their offsets should leave the engine. */
const plain = (span?: Span): Span | undefined => span && { from: span.from, to: span.to };

export function badInput(message: string, span?: Span, fix?: Fix): never {
  throw new Refusal('input', { message, span: plain(span), ...(fix && { fix }) });
}

export function infeasible(message: string, fix?: Fix, span?: Span): never {
  throw new Refusal('infeasible', { message, fix, span });
}

/** An action's refusal as a value, for a form that shows it in place. */
export function attempt<T>(
  action: () => T,
): { value: T; refusal?: undefined } | { value?: undefined; refusal: Refusal } {
  try {
    return { value: action() };
  } catch (error) {
    if (error instanceof Refusal) return { refusal: error };
    throw error;
  }
}

export const joinSpans = (a: Span, b: Span): Span => ({ from: Math.min(a.from, b.from), to: Math.max(a.to, b.to) });

export function locate(text: string, offset: number): { line: number; column: number } {
  let [line, start] = [1, 0];
  const end = Math.min(offset, text.length);
  for (let at = text.indexOf('\n'); at >= 0 && at < end; at = text.indexOf('\n', start)) {
    line++;
    start = at + 1;
  }
  return { line, column: end - start + 1 };
}

/** Collects notices, each once however often a loop passes it, and a bounded number in all. */
export class Notices {
  private readonly seen = new Map<number | string, Diagnostic>();

  add(message: string, span?: Span): void {
    const key = span?.from ?? message;
    if (this.seen.size < 50 && !this.seen.has(key)) this.seen.set(key, { message, span: plain(span) });
  }

  adopt(other: Notices): void {
    for (const { message, span } of other.list()) this.add(message, span);
  }

  list(): Diagnostic[] {
    return [...this.seen.values()];
  }
}
