import { existsSync } from 'node:fs';
import { posix } from 'node:path';
import type { Page } from './pages';

/** As GitHub names them: a repeated heading gains a number. */
function anchorsOf({ tokens }: Page): string[] {
  const slugs = tokens
    .filter((token) => token.type === 'heading')
    .map(({ text }) =>
      text
        .toLowerCase()
        .replace(/\]\(.*?\)|[^\p{L}\p{N}_ -]/gu, '')
        .replaceAll(' ', '-'),
    );
  return slugs.map((slug, at) => {
    const earlier = slugs.slice(0, at).filter((other) => other === slug).length;
    return earlier > 0 ? `${slug}-${earlier}` : slug;
  });
}

/** A path of the source, named in running text. One with a `<placeholder>` is a pattern. */
const SOURCE_PATH = /^(api|app|cli|docs|e2e|engine|examples|scripts|testing|tools|workers)\/[\w./-]*$/;

/** Links to a file or heading that is not there, and names of source files that are not. */
export function brokenLinks(pages: readonly Page[]): string[] {
  const anchors = new Map(pages.map((page) => [page.path, anchorsOf(page)]));
  function leadsNowhere(from: string, href: string): boolean {
    if (/^[a-z]+:/.test(href)) return false;
    const [file, anchor] = decodeURI(href).split('#');
    const target = file ? posix.join(posix.dirname(from), file) : from;
    return anchor === undefined ? !existsSync(target) : !anchors.get(target)?.includes(anchor);
  }
  return pages.flatMap(({ path, tokens }) =>
    tokens.flatMap((token) => {
      if ((token.type === 'link' || token.type === 'image') && leadsNowhere(path, token.href))
        return `${path}: the link ${token.href} leads nowhere`;
      if (token.type === 'codespan' && SOURCE_PATH.test(token.text) && !existsSync(token.text))
        return `${path}: there is no ${token.text}`;
      return [];
    }),
  );
}
