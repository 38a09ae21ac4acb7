// Markdown's tokens as prose. Only what is listed here gets through, and the rest is refused at its line.
import type { MarkedToken, Token } from 'marked';
import { badInput, type Span } from '../../../engine/base/diagnostic';
import { termNamed } from '../glossary/terms';
import type { Figure, Prose, Tag } from './lesson';

const MOST_DEPTH = 12;

const ENTITIES = new Map(
  Object.entries({
    amp: '&',
    lt: '<',
    gt: '>',
    quot: '"',
    nbsp: '\u00a0',
    times: '×',
    minus: '−',
    micro: 'µ',
    ndash: '–',
    mdash: '—',
  }),
);

const decoded = (text: string): string =>
  text.replace(/&(?:#(\d{1,6})|(\w{2,5}));/g, (whole, code?: string, name?: string) =>
    code ? String.fromCodePoint(Number(code)) : (ENTITIES.get(name!) ?? whole),
  );

const element = (tag: Tag, children: readonly Prose[] = []): Prose => ({ kind: 'element', tag, children });

/** Tokens have no positions, so each is sought in the text, from the start of the one before. */
export class ProseReader {
  private cursor = 0;

  constructor(
    private readonly source: string,
    private readonly figureOf: (text: string, span: Span) => Figure,
  ) {}

  read(token: Token, from: number): Prose[] {
    this.cursor = from;
    return this.convert(token as MarkedToken, 0);
  }

  private seek(raw: string): Span {
    const line = raw.trimStart().split('\n', 1)[0]!;
    this.cursor = Math.max(this.cursor, this.source.indexOf(line, this.cursor));
    return { from: this.cursor, to: this.cursor + line.length };
  }

  private words(text: string): Prose[] {
    return text.split(/(\{\{[^{}]{0,300}\}\})/).map((piece, at) => {
      if (at % 2 === 1) return this.figureOf(piece.slice(2, -2), this.seek(piece));
      if (piece.includes('{{'))
        badInput('this figure is not closed; end it with }}', this.seek(piece.slice(piece.indexOf('{{'))));
      return decoded(piece);
    });
  }

  private convert(token: MarkedToken, depth: number): Prose[] {
    const span = this.seek(token.raw);
    if (depth > MOST_DEPTH) badInput('this nests too deeply; flatten it', span);
    const inside = (tokens: readonly Token[]): Prose[] =>
      tokens.flatMap((each) => this.convert(each as MarkedToken, depth + 1));
    switch (token.type) {
      case 'space':
      case 'def':
        return [];
      case 'text':
        return token.tokens ? inside(token.tokens) : this.words(token.text);
      case 'escape':
        return [token.text];
      case 'checkbox':
        return [token.raw];
      case 'br':
      case 'hr':
        return [element(token.type)];
      case 'codespan':
        return [element('code', [token.text])];
      case 'code':
        if (/^(preset|controls)$/i.test(token.lang ?? ''))
          badInput('this block is inside a list or a quote; move it out', span);
        return [element('pre', [token.text])];
      case 'paragraph':
        return [element('p', inside(token.tokens))];
      case 'heading':
        return [element('h3', inside(token.tokens))];
      case 'strong':
      case 'em':
      case 'del':
      case 'blockquote':
        return [element(token.type, inside(token.tokens))];
      case 'list':
        return [element(token.ordered ? 'ol' : 'ul', inside(token.items))];
      case 'list_item':
        return [element('li', inside(token.tokens))];
      case 'table': {
        const rows = [token.header, ...token.rows].map((cells, at) =>
          element(
            'tr',
            cells.map((cell) => element(at === 0 ? 'th' : 'td', inside(cell.tokens))),
          ),
        );
        return [element('table', [element('tbody', rows)])];
      }
      case 'link': {
        const { href, text } = token;
        if (/^https?:\/\/[^\s/]/i.test(href)) return [{ kind: 'link', href, children: inside(token.tokens) }];
        if (href.startsWith('mailto:') && token.raw === text) return [text];
        if (!href.startsWith('term:'))
          badInput('a link goes to an https: address, or to term: for the glossary; change or remove this one', span);
        const wanted = (href.slice('term:'.length) || text).replace(/[\s_]+/g, ' ');
        const term =
          termNamed(wanted) ??
          badInput(
            `the glossary has no term ${wanted.slice(0, 40)}; choose one of its terms, or remove the link`,
            span,
          );
        return [{ kind: 'term', term, text }];
      }
      case 'image':
        return badInput('a lesson fetches nothing, so it has no images; remove this one, or link to it', span);
      case 'html':
        if (/^\s*<!--(?:(?!-->)[^])*-->\s*$/.test(token.raw)) return [];
        return badInput(
          'a lesson holds no HTML; write this in Markdown, or put it in backticks to show it as text',
          span,
        );
    }
  }
}
