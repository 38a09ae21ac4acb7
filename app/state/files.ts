// Opened and dropped files, each sent where its content belongs.
import { locate, Refusal } from '../../engine/base/diagnostic';
import { checkSize, decodeText, HEAD_BYTES, headOf, listOf } from '../../engine/base/text';
import { ANSWER_FORMAT } from '../../engine/explore/exercise/choices';
import { parseLibrary, unknownOps } from '../../engine/model/library';
import { openWork } from '../keep/autosave';
import { parseProject } from '../keep/project';
import { labForFile, openInLab } from '../labs/open';
import { chooseLibrary, openKernel } from './actions';
import { kindOfFile, limitFor, type FileKind } from './file-kind';
import { getState, setState } from './store';

const OPENERS: Record<FileKind, (name: string, text: string) => void | Promise<void>> = {
  project: (_, text) => openWork(parseProject(text)),
  design: async (name, text) => (await import('../compare/open')).openDesignFile(name, text),
  sweep: async (name, text) => (await import('../sweep/open')).openSweepFile(name, text),
  lesson: async (name, text) => (await import('../learn/open')).openLesson(name, text),
  exercise: async (name, text) => (await import('../learn/open')).openExercise(name, text),
  answer: async (_, text) => (await import('../learn/open')).openAnswer(text),
  library(name, text) {
    checkSize(text.length);
    const library = parseLibrary(text);
    chooseLibrary(library);
    const unknown = library.units.flatMap(unknownOps);
    const caution =
      unknown.length > 0 ? `. Only a DOT graph can ask for ${listOf(unknown)}, so check the spelling` : '';
    setState({ notice: `The library is now that of ${name}${caution}` });
  },
  kernel(name, text) {
    checkSize(text.length);
    openKernel(name, text);
    if (getState().workspace === 'Labs') setState({ workspace: 'Explore' });
  },
};

/** Gives what was wrong with it, if anything. */
async function openFile(file: File): Promise<string | undefined> {
  let text = '';
  try {
    checkSize(file.size, limitFor(headOf(new Uint8Array(await file.slice(0, HEAD_BYTES).arrayBuffer()))));
    text = decodeText(new Uint8Array(await file.arrayBuffer()));
    const kind = kindOfFile(file.name, text);
    const lab = kind === 'kernel' || kind === 'library' ? labForFile(file.name) : undefined;
    if (lab) {
      checkSize(text.length);
      openInLab(lab, { name: file.name, text });
    } else await OPENERS[kind](file.name, text);
    return undefined;
  } catch (error) {
    const span = error instanceof Refusal && text ? error.diagnostic.span : undefined;
    const { line, column } = locate(text, span?.from ?? 0);
    return `${file.name}${span ? `:${line}:${column}` : ''}: ${(error as Error).message}`;
  }
}

export async function openFiles(files: readonly File[]): Promise<void> {
  setState({ alert: undefined });
  const heads = await Promise.all(files.map((file) => file.slice(0, 100).text().catch(String)));
  // Several answers are a class to mark.
  if (heads.filter((head) => head.includes(ANSWER_FORMAT)).length > 1)
    return (await import('../learn/exercises/marks')).markFiles(files);
  const faults: string[] = [];
  for (const file of files) {
    const fault = await openFile(file);
    if (fault) faults.push(fault);
  }
  if (faults.length > 0) setState({ alert: faults.join('. ') });
}

export function pickFiles(accept = ''): void {
  const input = Object.assign(document.createElement('input'), { type: 'file', multiple: true, accept });
  input.addEventListener('change', () => void openFiles([...(input.files ?? [])]));
  input.click();
}
