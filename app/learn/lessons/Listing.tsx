// A lesson's kernel, read-only, and part of the one selection.
import { StreamLanguage } from '@codemirror/language';
import { c } from '@codemirror/legacy-modes/mode/clike';
import { EditorState } from '@codemirror/state';
import { EditorView } from '@codemirror/view';
import { useEffect, useRef, type ReactNode } from 'react';
import type { Graph } from '../../../engine/kernel/graph';
import { useFocus } from '../../state/store';
import { codeExtensions, light, operationAt } from '../../views/code/editor';
import '../../views/code/adopt-styles';

const LANGUAGE = StreamLanguage.define(c);

export default function Listing({ text, graph }: { text: string; graph: Graph }): ReactNode {
  const host = useRef<HTMLDivElement>(null);
  const view = useRef<EditorView>(null);
  const focus = useFocus();
  useEffect(() => {
    const extensions = [
      codeExtensions('Kernel source', (position) => operationAt(graph, position)),
      LANGUAGE,
      EditorState.readOnly.of(true),
      EditorView.lineWrapping,
    ];
    const editor = (view.current = new EditorView({ parent: host.current!, doc: text, extensions }));
    return () => editor.destroy();
  }, [text, graph]);
  const span = graph.nodes[focus ?? -1]?.span;
  useEffect(() => light(view.current!, span ? [span] : [], false), [span]);
  return <div className="code" ref={host} />;
}
