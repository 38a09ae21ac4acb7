// An editor over text that the store owns.
import { defaultKeymap, history, historyKeymap } from '@codemirror/commands';
import { bracketMatching } from '@codemirror/language';
import { lintGutter, setDiagnostics, type Diagnostic as Mark } from '@codemirror/lint';
import { EditorState, type Extension } from '@codemirror/state';
import { EditorView, keymap } from '@codemirror/view';
import { useEffect, useRef, type RefObject } from 'react';
import type { Diagnostic, Span } from '../../../engine/base/diagnostic';
import './adopt-styles';

const TYPING_MS = 250;

/** Left to replace coloured text itself, Chromium adds an inline style, which the content security policy reports. */
const overtyping = EditorView.domEventHandlers({
  beforeinput({ inputType, data }, view) {
    if (inputType !== 'insertText' || data === null || view.state.selection.main.empty) return false;
    view.dispatch(view.state.replaceSelection(data), { userEvent: 'input.type', scrollIntoView: true });
    return true;
  },
});

/** Sends the text when the hand pauses. It outlives its tab, so undo still works after a look at the pictures. */
export class Typist {
  private kept: EditorState | undefined;
  private pending: { timer: ReturnType<typeof setTimeout>; state: EditorState } | undefined;

  constructor(
    private readonly extensions: Extension,
    private readonly send: (text: string) => void,
  ) {}

  get isTyping(): boolean {
    return this.pending !== undefined;
  }

  stateFor(doc: string): EditorState {
    if (this.kept?.doc.toString() === doc) return this.kept;
    const onEdit = EditorView.updateListener.of(({ docChanged, state, focusChanged }) => {
      if (docChanged) {
        clearTimeout(this.pending?.timer);
        this.pending = { timer: setTimeout(() => this.flush(), TYPING_MS), state };
      } else if (focusChanged) this.flush();
    });
    const editing = [history(), keymap.of([...defaultKeymap, ...historyKeymap]), bracketMatching(), lintGutter()];
    return EditorState.create({ doc, extensions: [this.extensions, editing, overtyping, onEdit] });
  }

  leave(state: EditorState): void {
    this.flush();
    this.kept = state;
  }

  private flush(): void {
    const { pending } = this;
    this.pending = undefined;
    clearTimeout(pending?.timer);
    if (pending) this.send(pending.state.doc.toString());
  }
}

interface Editing {
  readonly text: string;
  readonly errors?: readonly Diagnostic[];
  readonly notices?: readonly Diagnostic[];
  readonly reveal?: Span;
  readonly onRevealed: () => void;
}

/** Gives a ref for the element that holds the editor, and the editor. */
export function useEditor(
  typist: Typist,
  { text, errors, notices, reveal, onRevealed }: Editing,
): [RefObject<HTMLDivElement | null>, RefObject<EditorView | null>] {
  const host = useRef<HTMLDivElement>(null);
  const view = useRef<EditorView>(null);
  const first = useRef(text);

  useEffect(() => {
    const editor = (view.current = new EditorView({ state: typist.stateFor(first.current), parent: host.current! }));
    return () => {
      typist.leave(editor.state);
      editor.destroy();
    };
  }, [typist]);

  useEffect(() => {
    if (!typist.isTyping && view.current!.state.doc.toString() !== text) view.current!.setState(typist.stateFor(text));
  }, [typist, text]);

  useEffect(() => {
    const { state } = view.current!;
    const clamp = (at: number): number => Math.min(at, state.doc.length);
    const marks = (found: readonly Diagnostic[] = [], severity: Mark['severity']): Mark[] =>
      found.flatMap(({ span, message }) =>
        span ? [{ from: clamp(span.from), to: clamp(span.to), message, severity }] : [],
      );
    if (!typist.isTyping)
      view.current!.dispatch(setDiagnostics(state, [...marks(errors, 'error'), ...marks(notices, 'warning')]));
  }, [typist, errors, notices]);

  useEffect(() => {
    if (!reveal) return;
    const anchor = Math.min(reveal.from, view.current!.state.doc.length);
    // A fault gets the caret alone, or the next key would wipe it out.
    const head = anchor === 0 && reveal.to === view.current!.state.doc.length ? reveal.to : anchor;
    view.current!.dispatch({
      selection: { anchor, head },
      effects: EditorView.scrollIntoView(anchor, { y: 'center' }),
    });
    view.current!.focus();
    onRevealed();
  }, [reveal, onRevealed]);

  return [host, view];
}
