// The DOT language, read into nodes and edges with their attributes and positions.
import { getOrAdd } from '../../base/collections';
import { badInput, joinSpans, type Span } from '../../base/diagnostic';
import { count, describeLookalike, describeStray } from '../../base/text';
import { MAX_OPERATIONS } from '../graph';

export type Attributes = ReadonlyMap<string, string>;

export interface DotNode {
  readonly id: string;
  attributes: Attributes;
  span: Span;
}

export interface DotEdge {
  readonly from: DotNode;
  readonly to: DotNode;
  readonly attributes: Attributes;
  readonly span: Span;
}

export interface DotGraph {
  readonly name: string | undefined;
  readonly nodes: readonly DotNode[];
  readonly edges: readonly DotEdge[];
}

interface Token extends Span {
  readonly kind: 'word' | 'quoted' | 'mark' | 'end';
  readonly text: string;
}

interface Defaults {
  node: Attributes;
  edge: Attributes;
}

const MAX_NESTING = 100;
const MAX_ATTRIBUTES = 100;
/** Each node and edge has its own copy of the defaults. */
const MAX_COPIED = 3_000_000;
const MAX_NODES = 2 * MAX_OPERATIONS;
const MAX_EDGES = 4 * MAX_OPERATIONS;
const BLANK = /\s+|\/\/.*|#.*|\/\*[^]*?\*\//y;
/** A number, or a run of anything but space and ASCII punctuation, in which `_` and `.` may stand. */
const WORD = /-?(?:\d+\.?\d*|\.\d+)(?![\w.])|[^\s\p{Cc}!-/:-@[-^`{-~][^\s\p{Cc}!-\-/:-@[-^`{-~]*/uy;
const MARK = /->|--|[{}[\]=;,:+]/y;

const refuseEdges = (span: Span): never =>
  badInput(`the graph has more than ${count(MAX_EDGES, 'edge')}; split it`, span);

export const parseDot = (text: string): DotGraph => new DotParser(text).graph();

class DotParser {
  private readonly nodes = new Map<string, DotNode>();
  private readonly edges: DotEdge[] = [];
  private token: Token = { kind: 'end', text: '', from: 0, to: 0 };
  private previous = this.token;
  private copied = 0;

  constructor(private readonly text: string) {
    this.advance();
  }

  graph(): DotGraph {
    if (this.token.kind === 'end') badInput('the file is empty; a graph starts with digraph {', this.token);
    this.accept('strict');
    if (this.is('graph')) badInput('an undirected graph has no data flow; write digraph, and -> for edges', this.token);
    this.expect('digraph');
    const name = this.is('{') ? undefined : this.id();
    this.block({ node: new Map(), edge: new Map() }, 0);
    this.accept(';');
    if (this.token.from < this.text.length)
      badInput('there is text after the graph’s closing }; keep one graph in a file', this.token);
    return { name, nodes: [...this.nodes.values()], edges: this.edges };
  }

  /** Gives the nodes that the block mentions, since a block can be an edge's end. */
  private block(inherited: Defaults, depth: number): Set<DotNode> {
    if (depth > MAX_NESTING) badInput(`subgraphs nest more than ${MAX_NESTING} deep; flatten them`, this.token);
    const defaults = { ...inherited };
    const members = new Set<DotNode>();
    this.expect('{');
    while (!this.accept('}')) {
      if (this.token.kind === 'end') this.expect('}');
      if (this.accept(';')) continue;
      if (this.accept('node')) defaults.node = this.attributes(defaults.node);
      else if (this.accept('edge')) defaults.edge = this.attributes(defaults.edge);
      else if (this.accept('graph')) this.attributes(new Map());
      else this.statement(defaults, depth, members);
    }
    return members;
  }

  private statement(defaults: Defaults, depth: number, members: Set<DotNode>): void {
    const start = this.token;
    const ends: DotNode[][] = [];
    do {
      const end = this.end(defaults, depth);
      for (const node of end) members.add(node);
      if (ends.push(end) > MAX_EDGES + 1) refuseEdges(start);
    } while (this.accept('->'));
    if (this.is('--')) badInput('-- is an undirected edge; write -> from the producer to the consumer', this.token);
    const attributes = this.attributes(ends.length > 1 ? defaults.edge : new Map());
    const span = joinSpans(start, this.previous);
    if (ends.length === 1 && attributes.size > 0) {
      for (const node of ends[0]!)
        Object.assign(node, { attributes: this.checkCount(this.copyOf(node.attributes, attributes)), span });
    }
    ends.slice(1).forEach((targets, at) => {
      if (this.edges.length + ends[at]!.length * targets.length > MAX_EDGES) refuseEdges(span);
      for (const from of ends[at]!) for (const to of targets) this.edges.push({ from, to, attributes, span });
    });
  }

  private end(defaults: Defaults, depth: number): DotNode[] {
    if (this.accept('subgraph') && !this.is('{')) this.id();
    if (this.is('{')) return [...this.block(defaults, depth + 1)];
    const nodes: DotNode[] = [];
    do {
      const { from, to } = this.token;
      const id = this.id();
      if (this.accept('=')) {
        this.id();
        break;
      }
      while (this.accept(':')) this.id();
      nodes.push(getOrAdd(this.nodes, id, () => ({ id, attributes: defaults.node, span: { from, to } })));
      if (this.nodes.size > MAX_NODES)
        badInput(`the graph has more than ${count(MAX_NODES, 'node')}; split it`, { from, to });
    } while (this.accept(','));
    return nodes;
  }

  private attributes(base: Attributes): Attributes {
    if (!this.is('[')) return base;
    const all = this.copyOf(base);
    while (this.accept('[')) {
      while (!this.accept(']')) {
        const key = this.id().toLowerCase();
        all.set(key, this.accept('=') ? this.id() : 'true');
        this.checkCount(all);
        if (!this.accept(',')) this.accept(';');
      }
    }
    return all;
  }

  private copyOf(base: Attributes, more: Attributes = new Map()): Map<string, string> {
    if ((this.copied += base.size + more.size) > MAX_COPIED)
      badInput(
        `the graph has more than ${count(MAX_COPIED, 'attribute')} in all; remove those that are only for drawing`,
        this.previous,
      );
    return new Map([...base, ...more]);
  }

  private checkCount(attributes: Attributes): Attributes {
    if (attributes.size <= MAX_ATTRIBUTES) return attributes;
    badInput(`this has more than ${MAX_ATTRIBUTES} attributes; remove those that are only for drawing`, this.previous);
  }

  private id(): string {
    if (this.token.kind !== 'word' && this.token.kind !== 'quoted') this.fail('a name');
    let { text } = this.advance();
    while (this.previous.kind === 'quoted' && this.accept('+')) {
      if (this.token.kind !== 'quoted') this.fail('a quoted string');
      text += this.advance().text;
    }
    return text;
  }

  private is(text: string): boolean {
    return this.token.kind !== 'quoted' && this.token.text.toLowerCase() === text;
  }

  private accept(text: string): boolean {
    const found = this.is(text);
    if (found) this.advance();
    return found;
  }

  private expect(text: string): void {
    if (!this.accept(text)) this.fail(text);
  }

  private fail(wanted: string): never {
    const found = this.token.kind === 'end' ? 'the end of the file' : this.token.text.slice(0, 40);
    badInput(`expected ${wanted} but found ${found}; add it, or put a name with symbols in "quotes"`, this.token);
  }

  private advance(): Token {
    this.previous = this.token;
    let from = this.token.to;
    for (let blank = this.match(BLANK, from); blank; blank = this.match(BLANK, from)) from += blank.length;
    this.token = this.scan(from);
    return this.previous;
  }

  private match(pattern: RegExp, at: number): string | undefined {
    pattern.lastIndex = at;
    return pattern.exec(this.text)?.[0];
  }

  private scan(from: number): Token {
    const char = this.text[from];
    if (char === undefined) return { kind: 'end', text: '', from, to: from };
    if (char === '"') return this.quoted(from);
    if (char === '<') return this.html(from);
    const mark = this.match(MARK, from);
    if (mark) return { kind: 'mark', text: mark, from, to: from + mark.length };
    const word = this.match(WORD, from);
    if (this.text.startsWith('/*', from)) badInput('this comment never ends; close it with */', { from, to: from + 2 });
    if (!word) badInput(describeStray(char), { from, to: from + 1 });
    // Bare words may hold any non-ASCII letter, so a pasted quote or dash would silently become part of a name.
    const pasted = /[\u2010-\u201e\u2192]|\u2212(?=>)/.exec(this.text.slice(from, from + word.length + 1));
    if (pasted)
      badInput(describeLookalike(pasted[0]) ?? describeStray(pasted[0]), {
        from: from + pasted.index,
        to: from + pasted.index + 1,
      });
    return { kind: 'word', text: word, from, to: from + word.length };
  }

  private quoted(from: number): Token {
    let at = from + 1;
    while (at < this.text.length && this.text[at] !== '"') at += this.text[at] === '\\' ? 2 : 1;
    if (at >= this.text.length) badInput('this string never ends; close it with a plain "', { from, to: from + 1 });
    const text = this.text.slice(from + 1, at).replace(/\\\n|\\(?=")/g, '');
    return { kind: 'quoted', text, from, to: at + 1 };
  }

  private html(from: number): Token {
    for (let at = from, depth = 0; at < this.text.length; at++) {
      if (this.text[at] === '<') depth++;
      if (this.text[at] !== '>' || --depth > 0) continue;
      const plain = this.text.slice(from + 1, at).replace(/<[^<>]*>/g, ' ');
      const text = plain.replaceAll('&lt;', '<').replaceAll('&gt;', '>').replaceAll('&amp;', '&').trim();
      return { kind: 'quoted', text, from, to: at + 1 };
    }
    badInput('this <…> label never ends; close it with >, or put it in "quotes"', { from, to: from + 1 });
  }
}
