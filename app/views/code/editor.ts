// What the two code views share: looks, and marks that follow the selection.
import { HighlightStyle, syntaxHighlighting } from '@codemirror/language';
import { StateEffect, StateField, type Extension } from '@codemirror/state';
import { Decoration, EditorView, lineNumbers, type DecorationSet } from '@codemirror/view';
import { tags } from '@lezer/highlight';
import { leastBy } from '../../../engine/base/collections';
import type { Span } from '../../../engine/base/diagnostic';
import { isOperation, type Graph } from '../../../engine/kernel/graph';
import { point, select } from '../../state/actions';

const setMarks = StateEffect.define<DecorationSet>();
const MARK = Decoration.mark({ class: 'cm-lit' });

const marks = StateField.define<DecorationSet>({
  create: () => Decoration.none,
  update: (old, change) => change.effects.find((effect) => effect.is(setMarks))?.value ?? old.map(change.changes),
  provide: (field) => EditorView.decorations.from(field),
});

const colours = HighlightStyle.define([
  { tag: [tags.keyword, tags.meta], color: 'var(--code-keyword)' },
  { tag: [tags.typeName, tags.standard(tags.variableName)], color: 'var(--code-type)' },
  { tag: [tags.number, tags.string, tags.atom], color: 'var(--code-literal)' },
  { tag: tags.comment, color: 'var(--text-quiet)' },
]);

/** Lights the spans, and with `reveal` scrolls the first into view. */
export function light(view: EditorView, spans: readonly Span[], reveal: boolean): void {
  const fitting = spans.filter(({ from, to }) => from < to && to <= view.state.doc.length);
  const effects: StateEffect<unknown>[] = [
    setMarks.of(
      Decoration.set(
        fitting.map(({ from, to }) => MARK.range(from, to)),
        true,
      ),
    ),
  ];
  if (reveal && fitting[0]) effects.push(EditorView.scrollIntoView(fitting[0].from, { y: 'nearest', yMargin: 160 }));
  view.dispatch({ effects });
}

export const plainExtensions = (label: string): Extension => [
  lineNumbers(),
  syntaxHighlighting(colours),
  EditorView.contentAttributes.of({ 'aria-label': label, tabindex: '0' }),
];

/** The operation with the shortest span round a position. */
export function operationAt({ nodes }: Graph, position: number): number | undefined {
  const around = nodes.flatMap(({ kind, span }, node) =>
    isOperation({ kind }) && span && span.from <= position && position < span.to
      ? { node, length: span.to - span.from }
      : [],
  );
  return leastBy(around, ({ length }) => length)?.node;
}

/** `nodeAt` says which operation a position in the text belongs to. */
export function codeExtensions(
  label: string,
  nodeAt: (position: number, view: EditorView) => number | undefined,
): Extension {
  const under = (event: MouseEvent, view: EditorView): number | undefined => {
    const position = view.posAtCoords(event);
    const isPastLine =
      position !== null && event.clientX > (view.coordsAtPos(view.state.doc.lineAt(position).to)?.right ?? Infinity);
    return position === null || isPastLine ? undefined : nodeAt(position, view);
  };
  return [
    plainExtensions(label),
    marks,
    EditorView.domEventObservers({
      mousemove: (event, view) => point(under(event, view)),
      mouseleave: () => point(undefined),
      keyup: ({ key }, view) =>
        void (/^(Arrow|Home|End|Page)/.test(key) && point(nodeAt(view.state.selection.main.head, view))),
      blur: () => point(undefined),
      click: (event, view) => select(under(event, view)),
    }),
  ];
}
