import { closeSync, openSync, readSync, statSync, writeFileSync } from 'node:fs';
import { badInput, locate, Refusal, type Diagnostic } from '../engine/base/diagnostic';
import { checkSize, decodeText, headOf, MAX_SOURCE_BYTES } from '../engine/base/text';

export interface TextFile {
  readonly name: string;
  readonly text: string;
}

/** A refusal, with the file that its position refers to. */
export class FileRefusal extends Refusal {
  constructor(
    readonly file: TextFile,
    { reason, diagnostic }: Refusal,
  ) {
    super(reason, diagnostic);
  }
}

export function blame(file: TextFile, error: unknown): never {
  throw error instanceof Refusal && !(error instanceof FileRefusal) ? new FileRefusal(file, error) : error;
}

export function within<T>(file: TextFile, read: (text: string) => T): T {
  try {
    return read(file.text);
  } catch (error) {
    blame(file, error);
  }
}

const REASONS: Readonly<Record<string, string>> = {
  ENOENT: 'there is no such file or folder',
  EACCES: 'permission is denied',
  EISDIR: 'it is a folder',
};
const reasonOf = (error: unknown): string =>
  REASONS[(error as NodeJS.ErrnoException).code ?? ''] ?? (error as Error).message;

/** A pipe does not say how long it is, so it is given up as soon as it passes the limit. */
function readBytes(name: string, limit: number, isJson: boolean): Uint8Array {
  const stats = statSync(name);
  if (stats.isCharacterDevice()) badInput('this is a device, not a file; give a file or a pipe');
  checkSize(stats.size, limit);
  const descriptor = openSync(name, 'r');
  try {
    // Pages that are never written to take no memory.
    const bytes = Buffer.allocUnsafeSlow((stats.size || limit) + 1);
    for (let size = 0; ;) {
      const more = readSync(descriptor, bytes, size, Math.min(MAX_SOURCE_BYTES, bytes.length - size), null);
      if (more === 0) return bytes.subarray(0, size);
      size += more;
      if (size > limit) badInput(`it holds more than the limit of ${limit / 1e6} MB; give a smaller one`);
      if (isJson && size > MAX_SOURCE_BYTES && !headOf(bytes).startsWith('{'))
        badInput(
          `it is not JSON, and holds more than ${MAX_SOURCE_BYTES / 1e6} MB; check the path, or give a smaller file`,
        );
    }
  } finally {
    closeSync(descriptor);
  }
}

export function readText(
  name: string,
  { limit = MAX_SOURCE_BYTES, cure = 'check the path', isJson = false } = {},
): TextFile {
  return within({ name, text: '' }, () => {
    try {
      return { name, text: decodeText(readBytes(name, limit, isJson)) };
    } catch (error) {
      if (error instanceof Refusal) throw error;
      badInput(`cannot read it, because ${reasonOf(error)}; ${cure}`);
    }
  });
}

/** Refuses to write over a file that this run has read. */
export function writeText(name: string, text: string, inputs: readonly string[]): void {
  within({ name, text: '' }, () => {
    const identity = (path: string): string | undefined => {
      const stats = statSync(path, { throwIfNoEntry: false });
      return stats?.isFile() ? `${stats.dev} ${stats.ino}` : undefined;
    };
    try {
      if (identity(name) && inputs.some((input) => identity(input) === identity(name)))
        badInput('this is one of the inputs; write to another file');
      writeFileSync(name, text);
    } catch (error) {
      if (error instanceof Refusal) throw error;
      badInput(`cannot write it, because ${reasonOf(error)}; choose another path`);
    }
  });
}

/** Names in a file are the user's text, and must not reach a terminal as control codes. */
export const printable = (text: string): string =>
  text.replace(/\p{Cc}/gu, (char) =>
    JSON.stringify(char)
      .slice(1, -1)
      .replace(/\p{Cc}/u, '?'),
  );

/** As `file:line:column: message`. A fault of the whole file is placed at its start. */
export function formatDiagnostic(file: TextFile, { message, span }: Diagnostic, label = ''): string {
  const { line, column } = locate(file.text, span?.from ?? 0);
  return printable(`${file.name}:${line}:${column}: ${label}${message}`);
}
