import { badInput } from '../../engine/base/diagnostic';
import { MAX_SOURCE_BYTES } from '../../engine/base/text';
import { ANSWER_FORMAT, EXERCISE_FORMAT } from '../../engine/explore/exercise/choices';
import { MAX_SWEEP_BYTES, SWEEP_FORMAT } from '../../engine/explore/sweep/file';
import { DESIGN_FORMAT, MAX_DESIGN_BYTES } from '../../engine/model/design-file';
import { readJson } from '../../engine/model/json';
import { isLibraryTable } from '../../engine/model/library-table';
import { PROJECT_FORMAT } from '../keep/project';

export type FileKind = 'project' | 'design' | 'sweep' | 'library' | 'kernel' | 'lesson' | 'exercise' | 'answer';

const FORMATS = new Map<string, FileKind>([
  [PROJECT_FORMAT, 'project'],
  [DESIGN_FORMAT.format, 'design'],
  [SWEEP_FORMAT.format, 'sweep'],
  [EXERCISE_FORMAT, 'exercise'],
  [ANSWER_FORMAT, 'answer'],
]);

/** A damaged file still names its format, and its own reader can best say what is wrong. */
function formatOf(text: string): unknown {
  // Our own files say it first, and results are too large to parse twice.
  const first = /^\s*\{\s*"format"\s*:\s*"([\w-]+)"/.exec(text)?.[1];
  try {
    return first ?? (readJson(text, 'a file of ours') as { format?: unknown }).format;
  } catch {
    return /"format"\s*:\s*"([\w-]+)"/.exec(text)?.[1];
  }
}

/** The most that a file which starts so may hold. A project may carry designs to compare. */
export function limitFor(head: string): number {
  if (!head.startsWith('{')) return MAX_SOURCE_BYTES;
  return [SWEEP_FORMAT.format, PROJECT_FORMAT].some((format) => head.includes(format))
    ? MAX_SWEEP_BYTES
    : MAX_DESIGN_BYTES;
}

/** The content decides. The name only chooses which reader explains a file that is none of ours. */
export function kindOfFile(name: string, text: string): FileKind {
  if (/^\s*\{/.test(text)) {
    const format = formatOf(text);
    if (typeof format !== 'string' || !format.startsWith('atoll-')) return 'library';
    return (
      FORMATS.get(format) ??
      badInput(`the page cannot open the format ${format.slice(0, 40)}; it may need a later release of Atoll`)
    );
  }
  if (/\.(md|markdown)$/i.test(name) || (/^\s*# /.test(text) && /^```preset\b/m.test(text))) return 'lesson';
  if (isLibraryTable(text)) return 'library';
  if (/\)\s*\{|graph\b[^{]{0,200}\{/i.test(text)) return 'kernel';
  return /\.atoll\.json$/i.test(name) ? 'project' : /\.(json|csv|tsv)$/i.test(name) ? 'library' : 'kernel';
}
