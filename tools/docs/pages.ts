import { readdirSync, readFileSync } from 'node:fs';
import { marked, type MarkedToken } from 'marked';

export interface Page {
  /** From the root of the repository. */
  readonly path: string;
  readonly text: string;
  /** In order, those inside tables and lists too. */
  readonly tokens: readonly MarkedToken[];
}

export function pageOf(path: string, text = readFileSync(path, 'utf8')): Page {
  const tokens: MarkedToken[] = [];
  void marked.walkTokens(marked.lexer(text), (token) => void tokens.push(token as MarkedToken));
  return { path, text, tokens };
}

export const filesUnder = (folder: string, ending: string): string[] =>
  readdirSync(folder, { recursive: true, encoding: 'utf8' })
    .filter((name) => name.endsWith(ending))
    .map((name) => `${folder}/${name.replaceAll('\\', '/')}`)
    .sort();

export const readManual = (): Page[] => ['README.md', ...filesUnder('docs', '.md')].map((path) => pageOf(path));
